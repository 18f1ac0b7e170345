// Package tex reads the part of TeX's math mode that people write in notebooks and plot labels.
//
// A formula is parsed into a tree of MathML elements. The tree is then written as MathML, for web
// pages, or flattened into runs of raised and lowered text, for plots and titles. An unknown command
// is an error, so that the caller can show the source instead of a wrong formula.
package tex

import (
	"html"
	"strings"
)

// A node is a MathML element: a token with text, or a layout with children.
type node struct {
	tag      string
	attrs    string // ready to write, with a leading space; never holds the user's text
	text     string
	children []*node
	font     font
	limits   bool // scripts go under and over in display style
}

// A font is the CSS class that styles a token.
type font string

const (
	upright      font = ""
	italic       font = "italic"
	bold         font = "bold"
	boldItalic   font = "bold italic"
	calligraphic font = "calligraphic italic"
	sans         font = "sans"
	mono         font = "mono"
)

func element(tag string, children ...*node) *node { return &node{tag: tag, children: children} }

func (n *node) with(attrs string) *node {
	n.attrs += attrs
	return n
}

// operator returns a symbol of fixed size: in TeX only \left and \right stretch.
func operator(text string) *node {
	n := &node{tag: "mo", text: text}
	if _, ok := delimiterShapes[text]; ok {
		n.attrs = ` stretchy="false" lspace="0" rspace="0"`
	}
	return n
}

func space(width string) *node { return element("mspace").with(` width="` + width + `"`) }

// MathML converts a formula, given without its dollar signs, to a math element. The page that shows
// it needs [StyleSheet].
func MathML(formula string, display bool) (string, error) {
	root, err := parse(formula)
	if err != nil {
		return "", err
	}
	math := element("math", root)
	if display {
		math.with(` display="block"`)
	}
	var b strings.Builder
	math.write(&b)
	return b.String(), nil
}

func (n *node) write(b *strings.Builder) {
	b.WriteString("<" + n.tag + n.attrs)
	if n.tag == "mi" {
		// A browser's own italics are code points that only math fonts have; CSS works with any font.
		b.WriteString(` mathvariant="normal"`)
	}
	if n.font != upright {
		b.WriteString(` class="` + string(n.font) + `"`)
	}
	b.WriteString(">" + html.EscapeString(n.text))
	for _, child := range n.children {
		child.write(b)
	}
	b.WriteString("</" + n.tag + ">")
}

// tall reports whether n is higher than a line of text.
func (n *node) tall() bool {
	if n.tag == "mtable" || n.tag == "mfrac" || n.tag == "munder" || n.tag == "munderover" {
		return true
	}
	for _, child := range n.children {
		if child.tall() {
			return true
		}
	}
	return false
}
