package bound_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/bound"
	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/matrix"
	"github.com/goppa-kernel/goppa/lib/weight"
)

func ExampleParameters_Delsarte() {
	p, _ := bound.NewParameters(23, 7, big.NewInt(2))
	optimum, _ := p.Delsarte(context.Background(), false)
	fmt.Println(optimum.Whole(), optimum.Distribution[7].RatString())
	// Output: 4096 253
}

func parameters(n, d int, q int64) bound.Parameters {
	return testkit.Must(bound.NewParameters(n, d, big.NewInt(q)))
}

func TestNoLowerBoundExceedsAnUpperOne(t *testing.T) {
	check := func(n, d int, q int64) {
		rows := testkit.Must(parameters(n, d, q).Table(t.Context()))
		for _, lower := range rows {
			for _, upper := range rows {
				if !lower.Upper && upper.Upper && (lower.Linear || !upper.Linear) && lower.Size.Cmp(upper.Size) > 0 {
					t.Errorf("n = %d, d = %d, q = %d: %v exceeds %v", n, d, q, lower, upper)
				}
			}
		}
	}
	rng := testkit.Rand()
	for _, q := range []int64{2, 3, 4, 5, 6, 9, 256} {
		for n := 1; n <= 14; n++ {
			for d := 1; d <= n; d++ {
				check(n, d, q)
			}
		}
		for range 30 {
			n := 129 + rng.IntN(300)
			check(n, 1+rng.IntN(n), q)
		}
	}
}

func TestCodesObeyTheUpperBounds(t *testing.T) {
	ctx, rng := t.Context(), testkit.Rand()
	for range 300 {
		q, n := int64(2+rng.IntN(4)), 2+rng.IntN(11)
		c := testkit.Must(family.Random(ctx, testkit.Must(gf.Of(uint64(q))), n, 1+rng.IntN(n-1), rng))
		p := parameters(n, testkit.Must(weight.Search(ctx, c)).Lower, q)
		for _, row := range testkit.Must(p.Table(ctx)) {
			if row.Upper && row.Dimension < c.Dimension() {
				t.Errorf("the %v passes %v", c, row)
			}
		}
		k, _, err := p.AdditiveDelsarte(ctx, big.NewInt(q), testkit.Must(weight.Search(ctx, c.Dual())).Lower, false)
		if err != nil || k < c.Dimension() {
			t.Errorf("the %v passes the additive bound %d, %v", c, k, err)
		}
	}
}

// The scheme's programme has neither the binary reduction nor the recurrence of a whole column.
func TestDelsarteIsFeasibleAndEqualsThePlainProgramme(t *testing.T) {
	ctx := t.Context()
	for _, q := range []int64{2, 3} {
		for n := 1; n <= 18; n++ {
			eigenmatrix := matrix.Build(arith.Rationals{}, n+1, n+1, func(k, i int) *big.Rat {
				return new(big.Rat).SetInt(testkit.Must(bound.Krawtchouk(ctx, n, big.NewInt(q), k, i)))
			})
			var classes []int
			for d := n; d >= 1; d-- {
				classes = append(classes, d)
				what, o := fmt.Sprint(n, d, q), testkit.Must(parameters(n, d, q).Delsarte(ctx, false))
				testkit.Same(t, what, o.Size, testkit.Must(bound.SchemeDelsarte(ctx, eigenmatrix, classes, false)).Size)
				sum, transform := new(big.Rat), testkit.Must(bound.MacWilliams(ctx, o.Distribution, big.NewInt(q)))
				for i, a := range o.Distribution {
					if sum.Add(sum, a); a.Sign() < 0 || transform[i].Sign() < 0 || i > 0 && i < d && a.Sign() != 0 {
						t.Errorf("%s: %v is not feasible", what, o.Distribution)
					}
				}
				testkit.Same(t, what, sum, o.Size)
			}
		}
	}
}

func TestKrawtchoukPolynomialsTakeTheirValues(t *testing.T) {
	for _, q := range []*big.Int{big.NewInt(2), big.NewInt(5)} {
		for k := range 12 {
			f := testkit.Must(bound.KrawtchoukPolynomial(t.Context(), 9, q, k))
			for x := range 10 {
				value := testkit.Must(bound.Krawtchouk(t.Context(), 9, q, k, x))
				testkit.Same(t, fmt.Sprint(q, k, x), f.Eval(big.NewRat(int64(x), 1)).RatString(), value.String())
			}
		}
	}
}

func TestMDSDistributionAgainstEnumeration(t *testing.T) {
	for _, q := range []uint64{2, 4, 7, 9} {
		field := testkit.Must(gf.Of(q))
		for n := 1; n <= int(q); n++ {
			for k := 0; k <= n; k++ {
				g := matrix.Build(field, k, n, func(i, j int) gf.Elem { return field.Pow(field.Elem(uint64(j)), i) })
				want := testkit.Must(weight.Distribution(t.Context(), testkit.Must(code.FromGenerator(t.Context(), g))))
				testkit.Same(t, fmt.Sprint(n, k, q), testkit.Must(bound.MDSDistribution(t.Context(), n, k, field.Order())), want)
			}
		}
	}
}

func TestFiniteBoundsRefuse(t *testing.T) {
	ctx, two := t.Context(), big.NewInt(2)
	testkit.Refused(t, testkit.Err(bound.NewParameters(5, 6, two)), "between 1 and the length")
	testkit.Refused(t, testkit.Err(bound.NewParameters(1<<30, 6, two)), "too large")
	testkit.Refused(t, testkit.Err(parameters(5, 3, 6).Griesmer(ctx)), "no field has 6")
	testkit.Refused(t, testkit.Err(parameters(501, 3, 2).Delsarte(ctx, false)), "too large")
	testkit.Refused(t, testkit.Err(parameters(60, 3, 2).Delsarte(testkit.Cancelled(), false)), "canceled")
	testkit.Refused(t, testkit.Err(bound.MDSDistribution(ctx, 1<<20, 1<<19, two)), "too large")
	testkit.Refused(t, testkit.Err(bound.MacWilliams(ctx, nil, two)), "which is 0")
}
