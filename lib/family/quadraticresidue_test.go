package family_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/poly"
	"github.com/goppa-kernel/goppa/lib/weight"
)

func TestQuadraticResidueHasSagesGenerator(t *testing.T) {
	for _, want := range []struct {
		q        uint64
		p        int
		firstRow string
	}{
		{2, 7, "[1 1 0 1 0 0 0 1]"},
		{2, 17, "[1 1 1 0 1 0 1 1 1 0 0 0 0 0 0 0 0 1]"},
		{2, 23, "[1 1 0 0 0 1 1 1 0 1 0 1 0 0 0 0 0 0 0 0 0 0 0 1]"},
		{3, 11, "[2 0 1 2 1 1 0 0 0 0 0 2]"},
		{3, 13, "[1 0 2 2 2 0 1 0 0 0 0 0 0 1]"},
		{5, 11, "[4 3 1 4 4 1 0 0 0 0 0 3]"},
		{7, 19, "[6 1 2 4 6 4 0 5 2 1 0 0 0 0 0 0 0 0 0 4]"},
		{13, 17, "[1 8 10 11 4 11 10 8 1 0 0 0 0 0 0 0 0 1]"},
	} {
		c := testkit.Must(family.ExtendedQuadraticResidue(t.Context(), field(want.q), want.p))
		testkit.Same(t, c.String(), testkit.Must(c.Generator()).Row(0), want.firstRow)
	}
}

// The definition, in the splitting field: the zeros are the ζ^i of one quadratic character.
func TestQuadraticResidueZeros(t *testing.T) {
	ctx := t.Context()
	for _, q := range []uint64{2, 3, 4, 5, 7, 8, 9, 11, 16, 25, 27, 49, 256} {
		for prime := range arith.Primes(3, 32) {
			f, p, length := field(q), int(prime), new(big.Int).SetUint64(prime)
			c, err := family.QuadraticResidue(ctx, f, p)
			if big.Jacobi(f.Order(), length) != 1 {
				testkit.Refused(t, err, "not a non-zero square")
				continue
			}
			order := new(big.Int).Exp(f.Order(), testkit.Must(arith.MultiplicativeOrder(ctx, f.Order(), length)), nil)
			splitting := testkit.Must(gf.New(ctx, order))
			zeta := splitting.One()
			for rng := testkit.Rand(); splitting.Equal(zeta, splitting.One()) || zeta.IsZero(); {
				zeta = testkit.Must(splitting.PowBig(ctx, splitting.Random(rng), new(big.Int).Div(order, length)))
			}
			row := testkit.Must(testkit.Must(c, err).Generator()).Row(0)
			g := poly.Map(poly.New(f, row...), splitting, testkit.Must(gf.NewEmbedding(ctx, f, splitting)).Image)
			testkit.Same(t, "degree and dimension", []int{g.Degree(), c.Dimension()}, []int{p / 2, p/2 + 1})
			for i := 1; i < p; i++ {
				isSquare := big.Jacobi(big.NewInt(int64(i)), length) == 1
				testkit.Same(t, fmt.Sprint(c, " at ζ^", i), g.Eval(splitting.Pow(zeta, i)).IsZero(), isSquare == g.Eval(zeta).IsZero())
			}
		}
	}
}

func TestExtendedQuadraticResidue(t *testing.T) {
	ctx := t.Context()
	hexacode := testkit.Must(family.ExtendedQuadraticResidue(ctx, field(4), 5))
	testkit.Same(t, "hexacode", testkit.Must(weight.Distribution(ctx, hexacode)), "[1 0 0 0 45 0 18]")
	for q, p := range map[uint64]int{2: 599, 3: 359} {
		testkit.Same(t, "self-dual", testkit.Must(family.ExtendedQuadraticResidue(ctx, field(q), p)).IsSelfDual(), true)
	}
	testkit.Same(t, "over a large field", testkit.Must(family.ExtendedQuadraticResidue(ctx, field(1<<61-1), 11)).Dimension(), 6)
}

func TestQuadraticResidueRefusals(t *testing.T) {
	for p, cause := range map[int]string{-7: "odd prime", 1: "odd prime", 2: "odd prime", 49: "odd prime", 1<<31 - 1: "too large"} {
		testkit.Refused(t, testkit.Err(family.QuadraticResidue(t.Context(), field(2), p)), cause)
	}
}
