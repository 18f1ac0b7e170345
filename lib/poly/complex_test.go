package poly_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/poly"
)

type complexRoot = poly.Root[complex128]

func wilkinson(n int) poly.Poly[*big.Rat] {
	f := of(qq, 1)
	for i := range n {
		f = f.Mul(of(qq, -i-1, 1))
	}
	return f
}

// krawtchouk returns the binary Krawtchouk polynomial of degree k for length n.
func krawtchouk(n, k int) poly.Poly[*big.Rat] {
	previous, f := of(qq), of(qq, 1)
	for i := range k {
		previous, f = f, f.Mul(of(qq, n, -2)).Sub(previous.Mul(of(qq, n-i+1))).Scale(big.NewRat(1, int64(i+1)))
	}
	return f
}

func TestComplexRootsAreCorrectlyRounded(t *testing.T) {
	rng := testkit.Rand()
	for range 100 {
		f, want := of(qq, 7), map[complex128]int{}
		for range 1 + rng.IntN(8) {
			a, b := rng.IntN(7)-3, rng.IntN(4) // the zeros are (a ± b·i)/3
			f = f.Mul(of(qq, a*a+b*b, -6*a, 9))
			want[complex(float64(a)/3, float64(b)/3)]++
			want[complex(float64(a)/3, float64(-b)/3)]++
		}
		roots := testkit.Must(poly.ComplexRoots(t.Context(), f))
		testkit.Same(t, "count", len(roots), len(want))
		for _, root := range roots {
			testkit.Same(t, f.String(), root.Multiplicity, want[root.Value])
		}
	}
}

func TestComplexRootsMultiplyBack(t *testing.T) {
	s := from(qq)
	for range 100 {
		f, _ := s.poly(12).Mul(s.poly(4)).Monic()
		z := complex(s.rng.Float64(), 1)
		got, want := complex128(1), complex128(0)
		for _, root := range testkit.Must(poly.ComplexRoots(t.Context(), f)) {
			for range root.Multiplicity {
				got *= z - root.Value
			}
		}
		for _, c := range slices.Backward(f.Coefficients()) {
			rounded, _ := c.Float64()
			want = want*z + complex(rounded, 0)
		}
		if cmplx.Abs(got/want-1) > 1e-11 {
			t.Fatalf("%v at %v: the roots give %v, want %v", f, z, got, want)
		}
	}
}

func TestComplexRootsIllConditioned(t *testing.T) {
	// Mignotte's polynomial has two real zeros about 10^−22 apart.
	mignotte := of(qq, 1).Shift(20).Sub(of(qq, 2, -400, 20000))
	testkit.Same(t, "cluster", testkit.Must(poly.ComplexRoots(t.Context(), mignotte))[1:3], []complexRoot{{0.01, 1}, {0.01, 1}})
	for _, f := range []poly.Poly[*big.Rat]{wilkinson(40), krawtchouk(90, 45)} {
		roots := testkit.Must(poly.ComplexRoots(t.Context(), f))
		testkit.Same(t, "count", len(roots), f.Degree())
		for _, root := range roots {
			sign := func(towards float64) int {
				return f.Eval(new(big.Rat).SetFloat64(math.Nextafter(real(root.Value), towards))).Sign()
			}
			testkit.Same(t, "a real zero between the neighbours", []any{imag(root.Value), sign(-1e9) * sign(1e9)}, "[0 -1]")
		}
	}
}

// The derivative of (x − 1)^n + c is nearly 0 inside the circle of the zeros.
func TestComplexRootsAroundAFlatSpot(t *testing.T) {
	f := testkit.Must(of(qq, -1, 1).Pow(t.Context(), 60)).Add(poly.New(qq, big.NewRat(1, 1<<60)))
	roots := testkit.Must(poly.ComplexRoots(t.Context(), f))
	testkit.Same(t, "count", len(roots), 60)
	for _, root := range roots {
		if math.Abs(cmplx.Abs(root.Value-1)-0.5) > 1e-15 {
			t.Errorf("%v is not at distance 1/2 from 1", root.Value)
		}
	}
}

func TestComplexRootsEdges(t *testing.T) {
	ctx, huge := t.Context(), new(big.Rat).SetInt(testkit.Power(10, 200, 0))
	tiny := new(big.Rat).Inv(huge)
	nearAxis := of(qq, 1, 0, 1).Add(of(qq, 0, 2).Scale(tiny))
	testkit.Same(t, "nearly imaginary", testkit.Must(poly.ComplexRoots(ctx, nearAxis)), []complexRoot{{-1e-200 - 1i, 1}, {-1e-200 + 1i, 1}})
	nearReal := of(qq, 1, -2, 1).Add(poly.New(qq, tiny))
	testkit.Same(t, "nearly real", testkit.Must(poly.ComplexRoots(ctx, nearReal)), []complexRoot{{1 - 1e-100i, 1}, {1 + 1e-100i, 1}})
	testkit.Same(t, "far apart", testkit.Must(poly.ComplexRoots(ctx, poly.New(qq, qq.One(), huge, qq.One()))), []complexRoot{{-1e200, 1}, {-1e-200, 1}})
	testkit.Same(t, "constant", testkit.Must(poly.ComplexRoots(ctx, of(qq, 3))), "[]")
	testkit.Refused(t, testkit.Err(poly.ComplexRoots(ctx, poly.New(qq, huge, tiny))), "too large")
	testkit.Refused(t, testkit.Err(poly.ComplexRoots(ctx, of(qq))), "zero polynomial")
	testkit.Refused(t, testkit.Err(poly.ComplexRoots(testkit.Cancelled(), wilkinson(5))), "canceled")
}

func BenchmarkComplexRoots(b *testing.B) {
	for name, f := range map[string]poly.Poly[*big.Rat]{"Wilkinson": wilkinson(100), "Krawtchouk": krawtchouk(255, 100), "x^255-1": xnMinusOne(qq, 255)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				testkit.Must(poly.ComplexRoots(b.Context(), f))
			}
		})
	}
}
