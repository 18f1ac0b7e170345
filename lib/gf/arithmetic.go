package gf

import (
	"context"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

var integers arith.Integers

// arithmetic is the way one kind of field computes.
type arithmetic interface {
	add(a, b Elem) Elem
	sub(a, b Elem) Elem
	mul(a, b Elem) Elem
	inv(a Elem) Elem // a is not 0
}

// bulkArithmetic has its own loop for AddMul, with c ≠ 0 and len(dst) = len(src).
type bulkArithmetic interface {
	addMul(dst []Elem, c Elem, src []Elem)
}

// Zero returns 0.
func (f *Field) Zero() Elem { return Elem{} }

// One returns 1.
func (f *Field) One() Elem { return one }

// IsZero reports whether a is 0.
func (f *Field) IsZero(a Elem) bool { return a.IsZero() }

// Equal reports whether a = b.
func (f *Field) Equal(a, b Elem) bool {
	return a == b || a.big != nil && b.big != nil && a.big.Cmp(b.big) == 0
}

// Add returns a + b.
func (f *Field) Add(a, b Elem) Elem { return f.ops.add(a, b) }

// Sub returns a − b.
func (f *Field) Sub(a, b Elem) Elem { return f.ops.sub(a, b) }

// Neg returns −a.
func (f *Field) Neg(a Elem) Elem { return f.ops.sub(Elem{}, a) }

// Mul returns a·b.
func (f *Field) Mul(a, b Elem) Elem { return f.ops.mul(a, b) }

// Inv returns 1/a and panics if a is 0.
func (f *Field) Inv(a Elem) Elem {
	if a.IsZero() {
		panic(arith.ErrDivisionByZero)
	}
	return f.ops.inv(a)
}

// Quo returns a/b, and false if b is 0.
func (f *Field) Quo(a, b Elem) (Elem, bool) {
	if b.IsZero() {
		return Elem{}, false
	}
	return f.ops.mul(a, f.ops.inv(b)), true
}

// AddMul adds c·src[i] to dst[i] for each index of src.
func (f *Field) AddMul(dst []Elem, c Elem, src []Elem) {
	if c.IsZero() {
		return
	}
	dst = dst[:len(src)]
	if bulk, ok := f.ops.(bulkArithmetic); ok {
		bulk.addMul(dst, c, src)
		return
	}
	combine := f.ops.add
	if f.Equal(c, f.prime.Neg(one)) {
		combine, c = f.ops.sub, one
	}
	for i, s := range src {
		if s.IsZero() {
			continue
		}
		if c != one {
			s = f.ops.mul(c, s)
		}
		dst[i] = combine(dst[i], s)
	}
}

// Pow returns a^n, where 0^0 = 1. Like Inv, it panics on a negative power of 0.
func (f *Field) Pow(a Elem, n int) Elem {
	size := uint64(n)
	if n < 0 {
		a, size = f.Inv(a), -size
	}
	if t, ok := f.ops.(*tables); ok {
		return t.pow(a, size)
	}
	return f.pow(context.Background(), a, new(big.Int).SetUint64(size))
}

// PowBig returns a^n for any integer n, where 0^0 = 1.
func (f *Field) PowBig(ctx context.Context, a Elem, n *big.Int) (_ Elem, err error) {
	defer interrupt.Catch(&err)
	switch {
	case !a.IsZero():
		return f.pow(ctx, a, new(big.Int).Mod(n, minusOne(f.q))), nil
	case n.Sign() < 0:
		return a, arith.ErrDivisionByZero
	}
	return f.Pow(a, n.Sign()), nil
}

// pow needs n ≥ 0.
func (f *Field) pow(ctx context.Context, a Elem, n *big.Int) Elem {
	interrupt.Check(ctx)
	if t, ok := f.ops.(*tables); ok && n.IsUint64() {
		return t.pow(a, n.Uint64())
	}
	power, err := arith.Pow(ctx, f, a, n)
	interrupt.On(err)
	return power
}
