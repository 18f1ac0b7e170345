package chart

import (
	"cmp"
	"math"

	"gonum.org/v1/plot/vg"
)

const (
	inkCell   = 2 // the side of a cell of an inkMap, in points
	clearance = 4 // around a legend or an inset
)

// An inkMap records which parts of the data area are taken.
type inkMap struct {
	area    vg.Rectangle
	columns int
	cells   []bool
}

func newInkMap(area vg.Rectangle) *inkMap {
	columns, rows := int(area.Size().X/inkCell)+1, int(area.Size().Y/inkCell)+1
	return &inkMap{area, columns, make([]bool, columns*rows)}
}

// eachRow calls visit with the cells under r, a row at a time.
func (m *inkMap) eachRow(r vg.Rectangle, visit func([]bool)) {
	lo, hi := nearestIn(m.area, r.Min).Sub(m.area.Min), nearestIn(m.area, r.Max).Sub(m.area.Min)
	for row := int(lo.Y / inkCell); row <= int(hi.Y/inkCell); row++ {
		visit(m.cells[row*m.columns:][int(lo.X/inkCell) : int(hi.X/inkCell)+1])
	}
}

func (m *inkMap) add(r vg.Rectangle) {
	m.eachRow(r, func(cells []bool) {
		for i := range cells {
			cells[i] = true
		}
	})
}

// count returns the number of taken cells under r.
func (m *inkMap) count(r vg.Rectangle) int {
	n := 0
	m.eachRow(r, func(cells []bool) {
		for _, taken := range cells {
			if taken {
				n++
			}
		}
	})
	return n
}

// addShape takes the segments of a line, the box around each marker, or the box around each filled part.
func (m *inkMap) addShape(s shape) {
	var pen vg.Point
	var box vg.Rectangle
	for i, c := range s.path {
		if c.Type == vg.CloseComp {
			continue
		}
		if i == 0 || c.Type == vg.MoveComp && s.copies == nil {
			pen, box = c.Pos, vg.Rectangle{Min: c.Pos, Max: c.Pos}
		}
		box.Min, box.Max = vg.Point{X: min(box.Min.X, c.Pos.X), Y: min(box.Min.Y, c.Pos.Y)}, vg.Point{X: max(box.Max.X, c.Pos.X), Y: max(box.Max.Y, c.Pos.Y)}
		switch {
		case s.copies != nil:
		case s.width == 0:
			m.add(box)
		default:
			steps := int(distance(pen, c.Pos)/max(inkCell, s.width)) + 1
			for step := range steps + 1 {
				at := pen.Add(c.Pos.Sub(pen).Scale(vg.Length(step) / vg.Length(steps)))
				m.add(grown(vg.Rectangle{Min: at, Max: at}, s.width/2))
			}
		}
		pen = c.Pos
	}
	for _, at := range s.copies {
		m.add(box.Add(at))
	}
}

// freeCorner claims a box of the given size that is clear of all ink and as near to a corner as can be.
func (m *inkMap) freeCorner(size vg.Point) (vg.Rectangle, bool) {
	const steps = 24
	room := grown(m.area, -1.5*clearance)
	slack := room.Size().Sub(size)
	if slack.X < 0 || slack.Y < 0 {
		return vg.Rectangle{}, false
	}
	for away := range steps + 1 {
		for i := max(0, away-steps/2); i <= min(away, steps/2); i++ {
			x, y := vg.Length(i)/steps, vg.Length(away-i)/steps
			for _, f := range []vg.Point{{X: 1 - x, Y: 1 - y}, {X: x, Y: 1 - y}, {X: x, Y: y}, {X: 1 - x, Y: y}} {
				box := rectangleAt(room.Min.Add(vg.Point{X: f.X * slack.X, Y: f.Y * slack.Y}), size)
				if m.count(grown(box, clearance)) == 0 {
					m.add(box)
					return box, true
				}
			}
		}
	}
	return vg.Rectangle{}, false
}

// beside claims a box near a point: the nearest clear one, or else the one with the least ink.
func (m *inkMap) beside(at vg.Point, radius vg.Length, size vg.Point, directions []vg.Point) vg.Rectangle {
	corners := grown(vg.Rectangle{Min: m.area.Min, Max: m.area.Max.Sub(size)}, -2)
	var best vg.Rectangle
	least := math.MaxInt
	for _, gap := range []vg.Length{3, 6, 12, 20, 30, 45} {
		for _, d := range directions {
			reach := (radius + gap) / distance(d, vg.Point{})
			centre := at.Add(vg.Point{X: d.X * (reach + size.X/2), Y: d.Y * (reach + size.Y/2)})
			if box := rectangleAt(nearestIn(corners, centre.Sub(size.Scale(0.5))), size); least > 0 {
				if ink := m.count(box); ink < least {
					best, least = box, ink
				}
			}
		}
	}
	m.add(best)
	return best
}

// drawLabels writes the text layers where they were asked for, then the other labels where there is room.
func (p *panel) drawLabels(ink *inkMap) {
	for _, kind := range []layerKind{textLayer, barLayer, pointLayer} {
		for _, l := range p.layers {
			for i, label := range l.labels {
				at, ok := p.visible(l, l.points[i])
				if !ok || label == "" || l.kind != kind {
					continue
				}
				if kind == textLayer {
					p.drawText(label, l.look, at, ink)
				} else {
					p.drawPointLabel(label, l, at, ink)
				}
			}
		}
	}
}

func (p *panel) drawText(label string, l look, at vg.Point, ink *inkMap) {
	style := p.textStyle(cmp.Or(vg.Length(l.size), p.fontSize))
	style.Color = l.color
	size := measure(label, style)
	corners := vg.Rectangle{Min: p.area.Min, Max: p.area.Max.Sub(size)}
	box := rectangleAt(nearestIn(corners, at.Sub(size.Scale(0.5))), size)
	ink.add(box)
	write(label, style, box.Min)
}

func (p *panel) drawPointLabel(label string, l layer, at vg.Point, ink *inkMap) {
	const leaderFrom = 8 // a label further off than this is joined to its point
	style := p.textStyle(0.9 * p.fontSize)
	radius := l.look.markerRadius()
	directions := []vg.Point{{X: 1}, {X: 1, Y: 1}, {X: -1}, {X: -1, Y: -1}, {Y: 1}, {Y: -1}, {X: -1, Y: 1}, {X: 1, Y: -1}}
	if l.kind == barLayer {
		radius, directions = 0, []vg.Point{{Y: 1}}
	}
	box := ink.beside(at, radius, measure(label, style), directions)
	write(label, style, box.Min)
	if end := nearestIn(grown(box, 1), at); distance(at, end) > radius+leaderFrom {
		start := at.Add(end.Sub(at).Scale((radius + 1) / distance(at, end)))
		leader := shape{path: polyline(start, end), color: black, width: 0.4}
		p.add(leader)
		ink.addShape(leader)
	}
}
