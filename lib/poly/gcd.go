package poly

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/internal/word"
)

var errNoGCD = errors.New("a gcd of polynomials needs coefficients in a field or in ZZ")

func isField[E any](r arith.Ring[E]) bool {
	_, ok := r.(arith.Field[E])
	return ok
}

func hasGCD[E any](r arith.Ring[E]) bool {
	_, integers := any(r).(arith.Integers)
	return integers || isField(r)
}

// GCD returns the greatest common divisor: monic over a field, and with a
// positive leading coefficient over the integers. The gcd of 0 and 0 is 0.
func (f Poly[E]) GCD(ctx context.Context, g Poly[E]) (_ Poly[E], err error) {
	defer interrupt.Catch(&err)
	if !hasGCD(f.ring) {
		return f, errNoGCD
	}
	return f.gcd(ctx, g), nil
}

func (f Poly[E]) gcd(ctx context.Context, g Poly[E]) Poly[E] {
	switch any(f.ring).(type) {
	case arith.Integers:
		return any(gcdOverIntegers(ctx, any(f).(overZZ), any(g).(overZZ))).(Poly[E])
	case arith.Rationals:
		d := clearDenominators(any(f).(overQQ)).gcd(ctx, clearDenominators(any(g).(overQQ)))
		f = any(toRationals(d)).(Poly[E])
	default:
		for !g.IsZero() {
			f, g = g, f.mod(ctx, g)
		}
	}
	f, _ = f.Monic()
	return f
}

// gcdOverIntegers first tries one prime, which spares most coprime pairs the
// remainder sequence and its long coefficients.
func gcdOverIntegers(ctx context.Context, f, g overZZ) overZZ {
	p := word.Field(1<<31 - 1)
	if image := Map(f, p, p.FromInt); image.Degree() == f.Degree() && image.gcd(ctx, Map(g, p, p.FromInt)).Degree() == 0 {
		content, _ := splitContent(ctx, wrap(zz, slices.Concat(f.coeffs, g.coeffs)), integerGCD)
		return New(zz, content)
	}
	d := primitiveGCD(ctx, f, g, integerGCD)
	return d.Scale(big.NewInt(int64(d.Leading().Sign())))
}

func integerGCD(a, b *big.Int) *big.Int { return new(big.Int).GCD(nil, nil, a, b) }

// primitiveGCD returns a gcd over a ring whose own gcd is given, by the
// primitive remainder sequence.
func primitiveGCD[E any](ctx context.Context, f, g Poly[E], gcd func(a, b E) E) Poly[E] {
	if f.Degree() < g.Degree() {
		f, g = g, f
	}
	fContent, f := splitContent(ctx, f, gcd)
	gContent, g := splitContent(ctx, g, gcd)
	for !g.IsZero() {
		_, rest := splitContent(ctx, f.pseudoRemainder(ctx, g), gcd)
		f, g = g, rest
	}
	return f.Scale(gcd(fContent, gContent))
}

// splitContent returns the gcd of the coefficients, and f divided by it.
func splitContent[E any](ctx context.Context, f Poly[E], gcd func(a, b E) E) (E, Poly[E]) {
	content := f.ring.Zero()
	if f.IsZero() {
		return content, f
	}
	for _, c := range slices.Backward(f.coeffs) {
		interrupt.Check(ctx)
		content = gcd(content, c)
	}
	return content, f.over(content)
}

// XGCD returns the monic gcd d and cofactors of least degree with d = s·f + t·g, over a field.
func (f Poly[E]) XGCD(ctx context.Context, g Poly[E]) (d, s, t Poly[E], err error) {
	defer interrupt.Catch(&err)
	if !isField(f.ring) {
		return d, s, t, errors.New("the extended gcd of polynomials needs coefficients in a field")
	}
	d, s, t = f.xgcd(ctx, g)
	return d, s, t, nil
}

func (f Poly[E]) xgcd(ctx context.Context, g Poly[E]) (d, s, t Poly[E]) {
	d, s = f, f.one()
	for next, nextS := g, f.zero(); !next.IsZero(); {
		// Monic remainders keep rational coefficients small.
		next, nextS = next.over(next.Leading()), nextS.over(next.Leading())
		q, r := d.divMod(ctx, next)
		d, s, next, nextS = next, nextS, r, s.Sub(q.mul(ctx, nextS))
	}
	switch {
	case d.IsZero():
		return d, d, d
	case g.IsZero():
		return d.over(d.Leading()), s.over(d.Leading()), g
	}
	return d, s, d.Sub(s.mul(ctx, f)).div(ctx, g)
}

// Resultant returns the determinant of the Sylvester matrix of f and g, or 0 if either is zero.
func (f Poly[E]) Resultant(ctx context.Context, g Poly[E]) (_ E, err error) {
	defer interrupt.Catch(&err)
	return f.resultant(ctx, g), nil
}

// resultant follows the subresultant sequence of Collins and Brown, whose divisions are exact.
func (f Poly[E]) resultant(ctx context.Context, g Poly[E]) E {
	r := f.ring
	switch {
	case f.IsZero() || g.IsZero():
		return r.Zero()
	case f.Degree() < g.Degree():
		return negateIf(r, f.Degree()&g.Degree()&1 == 1, g.resultant(ctx, f))
	}
	lead, h, negative := r.One(), r.One(), false
	advance := func(c E, gap int) { // h becomes c^gap / h^(gap−1)
		if gap > 0 {
			h, _ = r.Quo(power(ctx, r, c, gap), power(ctx, r, h, gap-1))
		}
	}
	for g.Degree() > 0 {
		negative = negative != (f.Degree()&g.Degree()&1 == 1)
		gap := f.Degree() - g.Degree()
		f, g = g, f.pseudoRemainder(ctx, g).over(r.Mul(lead, power(ctx, r, h, gap)))
		lead = f.Leading()
		advance(lead, gap)
	}
	advance(g.Leading(), f.Degree())
	return negateIf(r, negative, h)
}

func negateIf[E any](r arith.Ring[E], negative bool, a E) E {
	if negative {
		return r.Neg(a)
	}
	return a
}

// Discriminant returns the discriminant, which is 0 for a constant.
func (f Poly[E]) Discriminant(ctx context.Context) (_ E, err error) {
	defer interrupt.Catch(&err)
	r, n, slope := f.ring, f.Degree(), f.Derivative()
	if slope.IsZero() {
		return r.Zero(), nil
	}
	// In positive characteristic the derivative's degree may be below n − 1.
	scaled := r.Mul(f.resultant(ctx, slope), power(ctx, r, f.Leading(), n-1-slope.Degree()))
	d, _ := r.Quo(scaled, f.Leading())
	return negateIf(r, n%4 >= 2, d), nil
}
