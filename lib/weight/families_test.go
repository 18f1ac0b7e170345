package weight_test

import (
	"testing"

	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/matrix"
	"github.com/goppa-kernel/goppa/lib/weight"
)

func TestALongHammingCode(t *testing.T) {
	field := testkit.Must(gf.Of(2))
	hamming := testkit.Must(family.Hamming(t.Context(), field, 12))
	word := testkit.Must(weight.SearchWitness(t.Context(), hamming)).Witness
	testkit.Same(t, "the witness", []any{hamming.Contains(word), matrix.Weight(field, word)}, []any{true, 3})
	testkit.Same(t, "simplex", testkit.Must(weight.Distribution(t.Context(), hamming.Dual()))[2048], 4095)
}

// The extremal doubly even codes of length 48 and 80 have these counts by Gleason's theorem.
func TestExtremalResidueCodes(t *testing.T) {
	for p, want := range map[int][2]int{47: {12, 17296}, 79: {16, 97565}} {
		c := testkit.Must(family.ExtendedQuadraticResidue(t.Context(), testkit.Must(gf.Of(2)), p))
		testkit.Same(t, c.String(), testkit.Must(weight.MinimumDistance(t.Context(), c)), want[0])
		testkit.Same(t, c.String(), testkit.Must(weight.Counts(t.Context(), c, want[0]))[want[0]], want[1])
	}
}
