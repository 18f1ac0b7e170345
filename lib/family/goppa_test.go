package family_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/decode"
	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/matrix"
	"github.com/goppa-kernel/goppa/lib/poly"
	"github.com/goppa-kernel/goppa/lib/weight"
)

// A placeDraw makes seeded random ingredients of codes over a field.
type placeDraw struct {
	*rand.Rand
	field *gf.Field
}

func newPlaceDraw(q uint64) placeDraw {
	return placeDraw{rand.New(rand.NewPCG(q, 17)), testkit.Must(gf.Of(q))}
}

func (r placeDraw) unit() gf.Elem {
	for {
		if a := r.field.Random(r.Rand); !a.IsZero() {
			return a
		}
	}
}

func (r placeDraw) units(n int) []gf.Elem {
	units := make([]gf.Elem, n)
	for j := range units {
		units[j] = r.unit()
	}
	return units
}

// points returns up to most distinct elements that are no roots of g.
func (r placeDraw) points(most int, g poly.Poly[gf.Elem]) []gf.Elem {
	all := slices.DeleteFunc(slices.Collect(r.field.Elements()), func(a gf.Elem) bool { return g.Eval(a).IsZero() })
	r.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all[:min(most, len(all))]
}

func (r placeDraw) grs(t *testing.T, n, k int) *family.GRS {
	return testkit.Must(family.GeneralizedReedSolomon(t.Context(), r.field, r.points(n, poly.New(r.field, r.unit())), r.units(n), k))
}

func symbolsApart(u, v []gf.Elem) (count int) {
	for j := range u {
		if u[j] != v[j] {
			count++
		}
	}
	return count
}

// checkErrorsAndErasures tries every count of errors and erasures up to the budget and a little beyond.
func checkErrorsAndErasures(t *testing.T, rng *rand.Rand, d decode.Decoder, budget int) {
	t.Helper()
	c := d.Code()
	r, n := placeDraw{rng, c.Field()}, c.Length()
	if d.Radius() != min(budget, n)/2 {
		t.Fatalf("%v: radius %d for the budget %d", c, d.Radius(), budget)
	}
	for erasures := range min(budget+1, n) + 1 {
		for wrong := range min(budget/2+2, n-erasures) + 1 {
			sent, positions := c.RandomWord(rng), rng.Perm(n)
			word := slices.Clone(sent)
			for _, j := range positions[:erasures+wrong] {
				word[j] = c.Field().Add(word[j], r.unit())
			}
			got, err := d.Decode(t.Context(), word, positions[:erasures])
			within := 2*wrong+erasures <= min(budget, n)
			if within && !slices.Equal(got, sent) || err == nil && !c.Contains(got) || err != nil && !errors.Is(err, decode.ErrUndecodable) {
				t.Fatalf("%v: %v with %d errors and %d erasures gives %v, %v", c, sent, wrong, erasures, got, err)
			}
		}
	}
}

// checkAllWords compares a decoder with a search of the code, on every word of the space.
func checkAllWords(t *testing.T, d decode.Decoder) {
	t.Helper()
	c := d.Code()
	codewords := slices.Collect(c.Words())
	for word := range testkit.Must(code.FromCheckMatrix(t.Context(), matrix.Zero(c.Field(), 0, c.Length()))).Words() {
		i := slices.IndexFunc(codewords, func(w []gf.Elem) bool { return symbolsApart(w, word) <= d.Radius() })
		got, err := d.Decode(t.Context(), word, nil)
		if i >= 0 && !slices.Equal(got, codewords[i]) || i < 0 && !errors.Is(err, decode.ErrUndecodable) {
			t.Fatalf("%v: %v gives %v, %v", c, word, got, err)
		}
	}
}

