package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"github.com/goppa-kernel/goppa/kernel/dsl"
)

// An editor reads lines from a terminal, with history and completion.
type editor struct {
	state      *liner.State
	out        *lineTracker
	history    *os.File           // nil if it cannot be written
	cancelCell context.CancelFunc // of the running cell
}

func onTerminal() bool {
	_, err := liner.TerminalMode()
	out, statErr := os.Stdout.Stat()
	return err == nil && statErr == nil && out.Mode()&os.ModeCharDevice != 0
}

func openEditor(interpreter *dsl.Interpreter, out *lineTracker) *editor {
	// Dying of a stray Ctrl-C would lose the variables and leave the terminal raw.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)

	e := &editor{state: liner.NewLiner(), out: out}
	e.state.SetCtrlCAborts(true)
	e.state.SetMultiLineMode(true)
	e.state.SetTabCompletionStyle(liner.TabPrints)
	e.state.SetWordCompleter(func(line string, position int) (string, []string, string) {
		return completeWord(interpreter, line, position)
	})
	if err := e.openHistory(); err != nil {
		complain(fmt.Errorf("the history will not be saved: %w", err))
	}
	return e
}

// completeWord is a liner.WordCompleter. At the start of a line, Tab indents.
func completeWord(interpreter *dsl.Interpreter, line string, position int) (head string, matches []string, tail string) {
	cursor := len(string([]rune(line)[:position]))
	if strings.TrimSpace(line[:cursor]) == "" {
		return line[:cursor], []string{"    "}, line[cursor:]
	}
	completion := interpreter.Complete(line, cursor)
	return line[:completion.Start], completion.Matches, line[completion.End:]
}

// openHistory loads the history file. Lines are appended as they are typed, so
// that prompts running side by side lose none.
func (e *editor) openHistory() error {
	dir, err := os.UserConfigDir()
	if err != nil {
		return err
	}
	path := filepath.Join(dir, "goppa", "history")
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	data, _ := os.ReadFile(path) // there is none the first time
	lines := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' })
	recent := lines[max(len(lines)-liner.HistoryLimit, 0):]
	for _, line := range recent {
		e.state.AppendHistory(line)
	}
	if len(lines) > 2*liner.HistoryLimit {
		if err := writeFile(path, []byte(strings.Join(recent, "\n")+"\n")); err != nil {
			return err
		}
	}
	e.history, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	return err
}

func (e *editor) remember(line string) {
	if strings.TrimSpace(line) == "" {
		return
	}
	e.state.AppendHistory(line)
	if e.history != nil {
		_, _ = fmt.Fprintln(e.history, line)
	}
}

func (e *editor) close() {
	_ = e.state.Close()
	if e.history != nil {
		_ = e.history.Close()
	}
}

// readCell reads lines until they make a cell. Ctrl-C throws them away.
func (e *editor) readCell() (string, error) {
	e.out.finishLine() // liner would draw over it
	var cell []string
	for prompt := firstPrompt; ; prompt = morePrompt {
		line, err := e.state.Prompt(prompt)
		if errors.Is(err, liner.ErrPromptAborted) {
			return "", nil
		} else if err != nil {
			return "", err
		}
		e.remember(line)
		cell = append(cell, line)
		if source := strings.Join(cell, "\n"); !incomplete(source) {
			return source, nil
		}
	}
}

// cellContext returns the context for a cell, which Ctrl-C cancels both as a
// signal and as a key pressed during input().
func (e *editor) cellContext() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	e.cancelCell = stop
	return ctx, stop
}

func (e *editor) readLine(ctx context.Context, prompt string) (string, error) {
	e.out.finishLine()
	// liner takes one line with no control characters for a prompt.
	lastLine := strings.LastIndexByte(prompt, '\n') + 1
	fmt.Print(prompt[:lastLine])
	line, err := e.state.Prompt(blankControls(prompt[lastLine:]))
	if errors.Is(err, liner.ErrPromptAborted) {
		e.cancelCell()
		return "", ctx.Err()
	}
	return line, err
}
