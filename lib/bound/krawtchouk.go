package bound

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/krawtchouk"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// Krawtchouk returns K_k(x), the coefficient of z^k in (1 − z)^x·(1 + (q − 1)z)^(n − x).
func Krawtchouk(ctx context.Context, n int, q *big.Int, k, x int) (*big.Int, error) {
	if err := checkDegree(n, q, k, maxBits); err != nil {
		return nil, err
	}
	if x < 0 || x > maxBits {
		return nil, fmt.Errorf("x must lie between 0 and %d, but it is %d", maxBits, x)
	}
	var value *big.Int
	err := krawtchouk.Walk(ctx, n, q, x, k, integer(1), func(_ int, term *big.Int) { value = term })
	return value, err
}

// KrawtchoukPolynomial returns K_k as a polynomial in x, of degree k.
func KrawtchoukPolynomial(ctx context.Context, n int, q *big.Int, k int) (poly.Poly[*big.Rat], error) {
	if err := checkDegree(n, q, k, min(1000, maxBits/max(1, 8*q.BitLen()))); err != nil {
		return poly.Poly[*big.Rat]{}, err
	}
	// The recurrence of package krawtchouk, for j!·K_j, which has integer coefficients.
	units, factorial, z := minusOne(q), integer(1), arith.Integers{}
	previous, current := poly.New[*big.Int](z), poly.New(z, integer(1))
	for j := range k {
		if err := ctx.Err(); err != nil {
			return poly.Poly[*big.Rat]{}, err
		}
		next := current.Scale(z.Add(product(units, integer(n-j)), integer(j))).Sub(current.Shift(1).Scale(q))
		previous, current = current, next.Sub(previous.Scale(product(units, integer(n-j+1), integer(j))))
		factorial.Mul(factorial, integer(j+1))
	}
	return poly.Map(current, arith.Rationals{}, func(c *big.Int) *big.Rat { return new(big.Rat).SetFrac(c, factorial) }), nil
}

func checkDegree(n int, q *big.Int, k, most int) error {
	if k < 0 || k > most {
		return fmt.Errorf("the degree of this Krawtchouk polynomial must lie between 0 and %d, but it is %d", most, k)
	}
	return checkSpace(n, q)
}

// MacWilliams returns the transform B_k = Σ_i A_i·K_k(i) / Σ_i A_i of any list A_0, …, A_n. That of a
// linear code's weight distribution is its dual's; that of any code's distance distribution is not negative.
func MacWilliams(ctx context.Context, distribution []*big.Rat, q *big.Int) ([]*big.Rat, error) {
	sums, err := krawtchouk.Transform(ctx, cleared(distribution), q)
	if err != nil {
		return nil, err
	}
	if len(sums) == 0 || sums[0].Sign() == 0 {
		return nil, errors.New("the transform divides by the sum of the distribution, which is 0")
	}
	transform := make([]*big.Rat, len(sums))
	for k, sum := range sums {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		transform[k] = new(big.Rat).SetFrac(sum, sums[0])
	}
	return transform, nil
}

// cleared returns fractions times their least common denominator.
func cleared(fractions []*big.Rat) []*big.Int {
	common := integer(1)
	for _, x := range fractions {
		common.Mul(common, quotient(x.Denom(), new(big.Int).GCD(nil, nil, common, x.Denom())))
	}
	whole := make([]*big.Int, len(fractions))
	for i, x := range fractions {
		whole[i] = product(x.Num(), quotient(common, x.Denom()))
	}
	return whole
}
