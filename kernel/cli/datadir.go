package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// dataDir returns one of the folders where Jupyter looks for kernels/: that of
// the Python environment, that of a prefix, or else the user's.
func dataDir(prefix string, sysPrefix bool) (string, error) {
	if sysPrefix {
		var err error
		if prefix, err = pythonPrefix(); err != nil {
			return "", err
		}
	}
	if prefix == "" {
		return userDataDir(runtime.GOOS, os.Getenv)
	}
	// Shells do not expand the tilde in --prefix=~/.local.
	if rest, ok := strings.CutPrefix(filepath.ToSlash(prefix)+"/", "~/"); ok {
		home, err := os.UserHomeDir()
		if err != nil {
			return "", err
		}
		prefix = filepath.Join(home, rest)
	}
	return filepath.Abs(filepath.Join(prefix, "share", "jupyter"))
}

// userDataDir follows jupyter_core.paths.jupyter_data_dir.
func userDataDir(goos string, getenv func(string) string) (string, error) {
	platformDirs := !slices.Contains([]string{"", "no", "n", "false", "off", "0", "0.0"},
		strings.ToLower(getenv("JUPYTER_PLATFORM_DIRS")))

	// The first of these whose variable is set decides.
	type place struct{ variable, below string }
	places := []place{{"JUPYTER_DATA_DIR", ""}}
	switch {
	case goos == "darwin" && platformDirs:
		places = append(places, place{"HOME", "Library/Application Support/Jupyter"})
	case goos == "darwin":
		places = append(places, place{"HOME", "Library/Jupyter"})
	case goos == "windows" && platformDirs:
		places = append(places, place{"LOCALAPPDATA", "Jupyter"})
	case goos == "windows":
		places = append(places, place{"APPDATA", "jupyter"}, place{"JUPYTER_CONFIG_DIR", "data"}, place{"USERPROFILE", ".jupyter/data"})
	default:
		places = append(places, place{"XDG_DATA_HOME", "jupyter"}, place{"HOME", ".local/share/jupyter"})
	}
	for _, p := range places {
		if root := getenv(p.variable); root != "" {
			return filepath.Join(root, p.below), nil
		}
	}
	return "", fmt.Errorf("cannot find Jupyter's folder: neither %s nor JUPYTER_DATA_DIR is set", places[len(places)-1].variable)
}

// pythonPrefix returns sys.prefix of the active Python environment.
func pythonPrefix() (string, error) {
	if prefix := cmp.Or(os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX")); prefix != "" {
		return prefix, nil
	}
	for _, python := range []string{"python3", "python"} {
		out, err := exec.Command(python, "-c", "import sys; print(sys.prefix)").Output()
		if prefix := strings.TrimSpace(string(out)); err == nil && prefix != "" {
			return prefix, nil
		}
	}
	return "", errors.New("--sys-prefix needs an active environment or a python on PATH; name the folder with --prefix")
}
