package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"
)

// A drawing is a finished layout on white, in points from the lower left corner. Text lies on top.
type drawing struct {
	size   vg.Point
	shapes []shape
	texts  []textLine
}

// A shape is a path of straight segments, stroked if it has a width and filled if not.
type shape struct {
	path   vg.Path
	color  color.NRGBA
	width  vg.Length
	dashes []vg.Length
	copies []vg.Point // if not nil, the path is drawn once at each of these offsets
}

func (s shape) offsets() []vg.Point {
	if s.copies == nil {
		return []vg.Point{{}}
	}
	return s.copies
}

func (d *drawing) add(shapes ...shape) {
	for _, s := range shapes {
		if len(s.path) > 0 && len(s.offsets()) > 0 {
			d.shapes = append(d.shapes, s)
		}
	}
}

// addFrame outlines the data area, with the tick marks that gonum/plot drew on c.
func (d *drawing) addFrame(area vg.Rectangle, c *recorder.Canvas) {
	path := area.Path()
	var width vg.Length
	for _, action := range c.Actions {
		switch action := action.(type) {
		case *recorder.SetLineWidth:
			width = action.Width
		case *recorder.Stroke:
			if width > 0 {
				path = append(path, action.Path...)
			}
		}
	}
	d.add(shape{path: path, color: black, width: frameWidth})
}

// segmentLength measures what the i-th component of a path draws.
func segmentLength(path vg.Path, i int) vg.Length {
	if path[i].Type != vg.LineComp {
		return 0
	}
	return distance(path[i-1].Pos, path[i].Pos)
}

func polyline(points ...vg.Point) vg.Path {
	path := make(vg.Path, len(points))
	for i, p := range points {
		path[i] = vg.PathComp{Type: vg.LineComp, Pos: p}
	}
	path[0].Type = vg.MoveComp
	return path
}

func polygon(points []vg.Point) vg.Path {
	path := polyline(points...)
	path.Close()
	return path
}

func rectangleAt(corner, size vg.Point) vg.Rectangle {
	return vg.Rectangle{Min: corner, Max: corner.Add(size)}
}

// grown returns r with a margin on every side.
func grown(r vg.Rectangle, margin vg.Length) vg.Rectangle {
	m := vg.Point{X: margin, Y: margin}
	return vg.Rectangle{Min: r.Min.Sub(m), Max: r.Max.Add(m)}
}

// nearestIn returns the point of r that is nearest to p.
func nearestIn(r vg.Rectangle, p vg.Point) vg.Point {
	return vg.Point{X: max(min(p.X, r.Max.X), r.Min.X), Y: max(min(p.Y, r.Max.Y), r.Min.Y)}
}

func contains(r vg.Rectangle, p vg.Point) bool { return nearestIn(r, p) == p }
