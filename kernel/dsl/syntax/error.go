package syntax

import "fmt"

// An Error is a mistake in the text of a program.
type Error struct {
	Span
	Message     string
	Indentation bool // Python calls it an IndentationError
	Incomplete  bool // more lines could mend it
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an Error that points at a node.
func Errorf(at Node, format string, args ...any) *Error {
	return &Error{Span: at.Range(), Message: fmt.Sprintf(format, args...)}
}

// Recover turns a panic with an *Error into a returned error, when deferred.
// The passes over a program bail out that way.
func Recover(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}
