package chart

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"golang.org/x/image/colornames"
	"gonum.org/v1/plot/vg"
)

// A Style says how a layer looks. A zero field takes its default.
type Style struct {
	Color     string   // a CSS or matplotlib name, #rgb or #rrggbb; by default the next free colour
	LineStyle string   // "-", "--", ":", "-.", or solid, dashed, dotted, dashdot
	Thickness float64  // of a line, in points
	Marker    string   // one of . o s d D ^ v < > p h * + x; a line has none by default
	Size      float64  // a marker's area in square points, as in Sage; a text's font size
	Alpha     *float64 // the opacity, from 0 to 1
	Legend    string
}

// A look is a checked Style.
type look struct {
	color     color.NRGBA // A is 0 until a colour is chosen
	alpha     *float64
	dashes    []vg.Length // in units of the thickness
	thickness vg.Length
	marker    string
	size      float64
	legend    string
}

const (
	defaultThickness = 1.4
	maxThickness     = 100
	maxMarkerArea    = 10_000
)

func (s Style) parse() (look, error) {
	l := look{
		alpha: override(nil, s.Alpha), thickness: vg.Length(cmp.Or(s.Thickness, defaultThickness)),
		marker: s.Marker, size: s.Size, legend: s.Legend,
	}
	switch s.LineStyle {
	case "", "-", "solid":
	case "--", "dashed":
		l.dashes = []vg.Length{4, 2}
	case ":", "dotted":
		l.dashes = []vg.Length{1, 1.7}
	case "-.", "dashdot":
		l.dashes = []vg.Length{6, 1.7, 1, 1.7}
	default:
		return l, fmt.Errorf(`there is no line style %q; use "-", "--", ":" or "-."`, s.LineStyle)
	}
	switch alpha := valueOr(s.Alpha, 1); {
	case !(0 <= alpha && alpha <= 1):
		return l, fmt.Errorf("alpha must be from 0 to 1, not %v", alpha)
	case !(0 <= s.Thickness && s.Thickness <= maxThickness):
		return l, fmt.Errorf("the thickness must be from 0 to %d, not %v", maxThickness, s.Thickness)
	case !(0 <= s.Size && s.Size <= maxMarkerArea):
		return l, fmt.Errorf("the size must be from 0 to %d, not %v", maxMarkerArea, s.Size)
	case s.Marker != "" && markerPath(s.Marker, 1) == nil:
		return l, fmt.Errorf("there is no marker %q; use one of . o s d D ^ v < > p h * + x", s.Marker)
	}
	var err error
	if s.Color != "" {
		l.color, err = parseColor(s.Color)
	}
	return l, cmp.Or(err, checkLabels(s.Legend))
}

// RGB returns the [Style.Color] with the given parts of red, green and blue, each from 0 to 1.
func RGB(r, g, b float64) (string, error) {
	var c [3]byte
	for i, part := range []float64{r, g, b} {
		if !(0 <= part && part <= 1) {
			return "", fmt.Errorf("the parts of a colour must be from 0 to 1, not %v", part)
		}
		c[i] = byte(math.Round(255 * part))
	}
	return "#" + hex.EncodeToString(c[:]), nil
}

func parseColor(name string) (color.NRGBA, error) {
	key := strings.ToLower(strings.ReplaceAll(name, " ", ""))
	if len(key) == 2 && key[0] == 'c' && '0' <= key[1] && key[1] <= '9' {
		return palette[key[1]-'0'], nil
	}
	letters := map[string]string{"b": "blue", "g": "green", "r": "red", "c": "#00bfbf", "m": "#bf00bf", "y": "#bfbf00", "k": "black", "w": "white"}
	key = cmp.Or(letters[key], strings.TrimPrefix(key, "tab:"))
	if c, ok := colornames.Map[key]; ok {
		return color.NRGBA(c), nil
	}
	if digits, ok := strings.CutPrefix(key, "#"); ok {
		if d := digits; len(d) == 3 {
			digits = string([]byte{d[0], d[0], d[1], d[1], d[2], d[2]})
		}
		if c, err := hex.DecodeString(digits); err == nil && len(c) == 3 {
			return color.NRGBA{c[0], c[1], c[2], 255}, nil
		}
	}
	return color.NRGBA{}, fmt.Errorf(`there is no colour %q; use a name such as "red", or "#rrggbb"`, name)
}

