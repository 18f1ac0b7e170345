package bound

import (
	"context"
	"fmt"
	"math/big"
)

// MDSDistribution returns the weight distribution A_0, …, A_n that every [n, k, n − k + 1] code over
// q symbols has. A negative entry proves that there is no such code.
func MDSDistribution(ctx context.Context, n, k int, q *big.Int) ([]*big.Int, error) {
	if err := checkAlphabet(q); err != nil {
		return nil, err
	}
	if n < 1 || k < 0 || k > n {
		return nil, fmt.Errorf("a code needs a length n ≥ 1 and a dimension from 0 to n, not n = %d and k = %d", n, k)
	}
	if n > 1<<24 || float64(k)*(float64(k)*float64(q.BitLen())+float64(n)) > maxListBits {
		return nil, fmt.Errorf("the weight distribution of a [%d, %d] code is too large: it would fill about a gigabyte or more", n, k)
	}
	weights := zeros(n + 1)
	weights[0].SetInt64(1)
	// A_w = C(n, w)·(q − 1)·s_w, where s_w = (q − 1)·s_(w−1) + (−1)^(w−d)·C(w − 2, d − 2) and s_d = 1.
	d, units := n-k+1, minusOne(q)
	supports, s, step := binomial(n, d), integer(1), integer(1)
	for w := d; w <= n; w++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		weights[w] = product(s, units, supports)
		scale(supports, n-w, w+1)
		scale(step, 1-w, w+1-d)
		s.Add(s.Mul(s, units), step)
	}
	return weights, nil
}
