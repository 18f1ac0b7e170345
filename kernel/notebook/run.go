package notebook

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/goppa-kernel/goppa/kernel/dsl"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

// The tags that nbclient defines.
const (
	tagRaises = "raises-exception"
	tagSkip   = "skip-execution"
)

// maxPrinted bounds the text kept of one cell, so that a runaway loop cannot fill the memory.
const maxPrinted = 16 << 20

// Run executes the code cells in order and replaces their outputs. It stops at the first cell that
// fails, unless that is tagged raises-exception, and leaves the later cells without outputs; the
// error names the cell and wraps its [*dsl.Error]. A cell tagged skip-execution stays as it is.
// Progress is never stored: it is shown on bar, which may be nil.
func (nb *Notebook) Run(ctx context.Context, in *dsl.Interpreter, bar value.ProgressHost) error {
	nb.Metadata = orEmpty(nb.Metadata)
	nb.Metadata["kernelspec"] = map[string]any{"name": "goppa", "display_name": "Goppa", "language": LanguageInfo()["name"]}
	nb.Metadata["language_info"] = LanguageInfo()

	var failure error
	count := 0
	for i, cell := range nb.Cells {
		if cell.Type != Code || cell.HasTag(tagSkip) {
			continue
		}
		cell.Outputs, cell.ExecutionCount = nil, 0
		delete(cell.Metadata, "execution") // the times of an earlier run
		if failure != nil || strings.TrimSpace(cell.Source) == "" {
			continue
		}
		count++
		if err := cell.run(ctx, in, bar, count); err != nil && (!cell.HasTag(tagRaises) || ctx.Err() != nil) {
			failure = fmt.Errorf("cell %d (In[%d]) failed:\n%w", i+1, count, err)
		}
	}
	return failure
}

func (c *Cell) run(ctx context.Context, in *dsl.Interpreter, bar value.ProgressHost, count int) error {
	var r recorder
	var host dsl.Host = &r
	if bar != nil {
		defer bar.EndProgress()
		host = struct {
			dsl.Host
			value.ProgressHost
		}{host, bar}
	}
	result, err := in.Run(ctx, host, dsl.Cell{Name: fmt.Sprintf("In[%d]", count), Source: c.Source})
	if failure, ok := errors.AsType[*dsl.Error](err); ok {
		r.add(Output{Type: Failure, Class: failure.Class, Message: failure.Message, Traceback: failure.Traceback})
	} else if result != nil {
		data, metadata := result.MIME()
		r.add(Output{Type: ExecuteResult, Data: data, Metadata: metadata, ExecutionCount: count})
	}
	r.flush()
	c.Outputs, c.ExecutionCount = r.outputs, count
	return err
}

// A recorder is the [dsl.Host] of one cell. It collects outputs as a front end would show them.
type recorder struct {
	outputs      []Output
	stream       string          // the stream that pending was written to
	pending      strings.Builder // text not yet in outputs
	printed      int
	clearPending bool // clear_output(wait=True) acts when the next output comes
}

func (r *recorder) Stdout() io.Writer { return streamWriter{r, "stdout"} }
func (r *recorder) Stderr() io.Writer { return streamWriter{r, "stderr"} }
func (r *recorder) Rich() bool        { return true }

func (r *recorder) Display(bundle dsl.Bundle) {
	data, metadata := bundle.MIME()
	r.add(Output{Type: DisplayData, Data: data, Metadata: metadata})
}

func (r *recorder) ClearOutput(wait bool) {
	if wait {
		r.clearPending = true
	} else {
		*r = recorder{}
	}
}

func (r *recorder) Page(text string) { r.print("stdout", strings.TrimSuffix(text, "\n")+"\n") }

func (r *recorder) Input(context.Context, string) (string, error) {
	return "", errors.New("input() has nobody to ask while a whole notebook is run; assign the value in the cell, or tag the cell " + tagSkip)
}

func (r *recorder) add(out Output) {
	if r.clearPending {
		r.ClearOutput(false)
	}
	r.flush()
	r.outputs = append(r.outputs, out)
}

func (r *recorder) print(stream, text string) {
	if text == "" {
		return
	}
	if r.clearPending {
		r.ClearOutput(false)
	}
	room := maxPrinted - r.printed
	if room < 0 {
		return
	}
	if stream != r.stream {
		r.flush()
	}
	r.stream = stream
	r.printed += len(text)
	r.pending.WriteString(text[:min(len(text), room)])
	if len(text) > room {
		r.add(Output{Type: Stream, Name: "stderr", Text: fmt.Sprintf("The cell printed more than %d MB; the rest is left out.\n", maxPrinted>>20)})
	}
}

func (r *recorder) flush() {
	if r.pending.Len() > 0 {
		r.outputs = append(r.outputs, Output{Type: Stream, Name: r.stream, Text: r.pending.String()})
		r.pending.Reset()
	}
}

type streamWriter struct {
	recorder *recorder
	name     string
}

func (w streamWriter) Write(p []byte) (int, error) {
	w.recorder.print(w.name, string(p))
	return len(p), nil
}
