package chart

import (
	"fmt"
	"math"
	"slices"
)

const (
	firstIntervals = 200
	refinements    = 12
	maxSamples     = 20_000
	flatEnough     = 3e-4 // of the curve's height
)

// Function draws f from a to b; f returns NaN where it has no value. The samples are spread evenly
// (on a logarithmic scale, if logX) and then added where the curve bends or ends. At a pole the line
// is broken, and the y axis fits the rest of the curve.
func Function(f func(float64) float64, a, b float64, logX bool, style Style) (Figure, error) {
	switch {
	case !finite(a) || !finite(b) || a == b:
		return Figure{}, fmt.Errorf("a function is plotted between two different finite numbers, not %v and %v", a, b)
	case logX && min(a, b) <= 0:
		return Figure{}, fmt.Errorf("a logarithmic x axis cannot begin at %v", min(a, b))
	}
	if _, err := style.parse(); err != nil { // before f, which may be slow, is called
		return Figure{}, err
	}
	l := sample(f, min(a, b), max(a, b), logX)
	return single(l, style)
}

func sample(f func(float64) float64, a, b float64, logX bool) layer {
	between := func(lo, hi, t float64) float64 {
		x := lo*(1-t) + hi*t
		if logX {
			x = math.Pow(lo, 1-t) * math.Pow(hi, t)
		}
		return min(max(x, lo), hi)
	}
	points := make([]Point, firstIntervals+1)
	rough := make([]bool, len(points)) // whether the interval that ends at each point needs a closer look
	var heights []float64
	for i := range points {
		x := between(a, b, float64(i)/firstIntervals)
		points[i], rough[i] = Point{x, f(x)}, i > 0
		if finite(points[i].Y) {
			heights = append(heights, points[i].Y)
		}
	}
	l := layer{kind: lineLayer, points: points, xView: &interval{a, b}}
	if len(heights) == 0 {
		return l
	}
	slices.Sort(heights)
	tail := len(heights) / 25
	bulk := interval{heights[tail], heights[len(heights)-1-tail]}
	tolerance := flatEnough * min(bulk.hi-bulk.lo, math.MaxFloat64)

	for range refinements {
		if 2*len(points) > maxSamples {
			l.points = points
			return l
		}
		finer, finerRough := points[:1:1], []bool{false}
		for i := 1; i < len(points); i++ {
			left, right, bent := points[i-1], points[i], false
			if rough[i] {
				x := between(left.X, right.X, 0.5)
				y := f(x)
				bent = finite(y) != finite(left.Y) || finite(y) != finite(right.Y) || finite(y) && math.Abs(y-left.Y/2-right.Y/2) > tolerance
				finer, finerRough = append(finer, Point{x, y}), append(finerRough, bent)
			}
			finer, finerRough = append(finer, right), append(finerRough, bent)
		}
		points, rough = finer, finerRough
	}
	l.points, l.yView = cutPoles(points, rough, bulk)
	return l
}

// cutPoles breaks the line at its poles and, if there are any, returns the range of y worth showing.
// A pole is an interval that is still rough after all refinements, across which the curve moves far
// more than its bulk does, and by a good part of its own value (which a steep exponential does not).
func cutPoles(points []Point, rough []bool, bulk interval) ([]Point, *interval) {
	height := bulk.hi - bulk.lo
	cut, all, found := points[:1:1], emptyInterval().with(points[0].Y), false
	for i := 1; i < len(points); i++ {
		left, right := points[i-1].Y, points[i].Y
		if jump := math.Abs(right - left); rough[i] && height > 0 && finite(jump) && jump > 100*height && jump > math.Abs(left)/3 {
			cut, found = append(cut, Point{points[i].X, math.NaN()}), true
		}
		cut, all = append(cut, points[i]), all.with(right)
	}
	if !found {
		return cut, nil
	}
	return cut, &interval{max(all.lo, bulk.lo-height/2), min(all.hi, bulk.hi+height/2)}
}
