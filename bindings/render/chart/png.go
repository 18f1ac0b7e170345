package chart

import (
	"bytes"
	"image/png"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// PNG renders the figure, and returns the size in CSS pixels at which to show it. The image has
// twice as many each way, to be sharp on dense screens.
func (f Figure) PNG() (data []byte, width, height int, err error) {
	d, err := f.layout()
	if err != nil {
		return nil, 0, 0, err
	}
	width, height = d.cssPixels()
	canvas := vgimg.NewWith(vgimg.UseWH(vg.Length(width)*cssPixel, vg.Length(height)*cssPixel), vgimg.UseDPI(2*96))
	for _, s := range d.shapes {
		paintShape(canvas, s)
	}
	for _, t := range d.texts {
		paintText(canvas, t)
	}
	var b bytes.Buffer
	err = png.Encode(&b, canvas.Image())
	return b.Bytes(), width, height, err
}

func paintShape(canvas vg.Canvas, s shape) {
	canvas.SetColor(s.color)
	canvas.SetLineWidth(s.width)
	canvas.SetLineDash(s.dashes, 0)
	paint := canvas.Stroke
	if s.width == 0 {
		paint = canvas.Fill
	}
	parts := pieces(s)
	for _, at := range s.offsets() {
		canvas.Push()
		canvas.Translate(at)
		for _, part := range parts {
			paint(part)
		}
		canvas.Pop()
	}
}

// pieces cuts up a long path, since the rasteriser's time is quadratic in the crossings of one row
// of pixels. A line can be cut anywhere, a filled path only between its parts.
func pieces(s shape) []vg.Path {
	const pieceLength = 3000
	var parts []vg.Path
	var part vg.Path
	var drawn vg.Length
	for i, c := range s.path {
		part = append(part, c)
		drawn += segmentLength(s.path, i)
		if drawn > pieceLength && (c.Type == vg.CloseComp || s.width > 0 && c.Type == vg.LineComp) {
			parts, part, drawn = append(parts, part), nil, 0
			if c.Type == vg.LineComp {
				part.Move(c.Pos)
			}
		}
	}
	return append(parts, part)
}

func paintText(canvas vg.Canvas, t textLine) {
	var path vg.Path
	for _, r := range t.runs {
		pen := r.offset
		for _, char := range r.text {
			g := glyph{r.face, char}
			path = append(path, g.outline(func(p vg.Point) vg.Point {
				return t.origin.Add(t.turned(pen.Add(p.Scale(r.size / unitsPerEm))))
			})...)
			pen.X += g.advance() * r.size
		}
	}
	canvas.SetColor(t.color)
	canvas.Fill(path)
}
