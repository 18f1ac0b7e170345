package dsl

import (
	"slices"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

func (c *compiler) assign(s *syntax.Assign) stmt {
	evaluate := c.expr(s.X)
	assign := c.target(s.Targets[0])
	for _, target := range s.Targets[1:] {
		earlier, next := assign, c.target(target)
		assign = func(fr *frame, x operand) {
			earlier(fr, x)
			next(fr, x)
		}
	}
	return assignment(assign, evaluate)
}

func assignment(assign store, evaluate expr) stmt {
	return func(fr *frame) flow {
		assign(fr, evaluate(fr))
		return onward
	}
}

func (c *compiler) target(node syntax.Expr) store {
	switch t := node.(type) {
	case *syntax.Name:
		return c.storeName(t)
	case *syntax.Star:
		return c.target(t.X)
	case *syntax.Index:
		container, key := c.expr(t.X), c.expr(t.At)
		return func(fr *frame, x operand) { c.setIndex(fr, t.Span, container(fr), key(fr), x) }
	}
	return c.unpack(node.(*syntax.Display))
}

func (c *compiler) setIndex(fr *frame, at syntax.Span, container, key, x operand) {
	if item := listItem(container, key); item != nil {
		*item = x.box()
		return
	}
	fr.at = at
	value.SetIndex(c.th, container.box(), key.box(), x.box())
}

func (c *compiler) unpack(targets *syntax.Display) store {
	assigns := make([]store, len(targets.Items))
	for i, target := range targets.Items {
		assigns[i] = c.target(target)
	}
	star := slices.IndexFunc(targets.Items, isStar)
	return func(fr *frame, x operand) {
		fr.at = targets.Span
		items, isTuple := x.boxed.(value.Tuple)
		if star >= 0 {
			items = gather(value.Collect(c.th, x.box()), star, len(assigns))
		} else if !isTuple || len(items) != len(assigns) {
			items = exactly(c.th, x.box(), len(assigns))
		}
		for i, assign := range assigns {
			assign(fr, unbox(items[i]))
		}
	}
}

func exactly(th *value.Thread, v value.Value, count int) []value.Value {
	if _, ok := v.(value.Iterable); !ok {
		panic(value.TypeError.Errorf("cannot unpack non-iterable %s object", v.Type().Name))
	}
	items := make([]value.Value, 0, count)
	for item := range value.Each(th, v) {
		if len(items) == count {
			panic(value.ValueError.Errorf("too many values to unpack (expected %d)", count))
		}
		items = append(items, item)
	}
	if len(items) < count {
		panic(value.ValueError.Errorf("not enough values to unpack (expected %d, got %d)", count, len(items)))
	}
	return items
}

// gather makes count items of items, by putting the surplus in a list at star.
func gather(items []value.Value, star, count int) []value.Value {
	end := len(items) - (count - 1 - star)
	if end < star {
		panic(value.ValueError.Errorf("not enough values to unpack (expected at least %d, got %d)", count-1, len(items)))
	}
	return slices.Concat(items[:star], []value.Value{value.NewList(items[star:end])}, items[end:])
}

func (c *compiler) update(s *syntax.Update) stmt {
	right, o := c.expr(s.X), operation{c.th, s.Op, s.Span, value.Update}
	if name, ok := s.Target.(*syntax.Name); ok {
		return assignment(c.storeName(name), arithmetic(c.load(name), right, o))
	}
	index := s.Target.(*syntax.Index)
	containerOf, keyOf := c.expr(index.X), c.expr(index.At)
	return func(fr *frame) flow {
		container, key := containerOf(fr), keyOf(fr)
		c.setIndex(fr, index.Span, container, key, o.apply(fr, c.index(fr, index.Span, container, key), right(fr)))
		return onward
	}
}

func (c *compiler) generators(s *syntax.Generators) stmt {
	evaluate, assign := c.expr(s.X), c.storeName(s.Target)
	assigns := make([]store, len(s.Names))
	for i, name := range s.Names {
		assigns[i] = c.storeName(name)
	}
	return func(fr *frame) flow {
		structure := evaluate(fr)
		fr.at = s.Span
		generators := value.Collect(c.th, c.th.CallMethod(structure.box(), "gens"))
		if len(generators) < len(assigns) {
			panic(value.ValueError.Errorf("%v has %s, not %d", structure.box(), value.Count(len(generators), "generator"), len(assigns)))
		}
		assign(fr, structure)
		for i, assign := range assigns {
			assign(fr, unbox(generators[i]))
		}
		return onward
	}
}

func (c *compiler) deletion(node syntax.Expr) func(*frame) {
	switch t := node.(type) {
	case *syntax.Name:
		return c.deleteName(t)
	case *syntax.Index:
		containerOf, keyOf := c.expr(t.X), c.expr(t.At)
		return func(fr *frame) {
			container, key := containerOf(fr).box(), keyOf(fr).box()
			fr.at = t.Span
			value.DeleteIndex(container, key)
		}
	case *syntax.Display:
		var deletions []func(*frame)
		for _, item := range t.Items {
			deletions = append(deletions, c.deletion(item))
		}
		return func(fr *frame) {
			for _, remove := range deletions {
				remove(fr)
			}
		}
	}
	panic(syntax.Errorf(node, "cannot delete a starred name"))
}
