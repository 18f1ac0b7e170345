package render

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

// A Grid is the entries of a matrix, row after row, with the lines that divide it into blocks.
type Grid struct {
	Columns               int
	Entries               []value.Value
	RowLines, ColumnLines []int // the rows and columns that have a line before them
}

func (g Grid) rows(write func(value.Value) string) (rows [][]string, widest int) {
	texts := make([]string, len(g.Entries))
	for i, entry := range g.Entries {
		texts[i] = write(entry)
		widest = max(widest, utf8.RuneCountInString(texts[i]))
	}
	return slices.Collect(slices.Chunk(texts, max(g.Columns, 1))), widest
}

// line joins one cell for each column, with divider where a line runs and gap elsewhere.
func (g Grid) line(cell func(j int) string, gap, divider string) string {
	var text strings.Builder
	for j := range g.Columns {
		if slices.Contains(g.ColumnLines, j) {
			text.WriteString(divider)
		} else if j > 0 {
			text.WriteString(gap)
		}
		text.WriteString(cell(j))
	}
	return text.String()
}

// String writes a row a line, as Sage does.
func (g Grid) String() string {
	rows, width := g.rows(value.Value.String)
	var lines []string
	for i, row := range rows {
		if slices.Contains(g.RowLines, i) {
			lines = append(lines, g.line(func(int) string { return strings.Repeat("-", width) }, "-", "+"))
		}
		lines = append(lines, g.line(func(j int) string { return pad(row[j], width, "right") }, " ", "|"))
	}
	return "[" + strings.Join(lines, "]\n[") + "]"
}

// LaTeX writes an array in parentheses.
func (g Grid) LaTeX() string {
	rows, _ := g.rows(LaTeX)
	if len(rows) == 0 {
		return `\left(\right)`
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		if lines[i] = strings.Join(row, " & "); slices.Contains(g.RowLines, i) {
			lines[i] = "\\hline\n " + lines[i]
		}
	}
	return `\left(\begin{array}{` + g.line(func(int) string { return "r" }, "", "|") + "}\n" +
		strings.Join(lines, " \\\\\n") + "\n\\end{array}\\right)"
}

func pad(text string, width int, align string) string {
	missing := max(0, width-utf8.RuneCountInString(text))
	before := map[string]int{"right": missing, "center": missing / 2}[align]
	return strings.Repeat(" ", before) + text + strings.Repeat(" ", missing-before)
}
