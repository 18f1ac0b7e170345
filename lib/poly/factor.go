package poly

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

var (
	errNoFactoring = errors.New("factors and roots need coefficients in ZZ, QQ or a finite field")
	errFactorZero  = errors.New("the zero polynomial has no factorisation")
	errRootsOfZero = errors.New("every value is a root of the zero polynomial")
)

// Power is one term of a factorisation.
type Power[E any] struct {
	Base     Poly[E]
	Exponent int
}

// Root is a zero of a polynomial.
type Root[E any] struct {
	Value        E
	Multiplicity int
}

// Factor writes f as a constant times powers of irreducible polynomials, over a
// FiniteField, the integers or the rationals. The factors are monic over a field;
// over the integers they are primitive with a positive leading coefficient. They
// are sorted by degree, then exponent, then coefficients from the top.
func (f Poly[E]) Factor(ctx context.Context) (constant E, factors []Power[E], err error) {
	defer interrupt.Catch(&err)
	if f.IsZero() {
		return constant, nil, errFactorZero
	}
	if factors, err = f.factors(ctx, false); err != nil {
		return constant, nil, err
	}
	constant = f.Leading()
	for _, p := range factors {
		constant, _ = f.ring.Quo(constant, power(ctx, f.ring, p.Base.Leading(), p.Exponent))
	}
	return constant, factors, nil
}

// factors returns the sorted irreducible factors of f ≠ 0, or just the linear ones.
func (f Poly[E]) factors(ctx context.Context, linearOnly bool) ([]Power[E], error) {
	switch r := any(f.ring).(type) {
	case FiniteField[E]:
		return sorted(factorFinite(ctx, r, f, linearOnly), r.Compare), nil
	case arith.Integers:
		return any(sorted(factorIntegers(ctx, any(f).(overZZ), linearOnly), (*big.Int).Cmp)).([]Power[E]), nil
	case arith.Rationals:
		var factors []Power[*big.Rat]
		for _, p := range factorIntegers(ctx, clearDenominators(any(f).(overQQ)), linearOnly) {
			monic, _ := toRationals(p.Base).Monic()
			factors = append(factors, Power[*big.Rat]{monic, p.Exponent})
		}
		return any(sorted(factors, (*big.Rat).Cmp)).([]Power[E]), nil
	}
	return nil, errNoFactoring
}

func sorted[E any](factors []Power[E], compare func(a, b E) int) []Power[E] {
	slices.SortFunc(factors, func(a, b Power[E]) int {
		order := cmp.Or(cmp.Compare(a.Base.Degree(), b.Base.Degree()), cmp.Compare(a.Exponent, b.Exponent))
		for i := a.Base.Degree(); order == 0 && i >= 0; i-- {
			order = compare(a.Base.coeffs[i], b.Base.coeffs[i])
		}
		return order
	})
	return factors
}

// Roots returns the zeros of f in its coefficient ring, which must be one that
// Factor takes, in the order of their linear factors.
func (f Poly[E]) Roots(ctx context.Context) (roots []Root[E], err error) {
	defer interrupt.Catch(&err)
	if f.IsZero() {
		return nil, errRootsOfZero
	}
	factors, err := f.factors(ctx, true)
	for _, p := range factors {
		if value, ok := f.ring.Quo(f.ring.Neg(p.Base.coeffs[0]), p.Base.coeffs[1]); ok {
			roots = append(roots, Root[E]{value, p.Exponent})
		}
	}
	return roots, err
}

// IsIrreducible reports whether f is neither zero, a unit nor a product of two
// non-units, over a ring that Factor takes.
func (f Poly[E]) IsIrreducible(ctx context.Context) (_ bool, err error) {
	defer interrupt.Catch(&err)
	if f.IsZero() {
		return false, nil
	}
	if field, ok := f.ring.(FiniteField[E]); ok {
		// A reducible f, square-free or not, has a factor of at most half its degree.
		for degree := range distinctDegrees(ctx, field, f) {
			return degree == f.Degree(), nil
		}
		return false, nil
	}
	constant, factors, err := f.Factor(ctx)
	if err != nil {
		return false, err
	}
	if n, ok := any(constant).(*big.Int); ok && n.BitLen() > 1 {
		if len(factors) > 0 {
			return false, nil
		}
		return arith.IsPrime(ctx, new(big.Int).Abs(n))
	}
	return len(factors) == 1 && factors[0].Exponent == 1, nil
}

// peelSquareFree returns the products of the irreducible factors of f with each
// exponent that the characteristic does not divide, and the rest of f.
func peelSquareFree[E any](ctx context.Context, f Poly[E]) (parts []Power[E], rest Poly[E]) {
	// Powers of x are common, and costly to peel one exponent at a time.
	if zeros := slices.IndexFunc(f.coeffs, func(c E) bool { return !f.ring.IsZero(c) }); zeros > 0 {
		parts, f = append(parts, Power[E]{X(f.ring), zeros}), f.Shift(-zeros)
	}
	rest = f.gcd(ctx, f.Derivative())
	remaining := f.div(ctx, rest) // each factor of this exponent or more, once
	for exponent := 1; remaining.Degree() > 0; exponent++ {
		higher := remaining.gcd(ctx, rest)
		if part := remaining.div(ctx, higher); part.Degree() > 0 {
			parts = append(parts, Power[E]{part, exponent})
		}
		remaining, rest = higher, rest.div(ctx, higher)
	}
	return parts, rest
}
