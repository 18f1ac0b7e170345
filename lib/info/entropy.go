// Package info measures information, packs it and sends it through noise.
//
// A [Scheme] of check digits calls a word valid if the images of its symbols in a [Group] have a given
// product. A [Source] emits symbols with exact probabilities, and a [PrefixCode] spells them in bits.
// Noise is either a [Transition] matrix, which has a capacity, or a [Channel], which damages words at random.
//
// Where a function takes the size q of an alphabet, amounts are in q-ary digits; elsewhere they are in bits.
package info

import (
	"fmt"
	"math"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/internal/bisect"
)

// Entropy returns the q-ary entropy H_q(x) = x log_q(q−1) − x log_q(x) − (1−x) log_q(1−x) for
// 0 ≤ x ≤ 1. It rises from 0 at x = 0 to 1 at x = 1 − 1/q.
func Entropy(x float64, q int64) (float64, error) {
	if err := check(x, 0 <= x && x <= 1, q); err != nil {
		return 0, err
	}
	return entropy(x, q), nil
}

func entropy(x float64, q int64) float64 {
	if x == peak(q) && x < 1 {
		return 1
	}
	nats := x * math.Log(float64(q-1))
	if 0 < x && x < 1 {
		nats -= x*math.Log(x) + (1-x)*math.Log1p(-x)
	}
	return min(math.Abs(nats)/math.Log(float64(q)), 1)
}

func peak(q int64) float64 { return float64(q-1) / float64(q) }

// EntropyInverse returns the x between 0 and 1 − 1/q with H_q(x) = y, for 0 ≤ y ≤ 1.
func EntropyInverse(y float64, q int64) (float64, error) {
	if err := check(y, 0 <= y && y <= 1, q); err != nil || y == 0 {
		return 0, err
	}
	if y == 1 {
		return peak(q), nil // H_q is flat here, so a search would find only half the digits
	}
	return bisect.First(0, peak(q), func(x float64) bool { return entropy(x, q) >= y }), nil
}

// ExactEntropy returns H_q(x) and true if that number is rational, and false if it is not.
func ExactEntropy(x *big.Rat, q int64) (*big.Rat, bool, error) {
	if err := checkExact(x, q); err != nil {
		return nil, false, err
	}
	// For x = a/b in lowest terms and b > 1, unique factorisation shows that H_q(x) is rational only
	// if b is a rational power of q, b − a = s^a and q − 1 = a·s^(b−a) for an integer s. With s = 1
	// this is the peak; s > 1 leaves finitely many cases with q < 2^63, and none is a solution.
	switch {
	case x.Sign() == 0, q == 2 && x.IsInt():
		return new(big.Rat), true, nil
	case x.Cmp(big.NewRat(q-1, q)) == 0:
		return big.NewRat(1, 1), true, nil
	}
	return nil, false, nil
}

// ExactEntropyInverse is to [EntropyInverse] what [ExactEntropy] is to [Entropy].
func ExactEntropyInverse(y *big.Rat, q int64) (*big.Rat, bool, error) {
	if err := checkExact(y, q); err != nil || !y.IsInt() {
		return nil, false, err
	}
	return new(big.Rat).Mul(y, big.NewRat(q-1, q)), true, nil
}

func checkExact(x *big.Rat, q int64) error {
	return check(x.RatString(), x.Sign() >= 0 && x.Num().Cmp(x.Denom()) <= 0, q)
}

func check(x any, inUnitInterval bool, q int64) error {
	if q < 2 {
		return fmt.Errorf("the alphabet size q must be at least 2, not %d", q)
	}
	if !inUnitInterval {
		return fmt.Errorf("the argument must be between 0 and 1, not %v", x)
	}
	return nil
}
