package weight_test

import (
	"slices"
	"testing"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/matrix"
	"github.com/goppa-kernel/goppa/lib/weight"
)

func random(tb testing.TB, q uint64, n, k int) *code.Linear {
	return testkit.Must(family.Random(tb.Context(), testkit.Must(gf.Of(q)), n, k, testkit.Rand()))
}

func TestAgainstPlainEnumeration(t *testing.T) {
	for q, maxDimension := range map[uint64]int{2: 11, 3: 7, 4: 5, 5: 4, 8: 3, 9: 3, 49: 2} {
		for _, n := range []int{1, 3, 5, 12, 63, 64, 65, 130} {
			for k := range min(n, maxDimension) + 1 {
				c, want := random(t, q, n, k), make([]int, n+1)
				for word := range c.Words() {
					want[matrix.Weight(c.Field(), word)]++
				}
				testkit.Same(t, c.String(), testkit.Must(weight.Distribution(t.Context(), c)), want)
				if k > 0 {
					distance := 1 + slices.IndexFunc(want[1:], func(count int) bool { return count > 0 })
					testkit.Same(t, c.String(), testkit.Must(weight.MinimumDistance(t.Context(), c)), distance)
				}
			}
		}
	}
}

func TestLargeField(t *testing.T) {
	testkit.Same(t, "distance", testkit.Must(weight.MinimumDistance(t.Context(), random(t, 1<<64-59, 5, 4))), 2)
}

func TestRefusals(t *testing.T) {
	testkit.Refused(t, testkit.Err(weight.MinimumDistance(t.Context(), random(t, 2, 5, 0))), "zero code")
	testkit.Refused(t, testkit.Err(weight.Distribution(t.Context(), random(t, 2, 400, 200))), "out of reach")
	for _, q := range []uint64{2, 3} {
		testkit.Refused(t, testkit.Err(weight.Distribution(testkit.Cancelled(), random(t, q, 50, 25))), "canceled")
	}
}