func TestGeneralizedReedSolomon(t *testing.T) {
	for _, q := range []uint64{2, 3, 4, 7, 8, 9, 13, 16, 27, 256} {
		r, n := newPlaceDraw(q), int(min(q, 12))
		for k := range n + 1 {
			c := r.grs(t, n, k)
			bare := testkit.Must(code.FromGenerator(t.Context(), testkit.Must(c.Generator())))
			dual := testkit.Must(family.GeneralizedReedSolomon(t.Context(), r.field, c.Points(), c.DualMultipliers(), n-k))
			if !bare.Equal(c.Linear) || !bare.Dual().Equal(dual.Linear) || !testkit.Must(c.CheckMatrix()).Equal(testkit.Must(dual.Generator())) {
				t.Fatalf("%v: the matrices do not fit", c)
			}
			message := r.units(k)
			word := testkit.Must(c.Encode(message))
			if word[0] != r.field.Mul(c.Multipliers()[0], poly.New(r.field, message...).Eval(c.Points()[0])) ||
				!slices.Equal(testkit.Must(c.Unencode(t.Context(), word)), message) {
				t.Fatalf("%v encodes %v as %v", c, message, word)
			}
			if k > 0 && testkit.Must(weight.Search(t.Context(), bare)).Lower != n-k+1 {
				t.Fatalf("%v is not MDS", c)
			}
			checkErrorsAndErasures(t, r.Rand, testkit.Must(c.Decoder(t.Context())), n-k)
		}
	}
	checkAllWords(t, testkit.Must(newPlaceDraw(5).grs(t, 5, 1).Decoder(t.Context())))
	checkAllWords(t, testkit.Must(newPlaceDraw(5).grs(t, 5, 2).Decoder(t.Context())))
	checkAllWords(t, testkit.Must(newPlaceDraw(4).grs(t, 4, 2).Decoder(t.Context())))
}

func TestAlternantIsTheSubfieldSubcode(t *testing.T) {
	for _, tower := range [][2]uint64{{2, 16}, {3, 27}, {4, 16}, {4, 64}, {9, 81}, {5, 25}, {7, 7}} {
		r := newPlaceDraw(tower[1])
		into := testkit.Must(gf.NewEmbedding(t.Context(), testkit.Must(gf.Of(tower[0])), r.field))
		for checks := range 7 {
			grs := r.grs(t, int(min(tower[1], 20)), checks)
			c := testkit.Must(family.NewAlternant(t.Context(), into, grs.Points(), grs.Multipliers(), checks))
			// A code over a subfield keeps its dimension over the extension, where all conjugates of the checks define it.
			h := testkit.Must(grs.Generator())
			for conjugate, i := h, 1; i < into.Degree(); i++ {
				conjugate = matrix.Map(conjugate, r.field, func(a gf.Elem) gf.Elem { return r.field.Pow(a, int(tower[0])) })
				h = testkit.Must(h.Stack(conjugate))
			}
			extended := testkit.Must(code.FromGenerator(t.Context(), matrix.Map(testkit.Must(c.Generator()), r.field, into.Image)))
			if !extended.Equal(testkit.Must(code.FromCheckMatrix(t.Context(), h))) {
				t.Fatalf("%v with %d checks over %v is not the subfield subcode", c, checks, r.field)
			}
			checkErrorsAndErasures(t, r.Rand, testkit.Must(c.Decoder(t.Context())), checks)
		}
	}
}

func TestGoppa(t *testing.T) {
	for _, tower := range [][2]uint64{{2, 16}, {2, 32}, {2, 64}, {3, 27}, {4, 16}, {11, 11}} {
		r := newPlaceDraw(tower[1])
		into := testkit.Must(gf.NewEmbedding(t.Context(), testkit.Must(gf.Of(tower[0])), r.field))
		for trial := range 40 {
			g := poly.New(r.field, r.unit())
			for g.Degree() < trial%5 { // often reducible, and sometimes with a square
				factor := poly.New(r.field, r.units(2+r.IntN(2))...)
				g = g.Mul(testkit.Must(factor.Pow(t.Context(), 1+r.IntN(5)/4)))
			}
			support := r.points(40, g)
			c := testkit.Must(family.NewGoppa(t.Context(), into, g, support))
			sum := poly.New(r.field)
			for j, symbol := range c.RandomWord(r.Rand) {
				linear := poly.New(r.field, r.field.Neg(support[j]), r.field.One())
				sum = sum.Add(testkit.Must(linear.InverseMod(t.Context(), g)).Scale(into.Image(symbol)))
			}
			if !sum.IsZero() || c.Dimension() < len(support)-into.Degree()*g.Degree() {
				t.Fatalf("%v is not the Goppa code of %v", c, g)
			}
			if c.Dimension() > 0 && testkit.Must(weight.Search(t.Context(), c.Linear)).Lower < c.DesignedDistance() {
				t.Fatalf("%v of %v misses its designed distance %d", c, g, c.DesignedDistance())
			}
			checkErrorsAndErasures(t, r.Rand, testkit.Must(c.Decoder(t.Context())), c.DesignedDistance()-1)
			if c.HasPatterson() {
				checkErrorsAndErasures(t, r.Rand, testkit.Must(c.Patterson(t.Context())), 2*g.Degree())
			}
		}
	}
}

