package selfdual_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/matrix"
	"github.com/goppa-kernel/goppa/lib/poly"
	"github.com/goppa-kernel/goppa/lib/selfdual"
	"github.com/goppa-kernel/goppa/lib/weight"
)

func Example() {
	weights, _ := selfdual.II.Ring().Extremal(context.Background(), 72, 20)
	fmt.Println(weights[16], weights[20])
	// Output: 249849 18106704
}

var types = []struct {
	selfdual.Type
	q, step int
}{{selfdual.I, 2, 2}, {selfdual.II, 2, 8}, {selfdual.III, 3, 4}, {selfdual.IV, 4, 2}}

func TestExtremalEnumerators(t *testing.T) {
	ctx := t.Context()
	for _, kind := range types {
		r, q := kind.Ring(), big.NewInt(int64(kind.q))
		for n := kind.step; n <= 72; n += kind.step {
			what, weights := fmt.Sprint(kind.Type, n), testkit.Must(r.Extremal(ctx, n, n))
			testkit.Same(t, what, testkit.Must(code.MacWilliams(ctx, weights, q)), weights)
			testkit.Same(t, what, testkit.Must(r.Extremal(ctx, n, n/7)), weights[:n/7+1])
			least := 1 + slices.IndexFunc(weights[1:], func(c *big.Int) bool { return c.Sign() != 0 })
			testkit.Same(t, what, least, testkit.Must(r.ExtremalDistance(n)))
			expandsTo(t, r, weights)
			expandsTo(t, testkit.Must(selfdual.GeneralRing(q)), weights)
		}
	}
}

func expandsTo(t *testing.T, r selfdual.Ring, weights []*big.Int) {
	t.Helper()
	of := func(c ...*big.Int) poly.Poly[*big.Int] { return poly.New(arith.Integers{}, c...) }
	f, g := r.Generators()
	sum := of()
	for _, term := range testkit.Must(r.Express(t.Context(), weights)) {
		monomial := testkit.Must(of(f...).Pow(t.Context(), term.F)).Mul(testkit.Must(of(g...).Pow(t.Context(), term.G)))
		sum = sum.Add(monomial.Scale(term.Coefficient))
	}
	testkit.Same(t, "expansion", sum, of(weights...))
}

func TestFirstNegativeCoefficient(t *testing.T) {
	for n, sign := range map[int]int{3672: 1, 3696: -1} {
		d := testkit.Must(selfdual.II.Ring().ExtremalDistance(n))
		testkit.Same(t, "sign", testkit.Must(selfdual.II.Ring().Extremal(t.Context(), n, d+4))[d+4].Sign(), sign)
	}
}

func TestExtremalCodes(t *testing.T) {
	for _, c := range []struct {
		q    uint64
		p    int
		kind selfdual.Type
	}{{2, 7, selfdual.II}, {2, 31, selfdual.II}, {2, 47, selfdual.II}, {3, 11, selfdual.III}, {3, 23, selfdual.III}, {4, 5, selfdual.IV}} {
		qr := testkit.Must(family.ExtendedQuadraticResidue(t.Context(), testkit.Must(gf.Of(c.q)), c.p))
		testkit.Same(t, "type", testkit.Must(selfdual.TypeOf(t.Context(), qr)), c.kind)
		want := testkit.Must(weight.Distribution(t.Context(), qr))
		testkit.Same(t, "weights", testkit.Must(c.kind.Ring().Extremal(t.Context(), c.p+1, c.p+1)), want)
	}
}

// Every self-dual code comes from smaller self-orthogonal ones, a row of its echelon form at a time.
func TestCountAgainstEnumeration(t *testing.T) {
	ctx := t.Context()
	for _, kind := range types {
		field, n := testkit.Must(gf.Of(uint64(kind.q))), map[int]int{2: 8, 3: 4, 4: 4}[kind.q]
		dual := func(c *code.Linear) *code.Linear {
			if kind.Type == selfdual.IV {
				return testkit.Must(selfdual.HermitianDual(ctx, c))
			}
			return c.Dual()
		}
		level := []*code.Linear{testkit.Must(code.FromGenerator(ctx, matrix.Zero(field, 1, n)))}
		for range n / 2 {
			var next []*code.Linear
			for _, c := range level {
				pivots := c.InformationSet()
				for word := range dual(c).Words() {
					lead := slices.IndexFunc(word, func(a gf.Elem) bool { return !a.IsZero() })
					if lead < 0 || !field.Equal(word[lead], field.One()) ||
						slices.ContainsFunc(pivots, func(j int) bool { return j <= lead || !word[j].IsZero() }) {
						continue
					}
					rows := testkit.Must(testkit.Must(c.Systematic()).Stack(testkit.Must(matrix.FromEntries(field, 1, n, word))))
					if larger := testkit.Must(code.FromGenerator(ctx, rows)); testkit.Must(larger.IsSubcode(ctx, dual(larger))) {
						next = append(next, larger)
					}
				}
			}
			level = next
		}
		count := 0
		for _, c := range level {
			if found := testkit.Must(selfdual.TypeOf(ctx, c)); found == kind.Type || found == selfdual.II && kind.Type == selfdual.I {
				count++
			}
		}
		testkit.Same(t, kind.String(), testkit.Must(kind.Count(ctx, n)), count)
	}
}

func TestHermitianDualIsOrthogonal(t *testing.T) {
	ctx, rng, field := t.Context(), testkit.Rand(), testkit.Must(gf.Of(9))
	for k := 1; k <= 6; k++ {
		c := testkit.Must(family.Random(ctx, field, 6, k, rng))
		dual := testkit.Must(selfdual.HermitianDual(ctx, c))
		testkit.Same(t, "dimension", dual.Dimension(), 6-k)
		for range 10 {
			u, sum := c.RandomWord(rng), field.Zero()
			for i, v := range dual.RandomWord(rng) {
				sum = field.Add(sum, field.Mul(u[i], field.Pow(v, 3)))
			}
			testkit.Same(t, "product is zero", sum.IsZero(), true)
		}
	}
}
