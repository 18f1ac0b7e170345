package chart

import (
	"image/color"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/goppa-kernel/goppa/internal/tex"
)

// A line's height above and below the baseline, as parts of the font size.
const ascent, descent = 0.92, 0.28

// unitsPerEm is the grid on which outlines are read: fine enough for print, and short to write.
const unitsPerEm = 400

type typeface struct {
	name string
	data []byte
	font *sfnt.Font
}

type typefaces struct{ upright, italic, symbols *typeface }

var fonts = sync.OnceValue(func() typefaces {
	load := func(name string, data []byte) *typeface {
		f, err := sfnt.Parse(data)
		if err != nil {
			panic(err) // the fonts are part of the program
		}
		return &typeface{name, data, f}
	}
	return typefaces{load("sans", liberationsansregular.TTF), load("italic", liberationserifitalic.TTF), load("symbols", dejavusans.TTF)}
})

type glyph struct {
	face *typeface
	char rune
}

func (g glyph) index() sfnt.GlyphIndex {
	index, _ := g.face.font.GlyphIndex(nil, g.char) // 0, the missing glyph, on an error
	return index
}

// findGlyph takes char from the first font that has it, or else shows an empty box.
func findGlyph(char rune, italic bool) glyph {
	if char > 0xFFFF { // such as 𝔽, which the PDF writer cannot encode
		char = []rune(norm.NFKC.String(string(char)))[0]
	}
	faces := []*typeface{fonts().italic, fonts().upright, fonts().symbols}
	if !italic {
		faces = faces[1:]
	}
	for _, face := range faces {
		if g := (glyph{face, char}); char <= 0xFFFF && g.index() != 0 {
			return g
		}
	}
	return glyph{fonts().upright, '□'}
}

// advance is the glyph's width at font size 1.
func (g glyph) advance() vg.Length {
	width, _ := g.face.font.GlyphAdvance(nil, g.index(), fixed.I(unitsPerEm), 0)
	return vg.Length(width) / 64 / unitsPerEm
}

// outline returns the glyph's contours, each point passed through place from a grid of unitsPerEm.
func (g glyph) outline(place func(vg.Point) vg.Point) vg.Path {
	segments, _ := g.face.font.LoadGlyph(nil, g.index(), fixed.I(unitsPerEm), nil)
	var path vg.Path
	for _, s := range segments {
		arg := func(i int) vg.Point {
			return place(vg.Point{X: vg.Length(s.Args[i].X) / 64, Y: -vg.Length(s.Args[i].Y) / 64})
		}
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(arg(0))
		case sfnt.SegmentOpLineTo:
			path.Line(arg(0))
		default: // TrueType has only quadratic curves
			path.QuadTo(arg(0), arg(1))
		}
	}
	return path
}

// A run is a stretch of glyphs of one font and size.
type run struct {
	face   *typeface
	size   vg.Length
	offset vg.Point // from the start of the line's baseline
	text   string
}

// A textLine is one line of set text.
type textLine struct {
	runs     []run
	width    vg.Length
	plain    string
	size     vg.Length
	origin   vg.Point
	vertical bool // reads upwards
	color    color.NRGBA
}

// turned takes an offset along the line to one on the page.
func (t textLine) turned(p vg.Point) vg.Point {
	if t.vertical {
		return vg.Point{X: -p.Y, Y: p.X}
	}
	return p
}

func setLine(label string, size vg.Length) textLine {
	label = strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, norm.NFC.String(label))
	line := textLine{plain: tex.Plain(label), size: size}
	for _, part := range tex.Runs(label) {
		partSize, rise := size, [...]vg.Length{-0.18, 0, 0.4}[part.Level+1]*size
		if part.Level != 0 {
			partSize *= 0.72
		}
		if part.Italic {
			partSize *= 1.12 // the serif font is the smaller one
		}
		var face *typeface
		for _, char := range part.Text {
			g := findGlyph(char, part.Italic)
			if g.face != face {
				face = g.face
				line.runs = append(line.runs, run{face: face, size: partSize, offset: vg.Point{X: line.width, Y: rise}})
			}
			line.runs[len(line.runs)-1].text += string(g.char)
			line.width += g.advance() * partSize
		}
	}
	return line
}

// A typesetter is the [text.Handler] that adds text to a drawing.
type typesetter struct{ drawing *drawing }

func (typesetter) Cache() *font.Cache { return font.DefaultCache }

func (typesetter) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: ascent * f.Size, Descent: descent * f.Size, Height: (ascent + descent) * f.Size}
}

func (typesetter) Lines(label string) []string { return strings.Split(label, "\n") }

func (typesetter) Box(line string, f font.Font) (width, height, depth vg.Length) {
	return setLine(line, f.Size).width, ascent * f.Size, descent * f.Size
}

// Draw follows gonum/plot in aligning the last baseline, not the bottom of the text, with at.
func (t typesetter) Draw(_ vg.Canvas, label string, style text.Style, at vg.Point) {
	lines := t.Lines(label)
	for i, source := range lines {
		line := setLine(source, style.Font.Size)
		line.vertical, line.color = style.Rotation != 0, color.NRGBAModel.Convert(style.Color).(color.NRGBA)
		line.origin = at.Add(line.turned(vg.Point{
			X: vg.Length(style.XAlign) * line.width,
			Y: vg.Length(float64(style.YAlign)*float64(len(lines))+float64(len(lines)-1-i)) * style.FontExtents().Height,
		}))
		t.drawing.texts = append(t.drawing.texts, line)
	}
}

func (d *drawing) textStyle(size vg.Length) text.Style {
	return text.Style{Color: black, Font: font.Font{Size: size}, Handler: typesetter{d}}
}

func measure(label string, style text.Style) vg.Point {
	return vg.Point{X: style.Width(label), Y: style.Height(label)}
}

// write sets a label with the lower left corner of its box at corner.
func write(label string, style text.Style, corner vg.Point) {
	style.Handler.Draw(nil, label, style, corner.Add(vg.Point{Y: style.FontExtents().Descent}))
}
