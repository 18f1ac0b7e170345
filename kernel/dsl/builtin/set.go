package builtin

import (
	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

var setMethods = []*value.Builtin{
	{Sig: "s.union(*others)", Func: combined(syntax.BitOr),
		Doc:     "The items that are in s or in another: s | t.",
		Example: "{1}.union([2])", Output: "{1, 2}"},
	{Sig: "s.intersection(*others)", Func: combined(syntax.BitAnd),
		Doc:     "The items that are in s and in all others: s & t.",
		Example: "{1, 2}.intersection([2, 3])", Output: "{2}"},
	{Sig: "s.difference(*others)", Func: combined(syntax.Sub),
		Doc:     "The items that are in s and in no other: s - t.",
		Example: "{1, 2}.difference([2])", Output: "{1}"},
	{Sig: "s.symmetric_difference(*others)", Func: combined(syntax.Xor),
		Doc:     "The items that are in exactly one of two sets: s ^^ t.",
		Example: "{1, 2}.symmetric_difference([2, 3])", Output: "{1, 3}"},
	{Sig: "s.issubset(other)", Func: func(th *value.Thread, s *value.Set, other value.Value) bool { return s.Within(asSet(th, other)) },
		Doc:     "Whether all items of s are in the other: s <= t.",
		Example: "{1}.issubset([1, 2])", Output: "True"},
	{Sig: "s.issuperset(other)", Func: func(th *value.Thread, s *value.Set, other value.Value) bool { return asSet(th, other).Within(s) },
		Doc:     "Whether all items of the other are in s: s >= t.",
		Example: "{1}.issuperset([1, 2])", Output: "False"},
	{Sig: "s.isdisjoint(other)", Func: isDisjoint,
		Doc:     "Whether the two have no item in common.",
		Example: "{1}.isdisjoint([2])", Output: "True"},
	{Sig: "s.copy()", Func: (*value.Set).Clone,
		Doc:     "A new set of the same items.",
		Example: "{1}.copy()", Output: "{1}"},
	{Sig: "s.cardinality()", Func: (*value.Set).Len,
		Doc:     "The number of items.",
		Example: "Set([1, 1, 2]).cardinality()", Output: "2"},
	{Sig: "s.list()", Func: (*value.Set).Items,
		Doc:     "The items as a list.",
		Example: "Set([2, 1]).list()", Output: "[1, 2]"},
}

var mutableSetMethods = []*value.Builtin{
	{Sig: "s.add(item)", Func: (*value.Set).Add, Shortcut: quickAdd,
		Doc:     "Adds an item.",
		Example: "s = {1}; s.add(2); s", Output: "{1, 2}"},
	{Sig: "s.remove(item)", Func: func(s *value.Set, item value.Value) { s.Take(item) },
		Doc:     "Removes an item, which must be there.",
		Example: "s = {1, 2}; s.remove(1); s", Output: "{2}"},
	{Sig: "s.discard(item)", Func: func(s *value.Set, item value.Value) { s.Remove(item) },
		Doc:     "Removes an item if it is there.",
		Example: "s = {1}; s.discard(2); s", Output: "{1}"},
	{Sig: "s.pop()", Func: (*value.Set).Pop,
		Doc:     "Removes and returns some item.",
		Example: "{7}.pop()", Output: "7"},
	{Sig: "s.clear()", Func: (*value.Set).Clear,
		Doc:     "Removes all items.",
		Example: "s = {1}; s.clear(); s", Output: "set()"},
	{Sig: "s.update(*others)", Func: combining(syntax.BitOr),
		Doc:     "Adds the items of the others: s |= t.",
		Example: "s = {1}; s.update([2]); s", Output: "{1, 2}"},
	{Sig: "s.intersection_update(*others)", Func: combining(syntax.BitAnd),
		Doc:     "Keeps the items that are in all others: s &= t.",
		Example: "s = {1, 2}; s.intersection_update([2]); s", Output: "{2}"},
	{Sig: "s.difference_update(*others)", Func: combining(syntax.Sub),
		Doc:     "Removes the items of the others: s -= t.",
		Example: "s = {1, 2}; s.difference_update([2]); s", Output: "{1}"},
	{Sig: "s.symmetric_difference_update(*others)", Func: combining(syntax.Xor),
		Doc:     "Keeps the items that are in exactly one of two sets: s ^^= t.",
		Example: "s = {1, 2}; s.symmetric_difference_update([2, 3]); s", Output: "{1, 3}"},
}

func asSet(th *value.Thread, items value.Value) *value.Set {
	if set, ok := items.(*value.Set); ok {
		return set
	}
	return value.NewSet(value.SetType, value.Collect(th, items)...)
}

func combining(op syntax.Op) func(*value.Thread, *value.Set, value.Tuple) {
	return func(th *value.Thread, s *value.Set, others value.Tuple) {
		for _, other := range others {
			s.Combine(op, asSet(th, other))
		}
	}
}

func combined(op syntax.Op) func(*value.Thread, *value.Set, value.Tuple) *value.Set {
	return func(th *value.Thread, s *value.Set, others value.Tuple) *value.Set {
		result := s.Clone().(*value.Set)
		combining(op)(th, result, others)
		return result
	}
}

func isDisjoint(th *value.Thread, s *value.Set, other value.Value) bool {
	return combined(syntax.BitAnd)(th, s, value.Tuple{other}).Len() == 0
}
