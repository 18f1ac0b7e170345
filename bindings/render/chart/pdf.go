package chart

import (
	"bytes"
	"image/color"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
)

// PDF renders the figure as one page of its own size, with the used part of each font embedded.
// It drives fpdf itself, because gonum's PDF canvas has no Greek letters.
func (f Figure) PDF() ([]byte, error) {
	d, err := f.layout()
	if err != nil {
		return nil, err
	}
	w := pdfWriter{
		Fpdf:   fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: d.size.X.Points(), Ht: d.size.Y.Points()}}),
		height: d.size.Y,
	}
	// Fixed dates and order make equal figures equal files.
	w.SetCreationDate(time.Unix(0, 0).UTC())
	w.SetModificationDate(time.Unix(0, 0).UTC())
	w.SetCatalogSort(true)
	w.AddPage()
	w.SetLineJoinStyle("round")
	w.shape(shape{path: vg.Rectangle{Max: d.size}.Path(), color: white})
	for _, s := range d.shapes {
		w.shape(s)
	}
	for _, t := range d.texts {
		w.text(t)
	}
	var b bytes.Buffer
	err = w.Output(&b)
	return b.Bytes(), err
}

type pdfWriter struct {
	*fpdf.Fpdf
	height vg.Length
}

func (w pdfWriter) xy(p vg.Point) (x, y float64) { return p.X.Points(), (w.height - p.Y).Points() }

func (w pdfWriter) setColor(c color.NRGBA) {
	r, g, b := int(c.R), int(c.G), int(c.B)
	w.SetDrawColor(r, g, b)
	w.SetFillColor(r, g, b)
	w.SetTextColor(r, g, b)
	w.SetAlpha(float64(c.A)/255, "Normal")
}

func (w pdfWriter) shape(s shape) {
	w.setColor(s.color)
	operation := "F"
	if s.width > 0 {
		operation = "D"
		dashes := make([]float64, len(s.dashes))
		for i, dash := range s.dashes {
			dashes[i] = dash.Points()
		}
		w.SetLineWidth(s.width.Points())
		w.SetDashPattern(dashes, 0)
	}
	for _, at := range s.offsets() {
		for _, c := range s.path {
			switch c.Type {
			case vg.MoveComp:
				w.MoveTo(w.xy(c.Pos.Add(at)))
			case vg.LineComp:
				w.LineTo(w.xy(c.Pos.Add(at)))
			case vg.CloseComp:
				w.ClosePath()
			}
		}
		w.DrawPath(operation)
	}
}

func (w pdfWriter) text(t textLine) {
	w.setColor(t.color)
	for _, r := range t.runs {
		w.AddUTF8FontFromBytes(r.face.name, "", r.face.data) // does nothing the second time
		w.SetFont(r.face.name, "", r.size.Points())
		x, y := w.xy(t.origin.Add(t.turned(r.offset)))
		w.TransformBegin()
		if t.vertical {
			w.TransformRotate(90, x, y)
		}
		w.Text(x, y, r.text)
		w.TransformEnd()
	}
}
