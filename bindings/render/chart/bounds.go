package chart

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/goppa-kernel/goppa/lib/bound"
)

// A Code is a labelled point among the bounds.
type Code struct {
	Label       string
	Delta, Rate float64
}

// boundLook gives each bound the same colour in every figure. The upper ones also differ in their
// dashes, for print in black and white.
func boundLook(b bound.Asymptotic) look {
	l := map[bound.Asymptotic]look{
		bound.Singleton:        {color: grey, dashes: []vg.Length{1, 2}},
		bound.Plotkin:          {color: orange, dashes: []vg.Length{8, 2.5}},
		bound.Hamming:          {color: green, dashes: []vg.Length{6, 2, 1, 2}},
		bound.Elias:            {color: purple, dashes: []vg.Length{6, 1.6, 1, 1.6, 1, 1.6}},
		bound.MRRW1:            {color: skyBlue, dashes: []vg.Length{4, 2}},
		bound.MRRW2:            {color: black, dashes: []vg.Length{1.8, 2.2}},
		bound.GilbertVarshamov: {color: blue},
		bound.TVZ:              {color: vermilion},
	}[b]
	l.legend, l.thickness = b.String(), 1.1
	return l
}

// Bounds draws asymptotic bounds over q symbols (if none are chosen, all that hold), with codes as
// points. If Gilbert–Varshamov and TVZ are both drawn, it shades the interval where TVZ is better.
func Bounds(q int64, bounds []bound.Asymptotic, codes []Code) (Figure, error) {
	if err := bound.Singleton.Check(q); err != nil {
		return Figure{}, err
	}
	if len(bounds) == 0 {
		bounds = bound.Asymptotics(q)
	}
	f := Figure{options: Options{
		Title:  new(fmt.Sprintf("Asymptotic bounds for $q = %d$", q)),
		XLabel: new(`relative distance $\delta$`),
		YLabel: new("rate $R$"),
	}}
	for _, b := range slices.Compact(slices.Sorted(slices.Values(bounds))) {
		if err := b.Check(q); err != nil {
			return Figure{}, err
		}
		f.layers = append(f.layers, boundCurve(b, q))
	}
	if slices.Contains(bounds, bound.GilbertVarshamov) && slices.Contains(bounds, bound.TVZ) {
		better, ok, err := bound.TVZBeatsGV(q)
		if err != nil {
			return Figure{}, err
		}
		if ok {
			f.layers = append(f.layers, shadeTVZ(q, better)...)
			f.inset = tvzInset(q, better)
		}
	}
	if len(codes) == 0 {
		return f, nil
	}
	points, labels := make([]Point, len(codes)), make([]string, len(codes))
	for i, c := range codes {
		points[i], labels[i] = Point{c.Delta, c.Rate}, c.Label
	}
	marks, err := Points(points, labels, Style{Color: "black", Marker: "D"})
	if err != nil {
		return Figure{}, err
	}
	return f.Overlay(marks)
}

// rate is a bound at a q and a delta that are known to be valid.
func rate(b bound.Asymptotic, delta float64, q int64) float64 {
	r, _ := b.Rate(delta, q)
	return r
}

// boundCurve ends where the bound reaches 0, so that it does not run along the frame.
func boundCurve(b bound.Asymptotic, q int64) layer {
	l := sample(func(delta float64) float64 { return rate(b, delta, q) }, 0, 1, false)
	if end := slices.IndexFunc(l.points, func(p Point) bool { return p.Y == 0 }); end >= 0 {
		l.points = l.points[:max(end+1, 2)]
	}
	l.xView = &interval{0, math.Ceil(l.points[len(l.points)-1].X*10) / 10}
	l.yView = &interval{0, 1}
	l.look, l.heading = boundLook(b), "Lower bounds (solid)"
	if b.IsUpper() {
		l.heading = "Upper bounds (dashed)"
	}
	return l
}

// shadeTVZ shades the rates below TVZ on its interval, and marks the two crossings.
func shadeTVZ(q int64, better bound.Interval) []layer {
	left, right := Point{better.Lo, rate(bound.TVZ, better.Lo, q)}, Point{better.Hi, rate(bound.TVZ, better.Hi, q)}
	leftFoot, rightFoot := Point{left.X, 0}, Point{right.X, 0}
	unit := &interval{0, 1}
	layers := []layer{
		{kind: areaLayer, points: []Point{leftFoot, left, right, rightFoot}, look: look{color: vermilion, legend: "TVZ beats GV"}},
		{kind: lineLayer, points: []Point{leftFoot, left, {math.NaN(), 0}, right, rightFoot}, look: look{color: vermilion, thickness: 0.5}},
		{kind: pointLayer, points: []Point{left, right}, look: look{color: black, size: 12}, labels: []string{deltaLabel(left.X), deltaLabel(right.X)}},
	}
	for i := range layers {
		layers[i].xView, layers[i].yView = unit, unit
	}
	return layers
}

// deltaLabel gives enough digits to tell delta from 0 and from 1.
func deltaLabel(delta float64) string {
	digits := int(math.Ceil(-math.Log10(max(min(delta, 1-delta), 1e-12)))) + 1
	return fmt.Sprintf(`$\delta = %.*f$`, max(digits, 3), delta)
}

// tvzInset magnifies TVZ − GV, or is nil if the two can be told apart without.
func tvzInset(q int64, better bound.Interval) *Figure {
	const visibleGap = 0.03
	gap := func(delta float64) float64 { return rate(bound.TVZ, delta, q) - rate(bound.GilbertVarshamov, delta, q) }
	if gap(0.5) > visibleGap {
		return nil
	}
	margin := (better.Hi - better.Lo) / 5
	curve := sample(gap, better.Lo-margin, better.Hi+margin, false)
	curve.look = boundLook(bound.TVZ)
	lens := sample(gap, better.Lo, better.Hi, false)
	lens.kind, lens.look = areaLayer, look{color: vermilion}
	zero := layer{kind: lineLayer, points: []Point{{curve.xView.lo, 0}, {curve.xView.hi, 0}}, look: boundLook(bound.GilbertVarshamov), xView: curve.xView}
	ends := layer{kind: pointLayer, points: []Point{{better.Lo, 0}, {better.Hi, 0}}, look: look{color: black, size: 9}}
	return &Figure{layers: []layer{lens, zero, curve, ends}, options: Options{Title: new("TVZ − GV")}}
}
