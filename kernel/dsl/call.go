package dsl

import (
	"slices"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

// A caller evaluates the arguments of a call after those given, and calls f.
type caller func(fr *frame, f value.Value, given []value.Value) operand

func (c *compiler) call(x *syntax.Call) expr {
	if attribute, ok := x.Func.(*syntax.Attribute); ok {
		return c.methodCall(attribute, len(x.Args), c.caller(x))
	}
	return c.callOf(c.expr(x.Func), x)
}

// lazily replaces a builtin by its lazy form, if it has one.
func lazily(callee expr) expr {
	return func(fr *frame) operand {
		f := callee(fr)
		if b, ok := f.boxed.(*value.Builtin); ok && b.Lazy != nil {
			return unbox(b.Lazy)
		}
		return f
	}
}

func (c *compiler) callOf(callee expr, x *syntax.Call) expr {
	if x.Keywords != nil || slices.ContainsFunc(x.Args, isStar) {
		call := c.caller(x)
		return func(fr *frame) operand { return call(fr, callee(fr).box(), nil) }
	}
	args := c.exprs(x.Args)
	return func(fr *frame) operand {
		v := callee(fr).box()
		if f, ok := v.(*function); ok && f.fewest <= len(args) && len(args) <= f.most {
			own := f.code.newFrame(f.outer)
			for i, arg := range args {
				own.slots[i] = arg(fr)
			}
			fr.at = x.Span
			return f.run(own, len(args))
		}
		values := make([]value.Value, len(args))
		for i, arg := range args {
			values[i] = arg(fr).box()
		}
		fr.at = x.Span
		return unbox(c.th.CallWith(v, values, nil))
	}
}

func isStar(node syntax.Expr) bool {
	_, starred := node.(*syntax.Star)
	return starred
}

// methodCall remembers the method of the last receiver's type, and binds none.
func (c *compiler) methodCall(attribute *syntax.Attribute, argCount int, call caller) expr {
	owner := c.expr(attribute.X)
	var lastType *value.Type
	var method *value.Builtin
	return func(fr *frame) operand {
		receiver := owner(fr).box()
		if t := receiver.Type(); t != lastType {
			lastType, method = t, c.th.Names.Method(t, attribute.Name)
		}
		if method == nil || method.IsProperty() {
			fr.at = attribute.Span
			return call(fr, c.th.Attr(receiver, attribute.Name), nil)
		}
		return call(fr, method, append(make([]value.Value, 0, 1+argCount), receiver))
	}
}

func (c *compiler) caller(x *syntax.Call) caller {
	positional := c.items(x.Args)
	named := make([]expr, len(x.Keywords))
	for i, keyword := range x.Keywords {
		named[i] = c.expr(keyword.X)
	}
	return func(fr *frame, f value.Value, given []value.Value) operand {
		args := positional(fr, given)
		var keywords []value.Keyword
		for i, keyword := range x.Keywords {
			if v := named[i](fr).box(); keyword.Name != "" {
				keywords = append(keywords, value.Keyword{Name: keyword.Name, Value: v})
			} else {
				fr.at = keyword.X.Range()
				keywords = append(keywords, value.Keywords(v)...)
			}
		}
		fr.at = x.Span
		return unbox(c.th.CallWith(f, args, keywords))
	}
}
