package family_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/poly"
	"github.com/goppa-kernel/goppa/lib/weight"
)

func allCyclic(tb testing.TB, q uint64, n int) []*family.Cyclic {
	return testkit.Must(family.AllCyclic(tb.Context(), field(q), n, field(q).One()))
}

func withZeros(tb testing.TB, q uint64, n int, zeros ...int) *family.Cyclic {
	return testkit.Must(family.CyclicWithZeros(tb.Context(), testkit.Must(family.StandardRoot(tb.Context(), field(q), n)), zeros))
}

func TestCyclotomicCosets(t *testing.T) {
	testkit.Same(t, "n = 15", testkit.Must(family.CyclotomicCosets(big.NewInt(2), 15)), "[[0] [1 2 4 8] [3 6 9 12] [5 10] [7 11 13 14]]")
	testkit.Same(t, "modulo 1", testkit.Must(family.CyclotomicCosets(big.NewInt(-2), 1)), "[[0]]")
	testkit.Refused(t, testkit.Err(family.CyclotomicCosets(big.NewInt(2), 6)), "coprime")
}

func TestConstacyclicCodesAreIdeals(t *testing.T) {
	ctx, rng := t.Context(), testkit.Rand()
	for _, q := range []uint64{2, 3, 4, 5} {
		f := field(q)
		for n := 1; n <= 10; n++ {
			for a := uint64(1); a < q; a++ {
				for _, c := range testkit.Must(family.AllCyclic(ctx, f, n, f.Elem(a))) {
					name, word := fmt.Sprint(c, " of ", c.GeneratorPolynomial()), c.RandomWord(rng)
					shifted := slices.Concat([]gf.Elem{f.Mul(f.Elem(a), word[n-1])}, word[:n-1])
					testkit.Same(t, name+": shift", c.Contains(shifted), true)
					backward := testkit.Must(c.Generator()).SelectColumns(reversedRange(n))
					testkit.Same(t, name+": reversible", c.IsReversible(), testkit.Must(code.FromGenerator(ctx, backward)).Equal(c.Linear))
					e, err := c.Idempotent(ctx)
					if err != nil {
						testkit.Same(t, name+": repeated roots", family.RootOrder(f, n) < n, true)
						continue
					}
					_, product, _ := e.Mul(poly.New(f, word...)).DivMod(ctx, c.GeneratorPolynomial().Mul(c.CheckPolynomial()))
					testkit.Same(t, name+": e is the unit", product, poly.New(f, word...))
					testkit.Same(t, name+": e is a word", c.Contains(append(e.Coefficients(), make([]gf.Elem, n-1-e.Degree())...)), true)
				}
			}
		}
	}
}

func reversedRange(n int) (positions []int) {
	for j := range n {
		positions = append(positions, n-1-j)
	}
	return positions
}

func TestZerosAndGeneratorDetermineEachOther(t *testing.T) {
	ctx := t.Context()
	for _, size := range [][3]int{{2, 1, 2}, {2, 14, 27}, {2, 15, 32}, {2, 16, 17}, {3, 12, 64}, {4, 5, 8}, {7, 6, 64}} {
		all := allCyclic(t, uint64(size[0]), size[1])
		testkit.Same(t, "number of codes", len(all), size[2])
		for _, c := range all {
			root, zeros, err := c.Zeros(ctx)
			into := testkit.Must(root, err).Embedding()
			product := poly.New(into.To(), into.To().One())
			for _, i := range zeros {
				product = product.Mul(poly.New(into.To(), into.To().Neg(root.Power(i)), into.To().One()))
			}
			testkit.Same(t, "product", product, poly.Map(c.GeneratorPolynomial(), into.To(), into.Image))
			testkit.Same(t, "recognised", testkit.Must(family.CyclicGenerator(ctx, c.Linear)), c.GeneratorPolynomial())
		}
	}
	rng := testkit.Rand()
	for range 300 {
		c := testkit.Must(family.Random(ctx, field(2), 4, 1+rng.IntN(3), rng))
		shifted := testkit.Must(code.FromGenerator(ctx, testkit.Must(c.Generator()).SelectColumns([]int{3, 0, 1, 2})))
		testkit.Same(t, "not cyclic", errors.Is(testkit.Err(family.CyclicGenerator(ctx, c)), family.ErrNotCyclic), !shifted.Equal(c))
	}
}

func TestRootOutsideTheConwayTable(t *testing.T) {
	for q, n := range map[uint64]int{1<<61 - 1: 4, 1000003: 5} {
		_, zeros, err := withZeros(t, q, n, 1).Zeros(t.Context())
		testkit.Same(t, "zeros", testkit.Must(zeros, err), testkit.Must(family.CyclotomicCosets(field(q).Order(), n))[1])
	}
}

