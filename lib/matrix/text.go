package matrix

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/goppa-kernel/goppa/internal/usertext"
	"github.com/goppa-kernel/goppa/lib/gf"
)

// Write writes a row a line, each entry as its integer, separated by spaces.
func Write(w io.Writer, m Matrix[gf.Elem]) error {
	if len(m.entries) == 0 {
		return fmt.Errorf("a %s matrix has no entries to write", m.shape())
	}
	out := bufio.NewWriter(w)
	var line []byte
	for i := range m.rows {
		line = line[:0]
		for _, a := range m.row(i) {
			line = append(append(line, a.String()...), ' ')
		}
		line[len(line)-1] = '\n'
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

// Read reads a matrix with a row a line. An entry is the integer of a field
// element, with a minus sign for its negative. Spaces, tabs, commas or semicolons
// separate entries, and a row may stand in brackets. Blank lines and comments
// from # on are skipped. The text may be UTF-8 or UTF-16 with any line ends.
// Whatever is wrong or ambiguous is an error that names the line.
func Read(r io.Reader, field *gf.Field) (Matrix[gf.Elem], error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return overGF{}, err
	}
	text, err := usertext.Decode(data)
	if err != nil {
		return overGF{}, err
	}
	m, firstLine := overGF{ring: field}, 0
	for i, line := range strings.Split(pasted().Replace(text), "\n") {
		row, err := parseRow(line, field)
		switch {
		case err != nil:
			return overGF{}, fmt.Errorf("line %d: %w", i+1, err)
		case len(row) == 0:
			continue
		case m.rows == 0:
			m.cols, firstLine = len(row), i+1
		case len(row) != m.cols:
			return overGF{}, fmt.Errorf("line %d: the row has %s, but the one on line %d has %d", i+1, countEntries(len(row)), firstLine, m.cols)
		}
		if err := CheckSize(m.rows+1, m.cols); err != nil {
			return overGF{}, err
		}
		m.rows, m.entries = m.rows+1, append(m.entries, row...)
	}
	if m.rows == 0 {
		return overGF{}, errors.New("the file holds no matrix: it has no rows")
	}
	return m, nil
}

// pasted mends what copying from a document or joining files brings along.
func pasted() *strings.Replacer {
	return strings.NewReplacer("\u2212", "-", "\u2013", "-", "\ufeff", "", "\u200b", "", "\u2028", "\n")
}

func parseRow(line string, field *gf.Field) ([]gf.Elem, error) {
	cells, err := splitRow(line)
	if err != nil {
		return nil, err
	}
	if len(cells) == 1 && len(cells[0]) > 1 && cells[0][0] == '0' && isDigits(cells[0]) {
		return nil, fmt.Errorf("%.20q could be one entry or several: put spaces or commas between entries", cells[0])
	}
	row := make([]gf.Elem, len(cells))
	for j, cell := range cells {
		if row[j], err = parseEntry(cell, field); err != nil {
			return nil, fmt.Errorf("entry %d %w", j+1, err)
		}
	}
	return row, nil
}

// splitRow returns the cells of a line, or none if it is blank.
func splitRow(line string) ([]string, error) {
	spaceOr := func(others string) func(rune) bool {
		return func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(others, r) }
	}
	line, _, _ = strings.Cut(line, "#")
	// One separator may follow a row, as in a list of lists.
	if line = strings.TrimSpace(line); strings.HasSuffix(line, ",") || strings.HasSuffix(line, ";") {
		line = line[:len(line)-1]
	}
	line = strings.TrimRightFunc(strings.TrimLeftFunc(line, spaceOr("[(")), spaceOr("])"))
	var cells []string
	switch commas, semicolons := strings.Contains(line, ","), strings.Contains(line, ";"); {
	case strings.TrimFunc(line, spaceOr(",;")) == "": // a spreadsheet's blank row
		return nil, nil
	case strings.ContainsAny(line, "[]"):
		return nil, errors.New("there is a bracket inside the row: put each row on a line of its own")
	case commas && semicolons:
		return nil, errors.New("the row mixes commas and semicolons: use one of them, and put each row on a line of its own")
	case commas:
		cells = strings.Split(line, ",")
	case semicolons:
		cells = strings.Split(line, ";")
	default:
		for between := range strings.SplitSeq(line, "\t") {
			if fields := strings.Fields(between); len(fields) > 0 {
				cells = append(cells, fields...)
			} else {
				cells = append(cells, "")
			}
		}
	}
	for j, cell := range cells {
		cells[j] = strings.TrimFunc(cell, spaceOr(`"`))
	}
	return cells, nil
}

func isDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}

// parseEntry's errors continue a sentence that starts with the entry's number.
func parseEntry(cell string, field *gf.Field) (gf.Elem, error) {
	digits, negative := strings.CutPrefix(cell, "-")
	if !negative {
		digits = strings.TrimPrefix(cell, "+")
	}
	switch {
	case cell == "":
		return gf.Elem{}, errors.New("is empty")
	case !isDigits(digits):
		return gf.Elem{}, fmt.Errorf("is %.20q, which is not an integer", cell)
	}
	a, ok := parseElem(digits, field)
	if !ok {
		return a, fmt.Errorf("is %.40s, which is outside %v: its elements are numbered 0 to %v", cell, field, zz.Sub(field.Order(), zz.One()))
	}
	if negative {
		a = field.Neg(a)
	}
	return a, nil
}

func parseElem(digits string, field *gf.Field) (gf.Elem, bool) {
	if q, ok := field.Size(); ok {
		n, err := strconv.ParseUint(digits, 10, 64)
		if err != nil || n >= uint64(q) {
			return gf.Elem{}, false
		}
		return field.Elem(n), true
	}
	// Converting an absurdly long number would take quadratic time.
	if len(digits) > field.Order().BitLen() {
		return gf.Elem{}, false
	}
	n, _ := new(big.Int).SetString(digits, 10)
	a, err := field.FromInteger(n)
	return a, err == nil
}
