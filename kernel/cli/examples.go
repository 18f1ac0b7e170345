package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
)

func (app App) examplesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "examples DIR",
		Short: "Copy the worked notebooks into a folder",
		Long:  "Copy the worked notebooks into a folder. Files that are there already are kept.",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("examples needs one folder, as in: goppa examples notebooks")
			}
			return nil
		},
		RunE: func(_ *cobra.Command, args []string) error { return app.copyExamples(args[0]) },
	}
}

func (app App) copyExamples(dir string) error {
	return fs.WalkDir(app.Examples, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		example, err := fs.ReadFile(app.Examples, name)
		if err != nil {
			return err
		}
		path := filepath.Join(dir, name)
		if !exists(path) {
			if err := writeFile(path, example); err != nil {
				return err
			}
			fmt.Println("wrote", path)
		} else if present, err := os.ReadFile(path); err == nil && bytes.Equal(present, example) {
			fmt.Println("kept ", path)
		} else {
			fmt.Println("kept ", path, "(it differs from the example; delete it to get a fresh copy)")
		}
		return nil
	})
}
