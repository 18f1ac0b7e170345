package gf

import (
	"context"
	_ "embed" // for the table
	"fmt"
	"strconv"
	"strings"

	"github.com/goppa-kernel/goppa/lib/poly"
)

//go:embed conway.txt
var conwayTable string

// conwayPolynomial looks up Lübeck's table as text, which takes under a millisecond.
func conwayPolynomial(prime *Field, m int) (poly.Poly[Elem], bool) {
	_, rest, ok := strings.Cut(conwayTable, fmt.Sprintf("\n%v %d ", prime.p, m))
	if !ok {
		return poly.New(prime), false
	}
	line, _, _ := strings.Cut(rest, "\n")
	var coeffs []Elem
	for digits := range strings.FieldsSeq(line) {
		c, _ := strconv.ParseUint(digits, 10, 64) // a test parses every line
		coeffs = append(coeffs, Elem{word: c})
	}
	return poly.New(prime, append(coeffs, one)...), true
}

// firstIrreducible is the search that New describes. The base is capped because
// for a large p no x^m + c may be irreducible, and there are p of those to try.
func firstIrreducible(ctx context.Context, prime *Field, m int) (poly.Poly[Elem], error) {
	base := 16
	if p, ok := prime.Size(); ok {
		base = min(base, p)
	}
	coeffs := make([]Elem, m+1)
	coeffs[m] = one
	for t := 1; ; t++ {
		rest := t
		for i := range m - 1 {
			coeffs[i], rest = Elem{word: uint64(rest % base)}, rest/base
		}
		coeffs[m-1] = prime.Int(rest)
		candidate := poly.New(prime, coeffs...)
		if irreducible, err := candidate.IsIrreducible(ctx); irreducible || err != nil {
			return candidate, err
		}
	}
}
