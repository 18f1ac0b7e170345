package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/goppa-kernel/goppa/kernel"
	"github.com/goppa-kernel/goppa/kernel/dsl"
)

const (
	firstPrompt = "goppa: "
	morePrompt  = "  ...: "
)

// A repl runs the cells that are typed at the prompt or piped into it.
type repl struct {
	interpreter *dsl.Interpreter
	host        *terminal
	count       int
}

func (app App) prompt() error {
	r := &repl{interpreter: dsl.New(app.Library())}
	var status exitStatus
	if onTerminal() {
		fmt.Println(kernel.Banner(app.Version), "Ctrl-D leaves.")
		status = r.interact()
	} else {
		status = r.consume(newLineReader(os.Stdin))
	}
	if status != 0 {
		return status
	}
	return nil
}

// run runs a cell and shows its value or its error. The results are those of report.
func (r *repl) run(ctx context.Context, source string) (status exitStatus, exited bool) {
	if strings.TrimSpace(source) == "" {
		return 0, false
	}
	r.count++
	result, err := r.interpreter.Run(ctx, r.host, dsl.Cell{Name: fmt.Sprintf("In[%d]", r.count), Source: source})
	r.host.EndProgress()
	if err != nil {
		r.host.out.finishLine()
		return report(err)
	}
	if result != nil {
		r.host.Display(*result)
	}
	return 0, false
}

func incomplete(source string) bool {
	status, _ := dsl.CheckComplete(source)
	return status == dsl.Incomplete
}

// interact serves a person, for whom an error or Ctrl-C ends only the cell.
func (r *repl) interact() exitStatus {
	r.host = newTerminal(nil)
	editor := openEditor(r.interpreter, r.host.out)
	defer editor.close()
	r.host.lines = editor
	for {
		source, err := editor.readCell()
		if errors.Is(err, io.EOF) {
			fmt.Println()
			return 0
		} else if err != nil {
			complain(err)
			return statusFailed
		}
		ctx, stop := editor.cellContext()
		status, exited := r.run(ctx, source)
		stop()
		if exited {
			return status
		}
	}
}

// consume serves a pipe, with no prompts. It goes on after an error, but then
// ends with a failure.
func (r *repl) consume(lines lineReader) exitStatus {
	r.host = newTerminal(lines)
	ctx, stop := interruptible()
	defer stop()
	var outcome exitStatus
	for {
		source, err := readPipedCell(ctx, lines)
		if ctx.Err() != nil {
			return statusInterrupted
		}
		status, exited := r.run(ctx, source)
		if exited {
			return status
		}
		outcome = max(outcome, status)
		if errors.Is(err, io.EOF) {
			return outcome
		} else if err != nil {
			complain(err)
			return statusFailed
		}
	}
}

// readPipedCell reads a statement. Files have blank lines inside their blocks,
// so a block goes on to the next statement at the margin, or to the end.
func readPipedCell(ctx context.Context, lines lineReader) (string, error) {
	var cell []string
	for {
		line, err := lines.readLine(ctx, "")
		if err != nil {
			return strings.Join(cell, "\n"), err
		}
		cell = append(cell, line)
		if code := strings.TrimSpace(line); len(cell) > 1 && (code == "" || code[0] == '#') {
			continue
		}
		if source := strings.Join(cell, "\n"); !incomplete(source) {
			return source, nil
		}
	}
}
