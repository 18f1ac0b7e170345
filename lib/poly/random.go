package poly

import (
	"context"
	"fmt"
	"math/rand/v2"
)

// RandomIrreducible returns a uniformly random monic irreducible polynomial of the given degree.
// About one candidate in that many is irreducible, and most others soon show a small factor.
func RandomIrreducible[E any](ctx context.Context, field FiniteField[E], degree int, rng *rand.Rand) (Poly[E], error) {
	if degree < 1 || degree > MaxDegree {
		return Poly[E]{}, fmt.Errorf("%d is no degree for an irreducible polynomial", degree)
	}
	coeffs := make([]E, degree+1)
	coeffs[degree] = field.One()
	for {
		for i := range degree {
			coeffs[i] = field.Random(rng)
		}
		f := New(field, coeffs...)
		if irreducible, err := f.IsIrreducible(ctx); irreducible || err != nil {
			return f, err
		}
	}
}
