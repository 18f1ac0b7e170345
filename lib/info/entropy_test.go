package info_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/goppa-kernel/goppa/lib/info"
)

func Example() {
	h, _ := info.Entropy(0.11, 2)
	x, _ := info.EntropyInverse(0.5, 2)
	fmt.Printf("%.6f %.6f\n", h, x)
	fmt.Println(info.ExactEntropy(big.NewRat(2, 3), 3))
	// Output:
	// 0.499916 0.110028
	// 1/1 true <nil>
}

// A Hamming sphere of radius w has between q^(nH)/(n+1) and q^(nH) words, where H = H_q(w/n).
func TestEntropyCountsSpheres(t *testing.T) {
	const n = 100000
	logFactorial := func(k float64) float64 { v, _ := math.Lgamma(k + 1); return v }
	for _, q := range []float64{2, 3, 49} {
		for w := 0.0; w <= n; w += n / 20 {
			size := logFactorial(n) - logFactorial(w) - logFactorial(n-w) + w*math.Log(q-1)
			h, err := info.Entropy(w/n, int64(q))
			if gap := n*h*math.Log(q) - size; err != nil || gap < -1e-6 || gap > math.Log(n+1) {
				t.Errorf("H_%v(%v) = %v, %v", q, w/n, h, err)
			}
		}
	}
}

func TestEntropyKeepsItsDigitsAtTheEnds(t *testing.T) {
	for _, x := range []float64{0x1p-1000, 0x1p-50, 1 - 0x1p-50} {
		small := min(x, 1-x)
		want := small * (math.Log2E - math.Log2(small))
		if got, _ := info.Entropy(x, 2); math.Abs(got/want-1) > 1e-14 {
			t.Errorf("H(%v) = %v, want %v", x, got, want)
		}
	}
}

func TestInverseRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		y, q := rapid.Float64Range(1e-290, 1).Draw(t, "y"), rapid.Int64Range(2, 1<<50).Draw(t, "q")
		x, _ := info.EntropyInverse(y, q)
		if back, err := info.Entropy(x, q); err != nil || math.Abs(back/y-1) > 1e-14 {
			t.Fatalf("inverse %v gives %v, %v", x, back, err)
		}
	})
}

// q^(b·H_q(a/b)) = (q−1)^a b^b / (a^a (b−a)^(b−a)), so H is rational just if that number's prime
// exponents are proportional to q's.
func TestExactEntropyAgainstFactorisation(t *testing.T) {
	valuation := func(n, p int64) (v int64) {
		for ; n > 0 && n%p == 0; n /= p {
			v++
		}
		return v
	}
	primes := []int64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31}
	for q := int64(2); q <= 36; q++ {
		for b := int64(1); b <= 36; b++ {
			for a := range b + 1 {
				ratios := map[string]bool{}
				for _, p := range primes {
					e := a*valuation(q-1, p) + b*valuation(b, p) - a*valuation(a, p) - (b-a)*valuation(b-a, p)
					if v := valuation(q, p); v > 0 {
						ratios[big.NewRat(e, b*v).String()] = true
					} else if e != 0 {
						ratios["none"] = true
					}
				}
				h, exact, _ := info.ExactEntropy(big.NewRat(a, b), q)
				if exact != (len(ratios) == 1) || exact && !ratios[h.String()] {
					t.Fatalf("H_%d(%d/%d): got %v, %v; the primes give %v", q, a, b, h, exact, ratios)
				}
			}
		}
	}
}

func TestExactInverse(t *testing.T) {
	for y, want := range map[int64]string{0: "0/1 true <nil>", 1: "<nil> false <nil>", 2: "3/4 true <nil>"} {
		if got := fmt.Sprintln(info.ExactEntropyInverse(big.NewRat(y, 2), 4)); got != want+"\n" {
			t.Errorf("y = %d/2: got %s, want %s", y, got, want)
		}
	}
}

func TestBadArguments(t *testing.T) {
	for _, f := range []func(float64, int64) (float64, error){info.Entropy, info.EntropyInverse} {
		for _, x := range []float64{-0.1, 1.1, math.NaN()} {
			if _, err := f(x, 2); err == nil || !strings.Contains(err.Error(), "between 0 and 1") {
				t.Errorf("x = %v: %v", x, err)
			}
		}
		if _, err := f(0.5, 1); err == nil || !strings.Contains(err.Error(), "at least 2") {
			t.Errorf("q = 1: %v", err)
		}
	}
}
