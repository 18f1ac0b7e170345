package bound

import (
	"math"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/info"
)

func theta(q int64) *big.Rat { return big.NewRat(q-1, q) }

func twiceTheta(q int64) *big.Rat { return new(big.Rat).Add(theta(q), theta(q)) }

// entropy is H_q for a valid q and an x that only rounding can have put outside [0, 1].
func entropy(x float64, q int64) float64 {
	h, _ := info.Entropy(min(max(x, 0), 1), q)
	return h
}

func singleton(int64) (intercept, slope *big.Rat) { return big.NewRat(1, 1), big.NewRat(1, 1) }

func plotkin(q int64) (intercept, slope *big.Rat) { return big.NewRat(1, 1), big.NewRat(q, q-1) }

func hamming(delta float64, q int64) float64 { return 1 - entropy(delta/2, q) }

func gilbertVarshamov(delta float64, q int64) float64 { return 1 - entropy(delta, q) }

// johnsonRadius is θ − √(θ(θ − δ)), in a form that does not cancel for small δ.
func johnsonRadius(delta float64, q int64) float64 {
	return delta / (1 + math.Sqrt(max(1-delta*float64(q)/float64(q-1), 0)))
}

func elias(delta float64, q int64) float64 { return 1 - entropy(johnsonRadius(delta, q), q) }

// mrrw1 is H_q((q − 1 − (q−2)δ − 2√((q−1)δ(1−δ)))/q), whose numerator is a square.
func mrrw1(delta float64, q int64) float64 {
	root := math.Sqrt(float64(q-1)*(1-delta)) - math.Sqrt(delta)
	return entropy(root*root/float64(q), q)
}

// mrrw2 is the minimum of 1 + g(u²) − g(u² + 2δu + 2δ) over 0 ≤ u ≤ 1 − 2δ, with
// g(x) = H_2((1 − √(1 − x))/2). The ends u = 0 and u = 1 − 2δ give the Elias and first MRRW bounds.
func mrrw2(delta float64, q int64) float64 {
	g := func(x float64) float64 { return entropy(johnsonRadius(x/2, q), q) }
	objective := func(u float64) float64 { return 1 + g(u*u) - g(u*u+2*delta*(u+1)) }
	return min(minimum(objective, 0, 1-2*delta), elias(delta, q), mrrw1(delta, q))
}

// minimum samples f on a grid and zooms in on the best point. Each round narrows the interval eight
// times, and near a minimum the error in f is the square of the interval's width.
func minimum(f func(float64) float64, lo, hi float64) float64 {
	const rounds, intervals = 10, 16
	best, at := f(lo), lo
	for range rounds {
		step := (hi - lo) / intervals
		for i := range intervals + 1 {
			x := lo + float64(i)*step
			if y := f(x); y < best {
				best, at = y, x
			}
		}
		lo, hi = max(lo, at-step), min(hi, at+step)
	}
	return best
}
