package code

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/internal/krawtchouk"
)

// MacWilliams returns the weight distribution of the dual of a code over an
// alphabet of q symbols that has weights[i] words of weight i, for i from 0 to
// its length n. It takes about n steps for each weight that occurs.
func MacWilliams(ctx context.Context, weights []*big.Int, q *big.Int) ([]*big.Int, error) {
	dual, err := krawtchouk.Transform(ctx, weights, q)
	if err != nil {
		return nil, err
	}
	if len(dual) == 0 || dual[0].Sign() <= 0 {
		return nil, errors.New("a weight distribution must count at least one word")
	}
	size := new(big.Int).Set(dual[0])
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
