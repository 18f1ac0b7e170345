package poly_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// sum takes each term as a coefficient and the exponents of three variables.
func sum[E any](r arith.Ring[E], rows ...[4]int) poly.Multi[E] {
	terms := make([]poly.Term[E], len(rows))
	for i, row := range rows {
		terms[i] = poly.Term[E]{Coefficient: r.FromInt(big.NewInt(int64(row[0]))), Exponents: row[1:]}
	}
	return testkit.Must(poly.MultiRing[E]{Base: r, Vars: 3}.New(terms...))
}

func hermitian(q int) poly.Multi[gf.Elem] {
	return sum(testkit.Must(gf.Of(uint64(q*q))), [4]int{1, 0, q}, [4]int{1, 0, 1}, [4]int{-1, q + 1})
}

// curve returns a dense polynomial of this degree in two variables.
func (s source[E]) curve(degree int) poly.Multi[E] {
	terms := []poly.Term[E]{{Coefficient: s.ring.One(), Exponents: []int{degree, 0, 0}}}
	for i := range degree {
		for j := range degree + 1 - i {
			terms = append(terms, poly.Term[E]{Coefficient: s.elem(), Exponents: []int{i, j, 0}})
		}
	}
	return testkit.Must(poly.MultiRing[E]{Base: s.ring, Vars: 3}.New(terms...))
}

// multiFactors checks that the factors of f multiply back, and lists each as often as it divides.
func multiFactors[E any](t *testing.T, f poly.Multi[E]) (all []poly.Multi[E]) {
	t.Helper()
	constant, factors, err := f.Factor(t.Context())
	testkit.Same(t, "error", err, nil)
	product := poly.MultiRing[E]{Base: f.Ring(), Vars: f.Vars()}.Constant(constant)
	for _, p := range factors {
		for range p.Exponent {
			product, all = product.Mul(p.Base), append(all, p.Base)
		}
	}
	testkit.Same(t, "product", product, f)
	return all
}

func TestMultiFactor(t *testing.T) {
	overEachRing(t, testMultiFactor, testMultiFactor, testMultiFactor)
}

// A product has as many factors as its parts have together.
func testMultiFactor[E any](t *testing.T, s source[E]) {
	for round := range 45 {
		f, count := poly.MultiRing[E]{Base: s.ring, Vars: 3}.One(), 0
		for range 3 {
			g := s.curve(1 + s.rng.IntN(3))
			switch round % 3 {
			case 0:
				g = s.multi()
			case 1:
				g = g.Homogenize(2)
			}
			for range 1 + s.rng.IntN(5)/4 {
				f, count = f.Mul(g), count+len(multiFactors(t, g))
			}
		}
		testkit.Same(t, f.String(), len(multiFactors(t, f)), count)
	}
}

func TestMultiFactorAgainstEnumeration(t *testing.T) {
	field := testkit.Must(gf.Of(2))
	upTo := func(degree int) (all []poly.Multi[gf.Elem]) {
		all = append(all, sum(field))
		for i := range degree + 1 {
			for j := range degree + 1 - i {
				for _, f := range all {
					all = append(all, f.Add(sum(field, [4]int{1, i, j})))
				}
			}
		}
		return slices.DeleteFunc(all, func(f poly.Multi[gf.Elem]) bool { return f.Degree() < 1 })
	}
	reducible := map[string]bool{}
	for degree := 1; degree <= 2; degree++ {
		for _, f := range upTo(degree) {
			for _, g := range upTo(4 - degree) {
				reducible[f.Mul(g).String()] = true
			}
		}
	}
	for i, f := range upTo(4) {
		if i%11 == 0 {
			testkit.Same(t, f.String(), len(multiFactors(t, f)) > 1, reducible[f.String()])
		}
	}
}

func showFactors[E any](t *testing.T, f poly.Multi[E]) string {
	constant, factors, err := f.Factor(t.Context())
	testkit.Same(t, "error", err, nil)
	return strings.NewReplacer("x0", "x", "x1", "y", "x2", "z").Replace(fmt.Sprint(constant, factors))
}

