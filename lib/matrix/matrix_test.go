package matrix_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/matrix"
	"github.com/goppa-kernel/goppa/lib/poly"
)

var zz arith.Integers

func field(q uint64) *gf.Field { return testkit.Must(gf.Of(q)) }

func random(f *gf.Field, rng *rand.Rand, rows, columns int) matrix.Matrix[gf.Elem] {
	return matrix.Build(f, rows, columns, func(_, _ int) gf.Elem { return f.Random(rng) })
}

func integers(rows ...[]int64) matrix.Matrix[*big.Int] {
	return matrix.Build(zz, len(rows), len(rows[0]), func(i, j int) *big.Int { return big.NewInt(rows[i][j]) })
}

// unpacked hides that a field is a *gf.Field, and so gets the general algorithms.
type unpacked struct{ *gf.Field }

func TestPackedRowsMatchTheGeneralPath(t *testing.T) {
	ctx, rng := t.Context(), testkit.Rand()
	plain := func(m matrix.Matrix[gf.Elem]) matrix.Matrix[gf.Elem] {
		return matrix.Map(m, unpacked{m.Ring().(*gf.Field)}, func(a gf.Elem) gf.Elem { return a })
	}
	for _, q := range []uint64{2, 3, 4, 9, 127, 131, 256} {
		for _, shape := range [][3]int{{110, 130, 110}, {128, 100, 129}, {200, 150, 64}, {9, 8, 65}} {
			a, b := random(field(q), rng, shape[0], shape[1]), random(field(q), rng, shape[1], shape[2])
			m := testkit.Must(a.Mul(ctx, b))
			testkit.Same(t, "product", m.Equal(testkit.Must(plain(a).Mul(ctx, plain(b)))), true)
			form, pivots, _ := m.Echelon(ctx)
			wantForm, wantPivots, _ := plain(m).Echelon(ctx)
			testkit.Same(t, "echelon", []any{form.Equal(wantForm), pivots}, []any{true, wantPivots})
			testkit.Same(t, "rank", testkit.Must(m.Rank(ctx)), len(pivots))
			testkit.Same(t, "determinant", fmt.Sprint(m.Det(ctx)), fmt.Sprint(plain(m).Det(ctx)))
		}
	}
}

// leibniz is the determinant by its definition.
func leibniz[E any](m matrix.Matrix[E]) E {
	r, columns := m.Ring(), make([]int, m.Rows())
	for j := range columns {
		columns[j] = j
	}
	sum := r.Zero()
	for order := range arith.Permutations(columns, len(columns)) {
		term := r.One()
		for i, j := range order {
			term = r.Mul(term, m.At(i, j))
			for _, earlier := range order[:i] {
				if earlier > j {
					term = r.Neg(term)
				}
			}
		}
		sum = r.Add(sum, term)
	}
	return sum
}

func TestLinearAlgebra(t *testing.T) {
	testLinearAlgebra(t, zz)
	testLinearAlgebra(t, arith.Rationals{})
	testLinearAlgebra(t, field(2))
	testLinearAlgebra(t, field(5))
}

func testLinearAlgebra[E any](t *testing.T, r arith.Ring[E]) {
	ctx, rng := t.Context(), testkit.Rand()
	draw := func(rows, columns int) matrix.Matrix[E] {
		return matrix.Build(r, rows, columns, func(_, _ int) E { return r.FromInt(big.NewInt(rng.Int64N(2) * (rng.Int64N(13) - 6))) })
	}
	mul := func(a, b matrix.Matrix[E]) matrix.Matrix[E] { return testkit.Must(a.Mul(ctx, b)) }
	for range 150 {
		n := rng.IntN(6)
		square, m := draw(n, n), draw(n, rng.IntN(7))
		testkit.Same(t, "determinant", testkit.Must(square.Det(ctx)), leibniz(square))
		polys := poly.Ring[E]{Base: r}
		constants := matrix.Map(square, polys, func(a E) poly.Poly[E] { return poly.New(r, a) })
		shifted := testkit.Must(matrix.Identity(polys, n).Scale(poly.X(r)).Sub(constants))
		char := testkit.Must(square.CharacteristicPolynomial(ctx))
		testkit.Same(t, "characteristic polynomial", char, testkit.Must(shifted.Det(ctx)))
		testkit.Same(t, "trace", testkit.Must(square.Trace()), r.Neg(char.Coefficient(n-1)))
		testkit.Same(t, "power", testkit.Must(square.Pow(ctx, big.NewInt(3))), mul(square, mul(square, square)))

		kernel := testkit.Must(m.Kernel(ctx))
		form, pivots, _ := kernel.Echelon(ctx)
		testkit.Same(t, "kernel in echelon form", form, kernel)
		testkit.Same(t, "nullity", len(pivots)+testkit.Must(m.Rank(ctx)), m.Columns())
		testkit.Same(t, "kernel", mul(m, kernel.Transpose()).IsZero(), true)

		if _, ok := r.(arith.Field[E]); !ok {
			continue
		}
		v := draw(m.Columns(), 1).Column(0)
		b := testkit.Must(m.MulVector(v))
		testkit.Same(t, "solution", testkit.Must(m.Transpose().VectorMul(testkit.Must(m.SolveVector(ctx, b)))), b)
		if inverse, err := square.Pow(ctx, big.NewInt(-1)); r.IsZero(leibniz(square)) {
			testkit.Refused(t, err, "singular")
		} else {
			testkit.Same(t, "inverse", mul(inverse, square), matrix.Identity(r, n))
		}
	}
}

