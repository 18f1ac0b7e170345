package code_test

import (
	"testing"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/poly"
)

func TestFromPolynomialAgreesWithElimination(t *testing.T) {
	ctx, rng := t.Context(), testkit.Rand()
	for trial := range 2000 {
		q := uint64(2 + trial%4)
		f, n := testkit.Must(gf.Of(q)), 1+rng.IntN(8)
		random := func(length int) []gf.Elem {
			symbols := make([]gf.Elem, length)
			for i := range symbols {
				symbols[i] = f.Random(rng)
			}
			return symbols
		}
		coefficients := random(1 + rng.IntN(n+1))
		coefficients[0] = f.Elem(1 + rng.Uint64N(q-1))
		c := testkit.Must(code.FromPolynomial(ctx, poly.New(f, coefficients...), n))
		for _, c := range []*code.Linear{c, c.Dual()} {
			g, h := testkit.Must(c.Generator()), testkit.Must(c.CheckMatrix())
			testkit.Same(t, "by the generator", testkit.Must(code.FromGenerator(ctx, g)).Equal(c), true)
			testkit.Same(t, "by the checks", testkit.Must(code.FromCheckMatrix(ctx, h)).Equal(c), true)
			message, word := random(c.Dimension()), random(n)
			testkit.Same(t, "encode", testkit.Must(c.Encode(message)), testkit.Must(g.VectorMul(message)))
			testkit.Same(t, "unencode", testkit.Must(c.Unencode(ctx, testkit.Must(c.Encode(message)))), message)
			testkit.Same(t, "syndrome", testkit.Must(c.Syndrome(word)), testkit.Must(h.MulVector(word)))
		}
	}
}
