package builtin

import "github.com/goppa-kernel/goppa/kernel/dsl/value"

// The shortcuts of the builtins that inner loops call most. Each gets at least one argument.

func quickLen(args []value.Value) value.Value {
	if len(args) != 1 {
		return nil
	}
	return length(args[0])
}

func quickRange(args []value.Value) value.Value {
	start, isStart := value.AsInt(args[0])
	stop, isStop := value.AsInt(args[len(args)-1])
	if !isStart || !isStop || len(args) > 2 {
		return nil
	}
	return value.NewRange(start*(len(args)-1), stop, 1)
}

func quickAppend(args []value.Value) value.Value {
	list, ok := args[0].(*value.List)
	if !ok || len(args) != 2 {
		return nil
	}
	list.Append(args[1])
	return value.None
}

func quickAdd(args []value.Value) value.Value {
	set, ok := args[0].(*value.Set)
	if !ok || len(args) != 2 {
		return nil
	}
	set.Add(args[1])
	return value.None
}

func quickGet(args []value.Value) value.Value {
	dict, ok := args[0].(*value.Dict)
	if !ok || len(args) != 3 {
		return nil
	}
	return get(dict, args[1], args[2])
}

func quickExtreme(better int) func([]value.Value) value.Value {
	return func(args []value.Value) value.Value {
		switch {
		case len(args) != 2 || !value.IsReal(args[0]) || !value.IsReal(args[1]):
			return nil
		case value.Order(args[1], args[0])*better > 0:
			return args[1]
		}
		return args[0]
	}
}

func quickAbs(args []value.Value) value.Value {
	if len(args) != 1 || !value.IsReal(args[0]) {
		return nil
	}
	return absolute(nil, args[0])
}
