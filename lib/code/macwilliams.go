package code

import (
	"context"
	"errors"
	"fmt"
	"math/big"
)

// MacWilliams returns the weight distribution of the dual of a code over an
// alphabet of q symbols that has weights[i] words of weight i, for i from 0 to
// its length n. It takes about n steps for each weight that occurs.
func MacWilliams(ctx context.Context, weights []*big.Int, q *big.Int) ([]*big.Int, error) {
	const maxBits = 1 << 33
	n := len(weights) - 1
	if q.Cmp(big.NewInt(2)) < 0 {
		return nil, fmt.Errorf("an alphabet needs at least 2 symbols, not %v", q)
	}
	if float64(n)*float64(n)*float64(q.BitLen()-1) > maxBits {
		return nil, fmt.Errorf("a weight distribution of length %d is too large: it would fill about a gigabyte or more", n)
	}
	dual, size := make([]*big.Int, n+1), new(big.Int)
	for j, count := range weights {
		dual[j] = new(big.Int)
		size.Add(size, count)
	}
	if size.Sign() <= 0 {
		return nil, errors.New("a weight distribution must count at least one word")
	}
	for w, count := range weights {
		if count.Sign() == 0 {
			continue
		}
		if err := addKrawtchouk(ctx, dual, count, w, q); err != nil {
			return nil, err
		}
	}
	var rest big.Int
	for j, sum := range dual {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if sum.QuoRem(sum, size, &rest); rest.Sign() != 0 {
			return nil, fmt.Errorf("no linear code has this weight distribution: its dual would have a fractional number of words of weight %d", j)
		}
	}
	return dual, nil
}

// addKrawtchouk adds count·K_j(w) to each sums[j], by the recurrence
//
//	(j+1)·K_(j+1) = ((q−1)(n−j−w) + j − w)·K_j − (q−1)(n−j+1)·K_(j−1).
func addKrawtchouk(ctx context.Context, sums []*big.Int, count *big.Int, w int, q *big.Int) error {
	n, units := len(sums)-1, new(big.Int).Sub(q, big.NewInt(1))
	previous, current := new(big.Int), new(big.Int).Set(count)
	var small, factor, first, second big.Int
	of := func(i int) *big.Int { return small.SetInt64(int64(i)) }
	for j, sum := range sums {
		if err := ctx.Err(); err != nil {
			return err
		}
		sum.Add(sum, current)
		factor.Mul(units, of(n-j-w))
		first.Mul(current, factor.Add(&factor, of(j-w)))
		second.Mul(previous, factor.Mul(units, of(n-j+1)))
		previous, current = current, previous.Quo(first.Sub(&first, &second), of(j+1))
	}
	return nil
}
