package poly

import (
	"context"
	"errors"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

const maxPackedDegree = 1 << 16

var errTooManyMonomials = errors.New("the polynomial is too large to factor: it has too many variables for its degree")

// packing is Kronecker's substitution: it keeps one variable, and replaces the others
// by powers of a single variable t. It is one-to-one within the degrees of a given f.
type packing[E any] struct {
	f       Multi[E]
	main    int
	weights []int // the exponent of t for each variable, or 0
}

// newPacking spaces the weights by slack more than is needed.
func newPacking[E any](f Multi[E], main, slack int) (packing[E], error) {
	p, weight := packing[E]{f, main, make([]int, f.ring.Vars)}, 1
	for v := range p.weights {
		if degree := f.DegreeIn(v); v != main && degree > 0 {
			p.weights[v] = weight
			if weight *= degree + 1 + slack; weight > maxPackedDegree {
				return p, errTooManyMonomials
			}
		}
	}
	return p, nil
}

// pack returns g as a polynomial in the main variable over the polynomials in t.
func (p packing[E]) pack(g Multi[E]) Poly[Poly[E]] {
	base := g.ring.Base
	rows := make([][]E, g.DegreeIn(p.main)+1)
	for _, t := range g.terms {
		position, row := 0, &rows[t.Exponents[p.main]]
		for v, e := range t.Exponents {
			position += e * p.weights[v]
		}
		for len(*row) <= position {
			*row = append(*row, base.Zero())
		}
		(*row)[position] = t.Coefficient
	}
	coeffs := make([]Poly[E], len(rows))
	for i, row := range rows {
		coeffs[i] = wrap(base, row)
	}
	return wrap(Ring[E]{base}, coeffs)
}

// unpack undoes pack, and reports whether the result is within the degrees of f.
func (p packing[E]) unpack(packed Poly[Poly[E]]) (Multi[E], bool) {
	var terms []Term[E]
	ring := p.f.ring
	for i, row := range packed.coeffs {
		for position, c := range row.coeffs {
			exponents := make([]int, ring.Vars)
			exponents[p.main] = i
			for v := ring.Vars - 1; v >= 0; v-- {
				if weight := p.weights[v]; weight > 0 {
					exponents[v], position = position/weight, position%weight
				}
			}
			if !ring.Base.IsZero(c) {
				terms = append(terms, Term[E]{c, exponents})
			}
		}
	}
	g := ring.collect(terms)
	for v := range ring.Vars {
		if g.DegreeIn(v) > p.f.DegreeIn(v) {
			return g, false
		}
	}
	return g, g.Degree() <= p.f.Degree()
}

// factorByDigits factors an f with no content in the main variable. It sets t to an
// integer so large that polynomials in t can be read back as digits to that radix.
func factorByDigits(ctx context.Context, f Multi[*big.Int], main int) ([]MultiPower[*big.Int], error) {
	p, err := newPacking(f, main, 0)
	if err != nil {
		return nil, err
	}
	// By Mahler's measure, a factor scaled to the leading coefficient of f has
	// coefficients below |f|₁ times 2 to the sum of the degrees.
	radix := zz.Zero()
	for _, t := range f.terms {
		radix.Add(radix, new(big.Int).Abs(t.Coefficient))
	}
	for v := range f.ring.Vars {
		radix.Lsh(radix, uint(f.DegreeIn(v)))
	}
	radix.Lsh(radix, 1).Add(radix, big.NewInt(3))
	image := func(g Multi[*big.Int]) overZZ {
		return Map(p.pack(g), zz, func(c overZZ) *big.Int { interrupt.Check(ctx); return c.Eval(radix) })
	}
	var parts []overZZ
	for _, part := range factorIntegers(ctx, image(f), false) {
		for range part.Exponent {
			parts = append(parts, part.Base)
		}
	}
	return recombine(ctx, f, main, len(parts), func(lead Multi[*big.Int], chosen []int) (Multi[*big.Int], bool) {
		product := New(zz, zz.One())
		for _, i := range chosen {
			product = product.mul(ctx, parts[i])
		}
		scale, _ := zz.Quo(image(lead).Leading(), product.Leading())
		return p.unpack(Map(product.Scale(scale), Ring[*big.Int]{zz}, func(n *big.Int) overZZ { return digits(ctx, n, radix) }))
	}), nil
}

// digits returns the polynomial with the smallest coefficients whose value at radix is n.
func digits(ctx context.Context, n, radix *big.Int) overZZ {
	var coeffs []*big.Int
	for n.Sign() != 0 {
		interrupt.Check(ctx)
		digit := leastResidue(n, radix)
		coeffs, n = append(coeffs, digit), new(big.Int).Quo(zz.Sub(n, digit), radix)
	}
	return wrap(zz, coeffs)
}
