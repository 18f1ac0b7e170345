package value

import (
	"math"
	"math/big"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
)

// A Progression is start, start + step, ... in any kind of number, as Sage's
// srange and [a..b] count.
type Progression struct {
	start, step Value
	count       int
	last        Value // the end as it was given, if rounding would miss it
}

// NewProgression counts up to stop, or for ever if stop is None.
func NewProgression(th *Thread, start, stop, step Value, inclusive bool) Progression {
	if stop == None {
		stop = Infinity(math.Inf(Sign(step)))
	}
	for _, v := range []Value{start, stop, step} {
		if !IsReal(v) {
			panic(TypeError.Errorf("a range counts in real numbers, not with %s", Describe(v)))
		}
	}
	if ExactValue(step) == nil {
		panic(ValueError.Errorf("the step of a range must be finite, not %v", step))
	}
	if Sign(step) == 0 {
		panic(ValueError.Errorf("the step of a range must not be zero"))
	}
	// Adding the others times zero gives start the type that they have in common.
	for _, other := range []Value{step, stop} {
		if rankOf(other) != infinityRank {
			start = Binary(th, syntax.Add, start, Binary(th, syntax.Sub, other, other))
		}
	}
	p := Progression{start: start, step: step}
	distance := Binary(th, syntax.Sub, stop, start)
	steps := ExactValue(distance)
	if steps == nil {
		p.count = max(0, Sign(distance)*Sign(step)) * math.MaxInt
		return p
	}
	steps = new(big.Rat).Quo(steps, ExactValue(step))
	if rough, _ := steps.Float64(); !IsExact(start) && math.Abs(rough-math.Round(rough)) < 1e-9 {
		steps.SetFloat64(math.Round(rough))
		if inclusive {
			p.last = Binary(th, syntax.Add, Binary(th, syntax.Sub, start, start), stop)
		}
	}
	count := new(big.Int).Div(steps.Num(), steps.Denom())
	if inclusive || !steps.IsInt() {
		count.Add(count, big.NewInt(1))
	}
	if count.Sign() > 0 {
		if p.count = math.MaxInt; count.IsInt64() {
			p.count = int(count.Int64())
		}
	}
	return p
}

// Words returns the progression as a Range, if it consists of small Integers.
func (p Progression) Words() (Range, bool) {
	start, isInteger := p.start.(Int)
	step, isSmall := small(p.step)
	width, fits := SmallMul(step, int64(p.count))
	_, ends := SmallAdd(int64(start), width)
	return Range{Start: int(start), Step: int(step), Count: p.count}, isInteger && isSmall && fits && ends
}

// Iterate implements Iterable.
func (p Progression) Iterate(th *Thread) Iterator {
	if r, ok := p.Words(); ok {
		return Counted(r.Count, func(i int) Value { return Int(r.At(i)) })
	}
	return Counted(p.count, func(i int) Value {
		if p.last != nil && i == p.count-1 {
			return p.last
		}
		return Binary(th, syntax.Add, p.start, Binary(th, syntax.Mul, PyInt(i), p.step))
	})
}

// Len implements Sized.
func (p Progression) Len() int { return p.count }

// Type implements Value.
func (Progression) Type() *Type    { return GeneratorType }
func (Progression) String() string { return "<generator object>" }

// Ellipsis returns the runs of [a, b..c, d], given nil for the dots. The two
// items before the dots set the step; without two it is 1.
func Ellipsis(th *Thread, items []Value) []Value {
	var runs, listed []Value
	var previousEnd Value
	for i := 0; i < len(items); i++ {
		if items[i] != nil {
			listed = append(listed, items[i])
			continue
		}
		start, stop, step := previousEnd, None, Value(PyInt(1))
		if i++; i < len(items) {
			stop = items[i]
		}
		switch n := len(listed); {
		case stop == nil:
			panic(SyntaxError.Errorf("a range has two dots in a row"))
		case n == 0:
			start = Binary(th, syntax.Add, start, step)
		case n == 1 || previousEnd != nil:
			start, listed = listed[n-1], listed[:n-1]
		default:
			start, step = listed[n-2], Binary(th, syntax.Sub, listed[n-1], listed[n-2])
			listed = listed[:n-2]
		}
		if len(listed) > 0 {
			runs = append(runs, Tuple(listed))
		}
		runs = append(runs, NewProgression(th, start, stop, step, true))
		listed, previousEnd = nil, stop
	}
	if len(listed) > 0 {
		runs = append(runs, Tuple(listed))
	}
	return runs
}
