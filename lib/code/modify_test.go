package code_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

func drawCode(t *testing.T, field *gf.Field, rows, n int, rng *rand.Rand) *code.Linear {
	return testkit.Must(code.FromGenerator(t.Context(), matrix.Build(field, rows, n, func(_, _ int) gf.Elem { return field.Random(rng) })))
}

func listed(c *code.Linear) *code.Block {
	return testkit.Must(code.NewBlock(c.Field(), slices.Collect(c.Words())))
}

func hasWords(t *testing.T, what string, c *code.Linear, words [][]gf.Elem) {
	t.Helper()
	testkit.Same(t, what, listed(c).Equal(testkit.Must(code.NewBlock(c.Field(), words))), true)
	testkit.Same(t, what+": checks", testkit.Must(code.FromCheckMatrix(t.Context(), testkit.Must(c.CheckMatrix()))).Equal(c), true)
}

func TestModificationsAgainstWords(t *testing.T) {
	ctx, rng := t.Context(), testkit.Rand()
	for range 200 {
		field, n := testkit.Must(gf.Of(2+rng.Uint64N(3))), 2+rng.IntN(4)
		c, d := drawCode(t, field, rng.IntN(n+1), n, rng), drawCode(t, field, rng.IntN(2), n, rng)
		block, positions := listed(c), rng.Perm(n)[:rng.IntN(n)]
		testkit.Same(t, "punctured", listed(testkit.Must(c.Punctured(ctx, positions))).Equal(testkit.Must(block.Punctured(positions))), true)
		testkit.Same(t, "shortened", listed(testkit.Must(c.Shortened(ctx, positions))).Equal(testkit.Must(block.Shortened(positions))), true)
		ones := slices.Repeat([]gf.Elem{field.One()}, n)
		var extended, expurgated, augmented, sum, plotkin [][]gf.Elem
		for u := range c.Words() {
			total := testkit.Must(matrix.Dot(field, u, ones))
			if extended = append(extended, append(slices.Clone(u), field.Neg(total))); total.IsZero() {
				expurgated = append(expurgated, u)
			}
			for a := range field.Elements() {
				augmented = append(augmented, testkit.Must(matrix.AddVectors(field, u, matrix.ScaleVector(field, a, ones))))
			}
			for v := range d.Words() {
				sum, plotkin = append(sum, slices.Concat(u, v)), append(plotkin, slices.Concat(u, testkit.Must(matrix.AddVectors(field, u, v))))
			}
		}
		testkit.Same(t, "extended, message by message", slices.Collect(testkit.Must(c.Extended(ctx)).Words()), extended)
		hasWords(t, "extended", testkit.Must(c.Dual().Dual().Extended(ctx)), extended)
		hasWords(t, "expurgated", testkit.Must(c.Expurgated(ctx)), expurgated)
		hasWords(t, "augmented", testkit.Must(c.Augmented(ctx)), augmented)
		hasWords(t, "direct sum", testkit.Must(c.DirectSum(ctx, d)), sum)
		hasWords(t, "Plotkin sum", testkit.Must(c.PlotkinSum(ctx, d)), plotkin)
		lengthened := testkit.Must(testkit.Must(code.NewBlock(field, augmented)).Extended())
		testkit.Same(t, "lengthened", listed(testkit.Must(c.Lengthened(ctx))).Equal(lengthened), true)

		product := testkit.Must(c.Product(ctx, d))
		square := testkit.Must(matrix.FromEntries(field, n, n, product.RandomWord(rng)))
		testkit.Same(t, "product", c.Contains(square.Column(rng.IntN(n))) && d.Contains(square.Row(rng.IntN(n))), true)
		testkit.Same(t, "product's dimension", product.Dimension(), c.Dimension()*d.Dimension())

		standard, order, _ := c.StandardForm(ctx)
		testkit.Same(t, "standard form", standard.Equal(testkit.Must(c.Permuted(ctx, order))), true)
		identity := testkit.Must(standard.Generator()).SelectColumns(slices.Sorted(slices.Values(order))[:c.Dimension()])
		testkit.Same(t, "identity part", identity, matrix.Identity(field, c.Dimension()))
		determines := len(positions) == n-c.Dimension() && testkit.Must(block.Punctured(positions)).Size() == block.Size()
		others := slices.DeleteFunc(order, func(j int) bool { return slices.Contains(positions, j) })
		testkit.Same(t, "information set", testkit.Must(c.IsInformationSet(ctx, others)), determines)
		dual := listed(c.Dual()).Weights()
		testkit.Same(t, "projective", c.IsProjective(), dual[1]+dual[2] == 0)
	}
}

