package dsl

import (
	"slices"
	"strings"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

// A variable is a global name. Compiled code points straight at it.
type variable struct {
	operand
	builtin operand // what the name means while it is not set, once looked up
}

func (v *variable) set(x operand) { v.operand = x }

type globals map[string]*variable

func (g globals) variable(name string) *variable {
	if g[name] == nil {
		g[name] = new(variable)
	}
	return g[name]
}

func (g globals) defined() []string {
	var names []string
	for name, v := range g {
		if v.kind != unset {
			names = append(names, name)
		}
	}
	return names
}

func (c *compiler) load(name *syntax.Name) expr {
	binding := name.Binding
	switch {
	case !binding.Local:
		v := c.globals.variable(name.Text)
		return func(fr *frame) operand {
			if v.kind != unset {
				return v.operand
			}
			if v.builtin.kind == unset {
				v.builtin = c.builtin(fr, name)
			}
			return v.builtin
		}
	case binding.Hops == 0:
		slot := binding.Slot
		return func(fr *frame) operand {
			x := fr.slots[slot]
			if x.kind == unset {
				panic(c.undefined(fr, name))
			}
			return x
		}
	}
	return func(fr *frame) operand {
		x := *fr.slot(binding)
		if x.kind == unset {
			panic(c.undefined(fr, name))
		}
		return x
	}
}

func (c *compiler) builtin(fr *frame, name *syntax.Name) operand {
	builtin := c.th.Names.Global(c.th, name.Text)
	if builtin == nil || c.sealed {
		panic(c.undefined(fr, name))
	}
	return unbox(builtin)
}

func (c *compiler) storeName(name *syntax.Name) store {
	if binding := name.Binding; binding.Local {
		return func(fr *frame, x operand) { *fr.slot(binding) = x }
	}
	v := c.globals.variable(name.Text)
	return func(_ *frame, x operand) { v.set(x) }
}

func (c *compiler) deleteName(name *syntax.Name) func(*frame) {
	return func(fr *frame) {
		var x *operand
		if name.Binding.Local {
			x = fr.slot(name.Binding)
		} else {
			x = &c.globals.variable(name.Text).operand
		}
		if x.kind == unset {
			panic(c.undefined(fr, name))
		}
		*x = operand{}
	}
}

// symbolic lists the names of Sage's symbolic ring that users try first.
const symbolic = "x var SR solve integrate integral limit simplify assume taylor function symbolic_expression"

func (c *compiler) undefined(fr *frame, name *syntax.Name) *value.Exception {
	fr.at = name.Span
	if name.Binding.Local {
		return value.UnboundLocalError.Errorf("local variable '%s' referenced before assignment", name.Text)
	}
	err := value.NameError.Errorf("name '%s' is not defined", name.Text)
	switch {
	case c.sealed:
		return err.WithHint("The names here are: " + strings.Join(slices.Sorted(slices.Values(c.globals.defined())), ", ") + ".")
	case slices.Contains(strings.Fields(symbolic), name.Text):
		return err.WithHint("Goppa has no symbolic ring; declare a polynomial variable with R.<x> = QQ[], or write a function with lambda.")
	}
	return err.WithHint(value.Suggest(name.Text, append(c.globals.defined(), c.th.Names.Paths()...)))
}
