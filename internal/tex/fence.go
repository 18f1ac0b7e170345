package tex

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A shape is a delimiter's outline in a box 10 wide and 100 high.
type shape struct{ name, path string }

// Browsers stretch a delimiter only if a math font is installed, and a matrix between tiny
// parentheses is hard to read. So tall delimiters are drawn, as backgrounds.
var delimiterShapes = map[string]shape{
	"(": {"lparen", "M9 1C1 14 1 86 9 99"},
	")": {"rparen", "M1 1C9 14 9 86 1 99"},
	"[": {"lbrack", "M9 2H3V98H9"},
	"]": {"rbrack", "M1 2H7V98H1"},
	"{": {"lbrace", "M9 1C1 4 9 46 1 50C9 54 1 96 9 99"},
	"}": {"rbrace", "M1 1C9 4 1 46 9 50C1 54 9 96 1 99"},
	"|": {"vert", "M5 1V99"},
	"‖": {"dvert", "M3 1V99M7 1V99"},
	"⟨": {"langle", "M9 1L2 50L9 99"},
	"⟩": {"rangle", "M1 1L8 50L1 99"},
	"⌊": {"lfloor", "M3 2V98H9"},
	"⌋": {"rfloor", "M7 2V98H1"},
	"⌈": {"lceil", "M9 2H3V98"},
	"⌉": {"rceil", "M1 2H7V98"},
}

// fence puts body between two delimiters, of which either may be empty.
func fence(left string, body *node, right string) *node {
	row := element("mrow", operator(left), body, operator(right))
	if !body.tall() {
		return row
	}
	class := "fenced"
	for i, side := range []struct{ name, delimiter string }{{"left", left}, {"right", right}} {
		if s, ok := delimiterShapes[side.delimiter]; ok {
			class += " " + side.name + "-" + s.name
			row.children[2*i].with(` class="drawn"`)
		}
	}
	return row.with(` class="` + class + `"`)
}

const baseStyle = `math{font-family:"Latin Modern Math","STIX Two Math","Cambria Math",math,"Times New Roman",serif;font-size:1.1em}
math .calligraphic{font-family:"Apple Chancery","Lucida Calligraphy","Monotype Corsiva",Z003,serif}
math .italic{font-style:italic;padding-right:.04em}
math .bold{font-weight:bold}
math .sans{font-family:sans-serif}
math .mono{font-family:monospace}
mtd{padding:.2em .4em}
mtd.l{text-align:left;text-align:-webkit-left}
mtd.r{text-align:right;text-align:-webkit-right}
mtd.rule-left{border-left:1px solid}
mtd.rule-right{border-right:1px solid}
mtr.rule-above>mtd{border-top:1px solid}
mtr.rule-below>mtd{border-bottom:1px solid}
mtable.aligned>mtr>mtd{padding:.2em 0}
mtable.aligned>mtr>mtd.r:not(:first-child){padding-left:2em}
mtable.stack>mtr>mtd{padding:0}
math .overline{border-top:1px solid;padding-top:.1em}
math .underline{border-bottom:1px solid;padding-bottom:.1em}
math .boxed{border:1px solid;padding:.25em}
math .fenced{--left:none;--right:none;padding:.1em 0;background:var(--left) left/.55em 100% no-repeat,var(--right) right/.55em 100% no-repeat;print-color-adjust:exact}
math .drawn{color:transparent;padding:0 .12em}
`

// StyleSheet returns the CSS for the output of [MathML].
func StyleSheet() string {
	var b strings.Builder
	b.WriteString(baseStyle)
	for _, delimiter := range slices.Sorted(maps.Keys(delimiterShapes)) {
		s := delimiterShapes[delimiter]
		fmt.Fprintf(&b, `math{--%[1]s:url("data:image/svg+xml,%%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 10 100' preserveAspectRatio='none'%%3E`+
			`%%3Cpath d='%[2]s' fill='none' stroke='%%23222' stroke-width='1.1' vector-effect='non-scaling-stroke'/%%3E%%3C/svg%%3E")}`+
			"math .left-%[1]s{--left:var(--%[1]s)}math .right-%[1]s{--right:var(--%[1]s)}\n", s.name, s.path)
	}
	return b.String()
}