// Okabe and Ito's colours for colour-blind readers, without their pale yellow.
var (
	blue       = color.NRGBA{0x00, 0x72, 0xb2, 255}
	vermilion  = color.NRGBA{0xd5, 0x5e, 0x00, 255}
	green      = color.NRGBA{0x00, 0x9e, 0x73, 255}
	purple     = color.NRGBA{0xcc, 0x79, 0xa7, 255}
	orange     = color.NRGBA{0xe6, 0x9f, 0x00, 255}
	skyBlue    = color.NRGBA{0x56, 0xb4, 0xe9, 255}
	black      = color.NRGBA{0, 0, 0, 255}
	grey       = color.NRGBA{0x77, 0x77, 0x77, 255}
	lightGrey  = color.NRGBA{0xe4, 0xe4, 0xe4, 255}
	white      = color.NRGBA{255, 255, 255, 255}
	tolsWine   = color.NRGBA{0x88, 0x22, 0x55, 255}
	tolsIndigo = color.NRGBA{0x33, 0x22, 0x88, 255}

	palette = [...]color.NRGBA{blue, vermilion, green, purple, orange, skyBlue, tolsWine, tolsIndigo, black, grey}
)

// coloured returns the layers with their final colours: those without one take turns at the part of
// the palette that the others leave free.
func coloured(layers []layer) []layer {
	free := slices.DeleteFunc(slices.Clone(palette[:]), func(c color.NRGBA) bool {
		return slices.ContainsFunc(layers, func(l layer) bool { return l.look.color == c })
	})
	if len(free) == 0 {
		free = palette[:]
	}
	layers = slices.Clone(layers)
	next := 0
	for i := range layers {
		look, opacity := &layers[i].look, 1.0
		if layers[i].follows {
			look.color = layers[i-1].look.color
		} else if look.color.A == 0 {
			look.color = free[next%len(free)]
			next++
		}
		if layers[i].kind == areaLayer {
			opacity = 0.15
		}
		look.color.A = uint8(math.Round(255 * valueOr(look.alpha, opacity)))
	}
	return layers
}

func (l look) stroke(path vg.Path) shape {
	s := shape{path: path, color: l.color, width: max(l.thickness, 0.05)}
	for _, dash := range l.dashes {
		s.dashes = append(s.dashes, dash*max(l.thickness, 0.8))
	}
	return s
}

func (l look) markerRadius() vg.Length { return vg.Length(math.Sqrt(cmp.Or(l.size, 20)) / 2) }

func (l look) markers(at []vg.Point) shape {
	s := shape{path: markerPath(cmp.Or(l.marker, "o"), l.markerRadius()), color: l.color, copies: at}
	if l.marker == "+" || l.marker == "x" {
		s.width = 1
	}
	return s
}

// markerPath returns a marker's outline around the origin, or nil for an unknown name.
func markerPath(name string, radius vg.Length) vg.Path {
	// corners spaces n points evenly from an angle in degrees, at each of the radii in turn.
	corners := func(n int, start float64, radii ...vg.Length) []vg.Point {
		points := make([]vg.Point, n)
		for i := range points {
			sin, cos := math.Sincos((start + 360*float64(i)/float64(n)) * math.Pi / 180)
			points[i] = vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(radius * radii[i%len(radii)])
		}
		return points
	}
	switch name {
	case "o":
		return polygon(corners(24, 0, 1))
	case ".":
		return polygon(corners(12, 0, 0.5))
	case "s":
		return polygon(corners(4, 45, 1.25))
	case "d", "D":
		return polygon(corners(4, 0, 1.25))
	case ">", "^", "<", "v":
		return polygon(corners(3, 90*float64(strings.Index(">^<v", name)), 1.4))
	case "p":
		return polygon(corners(5, 90, 1.15))
	case "h":
		return polygon(corners(6, 90, 1.1))
	case "*":
		return polygon(corners(10, 90, 1.6, 0.65))
	case "+", "x":
		c := corners(4, 45*float64(strings.Index("+x", name)), 1.3)
		return append(polyline(c[0], c[2]), polyline(c[1], c[3])...)
	}
	return nil
}
