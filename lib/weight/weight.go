// Package weight finds the weight distribution and minimum distance of a linear
// code, by visiting the words of the code or of its dual, whichever has fewer.
package weight

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
)

// maxVisitsLog2 bounds an enumeration to what could end within a day.
const maxVisitsLog2 = 44

// Distribution returns the number of words of each weight from 0 to the length.
func Distribution(ctx context.Context, c *code.Linear) ([]*big.Int, error) {
	smaller, q := c, c.Field().Order()
	if dual := c.Dual(); dual.Dimension() < c.Dimension() {
		smaller = dual
	}
	units := new(big.Int).Sub(q, big.NewInt(1))
	if lines := new(big.Int).Quo(smaller.Size(), units); lines.BitLen() > maxVisitsLog2 {
		return nil, fmt.Errorf("the %v is out of reach: it and its dual both have at least %v^%d words", c, q, smaller.Dimension())
	}
	generator, err := smaller.Systematic()
	if err != nil {
		return nil, err
	}
	lines, err := countLines(ctx, c.Field(), generator)
	if err != nil {
		return nil, err
	}
	weights := make([]*big.Int, len(lines))
	for w, count := range lines {
		weights[w] = new(big.Int).Mul(big.NewInt(count), units)
	}
	weights[0].SetInt64(1)
	if smaller == c {
		return weights, nil
	}
	return code.MacWilliams(ctx, weights, q)
}

// MinimumDistance returns the least weight of a non-zero word.
func MinimumDistance(ctx context.Context, c *code.Linear) (int, error) {
	if c.Dimension() == 0 {
		return 0, errors.New("the zero code has no minimum distance: it has no non-zero word")
	}
	weights, err := Distribution(ctx, c)
	if err != nil {
		return 0, err
	}
	return 1 + slices.IndexFunc(weights[1:], func(count *big.Int) bool { return count.Sign() > 0 }), nil
}
