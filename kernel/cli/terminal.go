package cli

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/goppa-kernel/goppa/kernel/dsl"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

// A lineSource shows a prompt and returns the answer, without its line end.
type lineSource interface {
	readLine(ctx context.Context, prompt string) (string, error)
}

// A terminal is the dsl.Host of scripts and of the prompt.
type terminal struct {
	lines     lineSource
	out, errs *lineTracker
	status    *statusLine
}

func newTerminal(lines lineSource) *terminal {
	status := &statusLine{screen: os.Stderr, width: stderrWidth}
	return &terminal{
		lines: lines, status: status,
		out:  &lineTracker{file: os.Stdout, status: status},
		errs: &lineTracker{file: os.Stderr, status: status},
	}
}

func (t *terminal) Stdout() io.Writer         { return t.out }
func (t *terminal) Stderr() io.Writer         { return t.errs }
func (t *terminal) Rich() bool                { return false }
func (t *terminal) Display(bundle dsl.Bundle) { _, _ = fmt.Fprintln(t.out, bundle.Text) }
func (t *terminal) ClearOutput(bool)          {}
func (t *terminal) Page(text string)          { _, _ = fmt.Fprintln(t.out, strings.TrimSuffix(text, "\n")) }

func (t *terminal) Input(ctx context.Context, prompt string) (string, error) {
	t.EndProgress()
	defer func() { t.out.prompted = true }()
	return t.lines.readLine(ctx, prompt)
}

func (t *terminal) ShowProgress(p value.Progress) {
	t.status.draw(p.String(), t.out.midLine || t.out.prompted || t.errs.midLine)
}

func (t *terminal) EndProgress() { t.status.erase() }

// A lineTracker is standard output or error, and knows whether its last line is finished.
type lineTracker struct {
	file     io.Writer
	status   *statusLine // makes way for what is written
	midLine  bool
	prompted bool // the last line is a prompt, which only a typed answer finishes
}

func (w *lineTracker) Write(text []byte) (int, error) {
	if len(text) > 0 {
		w.status.erase()
		w.midLine, w.prompted = text[len(text)-1] != '\n', false
	}
	return w.file.Write(text)
}

func (w *lineTracker) finishLine() {
	if w.midLine {
		_, _ = fmt.Fprintln(w)
	}
}

// A lineReader is a lineSource with no editing.
type lineReader struct{ in *bufio.Reader }

func newLineReader(in io.Reader) lineReader { return lineReader{bufio.NewReader(in)} }

// readLine leaves its read behind when ctx is cancelled, so an interrupt must
// be the end of the reader's use.
func (r lineReader) readLine(ctx context.Context, prompt string) (string, error) {
	if ctx.Err() != nil {
		return "", ctx.Err()
	}
	fmt.Print(prompt)
	var (
		line string
		err  error
	)
	done := make(chan struct{})
	go func() {
		defer close(done)
		line, err = r.in.ReadString('\n')
	}()
	select {
	case <-ctx.Done():
		return "", ctx.Err()
	case <-done:
	}
	if line == "" {
		return "", err
	}
	return strings.TrimRight(line, "\r\n"), nil
}
