package builtin

import (
	"errors"
	"fmt"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

var reductions = []*value.Builtin{
	{Sig: "sum(items, start=0r)", Also: "add", Func: fold(syntax.Add),
		Doc:     "The sum of start and the items.",
		Example: "sum(1/n for n in [1..3])", Output: "11/6"},
	{Sig: "prod(items, z=1)", Also: "mul", Func: fold(syntax.Mul),
		Doc:     "The product of z and the items.",
		Example: "prod([1..5])", Output: "120"},
	{Sig: "mean(items)", Func: mean,
		Doc:     "The arithmetic mean.",
		Example: "mean([1, 2])", Output: "3/2"},
	{Sig: "min(*items, key=None, **default)", Func: extreme("min", syntax.Less), Shortcut: quickExtreme(-1),
		Doc:     "The least of several values, or of one iterable; default=... is the answer for an empty one.",
		Example: "min(3, 1/2), min([], default=0)", Output: "(1/2, 0)"},
	{Sig: "max(*items, key=None, **default)", Func: extreme("max", syntax.Greater), Shortcut: quickExtreme(1),
		Doc:     "The greatest of several values, or of one iterable; default=... is the answer for an empty one.",
		Example: `max(["a", "bc"], key=len)`, Output: "'bc'"},
	{Sig: "any(items)", Func: func(th *value.Thread, items value.Value) bool { return someIs(th, items, true) },
		Doc:     "Whether some item is true.",
		Example: "any(n > 2 for n in [1..3])", Output: "True"},
	{Sig: "all(items)", Func: func(th *value.Thread, items value.Value) bool { return !someIs(th, items, false) },
		Doc:     "Whether every item is true.",
		Example: "all(n > 2 for n in [1..3])", Output: "False"},
	{Sig: "reduce(f, items, *initial)", Func: reduce,
		Doc:     "f(...f(f(a, b), c)..., z) for the items a to z.",
		Example: "reduce(lambda a, b: 10*a + b, [1, 2, 3])", Output: "123"},
}

func fold(op syntax.Op) func(th *value.Thread, items, start value.Value) value.Value {
	return func(th *value.Thread, items, result value.Value) value.Value {
		for item := range value.Each(th, items) {
			result = value.Binary(th, op, result, item)
		}
		return result
	}
}

func mean(th *value.Thread, items []value.Value) (value.Value, error) {
	if len(items) == 0 {
		return nil, errors.New("the mean of no items is not defined")
	}
	return divide(th, fold(syntax.Add)(th, value.Tuple(items), value.Int(0)), value.Int(len(items))), nil
}

func extreme(name string, better syntax.Op) any {
	return func(th *value.Thread, args value.Tuple, key value.Optional[value.Callable], keywords *value.Dict) (value.Value, error) {
		fallback := keywords.Remove(value.Str("default"))
		for other := range keywords.All() {
			return nil, value.TypeError.Errorf("%s() got an unexpected keyword argument %v", name, other)
		}
		var items, best, bestKey value.Value = args, fallback, nil
		if len(args) == 1 {
			items = args[0]
		}
		for item := range value.Each(th, items) {
			if k := keyOf(th, key, item); bestKey == nil || value.Compare(th, better, k, bestKey) {
				best, bestKey = item, k
			}
		}
		if best == nil {
			return nil, fmt.Errorf("%s() arg is an empty sequence", name)
		}
		return best, nil
	}
}

func someIs(th *value.Thread, items value.Value, wanted bool) bool {
	for item := range value.Each(th, items) {
		if value.Truth(item) == wanted {
			return true
		}
	}
	return false
}

func reduce(th *value.Thread, f value.Callable, items value.Value, initial value.Tuple) (result value.Value, err error) {
	if len(initial) > 0 {
		result = initial[0]
	}
	for item := range value.Each(th, items) {
		if result != nil {
			item = f.Call(th, []value.Value{result, item}, nil)
		}
		result = item
	}
	if result == nil {
		return nil, value.TypeError.Errorf("reduce() of empty iterable with no initial value")
	}
	return result, nil
}
