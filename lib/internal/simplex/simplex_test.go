package simplex

import (
	"math/big"
	"testing"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
)

func form(coefficients ...int) (f Form) {
	for _, c := range coefficients {
		f = append(f, big.NewInt(int64(c)))
	}
	return f
}

func at(f Form, x []int) int64 {
	sum := f[0].Int64()
	for j, coordinate := range x {
		sum += f[j+1].Int64() * int64(coordinate)
	}
	return sum
}

func TestWholeAgainstEnumeration(t *testing.T) {
	ctx, rng := t.Context(), testkit.Rand()
	random := func() Form { return form(rng.IntN(30)-8, rng.IntN(11)-5, rng.IntN(11)-5, rng.IntN(11)-5) }
	box := []Form{form(5, -1, 0, 0), form(5, 0, -1, 0), form(5, 0, 0, -1)}
	for range 1000 {
		objective, a, b, c := random(), random(), random(), random()
		var want, got *big.Rat
		for x := range arith.Tuples([]int{6, 6, 6}) {
			if y := big.NewRat(at(objective, x), 1); min(at(a, x), at(b, x), at(c, x)) >= 0 && (want == nil || y.Cmp(want) > 0) {
				want = y
			}
		}
		if relaxed := Maximize(ctx, objective, box).With(ctx, a, b, c); relaxed != nil {
			if whole := testkit.Must(relaxed.Whole(ctx)); whole != nil {
				got = whole.Point()[0]
			}
		}
		testkit.Same(t, "optimum", got, want)
	}
}

func TestUnbounded(t *testing.T) {
	testkit.Same(t, "no optimum", Maximize(t.Context(), form(0, 1, 1), []Form{form(1, 1, -1)}) == nil, true)
}
