package bindings

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
	"github.com/goppa-kernel/goppa/lib/perm"
)

// A permutation counts its points from 1, as in Sage.
type permutation struct{ lib perm.Permutation }

var permutationType = &value.Type{Name: "PermutationGroupElement"}

const twoCycles = `PermutationGroupElement("(1,2,3)(4,5)")`

var permutationMethods = []*value.Builtin{
	{Sig: "p.order()", Func: func(p *permutation) value.Value { return value.Integer(p.lib.Order()) },
		Doc: "The least n for which p^n is the identity.", Example: twoCycles + ".order()", Output: "6"},
	{Sig: "p.sign()", Func: func(p *permutation) int { return p.lib.Sign() },
		Doc: "1 if p is even, and -1 if it is odd.", Example: twoCycles + ".sign()", Output: "-1"},
	{Sig: "p.inverse()", Func: func(p *permutation) *permutation { return &permutation{p.lib.Inverse()} },
		Doc: "The permutation that undoes p.", Example: twoCycles + ".inverse()", Output: "(1,3,2)(4,5)"},
	{Sig: "p.cycle_tuples()", Func: (*permutation).cycles,
		Doc: "The cycles of more than one point.", Example: twoCycles + ".cycle_tuples()", Output: "[(1, 2, 3), (4, 5)]"},
	{Sig: "p.tuple()", Func: func(p *permutation) value.Tuple { return countedFromOne(p.lib) },
		Doc: "The images of 1, 2, ...", Example: twoCycles + ".tuple()", Output: "(2, 3, 1, 5, 4)"},
}

func countedFromOne(points []int) []value.Value {
	return each(points, func(point int) value.Value { return value.Int(point + 1) })
}

// permutationFrom takes a list of images, a cycle as a tuple, a list of those, or cycles as text.
func permutationFrom(th *value.Thread, v value.Value) *permutation {
	const function, param = "PermutationGroupElement", "g"
	switch v := v.(type) {
	case *permutation:
		return v
	case value.String:
		return &permutation{value.Must(perm.FromCycles(value.Must(parseCycles(v.Str())), 1))}
	}
	items := value.Tuple(value.Unpack[[]value.Value](th, v, function, param))
	switch {
	case len(items) > 0 && items[0].Type() == value.TupleType:
		return &permutation{value.Must(perm.FromCycles(value.Unpack[[][]int](th, items, function, param), 1))}
	case v.Type() == value.TupleType:
		return &permutation{value.Must(perm.FromCycles([][]int{value.Unpack[[]int](th, items, function, param)}, 1))}
	}
	return &permutation{value.Must(perm.FromImages(value.Unpack[[]int](th, items, function, param), 1))}
}

func parseCycles(text string) (cycles [][]int, err error) {
	malformed := errors.New(`a permutation in text is written as cycles, such as "(1,2,3)(4,5)"`)
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		inside, rest, closed := strings.Cut(text, ")")
		inside, opened := strings.CutPrefix(inside, "(")
		if !opened || !closed {
			return nil, malformed
		}
		var cycle []int
		for field := range strings.FieldsSeq(strings.ReplaceAll(inside, ",", " ")) {
			point, err := strconv.Atoi(field)
			if err != nil {
				return nil, malformed
			}
			cycle = append(cycle, point)
		}
		cycles, text = append(cycles, cycle), rest
	}
	return cycles, nil
}

func (*permutation) Type() *value.Type { return permutationType }

func (p *permutation) cycles() []value.Tuple {
	return each(p.lib.Cycles(), func(cycle []int) value.Tuple { return countedFromOne(cycle) })
}

func (p *permutation) String() string {
	return "(" + strings.Join(each(p.cycles(), func(cycle value.Tuple) string { return value.Join(cycle, ",") }), ")(") + ")"
}

func (p *permutation) Hash() uint64 { return value.Hash(value.Str(p.String())) }

func (p *permutation) EqualTo(other value.Value) bool {
	q, ok := other.(*permutation)
	return ok && p.lib.Equal(q.lib)
}

func (p *permutation) Unary(_ *value.Thread, op syntax.Op) value.Value {
	if op != syntax.Invert {
		return nil
	}
	return &permutation{p.lib.Inverse()}
}

func (p *permutation) Binary(_ *value.Thread, op syntax.Op, other value.Value, side value.Side) value.Value {
	if q, ok := other.(*permutation); ok && op == syntax.Mul && side == value.Left {
		return &permutation{p.lib.Then(q.lib)}
	}
	if n, ok := value.AsBigInt(other); ok && op == syntax.Pow && side == value.Left {
		return &permutation{p.lib.Pow(n)}
	}
	return nil
}

// Call gives the image of a point. Of a sequence it gives the one with item p(i) at place i, and likewise of a code.
func (p *permutation) Call(th *value.Thread, args []value.Value, keywords []value.Keyword) value.Value {
	switch x := (&value.Signature{Name: "p", Params: []value.Param{{Name: "i"}}}).Bind(args, keywords)[0].(type) {
	case *linearCode:
		return permutedCode(th, x, p)
	case *vector:
		return newVector(x.ring, p.rearranged(x.entries))
	case *value.List:
		return value.Of(p.rearranged(x.Items))
	case value.Tuple:
		return value.Tuple(p.rearranged(x))
	default:
		point := value.Unpack[int](th, x, "p", "i")
		if point < 1 {
			panic(value.ValueError.Errorf("the points of a permutation are counted from 1, so %d is none", point))
		}
		return value.Int(p.lib.Image(point-1) + 1)
	}
}

// on returns the images of n positions, counted from 0.
func (p *permutation) on(n int) ([]int, error) {
	if p.lib.Extent() > n {
		return nil, fmt.Errorf("the permutation moves position %d, but the length is %d", p.lib.Extent(), n)
	}
	return p.lib.On(n), nil
}

func (p *permutation) rearranged(items []value.Value) []value.Value {
	return each(value.Must(p.on(len(items))), func(i int) value.Value { return items[i] })
}
