// Package arith holds the number theory of the integers, and the interfaces
// through which polynomials and matrices see their coefficients.
//
// A ring is a value that does the arithmetic of a plain element type E, so one
// element type can serve many rings. Elements are immutable: no function changes
// an argument, results may share memory with arguments, and a caller must not
// change a *big.Int or *big.Rat that it has handed to a ring or got from one.
package arith

import (
	"context"
	"errors"
	"math/big"
)

// ErrDivisionByZero reports a division by zero, or a negative power of it.
var ErrDivisionByZero = errors.New("division by zero")

// Ring is a commutative ring with 1 and no zero divisors. E may be any type;
// its zero value need not be the ring's zero.
type Ring[E any] interface {
	Zero() E
	One() E
	Add(a, b E) E
	Sub(a, b E) E
	Neg(a E) E
	Mul(a, b E) E
	// Quo returns a/b, and false if b is zero or does not divide a.
	Quo(a, b E) (E, bool)
	IsZero(a E) bool
	Equal(a, b E) bool
	// FromInt returns the sum of n ones.
	FromInt(n *big.Int) E
}

// Field is a ring whose non-zero elements have inverses. Generic code tells a
// field from other rings by this method set.
type Field[E any] interface {
	Ring[E]
	// Inv returns 1/a. Like Go's division it panics on zero; Quo does not.
	Inv(a E) E
}

// Bulk is implemented by rings with a fast inner loop for AddMul.
type Bulk[E any] interface {
	// AddMul adds c·src[i] to dst[i] for each index of src.
	AddMul(dst []E, c E, src []E)
}

// AddMul adds c·src[i] to dst[i] for each index of src.
func AddMul[E any](r Ring[E], dst []E, c E, src []E) {
	if r.IsZero(c) {
		return
	}
	if bulk, ok := r.(Bulk[E]); ok {
		bulk.AddMul(dst, c, src)
		return
	}
	for i, s := range src {
		if !r.IsZero(s) {
			dst[i] = r.Add(dst[i], r.Mul(c, s))
		}
	}
}

// Zeros returns a new slice of n zeros of r.
func Zeros[E any](r Ring[E], n int) []E {
	zeros, zero := make([]E, n), r.Zero()
	for i := range zeros {
		zeros[i] = zero
	}
	return zeros
}

// Pow returns a^n, where 0^0 = 1. A negative n needs an invertible a.
func Pow[E any](ctx context.Context, r Ring[E], a E, n *big.Int) (power E, err error) {
	if n.Sign() < 0 {
		if r.IsZero(a) {
			return power, ErrDivisionByZero
		}
		inverse, ok := r.Quo(r.One(), a)
		if !ok {
			return power, errors.New("a negative power needs an invertible base")
		}
		a, n = inverse, new(big.Int).Neg(n)
	}
	power = r.One()
	for i := n.BitLen() - 1; i >= 0; i-- {
		if err := ctx.Err(); err != nil {
			return power, err
		}
		power = r.Mul(power, power)
		if n.Bit(i) == 1 {
			power = r.Mul(power, a)
		}
	}
	return power, nil
}
