package chart

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

const maxLegendEntries = 100

// Lengths in the legend, in points.
const (
	swatchWidth   = 24
	legendPadding = 5
	groupGap      = 3
)

// A legendRow is a layer's swatch and label, or the heading of a group.
type legendRow struct {
	label  string
	layer  *layer
	corner vg.Point // the lower left one, from the legend's upper left
	size   vg.Point
}

// drawLegend puts the legend where it hides nothing: inside the frame, or else to the right of it.
func (p *panel) drawLegend(ink *inkMap) error {
	entries := slices.DeleteFunc(slices.Clone(p.layers), func(l layer) bool { return l.look.legend == "" })
	if len(entries) == 0 {
		return nil
	}
	if len(entries) > maxLegendEntries {
		return fmt.Errorf("a legend can have at most %d entries, not %d", maxLegendEntries, len(entries))
	}
	style := p.textStyle(0.9 * p.fontSize)
	rows, size := arrangeLegend(entries, style, p.area.Max.Y-pageMargin)
	box, inside := ink.freeCorner(size)
	if !inside {
		box = rectangleAt(vg.Point{X: p.size.X, Y: p.area.Max.Y - size.Y}, size)
		if p.size.X = box.Max.X + pageMargin; p.size.X > 2*maxSize*vg.Inch {
			return fmt.Errorf("the legend's labels are too long: the figure would be %.0f inches wide", p.size.X/vg.Inch)
		}
	}
	p.add(shape{path: box.Path(), color: white}, shape{path: box.Path(), color: grey, width: 0.4})
	for _, row := range rows {
		corner := row.corner.Add(vg.Point{X: box.Min.X, Y: box.Max.Y})
		if row.layer != nil {
			p.drawSwatch(*row.layer, corner.Add(vg.Point{Y: row.size.Y / 2}))
			corner.X += swatchWidth + legendPadding
		}
		write(row.label, style, corner)
	}
	return nil
}

// arrangeLegend stacks the rows, in as many columns as the height allows.
func arrangeLegend(entries []layer, style text.Style, height vg.Length) (rows []legendRow, size vg.Point) {
	x, y := vg.Length(legendPadding), vg.Length(legendPadding)
	add := func(label string, l *layer) {
		row := legendRow{label: label, layer: l, size: measure(label, style)}
		if l != nil {
			row.size.X += swatchWidth + legendPadding
		}
		if y+row.size.Y+legendPadding > height && len(rows) > 0 {
			x, y = size.X+legendPadding, legendPadding
		}
		y += row.size.Y + 1
		row.corner = vg.Point{X: x, Y: -y}
		rows = append(rows, row)
		size = vg.Point{X: max(size.X, x+row.size.X+legendPadding), Y: max(size.Y, y+legendPadding)}
	}
	heading := ""
	for i, l := range entries {
		if l.heading != heading && i > 0 {
			y += groupGap
		}
		if l.heading != heading && l.heading != "" {
			add(l.heading, nil)
		}
		heading = l.heading
		add(l.look.legend, &l)
	}
	return rows, size
}

func (p *panel) drawSwatch(l layer, left vg.Point) {
	look := l.look
	look.thickness, look.size = min(look.thickness, 6), min(look.size, 60)
	if l.kind == barLayer || l.kind == areaLayer {
		p.add(shape{path: rectangleAt(left.Sub(vg.Point{Y: 4}), vg.Point{X: swatchWidth, Y: 8}).Path(), color: look.color})
	}
	if l.kind == lineLayer {
		p.add(look.stroke(polyline(left, left.Add(vg.Point{X: swatchWidth}))))
	}
	if l.kind == pointLayer || l.kind == lineLayer && look.marker != "" {
		p.add(look.markers([]vg.Point{left.Add(vg.Point{X: swatchWidth / 2})}))
	}
}
