package poly

import (
	"context"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/arith"
)

// Ring is the arith.Ring of polynomials in one variable over Base.
type Ring[E any] struct{ Base arith.Ring[E] }

// Zero returns 0.
func (r Ring[E]) Zero() Poly[E] { return New(r.Base) }

// One returns 1.
func (r Ring[E]) One() Poly[E] { return New(r.Base, r.Base.One()) }

// FromInt returns the constant n.
func (r Ring[E]) FromInt(n *big.Int) Poly[E] { return New(r.Base, r.Base.FromInt(n)) }

// Add returns f + g.
func (Ring[E]) Add(f, g Poly[E]) Poly[E] { return f.Add(g) }

// Sub returns f − g.
func (Ring[E]) Sub(f, g Poly[E]) Poly[E] { return f.Sub(g) }

// Neg returns −f.
func (Ring[E]) Neg(f Poly[E]) Poly[E] { return f.Neg() }

// Mul returns f·g.
func (Ring[E]) Mul(f, g Poly[E]) Poly[E] { return f.Mul(g) }

func (Ring[E]) mul(ctx context.Context, f, g Poly[E]) Poly[E] { return f.mul(ctx, g) }

// Quo returns f/g if g divides f.
func (Ring[E]) Quo(f, g Poly[E]) (Poly[E], bool) { return f.quo(context.Background(), g) }

// IsZero reports whether f is zero.
func (Ring[E]) IsZero(f Poly[E]) bool { return f.IsZero() }

// Equal reports whether f = g.
func (Ring[E]) Equal(f, g Poly[E]) bool { return f.Equal(g) }

// MultiRing is the arith.Ring of polynomials in Vars variables over Base.
type MultiRing[E any] struct {
	Base arith.Ring[E]
	Vars int
}

// Zero returns 0.
func (r MultiRing[E]) Zero() Multi[E] { return Multi[E]{ring: r} }

// One returns 1.
func (r MultiRing[E]) One() Multi[E] { return r.Constant(r.Base.One()) }

// FromInt returns the constant n.
func (r MultiRing[E]) FromInt(n *big.Int) Multi[E] { return r.Constant(r.Base.FromInt(n)) }

// Add returns f + g.
func (MultiRing[E]) Add(f, g Multi[E]) Multi[E] { return f.Add(g) }

// Sub returns f − g.
func (MultiRing[E]) Sub(f, g Multi[E]) Multi[E] { return f.Sub(g) }

// Neg returns −f.
func (MultiRing[E]) Neg(f Multi[E]) Multi[E] { return f.Neg() }

// Mul returns f·g.
func (MultiRing[E]) Mul(f, g Multi[E]) Multi[E] { return f.Mul(g) }

func (MultiRing[E]) mul(ctx context.Context, f, g Multi[E]) Multi[E] { return f.mul(ctx, g) }

// Quo returns f/g if g divides f.
func (MultiRing[E]) Quo(f, g Multi[E]) (Multi[E], bool) { return f.quo(context.Background(), g) }

// IsZero reports whether f is zero.
func (MultiRing[E]) IsZero(f Multi[E]) bool { return f.IsZero() }

// Equal reports whether f = g.
func (MultiRing[E]) Equal(f, g Multi[E]) bool { return f.Equal(g) }
