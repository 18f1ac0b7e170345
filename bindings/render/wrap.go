package render

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// lineWidth is how many digits fit in a notebook's column.
const lineWidth = 76

var (
	token = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?s) [-+] | \\cdot |, |\\(left|right)\b\\?.|\\[a-zA-Z]+|\\?.`)
	})
	fenced = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\\left([(\[]|\\\{)(.*)\\right([)\]]|\\\})$`)
	})
)

// wrap breaks a long sum, product or list into lines. Neither MathJax nor MathML does so itself.
func wrap(formula string) string {
	// A fence that stretches cannot span lines, so that of a list becomes a plain one.
	open, pieces, closer := "", unbreakablePieces(formula), ""
	if parts := fenced().FindStringSubmatch(formula); parts != nil && len(pieces) == 1 {
		open, pieces, closer = parts[1], unbreakablePieces(parts[2]), parts[3]
	}
	var lines []string
	used := 0
	for i, piece := range pieces {
		width := typesetWidth(piece)
		if used += width; i == 0 || used > lineWidth {
			lines, used = append(lines, ""), width
		}
		lines[len(lines)-1] += piece
	}
	if len(lines) <= 1 {
		return formula
	}
	return `\begin{aligned} & {}` + open + strings.Join(lines, ` \\ & {}`) + closer + ` \end{aligned}`
}

// unbreakablePieces cuts a formula before each operator and after each comma that no bracket
// encloses. It returns nil for a formula that is unbalanced or has a layout of its own.
func unbreakablePieces(formula string) []string {
	ownLayout := []string{`\begin`, `\\`, `\over`, `\atop`, `\choose`, `\color`, `\tag`, "%"}
	pieces := []string{""}
	groups, parentheses := 0, 0
	for _, t := range token().FindAllString(formula, -1) {
		outside := groups == 0 && parentheses == 0
		switch {
		case groups < 0 || slices.Contains(ownLayout, t):
			return nil
		case t == "{" || isFence(t, `\left`):
			groups++
		case t == "}" || isFence(t, `\right`):
			groups--
		case groups == 0 && t == "(":
			parentheses++
		case groups == 0 && t == ")":
			parentheses--
		case outside && (t == " + " || t == " - " || t == ` \cdot `):
			pieces = append(pieces, "")
		}
		if pieces[len(pieces)-1] += t; outside && t == ", " {
			pieces = append(pieces, "")
		}
	}
	return pieces
}

// isFence tells \left( from \leftarrow.
func isFence(token, side string) bool {
	rest, found := strings.CutPrefix(token, side)
	return found && rest != "" && (rest[0] < 'a' || rest[0] > 'z')
}

// typesetWidth estimates how many digits wide a formula is.
func typesetWidth(formula string) int {
	width, inCommand := 0, false
	for _, r := range formula {
		inCommand = r == '\\' || inCommand && 'a' <= r && r <= 'z'
		switch {
		case r == '+' || r == '-':
			width += 2
		case !inCommand && !strings.ContainsRune("{}^_ ", r):
			width++
		}
	}
	return width
}
