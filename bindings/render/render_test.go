package render

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"github.com/goppa-kernel/goppa/internal/tex"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

// linesOf undoes wrap.
func linesOf(formula string) []string {
	formula = strings.TrimSuffix(strings.TrimPrefix(formula, `\begin{aligned} & {}`), ` \end{aligned}`)
	return strings.Split(formula, ` \\ & {}`)
}

func repeated(piece, between string) string {
	return strings.Join(slices.Repeat([]string{piece}, 40), between)
}

func TestWrappedSumKeepsEveryTermAndFits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var terms []string
		for i, c := range rapid.SliceOfN(rapid.Int64(), 1, 60).Draw(t, "coefficients") {
			terms = append(terms, fmt.Sprintf("%d x^{%d}", c, i))
		}
		lines := linesOf(wrap(Sum(terms)))
		if got := strings.Join(lines, ""); got != Sum(terms) {
			t.Fatalf("the lines add up to %s", got)
		}
		for i, line := range lines {
			if typesetWidth(line) > lineWidth {
				t.Fatalf("too wide: %s", line)
			}
			if i > 0 && !strings.HasPrefix(line, " + ") && !strings.HasPrefix(line, " - ") {
				t.Fatalf("broken inside a term: %s", line)
			}
		}
	})
}

func TestWrapBreaksOutsideBrackets(t *testing.T) {
	for _, c := range []struct{ formula, secondLine, end string }{
		{repeated("(x + 1)", ` \cdot `), ` \cdot (x + 1)`, "(x + 1)"},
		{repeated(`\left(a + 1\right) x`, " + "), ` + \left(a + 1\right) x`, " x"},
		{repeated(`\frac{a + 1}{2}`, " - "), ` - \frac{a + 1}{2}`, "{2}"},
		{`\left[` + repeated(`\left(1, 2\right)`, ", ") + `\right]`, `\left(1, 2\right), `, `\right)]`},
		{`\left\{` + repeated("123", ", ") + `\right\}`, "123, ", `123\}`},
		{`\text{W (so far}\ ` + repeated(`x \rightarrow y`, " + "), ` + x \rightarrow`, " y"},
	} {
		wrapped := wrap(c.formula)
		lines := linesOf(wrapped)
		if len(lines) < 2 || !strings.HasPrefix(lines[1], c.secondLine) || !strings.HasSuffix(lines[len(lines)-1], c.end) {
			t.Errorf("badly wrapped: %s", wrapped)
		}
		if _, err := tex.MathML(wrapped, false); err != nil {
			t.Errorf("%s: %v", wrapped, err)
		}
		if !strings.Contains(Typeset(c.formula).LaTeX, wrapped) || wrap(wrapped) != wrapped {
			t.Errorf("not wrapped exactly once: %s", c.formula)
		}
	}
}

func TestWrapLeavesAlone(t *testing.T) {
	long := repeated("123", " + ")
	for _, formula := range []string{
		"", "x + 1", `\left[1, 2\right]`, long + ` \over 2`, `\frac{` + long + `}{2}`, Words(long),
		`\left(` + long + `\right) \left(` + long + `\right)`,
		`\begin{array}{r}` + long + `\end{array}`,
	} {
		if got := wrap(formula); got != formula {
			t.Errorf("wrap(%s) = %s", formula, got)
		}
	}
}

func TestOverlongFormulaIsLeftToText(t *testing.T) {
	if got := Typeset(strings.Repeat("1", maxFormula+1)).LaTeX; got != "" {
		t.Errorf("got %d bytes of LaTeX", len(got))
	}
}

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"":           "",
		"δ = 1\n":    `\text{δ = 1}`,
		"50% & $x_1": `\text{50}\%\text{ }\&\text{ }\$\text{x}\_\text{1}`,
		`}\input{a}`: `\}{\backslash}\text{input}\{\text{a}\}`,
		"<b>#~^":     `\texttt{<}\text{b}\texttt{>}\#{\sim}\hat{\ }`,
		"a\r\nb":     `\begin{array}{l} \text{a} \\ \text{b} \end{array}`,
	} {
		if got := LaTeX(value.Str(text)); got != want {
			t.Errorf("LaTeX(%q) = %s, want %s", text, got, want)
		}
	}
}

func userText() *rapid.Generator[string] {
	parts := rapid.SampledFrom([]string{"a", "δ", " ", "$", "%", "#", "&", "&amp;", "_", "^2", "*", "~", "{", "}", `"`, `\`, `\alpha`, "<b>", "</td>", "\n"})
	return rapid.Map(rapid.SliceOf(parts), func(parts []string) string { return "a" + strings.Join(parts, "") })
}

// parsed returns the text and the tags that a browser finds in a page.
func parsed(page string) (text string, tags []string) {
	for z := html.NewTokenizer(strings.NewReader(page)); z.Next() != html.ErrorToken; {
		if t := z.Token(); t.Type == html.TextToken {
			text += t.Data
		} else if t.Type == html.StartTagToken && t.Data != "pre" {
			tags = append(tags, t.Data)
		}
	}
	return text, tags
}

func TestUserTextStaysTextInFormulas(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := userText().Draw(t, "text")
		segments := tex.Split(Typeset(Words(text)).LaTeX)
		if len(segments) != 1 {
			t.Fatalf("the text ends its formula: %v", segments)
		}
		math, err := tex.MathML(segments[0].Formula, false)
		if err != nil {
			t.Fatal(err)
		}
		shown, _ := parsed(math)
		for _, c := range []string{"a", "δ", "$", "%", "#", "&", "_", "{", "}", "<", ">"} {
			if strings.Count(shown, c) != strings.Count(text, c) {
				t.Fatalf("%q is shown as %q", text, shown)
			}
		}
	})
}

func TestUserTextStaysTextInHTMLTables(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := userText().Draw(t, "text")
		table := Table{Rows: [][]value.Value{{value.Str(text)}, {value.Str(text)}}, HeaderRow: true, Align: "left"}
		shown, tags := parsed(table.Display(nil).HTML)
		if shown != "\n"+text+"\n"+text+"\n" || !slices.Equal(tags, []string{"table", "thead", "tr", "th", "tr", "td"}) {
			t.Fatalf("%q is shown as %q in %v", text, shown, tags)
		}
	})
}

func TestUserTextStaysTextInLaTeXTables(t *testing.T) {
	table := Table{Rows: [][]value.Value{{value.Str("a&b"), value.Str(`\\%`)}}, Align: "left"}
	want := `\begin{tabular}{ll}
$\text{a}\&\text{b}$ & ${\backslash}{\backslash}\%$ \\
\end{tabular}`
	if got := table.LaTeX(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestGridDrawsBlockLines(t *testing.T) {
	g := Grid{Columns: 2, Entries: []value.Value{value.Int(1), value.Int(-2), value.Int(3), value.Int(4)}, RowLines: []int{1}, ColumnLines: []int{1}}
	if got, want := g.String(), "[ 1|-2]\n[--+--]\n[ 3| 4]"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	want := `\left(\begin{array}{r|r}
1 & -2 \\
\hline
 3 & 4
\end{array}\right)`
	if got := g.LaTeX(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
