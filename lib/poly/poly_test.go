package poly_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/poly"
)

var (
	zz arith.Integers
	qq arith.Rationals
)

// of takes the coefficients from the constant term up.
func of[E any](r arith.Ring[E], coeffs ...int) poly.Poly[E] {
	elems := make([]E, len(coeffs))
	for i, c := range coeffs {
		elems[i] = r.FromInt(big.NewInt(int64(c)))
	}
	return poly.New(r, elems...)
}

func xnMinusOne[E any](r arith.Ring[E], n int) poly.Poly[E] { return of(r, 1).Shift(n).Sub(of(r, 1)) }

// source draws random polynomials over one ring.
type source[E any] struct {
	ring arith.Ring[E]
	rng  *rand.Rand
}

func from[E any](r arith.Ring[E]) source[E] { return source[E]{r, testkit.Rand()} }

func (s source[E]) elem() E {
	if field, ok := s.ring.(poly.FiniteField[E]); ok {
		return field.Random(s.rng)
	}
	a := s.ring.FromInt(big.NewInt(s.rng.Int64N(19) - 9))
	if q, ok := s.ring.Quo(a, s.ring.FromInt(big.NewInt(s.rng.Int64N(3)))); ok {
		return q
	}
	return a
}

// poly returns a non-zero polynomial of at most this degree.
func (s source[E]) poly(degree int) poly.Poly[E] {
	coeffs := make([]E, 1+s.rng.IntN(degree+1))
	for i := range coeffs {
		coeffs[i] = s.elem()
	}
	if f := poly.New(s.ring, coeffs...); !f.IsZero() {
		return f
	}
	return s.poly(degree)
}

// overEachRing runs the three instances of a generic test.
func overEachRing(t *testing.T, integers func(*testing.T, source[*big.Int]), rationals func(*testing.T, source[*big.Rat]), finite func(*testing.T, source[gf.Elem])) {
	t.Run("ZZ", func(t *testing.T) { integers(t, from(zz)) })
	t.Run("QQ", func(t *testing.T) { rationals(t, from(qq)) })
	for _, q := range []uint64{2, 3, 4, 9, 256, 1<<61 - 1} {
		field := testkit.Must(gf.Of(q))
		t.Run(field.String(), func(t *testing.T) { finite(t, from(field)) })
	}
}

func TestProduct(t *testing.T) { overEachRing(t, testProduct, testProduct, testProduct) }

func testProduct[E any](t *testing.T, s source[E]) {
	degree := 150
	if _, ok := s.ring.(arith.Bulk[E]); ok {
		degree = 1100 // past the threshold of Karatsuba's method
	}
	for range 5 {
		f, g := s.poly(degree), s.poly(degree)
		want := arith.Zeros(s.ring, f.Degree()+g.Degree()+1)
		for i, a := range f.Coefficients() {
			for j, b := range g.Coefficients() {
				want[i+j] = s.ring.Add(want[i+j], s.ring.Mul(a, b))
			}
		}
		testkit.Same(t, "product", testkit.Must(f.MulContext(t.Context(), g)).Coefficients(), want)
	}
}

func TestIdentities(t *testing.T) { overEachRing(t, testIdentities, testIdentities, testIdentities) }

func testIdentities[E any](t *testing.T, s source[E]) {
	ctx, r, ring := t.Context(), s.ring, poly.Ring[E]{Base: s.ring}
	for range 60 {
		f, g, h, a := s.poly(8), s.poly(5), s.poly(3), s.elem()
		q, rest, _ := f.DivMod(ctx, g)
		testkit.Same(t, "division", q.Mul(g).Add(rest), f)
		testkit.Same(t, "exact division", fmt.Sprint(ring.Quo(f.Mul(g), g)), fmt.Sprint(f, true))
		testkit.Same(t, "composition", testkit.Must(f.Compose(ctx, g)).Eval(a), f.Eval(g.Eval(a)))
		testkit.Same(t, "Leibniz", f.Mul(g).Derivative(), f.Derivative().Mul(g).Add(f.Mul(g.Derivative())))
		testkit.Same(t, "halves", f.Shift(-3).Shift(3).Add(f.Truncate(3)), f)
		testkit.Same(t, "reversal", f.Mul(g).Reverse(13), f.Reverse(8).Mul(g.Reverse(5)))
		testkit.Same(t, "power", testkit.Must(h.Pow(ctx, 3)), h.Mul(h).Mul(h))

		d := testkit.Must(f.Mul(h).GCD(ctx, g.Mul(h)))
		_, hDivides := ring.Quo(d, h)
		_, dDivides := ring.Quo(f.Mul(h), d)
		testkit.Same(t, "gcd", hDivides && dDivides, true)

		resultant := func(f, g poly.Poly[E]) E { return testkit.Must(f.Resultant(ctx, g)) }
		testkit.Same(t, "coprime", r.IsZero(resultant(f, g)), d.Degree() > h.Degree())
		testkit.Same(t, "resultant", resultant(f.Mul(h), g), r.Mul(resultant(f, g), resultant(h, g)))
		linear := poly.New(r, r.Neg(a), r.One())
		testkit.Same(t, "resultant at a root", resultant(linear, f), f.Eval(a))
		if f.Degree() > 0 {
			want := r.Mul(testkit.Must(f.Discriminant(ctx)), r.Mul(f.Eval(a), f.Eval(a)))
			testkit.Same(t, "discriminant", testkit.Must(f.Mul(linear).Discriminant(ctx)), want)
		}

		if _, ok := r.(arith.Field[E]); !ok {
			continue
		}
		e, u, v, _ := f.Mul(h).XGCD(ctx, g.Mul(h))
		testkit.Same(t, "Bézout", []any{e, u.Mul(f).Add(v.Mul(g)).Mul(h)}, []any{d, d})
		if inverse, err := f.PowMod(ctx, big.NewInt(-2), g); err == nil {
			_, rest, _ := inverse.Mul(f).Mul(f).Sub(ring.One()).DivMod(ctx, g)
			testkit.Same(t, "inverse", rest, 0)
		}
	}
}

