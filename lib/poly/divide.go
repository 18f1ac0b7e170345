package poly

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// DivMod returns q and r with f = q·g + r. Over a field, or if g is monic, r has
// a lower degree than g. Otherwise a term that the leading coefficient of g does
// not divide stays in r; over the integers it is first reduced by floor division
// unless it is smaller in size than that coefficient.
func (f Poly[E]) DivMod(ctx context.Context, g Poly[E]) (q, r Poly[E], err error) {
	defer interrupt.Catch(&err)
	if g.IsZero() {
		return q, r, arith.ErrDivisionByZero
	}
	q, r = f.divMod(ctx, g)
	return q, r, nil
}

func (f Poly[E]) divMod(ctx context.Context, g Poly[E]) (q, r Poly[E]) {
	if f.Degree() < g.Degree() {
		return f.zero(), f
	}
	over := divider(f.ring, g.Leading())
	rest, quotient := slices.Clone(f.coeffs), make([]E, f.Degree()-g.Degree()+1)
	for i := len(quotient) - 1; i >= 0; i-- {
		interrupt.Check(ctx)
		quotient[i] = over(rest[i+g.Degree()])
		arith.AddMul(f.ring, rest[i:], f.ring.Neg(quotient[i]), g.coeffs)
	}
	return wrap(f.ring, quotient), wrap(f.ring, rest)
}

// divider returns the function that gives a quotient's coefficient in a division by d.
func divider[E any](r arith.Ring[E], d E) func(E) E {
	if r.Equal(d, r.One()) {
		return func(a E) E { return a }
	}
	if field, ok := r.(arith.Field[E]); ok {
		inverse := field.Inv(d)
		return func(a E) E { return r.Mul(a, inverse) }
	}
	if _, ok := any(r).(arith.Integers); ok {
		return func(a E) E { return any(integerQuotient(any(a).(*big.Int), any(d).(*big.Int))).(E) }
	}
	return func(a E) E {
		if q, ok := r.Quo(a, d); ok {
			return q
		}
		return r.Zero()
	}
}

func integerQuotient(a, d *big.Int) *big.Int {
	if a.CmpAbs(d) < 0 {
		return new(big.Int)
	}
	q, rest := new(big.Int).QuoRem(a, d, new(big.Int))
	if rest.Sign() != 0 && rest.Sign() != d.Sign() {
		q.Sub(q, big.NewInt(1))
	}
	return q
}

func (f Poly[E]) div(ctx context.Context, g Poly[E]) Poly[E] {
	q, _ := f.divMod(ctx, g)
	return q
}

func (f Poly[E]) mod(ctx context.Context, g Poly[E]) Poly[E] {
	_, r := f.divMod(ctx, g)
	return r
}

// quo returns f/g, and false if the division is not exact.
func (f Poly[E]) quo(ctx context.Context, g Poly[E]) (Poly[E], bool) {
	if g.IsZero() {
		return g, false
	}
	q, r := f.divMod(ctx, g)
	return q, r.IsZero()
}

// over returns f/c for a c that divides every coefficient.
func (f Poly[E]) over(c E) Poly[E] { return Map(f, f.ring, divider(f.ring, c)) }

// pseudoRemainder returns c^(deg f − deg g + 1)·f modulo g, for c the leading
// coefficient of g: the factor makes every step of the division exact.
func (f Poly[E]) pseudoRemainder(ctx context.Context, g Poly[E]) Poly[E] {
	return f.Scale(power(ctx, f.ring, g.Leading(), f.Degree()-g.Degree()+1)).mod(ctx, g)
}

// PowMod returns f^n modulo m. A negative n needs what InverseMod needs.
func (f Poly[E]) PowMod(ctx context.Context, n *big.Int, m Poly[E]) (_ Poly[E], err error) {
	defer interrupt.Catch(&err)
	if m.IsZero() {
		return f, arith.ErrDivisionByZero
	}
	if _, ok := m.Monic(); !ok {
		return f, errors.New("the leading coefficient of the modulus must be invertible")
	}
	if n.Sign() < 0 {
		if f, err = f.InverseMod(ctx, m); err != nil {
			return f, err
		}
	}
	return f.powMod(ctx, new(big.Int).Abs(n), m), nil
}

func (f Poly[E]) powMod(ctx context.Context, n *big.Int, m Poly[E]) Poly[E] {
	f = f.mod(ctx, m)
	result := f.one().mod(ctx, m)
	for i := n.BitLen() - 1; i >= 0; i-- {
		if result = result.mulMod(ctx, result, m); n.Bit(i) == 1 {
			result = result.mulMod(ctx, f, m)
		}
	}
	return result
}

func (f Poly[E]) mulMod(ctx context.Context, g, m Poly[E]) Poly[E] { return f.mul(ctx, g).mod(ctx, m) }

// InverseMod returns the g of least degree with f·g = 1 modulo m, over a field.
func (f Poly[E]) InverseMod(ctx context.Context, m Poly[E]) (Poly[E], error) {
	if m.IsZero() {
		return f, arith.ErrDivisionByZero
	}
	d, s, _, err := f.XGCD(ctx, m)
	if err == nil && d.Degree() != 0 {
		err = errors.New("the polynomial has no inverse: it has a factor in common with the modulus")
	}
	return s, err
}
