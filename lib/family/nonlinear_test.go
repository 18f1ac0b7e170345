package family_test

import (
	"testing"

	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

func TestHadamardMatrices(t *testing.T) {
	ctx := t.Context()
	for n := 1; n <= 104; n++ {
		h, err := family.HadamardMatrix(ctx, n)
		switch {
		case n > 2 && n%4 != 0:
			testkit.Refused(t, err, "multiple of 4")
			continue
		case n == 92:
			testkit.Refused(t, err, "Paley")
			continue
		}
		for i, u := range h {
			testkit.Same(t, "normalised", h[0][i]+u[0], 2)
			for _, v := range h[:i] {
				product := 0
				for j := range u {
					product += u[j] * v[j]
				}
				testkit.Same(t, "orthogonal", product, 0)
			}
		}
		testkit.Same(t, "size", testkit.Must(family.Hadamard(ctx, h)).Size(), 2*n)
	}
	testkit.Refused(t, testkit.Err(family.Hadamard(ctx, [][]int{{1, 1, 1}, {1, -1, 1}, {1, 1, -1}})), "not orthogonal")
}

func TestBestAndVasiliev(t *testing.T) {
	ctx, best := t.Context(), testkit.Must(family.Best())
	testkit.Same(t, "Best", testkit.Must(best.Distances(ctx)), "[1/1 0/1 0/1 0/1 22/1 0/1 12/1 0/1 5/1 0/1 0/1]")
	for _, twisted := range []bool{false, true} {
		c := testkit.Must(family.Vasiliev(ctx, func(v []gf.Elem) bool { return twisted && matrix.Weight(best.Field(), v) > 0 }))
		testkit.Same(t, "distances", testkit.Must(c.Distances(ctx))[:4], "[1/1 0/1 0/1 35/1]")
		testkit.Same(t, "perfect", testkit.Must(c.Parameters(3).IsPerfect(ctx)) && testkit.Must(c.CoveringRadius(ctx)) == 1, true)
		testkit.Same(t, "non-linear", testkit.Must(c.Span(ctx)).Dimension() > 11, twisted)
	}
}
