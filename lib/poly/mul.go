package poly

import (
	"context"
	"math/bits"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// Mul returns f·g.
func (f Poly[E]) Mul(g Poly[E]) Poly[E] { return f.mul(context.Background(), g) }

// MulContext is Mul for operands so large that the caller may want to give up.
func (f Poly[E]) MulContext(ctx context.Context, g Poly[E]) (_ Poly[E], err error) {
	defer interrupt.Catch(&err)
	return f.mul(ctx, g), nil
}

func (f Poly[E]) mul(ctx context.Context, g Poly[E]) Poly[E] {
	interrupt.Check(ctx)
	if f.IsZero() || g.IsZero() {
		return f.zero()
	}
	return wrap(f.ring, convolve(ctx, f.ring, f.coeffs, g.coeffs))
}

func convolve[E any](ctx context.Context, r arith.Ring[E], a, b []E) []E {
	product := arith.Zeros(r, len(a)+len(b)-1)
	addProduct(ctx, r, product, a, b)
	return product
}

// addProduct adds a·b to dst by Karatsuba's method.
func addProduct[E any](ctx context.Context, r arith.Ring[E], dst, a, b []E) {
	threshold := 24
	if _, ok := r.(arith.Bulk[E]); ok {
		threshold = 160
	}
	if len(a) > len(b) {
		a, b = b, a
	}
	half := (len(b) + 1) / 2
	switch {
	case hasFewTerms(r, a, threshold):
		addRows(ctx, r, dst, a, b)
	case hasFewTerms(r, b, threshold):
		addRows(ctx, r, dst, b, a)
	case len(a) <= half:
		addProduct(ctx, r, dst, a, b[:half])
		addProduct(ctx, r, dst[half:], a, b[half:])
	default:
		low, high := convolve(ctx, r, a[:half], b[:half]), convolve(ctx, r, a[half:], b[half:])
		addTo(r, dst, low)
		addTo(r, dst[2*half:], high)
		subFrom(r, dst[half:], low)
		subFrom(r, dst[half:], high)
		addProduct(ctx, r, dst[half:], fold(r, a, half), fold(r, b, half))
	}
}

// addRows adds a·b to dst, one term of a at a time.
func addRows[E any](ctx context.Context, r arith.Ring[E], dst, a, b []E) {
	for i, c := range a {
		interrupt.Check(ctx)
		arith.AddMul(r, dst[i:], c, b)
	}
}

func hasFewTerms[E any](r arith.Ring[E], a []E, limit int) bool {
	if len(a) <= limit {
		return true
	}
	for _, c := range a {
		if !r.IsZero(c) {
			if limit--; limit < 0 {
				return false
			}
		}
	}
	return true
}

// fold returns a[:half] + a[half:].
func fold[E any](r arith.Ring[E], a []E, half int) []E {
	sum := append([]E(nil), a[:half]...)
	addTo(r, sum, a[half:])
	return sum
}

func addTo[E any](r arith.Ring[E], dst, src []E) { combine(r, dst, src, r.One(), r.Add) }

func subFrom[E any](r arith.Ring[E], dst, src []E) { combine(r, dst, src, r.Neg(r.One()), r.Sub) }

// combine sets dst to op(dst, src), which must equal dst + sign·src.
func combine[E any](r arith.Ring[E], dst, src []E, sign E, op func(a, b E) E) {
	if bulk, ok := r.(arith.Bulk[E]); ok {
		bulk.AddMul(dst, sign, src)
		return
	}
	for i, s := range src {
		if !r.IsZero(s) {
			dst[i] = op(dst[i], s)
		}
	}
}

// slowRing is a ring in which a single product can take long.
type slowRing[E any] interface {
	mul(ctx context.Context, a, b E) E
}

// multiply is r.Mul, made interruptible.
func multiply[E any](ctx context.Context, r arith.Ring[E], a, b E) E {
	if slow, ok := r.(slowRing[E]); ok {
		return slow.mul(ctx, a, b)
	}
	interrupt.Check(ctx)
	return r.Mul(a, b)
}

// power returns a^n for n ≥ 0.
func power[E any](ctx context.Context, r arith.Ring[E], a E, n int) E {
	if n == 0 {
		return r.One()
	}
	result := a
	for i := bits.Len(uint(n)) - 2; i >= 0; i-- {
		if result = multiply(ctx, r, result, result); n>>i&1 == 1 {
			result = multiply(ctx, r, result, a)
		}
	}
	return result
}
