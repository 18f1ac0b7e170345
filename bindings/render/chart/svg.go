package chart

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"html"
	"image/color"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
)

// SVG renders the figure. Letters are drawn as outlines, so that no font is needed, under invisible
// text that can be searched, selected and read aloud.
func (f Figure) SVG() ([]byte, error) {
	d, err := f.layout()
	if err != nil {
		return nil, err
	}
	w := svgWriter{height: d.size.Y, defined: map[string]string{}}
	for _, s := range d.shapes {
		w.shape(s)
	}
	for _, t := range d.texts {
		w.text(t)
	}
	width, height := d.cssPixels()
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" `+
		`width="%d" height="%d" viewBox="0 0 %s %s" stroke-linejoin="round" font-family="Arial,sans-serif">`+"\n<defs>%s</defs>\n"+
		`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n",
		width, height, number(vg.Length(width)*cssPixel), number(vg.Length(height)*cssPixel), &w.defs, &w.body), nil
}

const cssPixel = vg.Inch / 96

func (d *drawing) cssPixels() (width, height int) {
	return int(math.Round(float64(d.size.X / cssPixel))), int(math.Round(float64(d.size.Y / cssPixel)))
}

type svgWriter struct {
	height     vg.Length
	defs, body bytes.Buffer
	defined    map[string]string // the id of each path in defs
}

// define returns the id of a reusable path. The id depends on the path alone, because a notebook
// puts many figures in one document, where equal ids must mean equal shapes.
func (w *svgWriter) define(data string) string {
	id, ok := w.defined[data]
	if !ok {
		id = "g" + strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(data))), 36)
		w.defined[data] = id
		fmt.Fprintf(&w.defs, `<path id="%s" d="%s"/>`, id, data)
	}
	return id
}

func (w *svgWriter) shape(s shape) {
	attrs := paint("fill", s.color)
	if s.width > 0 {
		attrs = fmt.Sprintf(`fill="none" %s stroke-width="%s"`, paint("stroke", s.color), number(s.width))
	}
	if s.dashes != nil {
		attrs += ` stroke-dasharray="` + numbers(s.dashes...) + `"`
	}
	if s.copies == nil {
		fmt.Fprintf(&w.body, "<path %s d=\"%s\"/>\n", attrs, pathData(s.path, w.height))
		return
	}
	id := w.define(pathData(s.path, 0))
	fmt.Fprintf(&w.body, "<g %s>", attrs)
	for _, at := range s.copies {
		fmt.Fprintf(&w.body, `<use xlink:href="#%s" x="%s" y="%s"/>`, id, number(at.X), number(w.height-at.Y))
	}
	w.body.WriteString("</g>\n")
}

func (w *svgWriter) text(t textLine) {
	turn := ""
	if t.vertical {
		turn = "rotate(-90)"
	}
	fmt.Fprintf(&w.body, `<g %s transform="translate(%s)%s">`, paint("fill", t.color), numbers(t.origin.X, w.height-t.origin.Y), turn)
	toGrid := func(p vg.Point) vg.Point {
		return vg.Point{X: vg.Length(math.Round(float64(p.X))), Y: vg.Length(math.Round(float64(p.Y)))}
	}
	for _, r := range t.runs {
		fmt.Fprintf(&w.body, `<g transform="matrix(%.4g 0 0 %.4[1]g %s)">`, float64(r.size/unitsPerEm), numbers(r.offset.X, -r.offset.Y))
		var x vg.Length
		for _, char := range r.text {
			g := glyph{r.face, char}
			if outline := g.outline(toGrid); len(outline) > 0 {
				fmt.Fprintf(&w.body, `<use xlink:href="#%s" x="%.0f"/>`, w.define(pathData(outline, 0)), x)
			}
			x += g.advance() * unitsPerEm
		}
		w.body.WriteString("</g>")
	}
	fmt.Fprintf(&w.body, "<text font-size=\"%s\" fill-opacity=\"0\">%s</text></g>\n", number(t.size), html.EscapeString(t.plain))
}

func paint(property string, c color.NRGBA) string {
	attrs := fmt.Sprintf(`%s="#%02x%02x%02x"`, property, c.R, c.G, c.B)
	if c.A < 255 {
		attrs += fmt.Sprintf(` %s-opacity="%.2f"`, property, float64(c.A)/255)
	}
	return attrs
}

// pathData writes a path with y measured down from top.
func pathData(path vg.Path, top vg.Length) string {
	var b strings.Builder
	for _, c := range path {
		end := numbers(c.Pos.X, top-c.Pos.Y)
		switch c.Type {
		case vg.MoveComp:
			b.WriteString("M" + end)
		case vg.LineComp:
			b.WriteString("L" + end)
		case vg.CurveComp:
			b.WriteString("Q" + numbers(c.Control[0].X, top-c.Control[0].Y) + " " + end)
		case vg.CloseComp:
			b.WriteString("Z")
		}
	}
	return b.String()
}

func number(x vg.Length) string {
	hundredths := int64(math.Round(float64(x) * 100)) // an integer has no negative zero
	return strconv.FormatFloat(float64(hundredths)/100, 'f', -1, 64)
}

func numbers(xs ...vg.Length) string {
	texts := make([]string, len(xs))
	for i, x := range xs {
		texts[i] = number(x)
	}
	return strings.Join(texts, " ")
}