func TestFactor(t *testing.T) { overEachRing(t, testFactor, testFactor, testFactor) }

func testFactor[E any](t *testing.T, s source[E]) {
	ctx := t.Context()
	for range 40 {
		f, pieces := of(s.ring, 1), 0
		for range 4 {
			g, e := s.poly(5), 1+s.rng.IntN(4)
			f = f.Mul(testkit.Must(g.Pow(ctx, e)))
			for _, p := range factorsOf(t, g) {
				pieces += e * p.Exponent
			}
		}
		var roots []poly.Root[E]
		for _, p := range factorsOf(t, f) {
			pieces -= p.Exponent
			testkit.Same(t, "irreducible", testkit.Must(p.Base.IsIrreducible(ctx)), true)
			if root, ok := s.ring.Quo(s.ring.Neg(p.Base.Coefficient(0)), p.Base.Leading()); ok && p.Base.Degree() == 1 {
				roots = append(roots, poly.Root[E]{Value: root, Multiplicity: p.Exponent})
			}
		}
		testkit.Same(t, "missing factors", pieces, 0)
		testkit.Same(t, "roots", testkit.Must(f.Roots(ctx)), roots)
	}
}

// A shift of the variable hides a binomial from its fast path.
func TestBinomialsFactorLikeTheirShifts(t *testing.T) {
	for _, q := range []uint64{2, 3, 4, 7, 25} {
		s := from(testkit.Must(gf.Of(q)))
		for n := 1; n < 50; n++ {
			f := of(s.ring, -1).Shift(n).Add(poly.New(s.ring, s.elem()))
			shifted := testkit.Must(f.Compose(t.Context(), of(s.ring, 1, 1)))
			count := len(factorsOf(t, shifted))
			testkit.Same(t, f.String(), len(factorsOf(t, f)), count)
			testkit.Same(t, f.String(), testkit.Must(f.IsIrreducible(t.Context())), testkit.Must(shifted.IsIrreducible(t.Context())))
		}
	}
}

// factorsOf factors f and checks the product.
func factorsOf[E any](tb testing.TB, f poly.Poly[E]) []poly.Power[E] {
	tb.Helper()
	constant, factors, err := f.Factor(tb.Context())
	testkit.Same(tb, "error", err, nil)
	product := poly.New(f.Ring(), constant)
	for _, p := range factors {
		product = product.Mul(testkit.Must(p.Base.Pow(tb.Context(), p.Exponent)))
	}
	testkit.Same(tb, "product of the factors", product, f)
	return factors
}

// The counts are Gauss's formula and φ(q^n − 1)/n.
func TestCountsOfIrreducibleAndPrimitivePolynomials(t *testing.T) {
	for _, c := range []struct{ q, n, irreducible, primitive int }{{2, 1, 2, 1}, {2, 8, 30, 16}, {3, 4, 18, 8}, {4, 3, 20, 12}} {
		field := testkit.Must(gf.Of(uint64(c.q)))
		irreducible, primitive := 0, 0
		for digits := range arith.Tuples(slices.Repeat([]int{c.q}, c.n)) {
			f := poly.X(field).Shift(c.n - 1)
			for i, d := range digits {
				f = f.Add(poly.New(field, field.Elem(uint64(d))).Shift(i))
			}
			if testkit.Must(f.IsIrreducible(t.Context())) {
				irreducible++
			}
			if testkit.Must(f.IsPrimitive(t.Context())) {
				primitive++
			}
		}
		testkit.Same(t, "counts", []int{irreducible, primitive}, []int{c.irreducible, c.primitive})
	}
}

