package e2e

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// The cells that the browser runs, each with a JavaScript condition on its
// output area. find(selector) looks inside that area.
var browserCells = []struct{ what, source, condition string }{
	{
		"the typeset enumerator",
		"codes.GolayCode(GF(2)).weight_enumerator()",
		`find(".output_latex .MathJax .math")?.innerText.includes("2576") && !find(".merror, .noError, .MathJax_Processing, .MathJax_Processed")`,
	},
	{
		"the plot",
		"plot_bounds(49)",
		`find(".output_svg svg, .output_svg img, .output_png img")?.getBoundingClientRect().width > 300`,
	},
	{
		"printed text",
		"for q in [25, 49]:\n    print(f\"q = {q}\")",
		`find(".output_stdout")?.innerText.includes("q = 49")`,
	},
	{
		"the coloured traceback",
		"1/0",
		`find(".output_error .ansi-red-intense-fg:last-of-type")?.innerText == "ZeroDivisionError"`,
	},
}

func TestNotebookInBrowser(t *testing.T) {
	python := python(t, "notebook.notebookapp")
	page := openBrowser(t)
	dir := t.TempDir()
	writeNotebook(t, filepath.Join(dir, "Goppa.ipynb"))
	server, token := startNotebookServer(t, python, dir)

	must(t, chromedp.Do(page, chromedp.Navigate(server+"/notebooks/Goppa.ipynb?token="+token)))
	defer saveScreenshot(page, t)
	await(page, t, "the kernel", `window.Jupyter?.notebook?.kernel?.info_reply?.implementation == "goppa"`)
	must(t, chromedp.Do(page, chromedp.Evaluate[chromedp.Void](`void Jupyter.notebook.restart_run_all({confirm: false})`)))

	for i, cell := range browserCells {
		await(page, t, cell.what, fmt.Sprintf(`(find => %s)(s => Jupyter.notebook.get_cell(%d).output_area.element[0].querySelector(s))`, cell.condition, i))
	}
	await(page, t, "Python's highlighting", `document.querySelector(".code_cell .cm-keyword")?.innerText == "for"`)
	await(page, t, "the logo", `document.querySelector(".current_kernel_logo").naturalWidth == 64`)
	await(page, t, "an idle kernel", `!Jupyter.notebook.kernel_busy`)
}

func writeNotebook(t *testing.T, path string) {
	type object = map[string]any
	var cells []object
	for _, cell := range browserCells {
		cells = append(cells, object{"cell_type": "code", "source": cell.source, "metadata": object{}, "outputs": []any{}, "execution_count": nil})
	}
	data, err := json.Marshal(object{
		"nbformat": 4, "nbformat_minor": 4, "cells": cells,
		"metadata": object{"kernelspec": object{"name": "goppa", "display_name": "Goppa"}},
	})
	must(t, err)
	must(t, os.WriteFile(path, data, 0o600))
}

// startNotebookServer serves dir on loopback until the test ends.
func startNotebookServer(t *testing.T, python, dir string) (url, token string) {
	reserved, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	port := reserved.Addr().(*net.TCPAddr).Port
	must(t, reserved.Close())
	url, token = fmt.Sprint("http://127.0.0.1:", port), rand.Text()

	server := bed.Command(t.Context(), python, "-m", "notebook", "--no-browser", "--allow-root", "--ip=127.0.0.1",
		fmt.Sprint("--port=", port), "--port-retries=0", "--notebook-dir="+dir)
	server.Env = append(server.Env, "JUPYTER_TOKEN="+token)
	var output strings.Builder
	server.Stdout, server.Stderr = &output, &output
	server.Cancel = func() error { return server.Process.Signal(syscall.SIGTERM) }
	server.WaitDelay = 10 * time.Second
	must(t, server.Start())
	t.Cleanup(func() {
		_ = server.Wait()
		if t.Failed() {
			t.Log(output.String())
		}
	})

	for deadline := time.Now().Add(time.Minute); ; time.Sleep(100 * time.Millisecond) {
		response, err := http.Get(url + "/api")
		if err == nil {
			must(t, response.Body.Close())
			return url, token
		}
		if time.Now().After(deadline) {
			t.Fatalf("the notebook server did not start: %v", err)
		}
	}
}

func openBrowser(t *testing.T) context.Context {
	path, err := exec.LookPath("chromium")
	need(t, err)
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.WindowSize(1200, 1400),
		chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium has no sandbox for root
	)
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return ctx
}

// await waits for a JavaScript condition to hold on the page.
func await(page context.Context, t *testing.T, what, condition string) {
	t.Helper()
	err := chromedp.Do(page, chromedp.Poll[chromedp.Void](condition,
		chromedp.WithPollingInterval(100*time.Millisecond), chromedp.WithPollingTimeout(time.Minute)))
	if err != nil {
		text, _ := chromedp.Run(page, chromedp.Evaluate[string](`document.body.innerText`))
		t.Fatalf("waiting for %s: %v\nThe page reads:\n%s", what, err, text)
	}
}

func saveScreenshot(page context.Context, t *testing.T) {
	if path := os.Getenv("GOPPA_SCREENSHOT"); path != "" {
		png, err := chromedp.Run(page, chromedp.CaptureScreenshot())
		must(t, err)
		must(t, os.WriteFile(path, png, 0o666))
	}
}
