package builtin

import "github.com/goppa-kernel/goppa/kernel/dsl/value"

var dictMethods = []*value.Builtin{
	{Sig: "d.keys()", Func: func(d *value.Dict) value.Value { return d.View(value.KeysType) },
		Doc:     "The keys, in the order in which they were added.",
		Example: "list({2: 0, 1: 0}.keys())", Output: "[2, 1]"},
	{Sig: "d.values()", Func: func(d *value.Dict) value.Value { return d.View(value.ValuesType) },
		Doc:     "The values.",
		Example: "sum({1: 5, 2: 6}.values())", Output: "11"},
	{Sig: "d.items()", Func: func(d *value.Dict) value.Value { return d.View(value.ItemsType) },
		Doc:     "The pairs (key, value).",
		Example: "{1: 5}.items()", Output: "dict_items([(1, 5)])"},
	{Sig: "d.get(key, default=None)", Func: get, Shortcut: quickGet,
		Doc:     "The value of key, or else the default.",
		Example: "{1: 5}.get(2, 0)", Output: "0"},
	{Sig: "d.setdefault(key, default=None)", Func: setDefault,
		Doc:     "The value of key, after setting it to the default if it had none.",
		Example: "d = {}; d.setdefault(1, []).append(2); d", Output: "{1: [2]}"},
	{Sig: "d.pop(key, *default)", Func: popKey,
		Doc:     "Removes key and returns its value, or else the default.",
		Example: "{1: 5}.pop(1)", Output: "5"},
	{Sig: "d.popitem()", Func: (*value.Dict).PopLast,
		Doc:     "Removes and returns the newest pair.",
		Example: "{1: 5, 2: 6}.popitem()", Output: "(2, 6)"},
	{Sig: "d.update(pairs=(), **entries)", Func: updateDict,
		Doc:     "Adds the entries of a dict, of pairs, and of keywords.",
		Example: "d = {1: 5}; d.update({1: 6}); d", Output: "{1: 6}"},
	{Sig: "d.clear()", Func: (*value.Dict).Clear,
		Doc:     "Removes all entries.",
		Example: "d = {1: 5}; d.clear(); d", Output: "{}"},
	{Sig: "d.copy()", Func: (*value.Dict).Clone,
		Doc:     "A new dict with the same entries.",
		Example: "{1: 5}.copy()", Output: "{1: 5}"},
	{Sig: "dict.fromkeys(keys, value=None)", Func: fromKeys,
		Doc:     "A dict that gives each key the same value.",
		Example: `dict.fromkeys("ab", 0)`, Output: "{'a': 0, 'b': 0}"},
}

func get(d *value.Dict, key, fallback value.Value) value.Value {
	if v := d.Get(key); v != nil {
		return v
	}
	return fallback
}

func setDefault(d *value.Dict, key, fallback value.Value) value.Value {
	v := get(d, key, fallback)
	d.Put(key, v)
	return v
}

func popKey(d *value.Dict, key value.Value, fallback value.Tuple) value.Value {
	if len(fallback) > 0 && d.Get(key) == nil {
		return fallback[0]
	}
	return d.Take(key)
}

func updateDict(th *value.Thread, d *value.Dict, pairs value.Value, entries *value.Dict) {
	d.Update(th, pairs)
	d.Update(th, entries)
}

func fromKeys(keys []value.Value, v value.Value) *value.Dict {
	d := value.NewDict()
	for _, key := range keys {
		d.Put(key, v)
	}
	return d
}