func TestSubfieldsAgainstWords(t *testing.T) {
	ctx, rng := t.Context(), testkit.Rand()
	for _, orders := range [][2]uint64{{2, 4}, {2, 8}, {3, 9}, {4, 16}, {5, 5}} {
		small, large := testkit.Must(gf.Of(orders[0])), testkit.Must(gf.Of(orders[1]))
		e := testkit.Must(gf.NewEmbedding(ctx, small, large))
		inner := drawCode(t, small, e.Degree(), 12, rng)
		encoded := map[gf.Elem][]gf.Elem{}
		for word := range inner.Words() {
			var a gf.Elem
			for i, coordinate := range testkit.Must(inner.Unencode(ctx, word)) {
				a = large.Add(a, large.Mul(e.Image(coordinate), large.Pow(large.Generator(), i)))
			}
			encoded[a] = word
		}
		for range 10 {
			c := drawCode(t, large, rng.IntN(3), 3, rng)
			var traces, subcode, concatenated [][]gf.Elem
			for word := range c.Words() {
				var trace, below, long []gf.Elem
				for _, a := range word {
					trace, long = append(trace, testkit.Must(e.Trace(ctx, a))), append(long, encoded[a]...)
					if b, ok := e.Preimage(a); ok {
						below = append(below, b)
					}
				}
				if traces, concatenated = append(traces, trace), append(concatenated, long); len(below) == len(word) {
					subcode = append(subcode, below)
				}
			}
			hasWords(t, "trace", testkit.Must(c.Trace(ctx, e)), traces)
			hasWords(t, "subfield subcode", testkit.Must(c.SubfieldSubcode(ctx, e)), subcode)
			hasWords(t, "concatenation", testkit.Must(c.Concatenated(ctx, inner, e)), concatenated)
		}
	}
}

func TestBlockAgainstEnumeration(t *testing.T) {
	ctx, rng := t.Context(), testkit.Rand()
	for range 60 {
		q, n := 2+rng.IntN(4), []int{1, 2, 3, 4, 70}[rng.IntN(5)]
		field := testkit.Must(gf.Of(uint64(q)))
		words := make([][]gf.Elem, 1+rng.IntN(9))
		for i := range words {
			words[i] = matrix.Build(field, 1, n, func(_, _ int) gf.Elem { return field.Random(rng) }).Row(0)
		}
		b := testkit.Must(code.NewBlock(field, words))
		distance := func(u, v []gf.Elem) int { return matrix.Weight(field, testkit.Must(matrix.SubVectors(field, u, v))) }
		pairs := make([]int64, n+1)
		for ij := range arith.Tuples([]int{b.Size(), b.Size()}) {
			pairs[distance(b.Word(ij[0]), b.Word(ij[1]))]++
		}
		for i, mean := range testkit.Must(b.Distances(ctx)) {
			testkit.Same(t, "distances", mean, big.NewRat(pairs[i], int64(b.Size())))
		}
		if n > 4 {
			testkit.Refused(t, testkit.Err(b.CoveringRadius(ctx)), "too many")
			continue
		}
		farthest := 0
		for word := range testkit.Must(code.FromGenerator(ctx, matrix.Identity(field, n))).Words() {
			farthest = max(farthest, distance(word, testkit.Must(b.Nearest(word, nil))[0]))
		}
		testkit.Same(t, "covering radius", testkit.Must(b.CoveringRadius(ctx)), farthest)
	}
}
