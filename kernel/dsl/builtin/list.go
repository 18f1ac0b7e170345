package builtin

import (
	"fmt"
	"slices"

	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

var listMethods = []*value.Builtin{
	{Sig: "a.append(item)", Func: func(a *value.List, item value.Value) { a.Append(item) }, Shortcut: quickAppend,
		Doc:     "Adds an item at the end.",
		Example: "a = [1]; a.append(2); a", Output: "[1, 2]"},
	{Sig: "a.extend(items)", Func: func(a *value.List, items []value.Value) { a.Append(items...) },
		Doc:     "Adds the items at the end.",
		Example: "a = [1]; a.extend((2, 3)); a", Output: "[1, 2, 3]"},
	{Sig: "a.insert(index, item)", Func: insert,
		Doc:     "Puts an item before that index.",
		Example: "a = [1, 3]; a.insert(1, 2); a", Output: "[1, 2, 3]"},
	{Sig: "a.pop(index=-1)", Func: popItem,
		Doc:     "Removes and returns an item, the last by default.",
		Example: "[1, 2].pop()", Output: "2"},
	{Sig: "a.remove(item)", Func: removeItem,
		Doc:     "Removes the first item that equals this one.",
		Example: "a = [1, 2, 1]; a.remove(1); a", Output: "[2, 1]"},
	{Sig: "a.clear()", Func: func(a *value.List) { a.Items = nil },
		Doc:     "Removes all items.",
		Example: "a = [1]; a.clear(); a", Output: "[]"},
	{Sig: "a.copy()", Func: (*value.List).Clone,
		Doc:     "A new list of the same items.",
		Example: "[1, 2].copy()", Output: "[1, 2]"},
	{Sig: "a.reverse()", Func: func(a *value.List) { slices.Reverse(a.Items) },
		Doc:     "Turns the list around.",
		Example: "a = [1, 2]; a.reverse(); a", Output: "[2, 1]"},
	{Sig: "a.sort(key=None, reverse=False)", Func: sortList,
		Doc:     "Sorts the list; equal items keep their order.",
		Example: "a = [2, 3, 1]; a.sort(reverse=True); a", Output: "[3, 2, 1]"},
}

var sequenceMethods = []*value.Builtin{
	{Sig: "a.index(item, start=None, stop=None)", Func: indexOf,
		Doc:     "The first index of an item.",
		Example: "[5, 6, 7].index(6)", Output: "1"},
	{Sig: "a.count(item)", Func: countItem,
		Doc:     "How often an item occurs.",
		Example: "(1, 0, 1).count(1)", Output: "2"},
}

func insert(th *value.Thread, a *value.List, index int, item value.Value) {
	a.SetIndex(th, value.Slice{Low: value.Int(index), High: value.Int(index), Step: value.None}, value.Tuple{item})
}

func popItem(th *value.Thread, a *value.List, index int) (value.Value, error) {
	if len(a.Items) == 0 {
		return nil, value.IndexError.Errorf("pop from empty list")
	}
	item := a.Index(th, value.Int(index))
	a.DeleteIndex(value.Int(index))
	return item, nil
}

func removeItem(th *value.Thread, a *value.List, item value.Value) error {
	i, err := indexOf(th, a, item, value.None, value.None)
	if err == nil {
		a.DeleteIndex(i)
	}
	return err
}

func sortList(th *value.Thread, a *value.List, key value.Optional[value.Callable], reverse bool) {
	a.Items = sorted(th, slices.Clone(a.Items), key, reverse)
}

func indexOf(th *value.Thread, a, item, start, stop value.Value) (value.PyInt, error) {
	within := value.Slice{Low: start, High: stop, Step: value.None}.Within(value.Len(a))
	i := 0
	for candidate := range value.Each(th, a) {
		if i >= within.Start && i < within.Start+within.Count && value.Equal(candidate, item) {
			return value.PyInt(i), nil
		}
		i++
	}
	return 0, fmt.Errorf("%s is not in %s", value.Brief(item), a.Type().Name)
}

func countItem(th *value.Thread, a, item value.Value) value.Value {
	count := value.PyInt(0)
	for candidate := range value.Each(th, a) {
		if value.Equal(candidate, item) {
			count++
		}
	}
	return count
}
