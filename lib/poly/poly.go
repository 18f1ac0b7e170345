// Package poly has polynomials over any arith.Ring: Poly in one variable, kept
// dense, and Multi in several, kept sparse.
//
// A polynomial carries its coefficient ring and never changes. The operands of
// one operation must have the same ring; Map moves between rings. Ring and
// MultiRing are rings themselves, so polynomials can be coefficients and matrix
// entries. Variables have no names here, except that String invents some.
//
// Division and gcds have special forms for arith.Integers and arith.Rationals,
// and factoring needs one of these two or a FiniteField.
package poly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// MaxDegree is the greatest degree that Pow, Compose and Cyclotomic will produce.
const MaxDegree = 1 << 24

var errDegree = errors.New("the polynomial is too large: its degree would be above 2^24")

// Poly is a polynomial in one variable. The zero Poly has no ring and is not usable.
type Poly[E any] struct {
	ring   arith.Ring[E]
	coeffs []E // from the constant term up; the last is not zero
}

// New returns the polynomial with these coefficients, the constant term first.
func New[E any](r arith.Ring[E], coeffs ...E) Poly[E] { return wrap(r, slices.Clone(coeffs)) }

// X returns the variable.
func X[E any](r arith.Ring[E]) Poly[E] { return New(r, r.Zero(), r.One()) }

// wrap makes a polynomial that takes ownership of coeffs.
func wrap[E any](r arith.Ring[E], coeffs []E) Poly[E] {
	n := len(coeffs)
	for n > 0 && r.IsZero(coeffs[n-1]) {
		n--
	}
	return Poly[E]{r, coeffs[:n]}
}

// Map returns the polynomial over r whose coefficients are the images of those of f.
func Map[E, T any](f Poly[E], r arith.Ring[T], image func(E) T) Poly[T] {
	coeffs := make([]T, len(f.coeffs))
	for i, c := range f.coeffs {
		coeffs[i] = image(c)
	}
	return wrap(r, coeffs)
}

func (f Poly[E]) zero() Poly[E] { return Poly[E]{ring: f.ring} }
func (f Poly[E]) one() Poly[E]  { return New(f.ring, f.ring.One()) }

// Ring returns the ring of the coefficients.
func (f Poly[E]) Ring() arith.Ring[E] { return f.ring }

// Degree returns the degree, which is −1 for zero.
func (f Poly[E]) Degree() int { return len(f.coeffs) - 1 }

// IsZero reports whether f is zero.
func (f Poly[E]) IsZero() bool { return len(f.coeffs) == 0 }

// Equal reports whether f = g.
func (f Poly[E]) Equal(g Poly[E]) bool { return slices.EqualFunc(f.coeffs, g.coeffs, f.ring.Equal) }

// Coefficient returns the coefficient of x^i, for any i.
func (f Poly[E]) Coefficient(i int) E {
	if i < 0 || i >= len(f.coeffs) {
		return f.ring.Zero()
	}
	return f.coeffs[i]
}

// Coefficients returns a new slice of the coefficients, the constant term first.
func (f Poly[E]) Coefficients() []E { return slices.Clone(f.coeffs) }

// Leading returns the leading coefficient, or zero if f is zero.
func (f Poly[E]) Leading() E { return f.Coefficient(f.Degree()) }

// padded returns a new slice of exactly n coefficients.
func (f Poly[E]) padded(n int) []E {
	coeffs := arith.Zeros(f.ring, n)
	copy(coeffs, f.coeffs)
	return coeffs
}

// Add returns f + g.
func (f Poly[E]) Add(g Poly[E]) Poly[E] {
	sum := f.padded(max(len(f.coeffs), len(g.coeffs)))
	addTo(f.ring, sum, g.coeffs)
	return wrap(f.ring, sum)
}

// Sub returns f − g.
func (f Poly[E]) Sub(g Poly[E]) Poly[E] {
	difference := f.padded(max(len(f.coeffs), len(g.coeffs)))
	subFrom(f.ring, difference, g.coeffs)
	return wrap(f.ring, difference)
}

// Neg returns −f.
func (f Poly[E]) Neg() Poly[E] { return f.zero().Sub(f) }

// Scale returns c·f.
func (f Poly[E]) Scale(c E) Poly[E] {
	scaled := arith.Zeros(f.ring, len(f.coeffs))
	arith.AddMul(f.ring, scaled, c, f.coeffs)
	return wrap(f.ring, scaled)
}

