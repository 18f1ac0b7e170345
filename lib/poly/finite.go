package poly

import (
	"context"
	"errors"
	"iter"
	"math/big"
	"math/rand/v2"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// FiniteField is what factoring needs of a finite field. *gf.Field is one.
type FiniteField[E any] interface {
	arith.Field[E]
	Order() *big.Int
	Characteristic() *big.Int
	// Random returns a uniform element.
	Random(rng *rand.Rand) E
	// Compare is a total order, by which factors are sorted.
	Compare(a, b E) int
}

// factorFinite is the method of Cantor and Zassenhaus.
func factorFinite[E any](ctx context.Context, field FiniteField[E], f Poly[E], linearOnly bool) []Power[E] {
	var factors []Power[E]
	x, rng := X(field), rand.New(rand.NewPCG(1, 2))
	for _, part := range squareFree(ctx, field, f.over(f.Leading())) {
		split := func(product Poly[E], degree int) {
			for _, irreducible := range equalDegree(ctx, field, product, degree, rng) {
				factors = append(factors, Power[E]{irreducible, part.Exponent})
			}
		}
		if !linearOnly {
			for degree, product := range distinctDegrees(ctx, field, part.Base) {
				split(product, degree)
			}
		} else if linear := part.Base.gcd(ctx, x.powMod(ctx, field.Order(), part.Base).Sub(x)); linear.Degree() > 0 {
			split(linear, 1)
		}
	}
	return factors
}

// squareFree writes the monic f as a product of powers of coprime square-free polynomials.
func squareFree[E any](ctx context.Context, field FiniteField[E], f Poly[E]) []Power[E] {
	parts, rest := peelSquareFree(ctx, f)
	if rest.Degree() == 0 {
		return parts
	}
	// The rest is a p-th power, and a^(q/p) is the p-th root of a.
	p := int(field.Characteristic().Int64())
	rootExponent := new(big.Int).Quo(field.Order(), field.Characteristic())
	root := make([]E, rest.Degree()/p+1)
	for i := range root {
		root[i] = New(field, rest.coeffs[i*p]).powMod(ctx, rootExponent, X(field)).Coefficient(0)
	}
	for _, part := range squareFree(ctx, field, wrap(field, root)) {
		parts = append(parts, Power[E]{part.Base, part.Exponent * p})
	}
	return parts
}

// distinctDegrees yields, for rising d, the product of the irreducible factors
// of degree d of the square-free f, if there are any.
func distinctDegrees[E any](ctx context.Context, field FiniteField[E], f Poly[E]) iter.Seq2[int, Poly[E]] {
	return func(yield func(int, Poly[E]) bool) {
		x, rest := X(field), f
		raise := frobenius[E]{modulus: f, order: field.Order()}
		h := x // x^(q^d)
		for d := 1; 2*d <= rest.Degree(); d++ {
			h = raise.apply(ctx, h)
			product := rest.gcd(ctx, h.Sub(x))
			if product.Degree() == 0 {
				continue
			}
			if !yield(d, product) {
				return
			}
			if rest = rest.div(ctx, product); raise.rows == nil {
				raise.modulus = rest
			}
		}
		if rest.Degree() > 0 {
			yield(rest.Degree(), rest)
		}
	}
}

// frobenius is the linear map h ↦ h^q modulo a polynomial. It starts by raising
// to the power, and builds its matrix once that has cost as much as the matrix.
type frobenius[E any] struct {
	modulus Poly[E]
	order   *big.Int
	spent   int       // products so far
	rows    []Poly[E] // the images of 1, x, x², …
}

func (m *frobenius[E]) apply(ctx context.Context, h Poly[E]) Poly[E] {
	const maxRows = 2048
	n := m.modulus.Degree()
	if m.rows == nil {
		cost := n // of the matrix, in products; less if x^q is a single term
		if m.order.IsInt64() {
			cost = int(min(m.order.Int64(), int64(n)))
		}
		if m.spent < cost || n > maxRows {
			m.spent += m.order.BitLen()
			return h.powMod(ctx, m.order, m.modulus)
		}
		step := X(h.ring).powMod(ctx, m.order, m.modulus)
		for m.rows = []Poly[E]{h.one()}; len(m.rows) < n; {
			m.rows = append(m.rows, m.rows[len(m.rows)-1].mulMod(ctx, step, m.modulus))
		}
	}
	image := arith.Zeros(h.ring, n)
	for i, c := range h.mod(ctx, m.modulus).coeffs {
		interrupt.Check(ctx)
		arith.AddMul(h.ring, image, c, m.rows[i].coeffs)
	}
	return wrap(h.ring, image)
}

// equalDegree splits f, a product of distinct monic irreducibles of degree d.
func equalDegree[E any](ctx context.Context, field FiniteField[E], f Poly[E], d int, rng *rand.Rand) []Poly[E] {
	for f.Degree() > d {
		coeffs := make([]E, min(2*d, f.Degree()))
		for i := range coeffs {
			coeffs[i] = field.Random(rng)
		}
		if g := f.gcd(ctx, splitter(ctx, field, wrap(field, coeffs), f, d)); g.Degree() > 0 && g.Degree() < f.Degree() {
			return append(equalDegree(ctx, field, g, d, rng), equalDegree(ctx, field, f.div(ctx, g), d, rng)...)
		}
	}
	return []Poly[E]{f}
}

// splitter maps a random h to a polynomial that each factor of f divides with
// probability about 1/2: the trace of h for an even q, else its quadratic character minus 1.
func splitter[E any](ctx context.Context, field FiniteField[E], h, f Poly[E], d int) Poly[E] {
	size := new(big.Int).Exp(field.Order(), big.NewInt(int64(d)), nil)
	if size.Bit(0) == 1 {
		return h.powMod(ctx, size.Rsh(size, 1), f).Sub(f.one())
	}
	trace := h
	for range size.BitLen() - 2 {
		// In characteristic 2 a square has no cross terms.
		square := arith.Zeros(field, 2*len(h.coeffs))
		for i, c := range h.coeffs {
			square[2*i] = field.Mul(c, c)
		}
		h = wrap(field, square).mod(ctx, f)
		trace = trace.Add(h)
	}
	return trace
}

// IsPrimitive reports whether f is irreducible over its finite field and its
// roots generate the multiplicative group of the extension that they lie in.
func (f Poly[E]) IsPrimitive(ctx context.Context) (_ bool, err error) {
	defer interrupt.Catch(&err)
	field, ok := f.ring.(FiniteField[E])
	if !ok {
		return false, errors.New("only a polynomial over a finite field can be tested for primitivity")
	}
	if irreducible, err := f.IsIrreducible(ctx); err != nil || !irreducible || field.IsZero(f.coeffs[0]) {
		return false, err
	}
	units := new(big.Int).Exp(field.Order(), big.NewInt(int64(f.Degree())), nil)
	factors, err := arith.Factor(ctx, units.Sub(units, big.NewInt(1)))
	if err != nil {
		return false, err
	}
	for _, p := range factors {
		if X(field).powMod(ctx, new(big.Int).Quo(units, p.Prime), f).Equal(f.one()) {
			return false, nil
		}
	}
	return true, nil
}