func TestMultiFactorKnown(t *testing.T) {
	two, sixteen := testkit.Must(gf.Of(2)), testkit.Must(gf.Of(16))
	line, parabola := sum(two, [4]int{1, 1}, [4]int{1, 0, 1}), sum(two, [4]int{1, 2}, [4]int{1, 0, 1})
	testkit.Same(t, "inseparable", showFactors(t, testkit.Must(line.Pow(t.Context(), 4)).Mul(parabola)), "1 [{x + y 4} {x^2 + y 1}]")
	testkit.Same(t, "inseparable both ways", showFactors(t, parabola.Mul(sum(two, [4]int{1, 0, 2}, [4]int{1, 1}))), "1 [{y^2 + x 1} {x^2 + y 1}]")
	testkit.Same(t, "Klein", len(multiFactors(t, sum(two, [4]int{1, 3, 1}, [4]int{1, 0, 3, 1}, [4]int{1, 1, 0, 3}))), 1)
	testkit.Same(t, "Hermitian", len(multiFactors(t, hermitian(16))), 1)
	testkit.Same(t, "lines", len(multiFactors(t, sum(sixteen, [4]int{1, 15}, [4]int{-1, 0, 15}))), 15)
	testkit.Same(t, "form", showFactors(t, sum(zz, [4]int{6, 4}, [4]int{-6, 0, 4})), "6 [{x - y 1} {x + y 1} {x^2 + y^2 1}]")
	testkit.Same(t, "signs", showFactors(t, sum(zz, [4]int{1, 4}, [4]int{-1, 0, 2})), "-1 [{-x^2 + y 1} {x^2 + y 1}]")
	// Kronecker's substitution z = y^6 turns the irreducible factor into a square.
	five := testkit.Must(gf.Of(5))
	plane, disguised := sum(five, [4]int{1, 1}, [4]int{1, 0, 1}, [4]int{1, 0, 0, 1}), sum(five, [4]int{1, 2}, [4]int{2, 1, 3, 1}, [4]int{1, 0, 0, 3})
	testkit.Same(t, "false square", showFactors(t, plane.Mul(plane).Mul(disguised)), "1 [{x + y + z 2} {2*x*y^3*z + z^3 + x^2 1}]")
	testkit.Same(t, "constant", showFactors(t, sum(zz, [4]int{-5})), "-5 []")

	refusal := func(_ *big.Int, _ []poly.MultiPower[*big.Int], err error) error { return err }
	testkit.Refused(t, refusal(sum(zz).Factor(t.Context())), "zero polynomial")
	testkit.Refused(t, refusal(sum(zz, [4]int{1, 999}, [4]int{1, 0, 999}, [4]int{1, 0, 0, 999}, [4]int{1}).Factor(t.Context())), "too large")
	testkit.Refused(t, refusal(from(zz).curve(5).Factor(testkit.Cancelled())), "canceled")
}

func BenchmarkMultiFactor(b *testing.B) {
	benchmarkMultiFactor(b, "Hermitian over GF(256)", hermitian(16))
	benchmarkMultiFactor(b, "Hermitian over GF(4096)", hermitian(64))
	benchmarkCurves(b, "GF(2)", from(testkit.Must(gf.Of(2))))
	benchmarkCurves(b, "GF(256)", from(testkit.Must(gf.Of(256))))
	benchmarkCurves(b, "QQ", from(qq))
}

func benchmarkCurves[E any](b *testing.B, name string, s source[E]) {
	for _, degrees := range [][]int{{20}, {10, 10}, {2, 2, 2, 2, 2, 2, 2, 2, 2, 2}} {
		f := s.curve(0)
		for _, degree := range degrees {
			f = f.Mul(s.curve(degree))
		}
		benchmarkMultiFactor(b, fmt.Sprint(len(degrees), " curves over ", name), f)
	}
	repeated := s.curve(3)
	benchmarkMultiFactor(b, "a repeated factor over "+name, s.curve(14).Mul(repeated).Mul(repeated))
}

func benchmarkMultiFactor[E any](b *testing.B, name string, f poly.Multi[E]) {
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			if _, _, err := f.Factor(b.Context()); err != nil {
				b.Fatal(err)
			}
		}
	})
}
