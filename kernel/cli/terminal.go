package cli

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/goppa-kernel/goppa/kernel/dsl"
)

// A lineSource shows a prompt and returns the answer, without its line end.
type lineSource interface {
	readLine(ctx context.Context, prompt string) (string, error)
}

// A terminal is the dsl.Host of scripts and of the prompt.
type terminal struct {
	lines lineSource
	out   *lineTracker
}

func newTerminal(lines lineSource) *terminal {
	return &terminal{lines: lines, out: &lineTracker{}}
}

func (t *terminal) Stdout() io.Writer         { return t.out }
func (t *terminal) Stderr() io.Writer         { return os.Stderr }
func (t *terminal) Rich() bool                { return false }
func (t *terminal) Display(bundle dsl.Bundle) { _, _ = fmt.Fprintln(t.out, bundle.Text) }
func (t *terminal) ClearOutput(bool)          {}
func (t *terminal) Page(text string)          { _, _ = fmt.Fprintln(t.out, strings.TrimSuffix(text, "\n")) }

func (t *terminal) Input(ctx context.Context, prompt string) (string, error) {
	return t.lines.readLine(ctx, prompt)
}

// A lineTracker is standard output, and knows whether its last line is finished.
type lineTracker struct{ midLine bool }

func (w *lineTracker) Write(text []byte) (int, error) {
	if len(text) > 0 {
		w.midLine = text[len(text)-1] != '\n'
	}
	return os.Stdout.Write(text)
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
