// Package word computes modulo a prime that fits in 64 bits.
package word

import (
	"cmp"
	"math/big"
	"math/bits"
	"math/rand/v2"
)

// Field is the integers modulo a prime, as residues in [0, p). Its methods are
// those of poly.FiniteField.
type Field uint64

// Zero returns 0.
func (Field) Zero() uint64 { return 0 }

// One returns 1.
func (Field) One() uint64 { return 1 }

// IsZero reports whether a is 0.
func (Field) IsZero(a uint64) bool { return a == 0 }

// Equal reports whether a = b.
func (Field) Equal(a, b uint64) bool { return a == b }

// Compare orders residues as integers.
func (Field) Compare(a, b uint64) int { return cmp.Compare(a, b) }

// Order returns p.
func (p Field) Order() *big.Int { return new(big.Int).SetUint64(uint64(p)) }

// Characteristic returns p.
func (p Field) Characteristic() *big.Int { return p.Order() }

// Random returns a uniform residue.
func (p Field) Random(rng *rand.Rand) uint64 { return rng.Uint64N(uint64(p)) }

// FromInt reduces n.
func (p Field) FromInt(n *big.Int) uint64 {
	if n.IsUint64() {
		return n.Uint64() % uint64(p)
	}
	return new(big.Int).Mod(n, p.Order()).Uint64()
}

// Add returns a + b.
func (p Field) Add(a, b uint64) uint64 { return p.Sub(a, uint64(p)-b) }

// Sub returns a − b.
func (p Field) Sub(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + uint64(p)&-borrow
}

// Neg returns −a.
func (p Field) Neg(a uint64) uint64 { return p.Sub(0, a) }

// Mul returns a·b.
func (p Field) Mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	_, rest := bits.Div64(hi, lo, uint64(p))
	return rest
}

// Inv returns 1/a for a non-zero a.
func (p Field) Inv(a uint64) uint64 {
	// Euclid's cofactors alternate in sign, so only their sizes are kept.
	r0, r1, s0, s1, negative := uint64(p), a, uint64(0), uint64(1), false
	for r1 != 1 {
		q := r0 / r1
		r0, r1, s0, s1, negative = r1, r0-q*r1, s1, s0+q*s1, !negative
	}
	if negative {
		return uint64(p) - s1
	}
	return s1
}

// Quo returns a/b, and false if b is 0.
func (p Field) Quo(a, b uint64) (uint64, bool) {
	if b == 0 {
		return 0, false
	}
	return p.Mul(a, p.Inv(b)), true
}

// Scaler multiplies many residues by one, with no division (Shoup's method).
type Scaler struct{ p, c, quotient uint64 }

// Scaler returns the multiplication by c. It needs p < 2^63.
func (p Field) Scaler(c uint64) Scaler {
	quotient, _ := bits.Div64(c, 0, uint64(p))
	return Scaler{uint64(p), c, quotient}
}

// Mul returns c·a.
func (s Scaler) Mul(a uint64) uint64 {
	estimate, _ := bits.Mul64(s.quotient, a) // c·a/p, or one less
	return Field(s.p).Sub(s.c*a-estimate*s.p, s.p)
}