// With a reducible g some syndromes have no inverse, which only a full search is sure to meet.
func TestPattersonOnAllWords(t *testing.T) {
	r := newPlaceDraw(16)
	into := testkit.Must(r.field.Subfield(t.Context(), 1))
	for _, degrees := range [][]int{{2}, {1, 1}, {1, 2}, {1, 1, 1}, {1, 1, 2}} {
		g := poly.New(r.field, r.unit())
		for _, degree := range degrees {
			g = g.Mul(testkit.Must(poly.RandomIrreducible(t.Context(), r.field, degree, r.Rand)))
		}
		checkAllWords(t, testkit.Must(testkit.Must(family.NewGoppa(t.Context(), into, g, r.points(12, g))).Patterson(t.Context())))
	}
}

func TestListDecodingFindsAllNearWords(t *testing.T) {
	longest := 0
	for _, shape := range [][3]int{{7, 7, 0}, {7, 7, 1}, {7, 7, 2}, {8, 8, 3}, {9, 9, 2}, {11, 10, 3}, {16, 16, 2}, {5, 5, 4}, {4, 4, 4}} {
		r, n, k := newPlaceDraw(uint64(shape[0])), shape[1], shape[2]
		c := r.grs(t, n, k)
		codewords := slices.Collect(c.Words())
		for radius := range decode.JohnsonRadius(n, max(k, 1)) + 1 {
			sizes := testkit.Must(decode.ListParametersFor(n, k, radius))
			if reached := testkit.Must(decode.ListParametersWith(n, k, sizes.Multiplicity, sizes.ListSize)); reached.Radius < radius {
				t.Fatalf("%v: %v, but %v", c, sizes, reached)
			}
			d := testkit.Must(c.ListDecoder(t.Context(), sizes))
			for range 8 {
				word, other := c.RandomWord(r.Rand), c.RandomWord(r.Rand)
				for _, j := range r.Perm(n)[:radius+r.IntN(2)] {
					word[j] = other[j]
				}
				want := slices.DeleteFunc(slices.Clone(codewords), func(w []gf.Elem) bool { return symbolsApart(w, word) > radius })
				got := testkit.Must(d.List(t.Context(), word))
				missing := slices.ContainsFunc(want, func(w []gf.Elem) bool {
					return !slices.ContainsFunc(got, func(v []gf.Elem) bool { return slices.Equal(v, w) })
				})
				if missing || len(got) != len(want) {
					t.Fatalf("%v, %v: %v gives %v, not %v", c, sizes, word, got, want)
				}
				longest = max(longest, len(got))
			}
		}
	}
	if longest < 3 {
		t.Errorf("no list was longer than %d", longest)
	}
}

func TestImpossiblePlaces(t *testing.T) {
	ctx, f := t.Context(), testkit.Must(gf.Of(8))
	into, all, x := testkit.Must(f.Subfield(ctx, 1)), slices.Collect(f.Elements()), poly.X[gf.Elem](f)
	errorOf := func(_ any, err error) error { return err }
	decoder := testkit.Must(testkit.Must(family.ReedSolomon(ctx, f, 7, 3, gf.Elem{})).Decoder(ctx))
	for cause, err := range map[string]error{
		"positions 1 and 8 are equal": errorOf(family.GeneralizedReedSolomon(ctx, f, append(all, all[1]), nil, 2)),
		"must not be 0":               errorOf(family.GeneralizedReedSolomon(ctx, f, all, all, 2)),
		"a multiplier for each":       errorOf(family.GeneralizedReedSolomon(ctx, f, all, all[1:], 2)),
		"from 0 to the length 8":      errorOf(family.GeneralizedReedSolomon(ctx, f, all, nil, 9)),
		"must divide 7":               errorOf(family.ReedSolomon(ctx, f, 6, 2, gf.Elem{})),
		"must have the order 7":       errorOf(family.ReedSolomon(ctx, f, 7, 2, f.One())),
		"must not be negative":        errorOf(family.NewAlternant(ctx, into, all, nil, -1)),
		"no root":                     errorOf(family.NewGoppa(ctx, into, x, all)),
		"repeated factors":            errorOf(testkit.Must(family.NewGoppa(ctx, into, x.Mul(x), all[1:])).Patterson(ctx)),
		"from 0 to 3 errors":          errorOf(decode.ListParametersFor(7, 3, 4)),
		"out of reach":                errorOf(decode.ListParametersFor(255, 223, 17)),
		"has length 8":                errorOf(decoder.Decode(ctx, all, nil)),
		"erased position 7":           errorOf(decoder.Decode(ctx, all[1:], []int{7})),
	} {
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want an error with %q", err, cause)
		}
	}
}
