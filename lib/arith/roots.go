package arith

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// Root returns the k-th root of n, rounded toward zero, and whether it is exact.
func Root(n *big.Int, k int) (root *big.Int, exact bool, err error) {
	switch {
	case k < 1:
		return nil, false, fmt.Errorf("the index of a root must be positive, not %d", k)
	case n.Sign() < 0 && k%2 == 0:
		return nil, false, errors.New("a negative number has no even root")
	}
	root = floorRoot(new(big.Int).Abs(n), k)
	if n.Sign() < 0 {
		root.Neg(root)
	}
	return root, power(root, k).Cmp(n) == 0, nil
}

// floorRoot is Newton's iteration, which falls to the root from any start above it.
func floorRoot(n *big.Int, k int) *big.Int {
	if n.BitLen() <= k {
		return big.NewInt(int64(n.Sign()))
	}
	var x *big.Int
	if size := n.BitLen() / k; size < 40 {
		x = big.NewInt(int64(math.Exp2(log2(n)/float64(k))) + 2)
	} else {
		half := uint(size / 2)
		x = floorRoot(new(big.Int).Rsh(n, half*uint(k)), k)
		x.Lsh(x.Add(x, one), half)
	}
	for {
		next := new(big.Int).Quo(n, power(x, k-1))
		next.Add(next, new(big.Int).Mul(x, big.NewInt(int64(k-1))))
		if next.Quo(next, big.NewInt(int64(k))).Cmp(x) >= 0 {
			return x
		}
		x = next
	}
}

func log2(n *big.Int) float64 {
	dropped := max(n.BitLen()-64, 0)
	return math.Log2(float64(new(big.Int).Rsh(n, uint(dropped)).Uint64())) + float64(dropped)
}

// Log returns the greatest k with base^k ≤ n, and whether base^k = n.
func Log(n, base *big.Int) (k int, exact bool, err error) {
	if n.Sign() <= 0 {
		return 0, false, fmt.Errorf("the logarithm needs a positive number, not %v", n)
	}
	if base.Cmp(two) < 0 {
		return 0, false, fmt.Errorf("the base of an integer logarithm must be at least 2, not %v", base)
	}
	k = int(log2(n)/log2(base)) + 1
	bound := power(base, k)
	for ; bound.Cmp(n) > 0; k-- {
		bound.Quo(bound, base)
	}
	return k, bound.Cmp(n) == 0, nil
}

// perfectPower writes n ≥ 2 as base^exponent with the greatest exponent.
func perfectPower(ctx context.Context, n *big.Int) (base *big.Int, exponent int) {
	base, exponent = n, 1
	for prime := range Primes(2, uint64(n.BitLen())) {
		for k := int(prime); k < base.BitLen(); {
			interrupt.Check(ctx)
			root := floorRoot(base, k)
			if power(root, k).Cmp(base) != 0 {
				break
			}
			base, exponent = root, exponent*k
		}
	}
	return base, exponent
}
