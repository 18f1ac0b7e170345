package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// resolution is the least distance that a reader can see, in points: about a pixel of the PNG.
const resolution = 0.4

// locate returns a layer's point on the page, and whether it is finite.
func (p *panel) locate(l layer, point Point) (vg.Point, bool) {
	s := l.scaled(point, p.x, p.y)
	area := draw.Canvas{Rectangle: p.area}
	return vg.Point{X: area.X(p.x.fraction(s.X)), Y: area.Y(p.y.fraction(s.Y))}, finite(s.X) && finite(s.Y)
}

// visible is like locate, but reports whether the point lies within the frame.
func (p *panel) visible(l layer, point Point) (vg.Point, bool) {
	at, ok := p.locate(l, point)
	return at, ok && contains(grown(p.area, resolution), at)
}

func (p *panel) shapesOf(l layer) []shape {
	switch l.kind {
	case lineLayer:
		return p.line(l)
	case pointLayer:
		return []shape{p.markers(l, l.points)}
	case barLayer:
		return []shape{p.bars(l)}
	case areaLayer:
		corners := make([]vg.Point, len(l.points))
		for i, point := range l.points {
			at, _ := p.locate(l, point)
			corners[i] = nearestIn(p.area, at)
		}
		return []shape{{path: polygon(corners), color: l.look.color}}
	default:
		return nil
	}
}

func (p *panel) line(l layer) []shape {
	clip := draw.Canvas{Rectangle: p.area}
	var path vg.Path
	var stretch []vg.Point
	var marked []Point
	for i := 0; i <= len(l.points); i++ {
		if i < len(l.points) {
			if at, ok := p.locate(l, l.points[i]); ok {
				stretch = append(stretch, at)
				continue
			}
		}
		if len(stretch) == 1 { // a line of one point would not show
			marked = append(marked, l.points[i-1])
		}
		for _, part := range clip.ClipLinesXY(stretch) {
			if len(part) > 1 {
				path = append(path, polyline(straighten(thin(part))...)...)
			}
		}
		stretch = nil
	}
	if l.look.marker != "" {
		marked = l.points
	}
	return []shape{l.look.stroke(path), p.markers(l, marked)}
}

// thin keeps, of successive points in one column of pixels, the first, last, lowest and highest.
func thin(points []vg.Point) []vg.Point {
	column := func(i int) int { return int(points[i].X / resolution) }
	var kept []vg.Point
	for first := 0; first < len(points); {
		last, low, high := first, first, first
		for last+1 < len(points) && column(last+1) == column(first) {
			if last++; points[last].Y < points[low].Y {
				low = last
			} else if points[last].Y > points[high].Y {
				high = last
			}
		}
		for _, i := range slices.Compact([]int{first, min(low, high), max(low, high), last}) {
			kept = append(kept, points[i])
		}
		first = last + 1
	}
	return kept
}

// straighten drops the points that lie on the chord between their kept neighbours.
func straighten(points []vg.Point) []vg.Point {
	const lookAhead = 256 // keeps the work linear
	kept := points[:1:1]
	for from := 0; from < len(points)-1; {
		to := from + 1
		for to+1 < min(len(points), from+lookAhead) && straight(points[from:to+2]) {
			to++
		}
		kept, from = append(kept, points[to]), to
	}
	return kept
}

func straight(points []vg.Point) bool {
	start := points[0]
	chord := points[len(points)-1].Sub(start)
	for _, p := range points[1 : len(points)-1] {
		along := min(max(p.Sub(start).Dot(chord)/max(chord.Dot(chord), 1e-12), 0), 1)
		if distance(p, start.Add(chord.Scale(along))) > resolution/10 {
			return false
		}
	}
	return true
}

func distance(p, q vg.Point) vg.Length {
	return vg.Length(math.Hypot(float64(p.X-q.X), float64(p.Y-q.Y)))
}

// markers leaves out those that opaque ones already cover.
func (p *panel) markers(l layer, points []Point) shape {
	cell := max(resolution, l.look.markerRadius()/2)
	seen := map[[2]int]bool{}
	places := []vg.Point{}
	for _, point := range points {
		at, ok := p.visible(l, point)
		if key := [2]int{int(at.X / cell), int(at.Y / cell)}; ok && !seen[key] {
			places, seen[key] = append(places, at), l.look.color.A == 255
		}
	}
	return l.look.markers(places)
}

// bars gives every bar that is not zero a visible size, and merges those in one column of pixels.
func (p *panel) bars(l layer) shape {
	base := p.area.Min.Y
	if !p.y.log {
		base += vg.Length(min(max(p.y.fraction(0), 0), 1)) * p.area.Size().Y
	}
	var bars []vg.Rectangle
	for _, top := range l.points {
		at, ok := p.locate(l, top)
		left, _ := p.locate(l, Point{top.X - l.barWidth/2, top.Y})
		right, _ := p.locate(l, Point{top.X + l.barWidth/2, top.Y})
		if !ok || top.Y == 0 && !l.powers || right.X < p.area.Min.X || left.X > p.area.Max.X {
			continue
		}
		if s := l.scaled(top, p.x, p.y); p.y.lo <= s.Y && s.Y <= p.y.hi && math.Abs(float64(at.Y-base)) < 3*resolution {
			at.Y = base + vg.Length(math.Copysign(3*resolution, float64(at.Y-base)))
		}
		bar := vg.Rectangle{
			Min: nearestIn(p.area, vg.Point{X: min(left.X, at.X-resolution), Y: min(base, at.Y)}),
			Max: nearestIn(p.area, vg.Point{X: max(right.X, at.X+resolution), Y: max(base, at.Y)}),
		}
		if n := len(bars) - 1; n >= 0 && math.Abs(float64(bar.Min.X-bars[n].Min.X)) < resolution {
			last := &bars[n]
			last.Min.Y, last.Max = min(last.Min.Y, bar.Min.Y), vg.Point{X: max(last.Max.X, bar.Max.X), Y: max(last.Max.Y, bar.Max.Y)}
		} else if bar.Size().Y > 0 {
			bars = append(bars, bar)
		}
	}
	s := shape{color: l.look.color}
	for _, bar := range bars {
		s.path = append(s.path, bar.Path()...)
	}
	return s
}
