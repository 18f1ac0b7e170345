package dsl

import "github.com/goppa-kernel/goppa/kernel/dsl/value"

// An operand is a value as the evaluator holds it: a small integer stays off
// the heap until it is put in a container or given to a builtin.
// The zero operand is a variable without a value.
type operand struct {
	boxed value.Value
	word  int64
	kind  kind
}

// The kinds are chosen so that x.kind & y.kind is the kind of a small result,
// and has the bit smallKind only if both are small.
type kind uint8

const (
	unset       kind = 0
	boxedKind   kind = 0b001
	smallKind   kind = 0b010
	integerKind      = smallKind
	pyIntKind        = smallKind | 0b100
)

func unbox(v value.Value) operand {
	switch n := v.(type) {
	case value.Int:
		return operand{word: int64(n), kind: integerKind}
	case value.PyInt:
		return operand{word: int64(n), kind: pyIntKind}
	}
	return operand{boxed: v, kind: boxedKind}
}

func (x operand) box() value.Value {
	switch x.kind {
	case boxedKind:
		return x.boxed
	case integerKind:
		return value.Int(x.word)
	case pyIntKind:
		return value.PyInt(x.word)
	}
	return value.None
}

func (x operand) truth() bool {
	if x.kind == boxedKind {
		return value.Truth(x.boxed)
	}
	return x.word != 0
}

// A loop yields the items of an iterable, those of a range without boxing them.
type loop struct {
	next      value.Iterator
	remaining value.Range
	kind      kind
}

func startLoop(th *value.Thread, over value.Value) loop {
	switch over := over.(type) {
	case value.Range:
		return loop{remaining: over, kind: pyIntKind}
	case value.Progression:
		if words, ok := over.Words(); ok {
			return loop{remaining: words, kind: integerKind}
		}
	}
	return loop{next: value.Iterate(th, over)}
}

// advance returns the next item, or an unset operand.
func (l *loop) advance() operand {
	if r := &l.remaining; r.Count > 0 {
		item := operand{word: int64(r.Start), kind: l.kind}
		r.Start += r.Step
		r.Count--
		return item
	}
	if l.next != nil {
		if item := l.next(); item != nil {
			return unbox(item)
		}
	}
	return operand{}
}
