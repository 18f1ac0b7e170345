package poly

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// ComplexRoots returns all complex zeros of f, each part right to within a unit in
// the last place. A real or imaginary part that is 0 is exactly 0, and conjugates are
// exact. The real zeros come first, rising; the others follow by real, then imaginary part.
func ComplexRoots(ctx context.Context, f Poly[*big.Rat]) (roots []Root[complex128], err error) {
	defer interrupt.Catch(&err)
	if f.IsZero() {
		return nil, errRootsOfZero
	}
	parts, _ := peelSquareFree(ctx, primitivePart(ctx, clearDenominators(f)))
	for _, part := range parts {
		for _, z := range simpleRoots(ctx, part.Base) {
			if cmplx.IsInf(z) {
				return nil, errors.New("a root of the polynomial is too large for a floating-point number")
			}
			roots = append(roots, Root[complex128]{z, part.Exponent})
		}
	}
	slices.SortStableFunc(roots, func(a, b Root[complex128]) int {
		switch aReal, bReal := imag(a.Value) == 0, imag(b.Value) == 0; {
		case aReal && !bReal:
			return -1
		case bReal && !aReal:
			return 1
		}
		return cmp.Or(cmp.Compare(real(a.Value), real(b.Value)), cmp.Compare(imag(a.Value), imag(b.Value)))
	})
	return roots, nil
}

// simpleRoots returns the zeros of a square-free part: x, or one that x does not divide.
func simpleRoots(ctx context.Context, f overZZ) []complex128 {
	if f.coeffs[0].Sign() == 0 {
		return []complex128{0}
	}
	// Every purely imaginary zero is one of f(−x) too.
	mirrored := f.Coefficients()
	for i, c := range mirrored {
		mirrored[i] = negateIf(zz, i%2 == 1, c)
	}
	even := f.gcd(ctx, wrap(zz, mirrored))
	return append(aberth(ctx, even, true), aberth(ctx, f.div(ctx, even), false)...)
}