// Monic returns f over its leading coefficient, and false if that is no unit.
func (f Poly[E]) Monic() (Poly[E], bool) {
	inverse, ok := f.ring.Quo(f.ring.One(), f.Leading())
	if !ok {
		return f, false
	}
	return f.Scale(inverse), true
}

// Pow returns f^n for n ≥ 0.
func (f Poly[E]) Pow(ctx context.Context, n int) (_ Poly[E], err error) {
	defer interrupt.Catch(&err)
	if err := checkPower(f.Degree(), n); err != nil {
		return f, err
	}
	return power(ctx, Ring[E]{f.ring}, f, n), nil
}

func checkPower(degree, n int) error {
	if n < 0 {
		return fmt.Errorf("the exponent of a polynomial must not be negative, but it is %d", n)
	}
	if degree > 0 && n > MaxDegree/degree {
		return errDegree
	}
	return nil
}

// Eval returns f(a).
func (f Poly[E]) Eval(a E) E {
	value := f.ring.Zero()
	for _, c := range slices.Backward(f.coeffs) {
		value = f.ring.Add(f.ring.Mul(value, a), c)
	}
	return value
}

// Compose returns f(g).
func (f Poly[E]) Compose(ctx context.Context, g Poly[E]) (_ Poly[E], err error) {
	defer interrupt.Catch(&err)
	if err := checkPower(g.Degree(), max(f.Degree(), 0)); err != nil {
		return f, err
	}
	// Neighbours are paired up, so that the long products are few and balanced.
	parts := make([]Poly[E], max(len(f.coeffs), 1))
	for i := range parts {
		parts[i] = New(f.ring, f.Coefficient(i))
	}
	for len(parts) > 1 {
		if len(parts)%2 == 1 {
			parts = append(parts, f.zero())
		}
		for i := range len(parts) / 2 {
			parts[i] = parts[2*i].Add(parts[2*i+1].mul(ctx, g))
		}
		if parts = parts[:len(parts)/2]; len(parts) > 1 {
			g = g.mul(ctx, g)
		}
	}
	return parts[0], nil
}

// Derivative returns the formal derivative.
func (f Poly[E]) Derivative() Poly[E] {
	coeffs := make([]E, max(f.Degree(), 0))
	for i := range coeffs {
		coeffs[i] = times(f.ring, i+1, f.coeffs[i+1])
	}
	return wrap(f.ring, coeffs)
}

func times[E any](r arith.Ring[E], n int, a E) E { return r.Mul(r.FromInt(big.NewInt(int64(n))), a) }

// Reverse returns the coefficients of x^0 to x^degree in the opposite order.
// With degree = f.Degree() that is the reciprocal polynomial.
func (f Poly[E]) Reverse(degree int) Poly[E] {
	coeffs := f.padded(max(degree+1, 0))
	slices.Reverse(coeffs)
	return wrap(f.ring, coeffs)
}

// Shift returns f·x^n. A negative n drops the terms that would get a negative power.
func (f Poly[E]) Shift(n int) Poly[E] {
	switch {
	case f.IsZero() || n < -f.Degree():
		return f.zero()
	case n <= 0:
		return Poly[E]{f.ring, f.coeffs[-n:]}
	}
	coeffs := arith.Zeros(f.ring, n+len(f.coeffs))
	copy(coeffs[n:], f.coeffs)
	return Poly[E]{f.ring, coeffs}
}

// Truncate returns f modulo x^n.
func (f Poly[E]) Truncate(n int) Poly[E] {
	return wrap(f.ring, f.coeffs[:min(max(n, 0), len(f.coeffs))])
}

// Interpolate returns the polynomial of least degree with f(xs[i]) = ys[i].
func Interpolate[E any](ctx context.Context, field arith.Field[E], xs, ys []E) (_ Poly[E], err error) {
	defer interrupt.Catch(&err)
	f, vanishing := New(field), New(field, field.One())
	if len(xs) != len(ys) {
		return f, fmt.Errorf("there are %d points but %d values", len(xs), len(ys))
	}
	// Newton's form: a multiple of the polynomial that vanishes at the earlier points mends the next.
	for i, x := range xs {
		correction, ok := field.Quo(field.Sub(ys[i], f.Eval(x)), vanishing.Eval(x))
		if !ok {
			first := slices.IndexFunc(xs, func(earlier E) bool { return field.Equal(earlier, x) })
			return f, fmt.Errorf("the points at positions %d and %d have the same x", first, i)
		}
		f = f.Add(vanishing.Scale(correction))
		vanishing = vanishing.mul(ctx, New(field, field.Neg(x), field.One()))
	}
	return f, nil
}
