package chart

import (
	"cmp"
	"math"
)

// An Estimate is a point whose Y is only known to lie between Lo and Hi.
type Estimate struct {
	Point
	Lo, Hi float64
}

// ErrorBars joins the estimates, and draws each one's interval through it. Of an interval that reaches
// down to 0, a logarithmic axis shows the upper end alone, as a triangle.
func ErrorBars(estimates []Estimate, style Style) (Figure, error) {
	var centres []Point
	bars := layer{kind: lineLayer, follows: true, look: look{thickness: 0.9, size: 1}} // a lone end must not hide its triangle
	limits := layer{kind: pointLayer, follows: true, look: look{marker: "v"}}
	for _, e := range estimates {
		centres = append(centres, e.Point)
		bars.points = append(bars.points, Point{e.X, e.Lo}, Point{e.X, e.Hi}, Point{e.X, math.NaN()})
		if e.Lo == 0 {
			limits.points = append(limits.points, Point{e.X, e.Hi})
		}
	}
	style.Marker, style.Size = cmp.Or(style.Marker, "o"), cmp.Or(style.Size, 10)
	line, err := Line(centres, style)
	if err != nil {
		return Figure{}, err
	}
	return line.Overlay(Figure{layers: []layer{bars, limits}})
}