func TestCyclotomic(t *testing.T) {
	for _, n := range []int{1, 2, 36, 105, 240} {
		product, divisors := of(zz, 1), testkit.Must(arith.Divisors(t.Context(), big.NewInt(int64(n))))
		for _, d := range divisors {
			product = product.Mul(testkit.Must(poly.Cyclotomic(t.Context(), int(d.Int64()))))
		}
		testkit.Same(t, "product", product, xnMinusOne(zz, n))
		testkit.Same(t, "factors", len(factorsOf(t, product)), len(divisors))
	}
}

func TestSageConventions(t *testing.T) {
	ctx := t.Context()
	testkit.Same(t, "ZZ division", fmt.Sprint(of(zz, 1, -3, 7, 5).DivMod(ctx, of(zz, 3, 2))), "2*x^2 - 2 x^3 + x^2 + x + 7 <nil>")
	testkit.Same(t, "small terms stay", fmt.Sprint(of(zz, 1, 7, -1).DivMod(ctx, of(zz, 1, 3))), "2 -x^2 + x - 1 <nil>")
	testkit.Same(t, "ZZ gcd", testkit.Must(of(zz, 4, 0, -4).GCD(ctx, of(zz, -6, -6))), "2*x + 2")
	testkit.Same(t, "xgcd", fmt.Sprint(of(qq, 0, 2).XGCD(ctx, of(qq, 0, 2))), "x 0 1/2 <nil>")
	testkit.Same(t, "order of factors", factorsOf(t, of(zz, 0, -6, -25, -27, 0, 4)), "[{x - 3 1} {x 1} {x + 2 1} {2*x + 1 2}]")
	testkit.Same(t, "order of roots", testkit.Must(of(testkit.Must(gf.Of(5)), 0, -1, 0, 0, 0, 1).Roots(ctx)), "[{0 1} {4 1} {3 1} {2 1} {1 1}]")
	testkit.Same(t, "splits modulo every prime", len(factorsOf(t, of(zz, 576, 0, -960, 0, 352, 0, -40, 0, 1))), 1)
	testkit.Same(t, "2x", testkit.Must(of(zz, 0, 2).IsIrreducible(ctx)), false)
}

func TestInterpolate(t *testing.T) {
	f := from(qq).poly(6)
	var xs, ys []*big.Rat
	for i := range int64(7) {
		xs, ys = append(xs, big.NewRat(i, 2)), append(ys, f.Eval(big.NewRat(i, 2)))
	}
	testkit.Same(t, "interpolant", testkit.Must(poly.Interpolate(t.Context(), qq, xs, ys)), f)
	xs[5] = xs[2]
	testkit.Refused(t, testkit.Err(poly.Interpolate(t.Context(), qq, xs, ys)), "positions 2 and 5")
}

func TestRefusals(t *testing.T) {
	ctx, x := t.Context(), poly.X(qq)
	nested := poly.X(poly.Ring[*big.Rat]{Base: qq})
	for cause, err := range map[string]error{
		"negative":         testkit.Err(x.Pow(ctx, -1)),
		"too large":        testkit.Err(x.Pow(ctx, 1e12)),
		"division by zero": testkit.Err(x.PowMod(ctx, big.NewInt(2), of(qq))),
		"no inverse":       testkit.Err(x.InverseMod(ctx, x.Shift(1))),
		"zero polynomial":  testkit.Err(of(qq).Roots(ctx)),
		"positive index":   testkit.Err(poly.Cyclotomic(ctx, 0)),
		"a field or in ZZ": testkit.Err(nested.GCD(ctx, nested)),
		"ZZ, QQ or":        testkit.Err(nested.Roots(ctx)),
		"canceled":         testkit.Err(xnMinusOne(zz, 99).Roots(testkit.Cancelled())),
	} {
		testkit.Refused(t, err, cause)
	}
}

func BenchmarkFactor(b *testing.B) {
	benchmarkFactor(b, "x^4095-1 over GF(2)", xnMinusOne(testkit.Must(gf.Of(2)), 4095))
	benchmarkFactor(b, "x^4095-1 over GF(4096)", xnMinusOne(testkit.Must(gf.Of(4096)), 4095))
	benchmarkFactor(b, "x^4095-1 over ZZ", xnMinusOne(zz, 4095))
	benchmarkFactor(b, "x^2003-1 over GF(3)", xnMinusOne(testkit.Must(gf.Of(3)), 2003))
	s := from(zz)
	benchmarkFactor(b, "random over ZZ", s.poly(60).Mul(s.poly(60)).Mul(s.poly(60)))
}

func benchmarkFactor[E any](b *testing.B, name string, f poly.Poly[E]) {
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			if _, _, err := f.Factor(b.Context()); err != nil {
				b.Fatal(err)
			}
		}
	})
}
