// Package testbed builds goppa and installs it for a Jupyter of its own, for the
// end-to-end tests and the benchmarks. It works from any folder of the module.
package testbed

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// A Bed is a folder that holds a goppa binary and all of Jupyter's state.
type Bed struct {
	Goppa string // the binary's path
	dir   string
}

// New builds and installs goppa in dir, which must be an absolute path.
func New(ctx context.Context, dir string) (*Bed, error) {
	bed := &Bed{Goppa: filepath.Join(dir, "goppa"), dir: dir}
	if runtime.GOOS == "windows" {
		bed.Goppa += ".exe"
	}
	build := exec.CommandContext(ctx, "go", "build", "-o", bed.Goppa, "github.com/goppa-kernel/goppa")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	for _, cmd := range []*exec.Cmd{build, bed.Command(ctx, bed.Goppa, "install")} {
		if out, err := cmd.CombinedOutput(); err != nil {
			return nil, fmt.Errorf("%s: %w\n%s", cmd, err, out)
		}
	}
	return bed, nil
}

// Command is exec.CommandContext for a program that is to find this kernel, and
// none of the user's Jupyter settings.
func (b *Bed) Command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = append(os.Environ(),
		"JUPYTER_DATA_DIR="+filepath.Join(b.dir, "data"),
		"JUPYTER_CONFIG_DIR="+filepath.Join(b.dir, "config"),
		"JUPYTER_RUNTIME_DIR="+filepath.Join(b.dir, "runtime"),
		"IPYTHONDIR="+filepath.Join(b.dir, "ipython"),
		"JUPYTER_PATH=",
		"JUPYTER_PREFER_ENV_PATH=0",
		"PYDEVD_DISABLE_FILE_VALIDATION=1",
	)
	return cmd
}

// Python returns a python3 that has the given modules. The system's packages
// belong to the system's python3, which need not be the first on PATH.
func Python(modules ...string) (string, error) {
	const probe = "import sys, importlib.util as u; sys.exit(not all(map(u.find_spec, sys.argv[1:])))"
	for _, dir := range append([]string{"/usr/bin"}, filepath.SplitList(os.Getenv("PATH"))...) {
		python, err := exec.LookPath(filepath.Join(dir, "python3"))
		if err == nil && exec.Command(python, append([]string{"-c", probe}, modules...)...).Run() == nil {
			return python, nil
		}
	}
	return "", fmt.Errorf("no python3 has %s", strings.Join(modules, " and "))
}
