package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/goppa-kernel/goppa/internal/atomicfile"
)

func (app App) installCommand() *cobra.Command {
	var executable string
	cmd := specCommand("install", "Make the kernel known to Jupyter", func(dir string) error {
		return app.install(dir, executable)
	})
	cmd.Flags().StringVar(&executable, "executable", "", "the `PATH` at which Jupyter will find goppa (default: this binary)")
	return cmd
}

func uninstallCommand() *cobra.Command {
	return specCommand("uninstall", "Remove the kernel from Jupyter", uninstall)
}

// specCommand returns a command that acts on the kernelspec folder that its flags select.
func specCommand(name, summary string, action func(dir string) error) *cobra.Command {
	var (
		prefix    string
		sysPrefix bool
	)
	cmd := &cobra.Command{Use: name, Short: summary, Args: cobra.NoArgs}
	cmd.Flags().Bool("user", false, "for this user (the default)")
	cmd.Flags().StringVar(&prefix, "prefix", "", "under `DIR`/share/jupyter, such as /usr/local for all users")
	cmd.Flags().BoolVar(&sysPrefix, "sys-prefix", false, "in the active Python or conda environment")
	cmd.MarkFlagsMutuallyExclusive("user", "prefix", "sys-prefix")
	cmd.RunE = func(*cobra.Command, []string) error {
		if prefix == "" && cmd.Flags().Changed("prefix") {
			return errors.New("--prefix is empty")
		}
		dir, err := dataDir(prefix, sysPrefix)
		if err != nil {
			return err
		}
		return action(filepath.Join(dir, "kernels", "goppa"))
	}
	return cmd
}

func (app App) install(dir, executable string) error {
	executable, err := absoluteExecutable(executable)
	if err != nil {
		return err
	}
	spec, err := specFor(app.KernelSpec, executable)
	if err != nil {
		return err
	}
	err = fs.WalkDir(app.Logos, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		logo, err := fs.ReadFile(app.Logos, name)
		if err != nil {
			return err
		}
		return writeFile(filepath.Join(dir, name), logo)
	})
	if err != nil {
		return err
	}
	if err := writeFile(filepath.Join(dir, "kernel.json"), spec); err != nil {
		return err
	}
	fmt.Printf("Installed the Goppa kernel in %s\nJupyter will run %s\n", dir, executable)
	return nil
}

// absoluteExecutable makes path absolute, since Jupyter's PATH and working
// directory are not ours. The empty path stands for this binary.
func absoluteExecutable(path string) (string, error) {
	if path != "" {
		return filepath.Abs(path)
	}
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	if strings.Contains(filepath.ToSlash(path), "/go-build") {
		return "", errors.New("this binary is a temporary one from 'go run'; use 'make install', or build it first")
	}
	return path, nil
}

// specFor returns the kernel.json template with executable as its command.
func specFor(template []byte, executable string) ([]byte, error) {
	var spec map[string]any
	if err := json.Unmarshal(template, &spec); err != nil {
		return nil, err
	}
	spec["argv"].([]any)[0] = executable
	data, err := json.MarshalIndent(spec, "", "  ")
	return append(data, '\n'), err
}

func uninstall(dir string) error {
	if !exists(dir) {
		return fmt.Errorf("the Goppa kernel is not installed in %s", dir)
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	fmt.Println("Removed", dir)
	return nil
}

// writeFile replaces a file atomically, making its folder if need be.
func writeFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(path, data)
}
