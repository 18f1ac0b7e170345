package bindings

import (
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

// A collection is a finite set that need not be listed: a field, a code, the subsets of a set.
type collection interface {
	value.Value
	value.Iterable
	size() *big.Int
	random(th *value.Thread) value.Value
}

var collectionMethods = []*value.Builtin{
	{Sig: "S.cardinality()", Also: "order", Func: cardinality, Doc: "The number of members.",
		Example: "Subsets(23, 3).cardinality()", Output: "1771"},
	{Sig: "S.list()", Func: func(th *value.Thread, s collection) []value.Value { return value.Collect(th, s) }, Doc: "All members.",
		Example: `GF(4, "w").list()`, Output: "[0, w, w + 1, 1]"},
	{Sig: "S.random_element()", Func: func(th *value.Thread, s collection) value.Value { return s.random(th) }, Doc: "A random member.",
		Example: "C = codes.GolayCode(GF(2)); C.random_element() in C", Output: "True"},
	{Sig: "S.unrank(i)", Func: memberAt,
		Doc: "The member at a position, counted from 0.", Example: "Subsets(3).unrank(4)", Output: "{1, 2}"},
	{Sig: "S.first()", Func: func(th *value.Thread, s collection) value.Value { return memberAt(th, s, value.Int(0)) },
		Doc: "The first member.", Example: "Combinations(4, 2).first()", Output: "[0, 1]"},
}

// cardinality is infinite for a vector space over QQ, whose size is nil.
func cardinality(s collection) value.Value {
	if s.size() == nil {
		return infinity
	}
	return value.Integer(s.size())
}

func lengthOf(s collection) int {
	if size := s.size(); size != nil && size.IsInt64() {
		return int(size.Int64())
	}
	panic(value.OverflowError.Errorf("the members are too many for len() or a list; cardinality() counts them"))
}

// A turning says which position of an odometer turns first.
type turning int

const (
	firstFastest turning = iota
	lastFastest
)

// odometer iterates over every way to take one item from each of the choices.
func odometer(choices [][]value.Value, order turning, finish func([]value.Value) value.Value) value.Iterator {
	positions := make([]int, len(choices))
	done := slices.ContainsFunc(choices, func(items []value.Value) bool { return len(items) == 0 })
	return func() value.Value {
		if done {
			return nil
		}
		taken := make([]value.Value, len(choices))
		for i, position := range positions {
			taken[i] = choices[i][position]
		}
		done = true
		for k := 0; done && k < len(choices); k++ {
			i := k
			if order == lastFastest {
				i = len(choices) - 1 - k
			}
			positions[i] = (positions[i] + 1) % len(choices[i])
			done = positions[i] == 0
		}
		return finish(taken)
	}
}
