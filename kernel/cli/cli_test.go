package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/goppa-kernel/goppa/kernel/dsl"
)

func notebookOf(cells ...string) []byte {
	for i, source := range cells {
		cells[i] = fmt.Sprintf(`{"cell_type": "code", "metadata": {}, "execution_count": null, "outputs": [], "source": %q}`, source)
	}
	return fmt.Appendf(nil, `{"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": [%s]}`, strings.Join(cells, ", "))
}

func TestMain(m *testing.M) {
	app := App{
		Version:    "1.2.3",
		Library:    progressLibrary,
		KernelSpec: []byte(`{"argv": ["goppa", "kernel", "-f", "{connection_file}"], "display_name": "Goppa"}`),
		Logos:      fstest.MapFS{"logo-svg.svg": {Data: []byte("<svg/>")}},
		Examples:   fstest.MapFS{"tour.ipynb": {Data: notebookOf("6*7")}, "more/sums.ipynb": {Data: notebookOf("1+1")}},
	}
	testscript.Main(m, map[string]func(){"goppa": func() { os.Exit(app.Main(os.Args[1:])) }})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// notebook FILE CELL... writes a notebook.
			"notebook": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(writeFile(ts.MkAbs(args[0]), notebookOf(args[1:]...)))
			},
			// status N ARG... runs goppa and checks its exit status.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				want, err := strconv.Atoi(args[0])
				ts.Check(err)
				if err := ts.Exec("goppa", args[1:]...); fmt.Sprint(err) != exitStatus(want).Error() {
					ts.Fatalf("got %v, want exit status %d", err, want)
				}
			},
			// await FILE waits for a background command to make a file.
			"await": func(ts *testscript.TestScript, _ bool, args []string) {
				for deadline := time.Now().Add(time.Minute); !exists(ts.MkAbs(args[0])); time.Sleep(5 * time.Millisecond) {
					if time.Now().After(deadline) {
						ts.Fatalf("%s did not appear", args[0])
					}
				}
			},
		},
	})
}

func TestUserDataDir(t *testing.T) {
	for _, c := range []struct{ goos, env, want string }{
		{"linux", "HOME=h", "h/.local/share/jupyter"},
		{"linux", "HOME=h XDG_DATA_HOME=x", "x/jupyter"},
		{"linux", "HOME=h XDG_DATA_HOME=x JUPYTER_DATA_DIR=j", "j"},
		{"linux", "", ""},
		{"darwin", "HOME=h XDG_DATA_HOME=x JUPYTER_PLATFORM_DIRS=Off", "h/Library/Jupyter"},
		{"darwin", "HOME=h JUPYTER_PLATFORM_DIRS=1", "h/Library/Application Support/Jupyter"},
		{"windows", "APPDATA=a LOCALAPPDATA=l USERPROFILE=u", "a/jupyter"},
		{"windows", "APPDATA=a LOCALAPPDATA=l JUPYTER_PLATFORM_DIRS=1", "l/Jupyter"},
		{"windows", "USERPROFILE=u", "u/.jupyter/data"},
		{"windows", "APPDATA=a JUPYTER_DATA_DIR=j", "j"},
	} {
		env := map[string]string{}
		for setting := range strings.FieldsSeq(c.env) {
			name, value, _ := strings.Cut(setting, "=")
			env[name] = value
		}
		got, err := userDataDir(c.goos, func(name string) string { return env[name] })
		if filepath.ToSlash(got) != c.want || (err != nil) != (c.want == "") {
			t.Errorf("%s with %s: got %q, %v, want %q", c.goos, c.env, got, err, c.want)
		}
	}
}

func TestTabCompletesOrIndents(t *testing.T) {
	interpreter := dsl.New(dsl.Library{})
	head, matches, tail := completeWord(interpreter, "'δ', sorte + 1", 10)
	if head != "'δ', " || !slices.Equal(matches, []string{"sorted"}) || tail != " + 1" {
		t.Errorf("got %q, %q, %q", head, matches, tail)
	}
	if head, matches, tail = completeWord(interpreter, "x", 0); head+matches[0]+tail != "    x" {
		t.Errorf("got %q, %q, %q", head, matches, tail)
	}
}
