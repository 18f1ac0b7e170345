package chart

import (
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/goppa-kernel/goppa/lib/bound"
)

func TestBoundsLabels(t *testing.T) {
	for q, want := range map[int64][]string{
		2:   {"relative distance δ", "rate R", "Upper bounds (dashed)", "MRRW 2", "Lower bounds (solid)", "Golay"},
		49:  {"δ = 0.365", "δ = 0.625", "TVZ beats GV", "TVZ − GV"},
		256: {"δ = 0.122", "δ = 0.877"},
	} {
		f := must(Bounds(q, nil, []Code{{"Golay", 1.0 / 3, 0.5}}))
		got := texts(must(f.layout()))
		for _, label := range want {
			if !slices.Contains(got, label) {
				t.Errorf("q = %d: %q is not among %q", q, label, got)
			}
		}
		if size := len(must(f.SVG())); size > 50_000 {
			t.Errorf("q = %d: the SVG has %d bytes", q, size)
		}
	}
}

func TestBoundsAreToldApart(t *testing.T) {
	for _, q := range []int64{2, 25} {
		layers, bounds := must(Bounds(q, nil, nil)).layers, bound.Asymptotics(q)
		if len(layers) != len(bounds) {
			t.Fatalf("q = %d: %d layers for %d bounds", q, len(layers), len(bounds))
		}
		for i, l := range layers {
			if (l.look.dashes != nil) != bounds[i].IsUpper() || slices.ContainsFunc(layers[:i], func(m layer) bool { return m.look.color == l.look.color }) {
				t.Errorf("%v looks like %+v", bounds[i], l.look)
			}
		}
	}
}

func TestBoundsRefusesWhatDoesNotHold(t *testing.T) {
	for q, want := range map[int64]string{1: "at least 2", 8: "square"} {
		if _, err := Bounds(q, []bound.Asymptotic{bound.TVZ}, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("q = %d: got %v", q, err)
		}
	}
}

// The whole space is the one code that has just the expected distribution.
func TestWeightsOfTheWholeSpace(t *testing.T) {
	for _, c := range []struct {
		n    int
		log  bool
		want string
	}{{0, true, "[0, 0] code"}, {5, false, "80"}, {3000, false, "codewords Aᵢ/10¹⁴²⁹"}, {3000, true, "10¹⁰⁰⁰"}} {
		counts := []*big.Int{big.NewInt(1)}
		for i := range c.n {
			next := new(big.Int).Mul(counts[i], big.NewInt(int64(2*(c.n-i))))
			counts = append(counts, next.Quo(next, big.NewInt(int64(i+1))))
		}
		f := must(Weights(counts, big.NewInt(3), c.n, c.log))
		for i, bar := range f.layers[0].points {
			if expected := f.layers[1].points[i]; !(math.Abs(bar.Y-expected.Y) < 1e-8) {
				t.Fatalf("n = %d: the bar is %v, the expectation %v", c.n, bar, expected)
			}
		}
		if got := texts(must(f.layout())); !slices.Contains(got, c.want) {
			t.Errorf("n = %d: %q is not among %q", c.n, c.want, got)
		}
	}
}
