package dsl

import (
	"slices"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

// try is Thread.Try.
func (in *Interpreter) try(f func()) (raised *value.Exception) {
	fr := in.top
	defer func() {
		if r := recover(); r != nil {
			if raised, _ = r.(*value.Exception); raised == nil {
				panic(r)
			}
			if raised.Trace == nil {
				raised.Trace = in.trace()
			}
			in.top = fr
		}
	}()
	f()
	return nil
}

func (in *Interpreter) attempt(fr *frame, body stmt) (how flow, raised *value.Exception) {
	raised = in.try(func() { how = body(fr) })
	return how, raised
}

func (c *compiler) try(s *syntax.Try) stmt {
	body := c.block(s.Body)
	if s.Handlers != nil {
		body = c.except(s, body)
	}
	if s.Finally == nil {
		return body
	}
	finally := c.block(s.Finally)
	return func(fr *frame) flow {
		how, raised := c.in.attempt(fr, body)
		if override := finally(fr); override != onward {
			return override
		}
		if raised != nil {
			panic(raised)
		}
		return how
	}
}

// A handler reports whether it takes an exception, and if so handles it.
type handler func(*frame, *value.Exception) (flow, bool)

func (c *compiler) except(s *syntax.Try, body stmt) stmt {
	otherwise := c.block(s.Else)
	handlers := make([]handler, len(s.Handlers))
	for i, clause := range s.Handlers {
		handlers[i] = c.handler(clause)
	}
	return func(fr *frame) flow {
		how, raised := c.in.attempt(fr, body)
		switch {
		case raised == nil && how == onward:
			return otherwise(fr)
		case raised == nil:
			return how
		case raised.Class == value.KeyboardInterrupt && c.th.Context().Err() != nil:
			panic(raised) // an interrupt stops any cell
		}
		for _, handle := range handlers {
			if how, taken := handle(fr, raised); taken {
				return how
			}
		}
		panic(raised)
	}
}

func (c *compiler) handler(clause syntax.Handler) handler {
	classes, body := c.expr(clause.Class), c.block(clause.Body)
	assign := func(*frame, operand) {}
	if clause.As != nil {
		assign = c.storeName(clause.As)
	}
	return func(fr *frame, raised *value.Exception) (flow, bool) {
		if clause.Class != nil {
			caught := classes(fr).box()
			if fr.at = clause.Class.Range(); !catches(caught, raised) {
				return onward, false
			}
		}
		outer := fr.handling
		fr.handling = raised
		assign(fr, unbox(raised))
		how := body(fr)
		assign(fr, operand{})
		fr.handling = outer
		return how, true
	}
}

func catches(classes value.Value, raised *value.Exception) bool {
	if several, ok := classes.(value.Tuple); ok {
		return slices.ContainsFunc(several, func(class value.Value) bool { return catches(class, raised) })
	}
	class, ok := classes.(*value.Type)
	if !ok || !class.Is(value.BaseException) {
		panic(value.TypeError.Errorf("except takes an exception class, not %s", value.Describe(classes)))
	}
	return raised.Class.Is(class)
}

func (c *compiler) raise(s *syntax.Raise) stmt {
	evaluate := c.expr(s.X)
	return func(fr *frame) flow {
		v := evaluate(fr).box()
		fr.at = s.Span
		if class, ok := v.(*value.Type); ok && class.Is(value.BaseException) {
			v = c.th.Call(class)
		}
		switch raised, ok := v.(*value.Exception); {
		case ok:
			panic(raised)
		case s.X != nil:
			panic(value.TypeError.Errorf("raise takes an exception, not %s", value.Describe(v)))
		case fr.handling == nil:
			panic(value.RuntimeError.Errorf("no active exception to re-raise"))
		}
		panic(fr.handling)
	}
}

func (c *compiler) assert(s *syntax.Assert) stmt {
	holds, message := c.test(s.Test), c.expr(s.Message)
	return action(func(fr *frame) {
		if holds(fr) {
			return
		}
		failure := &value.Exception{Class: value.AssertionError}
		if s.Message != nil {
			failure.Args = value.Tuple{message(fr).box()}
		}
		fr.at = s.Test.Range()
		panic(failure)
	})
}
