package bound_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/goppa-kernel/goppa/lib/bound"
)

func Example() {
	for _, b := range bound.Asymptotics(2) {
		rate, _ := b.Rate(0.2, 2)
		fmt.Printf("%.6f %s\n", rate, b)
	}
	// Output:
	// 0.800000 Singleton
	// 0.600000 Plotkin
	// 0.531004 Hamming
	// 0.491988 Elias–Bassalygo
	// 0.468996 MRRW 1
	// 0.461360 MRRW 2
	// 0.278072 Gilbert–Varshamov
}

func ExampleAsymptotic_ExactRate() {
	fmt.Println(bound.TVZ.ExactRate(big.NewRat(1, 2), 49))
	// Output: 1/3 true <nil>
}

func ExampleTVZBeatsGV() {
	for _, q := range []int64{25, 49, 64, 256} {
		interval, beats, _ := bound.TVZBeatsGV(q)
		fmt.Printf("%d %t %.6f\n", q, beats, interval)
	}
	// Output:
	// 25 false {0.000000 0.000000}
	// 49 true {0.364854 0.625074}
	// 64 true {0.286110 0.706504}
	// 256 true {0.121627 0.876872}
}

var alphabets = []int64{2, 3, 4, 6, 9, 25, 49, 64, 256, 1 << 20, 1 << 62, math.MaxInt64}

func rate(t rapid.TB, b bound.Asymptotic, delta float64, q int64) float64 {
	r, err := b.Rate(delta, q)
	if err != nil || !(0 <= r && r <= 1) {
		t.Fatalf("%v(%v, %d) = %v, %v", b, delta, q, r, err)
	}
	return r
}

func TestBoundsFallAndLowerOnesStayBelow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q := rapid.SampledFrom(alphabets).Draw(t, "q")
		delta := rapid.OneOf(rapid.Float64Range(0, 1), rapid.Map(rapid.IntRange(0, 999), func(i int) float64 { return float64(i) / 999 })).Draw(t, "delta")
		later := rapid.Float64Range(delta, 1).Draw(t, "later")
		for _, b := range bound.Asymptotics(q) {
			r := rate(t, b, delta, q)
			if rate(t, b, later, q) > r+1e-14 {
				t.Fatalf("%v rises", b)
			}
			for _, lower := range bound.Asymptotics(q) {
				if b.IsUpper() && !lower.IsUpper() && rate(t, lower, delta, q) > r+1e-14 {
					t.Fatalf("%v is above %v", lower, b)
				}
			}
		}
	})
}

func TestExactAndRealRatesAgree(t *testing.T) {
	for _, q := range alphabets[:9] {
		for _, b := range bound.Asymptotics(q) {
			for i := range 2*q + 1 {
				r := rate(t, b, float64(i)/float64(2*q), q)
				exact, ok, _ := b.ExactRate(big.NewRat(i, 2*q), q)
				linear := b == bound.Singleton || b == bound.Plotkin || b == bound.TVZ
				if ok != (linear || r == 0 || r == 1) {
					t.Fatalf("%v(%d/%d) = %v, but exact is %v", b, i, 2*q, r, ok)
				}
				if ok {
					if want, _ := exact.Float64(); math.Abs(r-want) > 1e-15 {
						t.Errorf("%v(%d/%d) = %v, but exactly %v", b, i, 2*q, r, exact)
					}
				}
				if i >= 2*q-2 && b != bound.Singleton && b != bound.Hamming && r != 0 {
					t.Errorf("%v(%d/%d) = %v, want 0", b, i, 2*q, r)
				}
			}
		}
	}
}

func TestCurvesAgainstTheirUsualFormulas(t *testing.T) {
	h := func(x, q float64) float64 {
		return (x*math.Log(q-1) - x*math.Log(x) - (1-x)*math.Log(1-x)) / math.Log(q)
	}
	g := func(x float64) float64 { return h((1-math.Sqrt(1-x))/2, 2) }
	for d := 0.01; d < 0.5; d += 0.02 {
		compare := func(b bound.Asymptotic, q, want float64) {
			if got := rate(t, b, d, int64(q)); !(math.Abs(got-want) < 1e-8) {
				t.Errorf("%v(%v, %v) = %v, want %v", b, d, q, got, want)
			}
		}
		for _, q := range []float64{2, 3, 49} {
			theta := 1 - 1/q
			compare(bound.Elias, q, 1-h(theta-math.Sqrt(theta*(theta-d)), q))
			compare(bound.MRRW1, q, h((q-1-(q-2)*d-2*math.Sqrt((q-1)*d*(1-d)))/q, q))
		}
		least := h(0.5-math.Sqrt(d*(1-d)), 2)
		for u := 2e-5; u < 1-2*d; u += 2e-5 {
			least = min(least, 1+g(u*u)-g(u*u+2*d*u+2*d))
		}
		compare(bound.MRRW2, 2, least)
	}
}

func TestTVZBeatsGVJustOnItsInterval(t *testing.T) {
	for _, q := range []int64{4, 9, 16, 25, 49, 81, 1 << 20, 1 << 62} {
		interval, _, err := bound.TVZBeatsGV(q)
		for delta := 0.0005; delta < 1; delta += 0.001 {
			above := rate(t, bound.TVZ, delta, q) > rate(t, bound.GilbertVarshamov, delta, q)
			if err != nil || above != (interval.Lo < delta && delta < interval.Hi) {
				t.Fatalf("q = %d, δ = %v: above is %v, but got %v, %v", q, delta, above, interval, err)
			}
		}
	}
}

func TestBadArguments(t *testing.T) {
	for _, c := range []struct {
		bound bound.Asymptotic
		delta float64
		q     int64
		want  string
	}{
		{bound.Hamming, 1.5, 2, "between 0 and 1, not 1.5"},
		{bound.Plotkin, math.NaN(), 2, "not NaN"},
		{bound.Singleton, 0.5, 1, "at least 2"},
		{bound.MRRW2, 0.1, 3, "q = 2 only"},
		{bound.TVZ, 0.1, 8, "square of a prime power"},
		{bound.TVZ, 0.1, 36, "square of a prime power"},
	} {
		if _, err := c.bound.Rate(c.delta, c.q); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
	if _, _, err := bound.Elias.ExactRate(big.NewRat(-1, 2), 2); err == nil || !strings.Contains(err.Error(), "not -1/2") {
		t.Errorf("δ = -1/2: got %v", err)
	}
}

func TestParseAsymptotic(t *testing.T) {
	for _, b := range append(bound.Asymptotics(2), bound.TVZ) {
		if got, err := bound.ParseAsymptotic(strings.ToUpper(b.Key())); got != b || err != nil {
			t.Errorf("%s: got %v, %v", b.Key(), got, err)
		}
	}
	if _, err := bound.ParseAsymptotic("johnson"); err == nil || !strings.Contains(err.Error(), "gv, tvz") {
		t.Errorf("got %v", err)
	}
}
