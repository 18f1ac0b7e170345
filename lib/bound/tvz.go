package bound

import (
	"context"
	"math"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/bisect"
)

func isSquarePrimePower(q int64) bool {
	_, exponent, err := arith.PrimePower(context.Background(), big.NewInt(q))
	return err == nil && exponent > 0 && exponent%2 == 0
}

func tvz(q int64) (intercept, slope *big.Rat) {
	root := int64(math.Round(math.Sqrt(float64(q))))
	return big.NewRat(root-2, root-1), big.NewRat(1, 1)
}

// An Interval is a range of relative distances.
type Interval struct{ Lo, Hi float64 }

// TVZBeatsGV returns the open interval of δ on which the TVZ bound is above the Gilbert–Varshamov
// bound, or false if there is none, as for q < 49.
func TVZBeatsGV(q int64) (Interval, bool, error) {
	if err := TVZ.Check(q); err != nil {
		return Interval{}, false, err
	}
	// TVZ − GV = H_q(δ) − δ − 1/(√q − 1) is concave, negative at 0 and 1, and greatest where H_q has slope 1.
	size := float64(q)
	above := func(delta float64) bool { return entropy(delta, q)-delta > 1/(math.Sqrt(size)-1) }
	peak := (size - 1) / (2*size - 1)
	if !above(peak) {
		return Interval{}, false, nil
	}
	return Interval{
		Lo: bisect.First(0, peak, above),
		Hi: bisect.First(peak, 1, func(delta float64) bool { return !above(delta) }),
	}, true, nil
}
