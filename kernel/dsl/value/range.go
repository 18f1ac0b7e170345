package value

import (
	"fmt"
	"math"
)

// A Range is Python's range, of Count integers.
type Range struct {
	Start, Step, Count int
	stop               int // only for printing
}

// RangeType is the type of ranges.
var RangeType = &Type{Name: "range"}

// NewRange returns range(start, stop, step), for a step that is not 0.
func NewRange(start, stop, step int) Range {
	var count uint
	if step > 0 && start < stop {
		count = (uint(stop-start)-1)/uint(step) + 1
	} else if step < 0 && start > stop {
		count = (uint(start-stop)-1)/uint(-step) + 1
	}
	return Range{start, step, int(min(count, math.MaxInt)), stop}
}

// Type implements Value.
func (Range) Type() *Type { return RangeType }

func (r Range) String() string {
	if r.Step == 1 {
		return fmt.Sprintf("range(%d, %d)", r.Start, r.stop)
	}
	return fmt.Sprintf("range(%d, %d, %d)", r.Start, r.stop, r.Step)
}

// At returns item i.
func (r Range) At(i int) int { return r.Start + i*r.Step }

// Len implements Sized.
func (r Range) Len() int { return r.Count }

// Iterate implements Iterable.
func (r Range) Iterate(*Thread) Iterator {
	return Counted(r.Count, func(i int) Value { return PyInt(r.At(i)) })
}

// Index implements Indexable.
func (r Range) Index(_ *Thread, key Value) Value {
	if slice, ok := key.(Slice); ok {
		at := slice.Within(r.Count)
		return NewRange(r.At(at.Start), r.At(at.stop), r.Step*at.Step)
	}
	return PyInt(r.At(Position(key, r.Count, "range")))
}

// Contains implements Container.
func (r Range) Contains(th *Thread, item Value) bool {
	if n, ok := small(item); ok {
		i := (int(n) - r.Start) / r.Step
		return i >= 0 && i < r.Count && r.At(i) == int(n)
	}
	return !IsInteger(item) && Contains(th, NewGenerator("range", r.Iterate(th)), item)
}

// EqualTo implements Equatable.
func (r Range) EqualTo(other Value) bool {
	s, ok := other.(Range)
	return ok && r.Count == s.Count && (r.Count == 0 || r.Start == s.Start && (r.Count == 1 || r.Step == s.Step))
}
