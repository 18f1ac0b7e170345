package e2e

import (
	"context"
	"log"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/goppa-kernel/goppa/internal/testbed"
)

// patience turns a hang into a failure.
const patience = 4 * time.Minute

var bed *testbed.Bed

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "goppa-e2e")
	if err != nil {
		log.Fatal(err)
	}
	status := 1
	if bed, err = testbed.New(context.Background(), dir); err != nil {
		log.Print(err)
	} else {
		status = m.Run()
	}
	_ = os.RemoveAll(dir)
	os.Exit(status)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// need ends a test whose tools are missing.
func need(t *testing.T, missing error) {
	t.Helper()
	if missing != nil && os.Getenv("CI") == "true" {
		t.Fatal(missing)
	} else if missing != nil {
		t.Skipf("%v; .ci/run lists the Debian packages to install", missing)
	}
}

func python(t *testing.T, modules ...string) string {
	t.Helper()
	path, err := testbed.Python(modules...)
	need(t, err)
	return path
}

// run runs a program in dir, and fails the test if it fails.
func run(t *testing.T, dir, program string, args ...string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	cmd := bed.Command(ctx, program, args...)
	cmd.Dir, cmd.WaitDelay = dir, 5*time.Second
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	t.Logf("%s", out)
}

func testdata(t *testing.T, name string) string {
	path, err := filepath.Abs(filepath.Join("testdata", name))
	must(t, err)
	return path
}

func TestJupyterKernelTest(t *testing.T) {
	run(t, t.TempDir(), python(t, "jupyter_kernel_test"), testdata(t, "conformance.py"))
}

func TestJupyterClient(t *testing.T) {
	run(t, t.TempDir(), python(t, "jupyter_client"), testdata(t, "client.py"))
}

func TestNbclientRunsEveryNotebook(t *testing.T) {
	python, dir := python(t, "nbclient"), t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("../../notebooks")))
	run(t, dir, python, testdata(t, "notebooks.py"), "execute")
}

func TestRunWritesValidNotebooks(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, bed.Goppa, "examples", "nb")
	run(t, dir, bed.Goppa, "run", "nb")
	_, err := os.Stat(filepath.Join(dir, "out", "index.html"))
	must(t, err)
	run(t, filepath.Join(dir, "out"), python(t, "nbformat", "nbconvert"), testdata(t, "notebooks.py"), "validate")
}
