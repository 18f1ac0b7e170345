// Package krawtchouk evaluates the Krawtchouk polynomials for length n and q symbols, by the recurrence
//
//	(j+1)·K_(j+1)(w) = ((q−1)(n−j−w) + j − w)·K_j(w) − (q−1)(n−j+1)·K_(j−1)(w).
package krawtchouk

import (
	"context"
	"fmt"
	"math/big"
)

// Walk visits count·K_j(w) for j from 0 to last. Each term but the last is overwritten later.
func Walk(ctx context.Context, n int, q *big.Int, w, last int, count *big.Int, visit func(j int, term *big.Int)) error {
	units := new(big.Int).Sub(q, big.NewInt(1))
	previous, current := new(big.Int), new(big.Int).Set(count)
	var small, factor, first, second big.Int
	of := func(i int) *big.Int { return small.SetInt64(int64(i)) }
	for j := 0; j <= last && ctx.Err() == nil; j++ {
		visit(j, current)
		factor.Mul(units, of(n-j-w))
		first.Mul(current, factor.Add(&factor, of(j-w)))
		second.Mul(previous, factor.Mul(units, of(n-j+1)))
		previous, current = current, previous.Quo(first.Sub(&first, &second), of(j+1))
	}
	return ctx.Err()
}

// Transform returns Σ_w counts[w]·K_j(w) for j from 0 to n = len(counts) − 1. It takes about n steps
// for each count that is not zero.
func Transform(ctx context.Context, counts []*big.Int, q *big.Int) ([]*big.Int, error) {
	const maxBits = 1 << 33
	n := len(counts) - 1
	if q.Cmp(big.NewInt(2)) < 0 {
		return nil, fmt.Errorf("an alphabet needs at least 2 symbols, not %v", q)
	}
	if float64(n)*float64(n)*float64(q.BitLen()-1) > maxBits {
		return nil, fmt.Errorf("a weight distribution of length %d is too large: it would fill about a gigabyte or more", n)
	}
	sums := make([]*big.Int, n+1)
	for j := range sums {
		sums[j] = new(big.Int)
	}
	for w, count := range counts {
		if count.Sign() == 0 {
			continue
		}
		if err := Walk(ctx, n, q, w, n, count, func(j int, term *big.Int) { sums[j].Add(sums[j], term) }); err != nil {
			return nil, err
		}
	}
	return sums, nil
}
