package kernel

import (
	"errors"
	"strings"

	"github.com/goppa-kernel/goppa/kernel/dsl"
)

func newError(class, message string) *dsl.Error {
	return &dsl.Error{Class: class, Message: message, Traceback: []string{class + ": " + message}}
}

// errorContent describes err in a reply. An error that is not the language's
// comes from a malformed request.
func errorContent(err error) object {
	failure, ok := errors.AsType[*dsl.Error](err)
	if !ok {
		failure = newError("ValueError", err.Error())
	}
	return object{
		"status":    "error",
		"ename":     failure.Class,
		"evalue":    failure.Message,
		"traceback": colourTraceback(failure),
	}
}

// colourTraceback picks out the carets and the error's class.
func colourTraceback(failure *dsl.Error) []string {
	red := func(text string) string { return "\x1b[1;31m" + text + "\x1b[0m" }
	lines := make([]string, len(failure.Traceback))
	for i, line := range failure.Traceback {
		if rest, ok := strings.CutPrefix(line, failure.Class); ok && i == len(lines)-1 {
			line = red(failure.Class) + rest
		} else if strings.Contains(line, "^") && strings.Trim(line, " \t^~") == "" {
			line = red(line)
		}
		lines[i] = line
	}
	return lines
}