func TestCyclicRefusals(t *testing.T) {
	ctx, f := t.Context(), field(2)
	g := poly.New(f, f.One(), f.One(), f.One())
	testkit.Refused(t, testkit.Err(family.NewCyclic(ctx, g, 7, nil)), "must divide x^7 - 1")
	testkit.Refused(t, testkit.Err(family.NewCyclic(ctx, g, 3<<40, nil)), "length")
	testkit.Refused(t, testkit.Err(family.NewConstacyclic(ctx, g, 3, f.Zero())), "not be 0")
	testkit.Refused(t, testkit.Err(family.AllCyclic(ctx, f, 255, f.One())), "too many")
	testkit.Refused(t, testkit.Err(family.StandardRoot(ctx, f, 1019)), "degree 1018")
	testkit.Refused(t, testkit.Err(testkit.Must(family.NewCyclic(ctx, g, 6, nil)).Roos(ctx)), "repeated roots")
	testkit.Refused(t, testkit.Err(withZeros(t, 2, 7, 1).VanLintWilson(ctx, []int{1}, []int{2})), "1 + 2")
	testkit.Refused(t, testkit.Err(withZeros(t, 2, 7, 1).Decoder(ctx, family.Run{Offset: 1, Step: 1, Length: 3})), "no run")
}

func TestNoBoundExceedsTheDistance(t *testing.T) {
	ctx, rng := t.Context(), testkit.Rand()
	for _, size := range [][2]int{{2, 1}, {3, 2}, {2, 15}, {2, 17}, {2, 21}, {2, 31}, {2, 35}, {3, 13}, {3, 16}, {4, 15}, {7, 6}} {
		n := size[1]
		for _, c := range allCyclic(t, uint64(size[0]), n) {
			if c.Dimension() == 0 {
				continue
			}
			_, zeros, _ := c.Zeros(ctx)
			d := testkit.Must(weight.MinimumDistance(ctx, c.Linear))
			tzeng, roos := testkit.Must(c.HartmannTzeng(ctx)), testkit.Must(c.Roos(ctx))
			chain := []int{testkit.Must(c.LongestRun(ctx, false)).Length + 1, testkit.Must(c.LongestRun(ctx, true)).Length + 1,
				tzeng.Distance, roos.Distance, testkit.Must(c.VanLintWilson(ctx, roos.B, roos.A)).Distance, d}
			random := testkit.Must(c.VanLintWilson(ctx, []int{0, rng.IntN(n), rng.IntN(n)}, nil))
			if !slices.IsSorted(chain) || random.Distance > d || len(roos.A)+len(roos.B) != roos.Distance {
				t.Fatalf("%v with zeros %v: bounds %v, %v and %v", c, zeros, chain, roos, random)
			}
		}
	}
}

// Müller, Algebraic Coding Theory, (13.3) and (13.4).
func TestBoundsOfTheLectureNotes(t *testing.T) {
	ctx := t.Context()
	short, long := withZeros(t, 2, 35, 1, 5, 7), withZeros(t, 2, 127, 0, 1, 3, 5, 7, 9, 11, 13, 19, 21, 23, 27, 29, 43)
	testkit.Same(t, "BCH", testkit.Must(short.LongestRun(ctx, true)), family.Run{Offset: 32, Step: 13, Length: 5})
	testkit.Same(t, "Roos", testkit.Must(short.Roos(ctx)).Distance, 7)
	testkit.Same(t, "BCH", testkit.Must(long.LongestRun(ctx, false)).Length+1, 16)
	roos := testkit.Must(long.Roos(ctx))
	testkit.Same(t, "Roos", []int{roos.Distance, fewestGaps(roos.A, 127)}, []int{24, 0})
	testkit.Same(t, "gaps", fewestGaps(roos.B, 127) < len(roos.A), true)
	testkit.Same(t, "A + B are zeros", testkit.Err(long.VanLintWilson(ctx, roos.A, roos.B)), nil)
	testkit.Same(t, "van Lint–Wilson", testkit.Must(long.VanLintWilson(ctx, []int{0, -16, -15}, nil)).Distance, 30)
}

// fewestGaps returns how many residues modulo a prime a set lacks to be a progression.
func fewestGaps(set []int, p int) int {
	fewest := p
	for unit := 1; unit < p; unit++ {
		for _, first := range set {
			span := 0
			for _, i := range set {
				span = max(span, (i-first+p)*unit%p+1)
			}
			fewest = min(fewest, span-len(set))
		}
	}
	return fewest
}

func TestQuadraticResiduePairs(t *testing.T) {
	for _, size := range [][2]int{{2, 17}, {3, 11}, {4, 5}, {4, 11}, {9, 7}, {11, 5}, {29, 7}} {
		f, p := field(uint64(size[0])), size[1]
		for _, even := range []bool{false, true} {
			squares, others, err := family.QuadraticResiduePair(t.Context(), f, p, even)
			for symbol, c := range map[int]*family.Cyclic{1: testkit.Must(squares, err), -1: others} {
				_, zeros, _ := c.Zeros(t.Context())
				for i := range p {
					want := big.Jacobi(big.NewInt(int64(i)), big.NewInt(int64(p))) == symbol || even && i == 0
					testkit.Same(t, fmt.Sprint(c, " at ", i), slices.Contains(zeros, i), want)
				}
			}
		}
	}
}