func TestHermiteForm(t *testing.T) {
	ctx := t.Context()
	form, pivots, _ := integers([]int64{2, 4, 5}, []int64{6, 1, 3}, []int64{4, -3, -2}).Echelon(ctx)
	testkit.Same(t, "form", []any{form.Entries(), pivots}, "[[2 4 5 0 11 12 0 0 0] [0 1]]")
	testkit.Same(t, "kernel", testkit.Must(integers([]int64{2, 4, 5, 7}, []int64{6, 1, 3, 0}).Kernel(ctx)), "[7 0 -14 8]\n[0 3 -1 -1]")

	rng := testkit.Rand()
	m := matrix.Build(zz, 25, 25, func(_, _ int) *big.Int { return big.NewInt(rng.Int64N(41) - 20) })
	unimodular := matrix.Build(zz, 25, 25, func(i, j int) *big.Int { return big.NewInt(int64(max(i+j-23, 0))) })
	form, _, _ = m.Echelon(ctx)
	other, _, _ := testkit.Must(unimodular.Mul(ctx, m)).Echelon(ctx)
	testkit.Same(t, "uniqueness", other, form)
	testkit.Same(t, "volume", testkit.Must(form.Det(ctx)), new(big.Int).Abs(testkit.Must(m.Det(ctx))))
}

func TestBlocksAndVectors(t *testing.T) {
	a, b := integers([]int64{1, 2}), integers([]int64{3, 0}, []int64{5, 6})
	testkit.Same(t, "stack", testkit.Must(a.Stack(b)).SelectRows([]int{2, 0}), "[5 6]\n[1 2]")
	testkit.Same(t, "augment", testkit.Must(b.Augment(a.Transpose().Neg())), "[3 0 -1]\n[5 6 -2]")
	testkit.Same(t, "Kronecker", testkit.Must(a.Kronecker(t.Context(), b)), "[3 0 6 0]\n[5 6 10 12]")
	u, v := b.Row(0), b.Row(1)
	testkit.Same(t, "vectors", []any{testkit.Must(matrix.Dot(zz, u, v)), testkit.Must(matrix.SubVectors(zz, u, v)), matrix.Weight(zz, u)}, "[15 [-2 -6] 1]")
}

func TestRefusals(t *testing.T) {
	ctx, f := t.Context(), field(2)
	wide, one := matrix.Zero(f, 2, 3), f.One()
	for cause, err := range map[string]error{
		"row 1 has 1 entry, but row 0 has 2": testkit.Err(matrix.New(f, [][]gf.Elem{{one, one}, {one}})),
		"needs 4 entries, not 1":             testkit.Err(matrix.FromEntries(f, 2, 2, []gf.Elem{one})),
		"2 x 3 matrix by a 2 x 3":            testkit.Err(wide.Mul(ctx, wide)),
		"different shapes":                   testkit.Err(wide.Add(wide.Transpose())),
		"only a square matrix":               testkit.Err(wide.Det(ctx)),
		"no solution":                        testkit.Err(wide.SolveVector(ctx, []gf.Elem{one, one})),
		"entries in a field":                 testkit.Err(matrix.Identity(zz, 2).Inverse(ctx)),
		"too large":                          testkit.Err(matrix.Zero(f, 1, 1<<16).Kernel(ctx)),
		"canceled":                           testkit.Err(matrix.Identity(f, 50).Rank(testkit.Cancelled())),
	} {
		testkit.Refused(t, err, cause)
	}
}

func BenchmarkEchelon1000x2000(b *testing.B) {
	for _, q := range []uint64{2, 3, 49, 256, 4096} {
		m := random(field(q), testkit.Rand(), 1000, 2000)
		b.Run(field(q).String(), func(b *testing.B) {
			for b.Loop() {
				if _, _, err := m.Echelon(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
