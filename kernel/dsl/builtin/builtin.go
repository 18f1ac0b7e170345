// Package builtin declares the functions and methods that are part of the
// language: Python's, and those of Sage's that need nothing but numbers.
package builtin

import "github.com/goppa-kernel/goppa/kernel/dsl/value"

// Library returns the declarations.
func Library() value.Library {
	of := func(types ...*value.Type) []*value.Type { return types }
	return value.Library{
		{Title: "Input and output", Builtins: console},
		{Title: "Types", Builtins: types},
		{Title: "Iteration", Builtins: iteration},
		{Title: "Reductions", Builtins: reductions},
		{Title: "Functions", Builtins: functions},
		{Title: "Numbers", Builtins: numbers},
		{Title: "Elementary functions", Builtins: elementary},
		{Title: "Random numbers", Builtins: randomness},
		{Title: "Methods of numbers", Of: value.NumberTypes, Builtins: numberMethods},
		{Title: "Methods of lists", Of: of(value.ListType), Builtins: listMethods},
		{Title: "Methods of lists, tuples and ranges", Of: of(value.ListType, value.TupleType, value.RangeType), Builtins: sequenceMethods},
		{Title: "Methods of dicts", Of: of(value.DictType), Builtins: dictMethods},
		{Title: "Methods of all sets", Of: of(value.SetType, value.FrozenSetType, value.SageSetType), Builtins: setMethods},
		{Title: "Methods of a set that can change", Of: of(value.SetType), Builtins: mutableSetMethods},
		{Title: "Methods of strings", Of: of(value.StringType), Builtins: stringMethods},
		{Title: "Methods of output streams", Of: of(streamType), Builtins: streamMethods},
	}
}
