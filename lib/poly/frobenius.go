package poly

import (
	"context"
	"slices"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// frobenius is the linear map h ↦ h^q modulo a polynomial over GF(q). It starts
// by raising to the power, and builds its matrix once that has cost as much as
// the matrix will. Modulo x^n − c, the case of cyclic codes, it only moves terms.
type frobenius[E any] struct {
	field    FiniteField[E]
	modulus  Poly[E]
	binomial bool
	spent    int       // products so far
	rows     []Poly[E] // the images of 1, x, x², …: none, all, or for a binomial two
}

func newFrobenius[E any](field FiniteField[E], modulus Poly[E]) *frobenius[E] {
	second := slices.IndexFunc(modulus.coeffs[1:], func(c E) bool { return !field.IsZero(c) }) + 1
	return &frobenius[E]{field: field, modulus: modulus, binomial: second == modulus.Degree() && !field.IsZero(modulus.coeffs[0])}
}

// narrow returns a map whose images are right modulo a factor of the modulus: m
// itself for as long as that is the cheaper one.
func (m *frobenius[E]) narrow(factor Poly[E]) *frobenius[E] {
	d, n := factor.Degree(), m.modulus.Degree()
	if m.binomial && d*d > 16*n || !m.binomial && m.rows != nil && 2*d > n {
		return m
	}
	return newFrobenius(m.field, factor)
}

func (m *frobenius[E]) apply(ctx context.Context, h Poly[E]) Poly[E] {
	const maxRows = 2048
	n, q := m.modulus.Degree(), m.field.Order()
	h = h.mod(ctx, m.modulus)
	if m.binomial {
		m.buildRows(ctx, 2)
		return m.moveTerms(h)
	}
	cost := n // of the matrix, in products; less if x^q is a single term
	if q.IsInt64() {
		cost = int(min(q.Int64(), int64(n)))
	}
	if m.spent < cost || n > maxRows {
		m.spent += q.BitLen()
		return h.powMod(ctx, q, m.modulus)
	}
	m.buildRows(ctx, n)
	image := arith.Zeros(h.ring, n)
	for i, c := range h.coeffs {
		interrupt.Check(ctx)
		arith.AddMul(h.ring, image, c, m.rows[i].coeffs)
	}
	return wrap(h.ring, image)
}

func (m *frobenius[E]) buildRows(ctx context.Context, count int) {
	if m.rows == nil {
		m.rows = []Poly[E]{m.modulus.one(), X(m.field).powMod(ctx, m.field.Order(), m.modulus)}
	}
	for len(m.rows) < count {
		m.rows = append(m.rows, m.rows[len(m.rows)-1].mulMod(ctx, m.rows[1], m.modulus))
	}
}

// moveTerms uses that modulo a binomial every power of x is a single term.
func (m *frobenius[E]) moveTerms(h Poly[E]) Poly[E] {
	r, n, step := m.field, m.modulus.Degree(), m.rows[1]
	wrapAround, _ := r.Quo(r.Neg(m.modulus.coeffs[0]), m.modulus.Leading()) // x^n
	image, position, scale := arith.Zeros(r, n), 0, r.One()
	for _, c := range h.coeffs {
		image[position] = r.Add(image[position], r.Mul(c, scale))
		if position, scale = position+step.Degree(), r.Mul(scale, step.Leading()); position >= n {
			position, scale = position-n, r.Mul(scale, wrapAround)
		}
	}
	return wrap(h.ring, image)
}
