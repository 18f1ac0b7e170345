package family_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/decode"
	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/weight"
)

func newBCH(tb testing.TB, q uint64, n, designed, offset, step int) *family.BCH {
	return testkit.Must(family.NewBCH(tb.Context(), testkit.Must(family.StandardRoot(tb.Context(), field(q), n)), designed, offset, step))
}

func TestBCHDistanceAgreesWithTheEngine(t *testing.T) {
	ctx := t.Context()
	for _, size := range [][2]int{{2, 15}, {2, 21}, {2, 23}, {2, 31}, {2, 45}, {3, 8}, {3, 26}, {4, 15}, {5, 12}, {8, 7}} {
		for designed := 1; designed <= size[1]; designed++ {
			for _, start := range [][2]int{{1, 1}, {0, 1}, {-1, -1}, {3, 11}} {
				c := newBCH(t, uint64(size[0]), size[1], designed, start[0], start[1])
				if c.Dimension() == 0 {
					continue
				}
				lower, exact, err := c.Distance(ctx)
				d := testkit.Must(weight.MinimumDistance(ctx, testkit.Must(code.FromGenerator(ctx, testkit.Must(c.Generator())))))
				if err != nil || lower < designed || lower > d || exact && lower != d {
					t.Fatalf("%v of %v: d = %d, but got %d, %v, %v", c, c.Run(), d, lower, exact, err)
				}
			}
		}
	}
}

func TestBCHDecoderCorrectsEveryPairOfErrors(t *testing.T) {
	for _, c := range []*family.BCH{newBCH(t, 2, 15, 5, 1, 1), newBCH(t, 3, 13, 5, 0, 2), newBCH(t, 4, 15, 5, 6, 7)} {
		f, decoder, word := c.Field(), testkit.Must(c.Decoder(t.Context(), c.Run())), c.RandomWord(testkit.Rand())
		for at := range arith.Combinations(c.Length(), 2) {
			for a := range f.Elements() {
				for b := range f.Elements() {
					received := slices.Clone(word)
					received[at[0]], received[at[1]] = a, b
					testkit.Same(t, c.String(), testkit.Must(decoder.Decode(t.Context(), received, nil)), word)
				}
			}
		}
	}
}

func TestCyclicDecoderWithErasures(t *testing.T) {
	ctx, rng := t.Context(), testkit.Rand()
	for _, c := range slices.Concat(allCyclic(t, 2, 21), allCyclic(t, 3, 13), allCyclic(t, 4, 9), allCyclic(t, 7, 6),
		[]*family.Cyclic{newBCH(t, 2, 1023, 101, 1, 1).Cyclic}) {
		run := testkit.Must(c.LongestRun(ctx, true))
		decoder := testkit.Must(c.Decoder(ctx, run))
		for range 8 {
			word, places, wrong := c.RandomWord(rng), rng.Perm(c.Length()), rng.IntN(run.Length/2+1)
			received := slices.Clone(word)
			for _, j := range places[:run.Length-wrong] {
				received[j] = c.Field().Random(rng)
			}
			testkit.Same(t, fmt.Sprint(c, run), testkit.Must(decoder.Decode(ctx, received, places[wrong:run.Length-wrong])), word)
			for _, j := range places {
				received[j] = c.Field().Random(rng)
			}
			if found, err := decoder.Decode(ctx, received, nil); !errors.Is(err, decode.ErrUndecodable) && !c.Contains(found) {
				t.Fatalf("%v decodes %v to %v, %v", c, received, found, err)
			}
		}
	}
}

func BenchmarkBCH1023(b *testing.B) {
	for b.Loop() {
		newBCH(b, 2, 1023, 101, 1, 1)
	}
}
