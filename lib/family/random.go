package family

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// Random returns an [n, k] code whose generator is uniform among the matrices of full rank.
func Random(ctx context.Context, field *gf.Field, n, k int, rng *rand.Rand) (*code.Linear, error) {
	if n < 1 {
		return nil, fmt.Errorf("a code needs a length of at least 1, not %d", n)
	}
	if k < 0 || k > n {
		return nil, fmt.Errorf("the dimension must be between 0 and the length %d, not %d", n, k)
	}
	if err := matrix.CheckSize(k, n); err != nil {
		return nil, err
	}
	// A draw has full rank with probability above 0.28.
	for {
		c, err := code.FromGenerator(ctx, matrix.Build(field, k, n, func(_, _ int) gf.Elem { return field.Random(rng) }))
		if err != nil || c.Dimension() == k {
			return c, err
		}
	}
}
