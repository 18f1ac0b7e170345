package poly_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// multi returns a non-zero polynomial in three variables.
func (s source[E]) multi() poly.Multi[E] {
	terms := make([]poly.Term[E], 1+s.rng.IntN(4))
	for i := range terms {
		terms[i] = poly.Term[E]{Coefficient: s.elem(), Exponents: []int{s.rng.IntN(3), s.rng.IntN(3), s.rng.IntN(2)}}
	}
	if f := testkit.Must(poly.MultiRing[E]{Base: s.ring, Vars: 3}.New(terms...)); !f.IsZero() {
		return f
	}
	return s.multi()
}

func TestMulti(t *testing.T) { overEachRing(t, testMulti, testMulti, testMulti) }

func testMulti[E any](t *testing.T, s source[E]) {
	ctx, r, ring := t.Context(), s.ring, poly.MultiRing[E]{Base: s.ring, Vars: 3}
	for range 40 {
		f, g, h := s.multi(), s.multi(), s.multi()
		a, b, c := s.elem(), s.elem(), s.elem()
		at := func(f poly.Multi[E]) E { return testkit.Must(f.Eval(ctx, a, b, c)) }
		testkit.Same(t, "evaluation", at(f.Mul(g).Sub(h)), r.Sub(r.Mul(at(f), at(g)), at(h)))
		composed := testkit.Must(poly.Substitute(ctx, f, ring, ring.Constant, []poly.Multi[E]{g, h, ring.Var(0)}))
		testkit.Same(t, "substitution", at(composed), testkit.Must(f.Eval(ctx, at(g), at(h), a)))
		testkit.Same(t, "Leibniz", f.Mul(g).Derivative(1), f.Derivative(1).Mul(g).Add(f.Mul(g.Derivative(1))))
		testkit.Same(t, "collect", f.Collect(1).Eval(ring.Var(1)).Equal(f), true)
		for _, term := range f.Terms() {
			testkit.Same(t, "coefficient", f.Coefficient(term.Exponents...), term.Coefficient)
		}
		form := f.Homogenize(3)
		testkit.Same(t, "homogeneous", []any{form.IsHomogeneous(), form.Degree()}, []any{true, f.Degree()})
		testkit.Same(t, "affine part", testkit.Must(form.Eval(ctx, a, b, c, r.One())), at(f))

		q, rest, _ := f.DivMod(ctx, g)
		testkit.Same(t, "division", q.Mul(g).Add(rest), f)
		d := testkit.Must(f.Mul(h).GCD(ctx, g.Mul(h)))
		_, hDivides := ring.Quo(d, h)
		_, dividesF := ring.Quo(f.Mul(h), d)
		_, dividesG := ring.Quo(g.Mul(h), d)
		testkit.Same(t, "gcd", hDivides && dividesF && dividesG, true)
	}
}

func TestMultiSageConventions(t *testing.T) {
	ctx, ring := t.Context(), poly.MultiRing[*big.Rat]{Base: qq, Vars: 3}
	u, v, w, one := ring.Var(0), ring.Var(1), ring.Var(2), ring.One()
	testkit.Same(t, "term order", testkit.Must(u.Add(v).Add(w).Add(one).Pow(ctx, 2)),
		"x0^2 + 2*x0*x1 + x1^2 + 2*x0*x2 + 2*x1*x2 + x2^2 + 2*x0 + 2*x1 + 2*x2 + 1")
	testkit.Same(t, "division", fmt.Sprint(u.Mul(u).Add(u.Mul(v)).Add(v).Mul(v).DivMod(ctx, u.Mul(v).Sub(one))), "x0 + x1 x1^2 + x0 + x1 <nil>")
	testkit.Same(t, "the last variable goes first", fmt.Sprint(v.DivMod(ctx, v.Sub(u.Mul(u)))), "1 x0^2 <nil>")
	f := u.Scale(big.NewRat(-4, 1)).Sub(v.Scale(big.NewRat(6, 1)))
	testkit.Same(t, "gcd", testkit.Must(f.GCD(ctx, f.Mul(w))), "2*x0 + 3*x1")
	testkit.Refused(t, testkit.Err(u.Eval(ctx, qq.One())), "3 variables")
	testkit.Refused(t, testkit.Err(ring.New(poly.Term[*big.Rat]{Coefficient: qq.One(), Exponents: []int{0, -1, 0}})), "between 0 and")
}
