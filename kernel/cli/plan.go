package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// A plan is what "goppa run" is going to do. Making it finds bad paths before
// anything has run or been written.
type plan struct {
	scripts   []string
	notebooks []notebookJob
}

type notebookJob struct {
	source string
	info   fs.FileInfo
	stem   string // of the output files: below the output folder, with slashes
}

func planRun(paths []string, outDir string) (*plan, error) {
	p := &plan{}
	for _, path := range paths {
		if err := p.add(path, outDir); err != nil {
			return nil, err
		}
	}
	p.separateStems()
	if outDir == "" || len(p.notebooks) == 0 {
		return p, nil
	}
	return p, p.checkOutput(outDir)
}

func isNotebook(path string) bool { return strings.EqualFold(filepath.Ext(path), ".ipynb") }

func (p *plan) add(path, outDir string) error {
	if path == "-" {
		p.scripts = append(p.scripts, path)
		return nil
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	case info.IsDir():
		return p.addFolder(path, outDir)
	case isNotebook(path):
		p.addNotebook(path, filepath.Base(path))
	default:
		p.scripts = append(p.scripts, path)
	}
	return nil
}

// addFolder adds the notebooks below dir. It leaves out the output folder and
// whatever is hidden, such as .ipynb_checkpoints.
func (p *plan) addFolder(dir, outDir string) error {
	found := false
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		source := filepath.Join(dir, name)
		hidden := strings.HasPrefix(entry.Name(), ".")
		switch {
		case entry.IsDir() && (hidden || sameFile(source, outDir)):
			return fs.SkipDir
		case !entry.IsDir() && !hidden && isNotebook(name):
			found = true
			p.addNotebook(source, name)
		}
		return nil
	})
	if err != nil {
		return fmt.Errorf("%s: %w", dir, err)
	}
	if !found {
		return fmt.Errorf("%s holds no notebooks (.ipynb files)", dir)
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func (p *plan) addNotebook(source, name string) {
	// A dangling link has no info, and fails in its turn.
	info, _ := os.Stat(source)
	if p.inputAt(info) < 0 {
		p.notebooks = append(p.notebooks, notebookJob{source, info, strings.TrimSuffix(name, path.Ext(name))})
	}
}

// inputAt returns the index of the notebook that is the given file, or -1.
func (p *plan) inputAt(file fs.FileInfo) int {
	return slices.IndexFunc(p.notebooks, func(job notebookJob) bool { return os.SameFile(job.info, file) })
}

// separateStems numbers the outputs that would overwrite one another or the
// index, even on a file system that ignores case.
func (p *plan) separateStems() {
	taken := map[string]bool{"index": true}
	for i, job := range p.notebooks {
		stem := job.stem
		for n := 2; taken[strings.ToLower(stem)]; n++ {
			stem = fmt.Sprintf("%s-%d", job.stem, n)
		}
		taken[strings.ToLower(stem)] = true
		p.notebooks[i].stem = stem
	}
}

func (p *plan) checkOutput(outDir string) error {
	if info, err := os.Stat(outDir); err == nil && !info.IsDir() {
		return fmt.Errorf("the output folder %s is a file", outDir)
	}
	for _, job := range p.notebooks {
		info, _ := os.Stat(filepath.Join(outDir, job.stem+".ipynb"))
		if i := p.inputAt(info); i >= 0 {
			return fmt.Errorf("writing to %s would overwrite the input %s; choose another folder with -o, or use --inplace without -o",
				outDir, p.notebooks[i].source)
		}
	}
	return nil
}
