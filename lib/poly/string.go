package poly

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goppa-kernel/goppa/lib/arith"
)

// String writes f in the variable x, with coefficients as fmt prints them.
func (f Poly[E]) String() string {
	var terms []Term[E]
	for i, c := range slices.Backward(f.coeffs) {
		if !f.ring.IsZero(c) {
			terms = append(terms, Term[E]{c, []int{i}})
		}
	}
	return format(f.ring, terms, func(int) string { return "x" })
}

// String writes f in the variables x0, x1, …, with coefficients as fmt prints them.
func (f Multi[E]) String() string {
	return format(f.ring.Base, f.terms, func(i int) string { return fmt.Sprint("x", i) })
}

func format[E any](r arith.Ring[E], terms []Term[E], name func(int) string) string {
	if len(terms) == 0 {
		return "0"
	}
	texts := make([]string, len(terms))
	for i, t := range terms {
		var factors []string
		for v, e := range t.Exponents {
			if e == 1 {
				factors = append(factors, name(v))
			} else if e > 1 {
				factors = append(factors, fmt.Sprint(name(v), "^", e))
			}
		}
		c := strings.TrimSuffix(fmt.Sprint(t.Coefficient), "/1")
		switch {
		case strings.Contains(c, " "):
			factors = slices.Insert(factors, 0, "("+c+")")
		case len(factors) > 0 && c == "-1":
			factors[0] = "-" + factors[0]
		case len(factors) == 0 || !r.Equal(t.Coefficient, r.One()):
			factors = slices.Insert(factors, 0, c)
		}
		texts[i] = strings.Join(factors, "*")
	}
	return strings.ReplaceAll(strings.Join(texts, " + "), "+ -", "- ")
}
