package syntax

// An Op is an operator.
type Op uint8

// The operators.
const (
	Add Op = iota
	Sub
	Mul
	Div
	FloorDiv
	Mod
	Pow
	BitAnd
	BitOr
	Xor
	ShiftLeft
	ShiftRight
	Invert
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	In
	NotIn
	Is
	IsNot
	And
	Or
	Not
)

var opText = [...]string{
	Add: "+", Sub: "-", Mul: "*", Div: "/", FloorDiv: "//", Mod: "%", Pow: "^",
	BitAnd: "&", BitOr: "|", Xor: "^^", ShiftLeft: "<<", ShiftRight: ">>", Invert: "~",
	Equal: "==", NotEqual: "!=", Less: "<", LessEqual: "<=", Greater: ">", GreaterEqual: ">=",
	In: "in", NotIn: "not in", Is: "is", IsNot: "is not", And: "and", Or: "or", Not: "not",
}

func (op Op) String() string { return opText[op] }

// opBetween finds the operator written as text among first..last.
func opBetween(text string, first, last Op) (Op, bool) {
	if text == "**" {
		text = "^"
	}
	for op := first; op <= last; op++ {
		if opText[op] == text {
			return op, true
		}
	}
	return 0, false
}

// precedence ranks the left-associative arithmetic operators; it is 0 for the rest.
func (op Op) precedence() int {
	switch op {
	case BitOr:
		return 1
	case Xor:
		return 2
	case BitAnd:
		return 3
	case ShiftLeft, ShiftRight:
		return 4
	case Add, Sub:
		return 5
	case Mul, Div, FloorDiv, Mod:
		return 6
	}
	return 0
}
