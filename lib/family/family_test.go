package family_test

import (
	"testing"

	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/weight"
)

func field(q uint64) *gf.Field { return testkit.Must(gf.Of(q)) }

func TestHamming(t *testing.T) {
	ctx := t.Context()
	testkit.Same(t, "Sage's columns", testkit.Must(testkit.Must(family.Hamming(ctx, field(3), 3)).CheckMatrix()),
		"[1 0 1 1 0 1 0 1 1 1 0 1 1]\n[0 1 1 2 0 0 1 1 2 0 1 1 2]\n[0 0 0 0 1 1 1 1 1 2 2 2 2]")
	for _, q := range []uint64{2, 3, 4, 5, 9} {
		for r := 2; r <= 4; r++ {
			c := testkit.Must(family.Hamming(ctx, field(q), r))
			testkit.Same(t, "distance", testkit.Must(weight.MinimumDistance(ctx, c)), 3)
			testkit.Same(t, "perfect", 1+c.Length()*int(q-1), c.Dual().Size())
		}
	}
	testkit.Same(t, "one check", testkit.Must(family.Hamming(ctx, field(2), 1)), "[1, 0] code over GF(2)")
}

func TestLongHammingCodeNeedsNoGenerator(t *testing.T) {
	c := testkit.Must(family.Hamming(t.Context(), field(2), 16))
	word := c.RandomWord(testkit.Rand())
	testkit.Same(t, "round trip", testkit.Must(c.Encode(testkit.Must(c.Unencode(t.Context(), word)))), word)
	word[4] = c.Field().Add(word[4], c.Field().One())
	testkit.Same(t, "syndrome", testkit.Must(c.Syndrome(word))[:4], "[1 0 1 0]")
	testkit.Same(t, "holds its dual", testkit.Must(c.Dual().IsSelfOrthogonal(t.Context())), true)
	testkit.Refused(t, testkit.Err(c.Generator()), "too large")
}

func TestGolay(t *testing.T) {
	for _, want := range []struct {
		q        uint64
		extended bool
		distance int
		firstRow string
	}{
		{2, false, 7, "[1 0 1 0 1 1 1 0 0 0 1 1 0 0 0 0 0 0 0 0 0 0 0]"},
		{2, true, 8, "[1 0 0 0 0 0 0 0 0 0 0 0 1 0 1 0 1 1 1 0 0 0 1 1]"},
		{3, false, 5, "[2 0 1 2 1 1 0 0 0 0 0]"},
		{3, true, 6, "[1 0 0 0 0 0 2 0 1 2 1 2]"},
	} {
		c := testkit.Must(family.Golay(t.Context(), field(want.q), want.extended))
		testkit.Same(t, "Sage's generator", testkit.Must(c.Generator()).Row(0), want.firstRow)
		testkit.Same(t, "distance", testkit.Must(weight.MinimumDistance(t.Context(), c)), want.distance)
		testkit.Same(t, "self-dual", c.IsSelfDual(), want.extended)
	}
}

func TestRandomHasFullRank(t *testing.T) {
	rng := testkit.Rand()
	for i := range 100 {
		testkit.Same(t, "dimension", testkit.Must(family.Random(t.Context(), field(2), 4, i%5, rng)).Dimension(), i%5)
	}
}

func TestRefusals(t *testing.T) {
	ctx := t.Context()
	for cause, err := range map[string]error{
		"at least 1 check":         testkit.Err(family.Hamming(ctx, field(2), 0)),
		"too long":                 testkit.Err(family.Hamming(ctx, field(2), 1e9)),
		"not GF(2^2)":              testkit.Err(family.Golay(ctx, field(4), true)),
		"between 0 and the length": testkit.Err(family.Random(ctx, field(2), 3, 4, testkit.Rand())),
		"too large":                testkit.Err(family.Random(ctx, field(2), 1e6, 1e5, testkit.Rand())),
	} {
		testkit.Refused(t, err, cause)
	}
}

func BenchmarkBuild(b *testing.B) {
	b.Run("Hamming r=16", func(b *testing.B) {
		for b.Loop() {
			testkit.Must(family.Hamming(b.Context(), field(2), 16))
		}
	})
	b.Run("[3488,2720] over GF(2)", func(b *testing.B) {
		for b.Loop() {
			testkit.Must(family.Random(b.Context(), field(2), 3488, 2720, testkit.Rand()))
		}
	})
	b.Run("[4096,2048] over GF(256)", func(b *testing.B) {
		for b.Loop() {
			testkit.Must(family.Random(b.Context(), field(256), 4096, 2048, testkit.Rand()))
		}
	})
}
