package gf

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/internal/word"
)

// quotient is any extension field, computed by its definition.
type quotient struct{ f *Field }

func (r quotient) add(a, b Elem) Elem {
	return r.f.FromPolynomial(r.f.Polynomial(a).Add(r.f.Polynomial(b)))
}

func (r quotient) sub(a, b Elem) Elem {
	return r.f.FromPolynomial(r.f.Polynomial(a).Sub(r.f.Polynomial(b)))
}

func (r quotient) mul(a, b Elem) Elem {
	_, rest, err := r.f.Polynomial(a).Mul(r.f.Polynomial(b)).DivMod(context.Background(), r.f.modulus)
	interrupt.On(err)
	return r.f.FromPolynomial(rest)
}

func (r quotient) inv(a Elem) Elem {
	inverse, err := r.f.Polynomial(a).InverseMod(context.Background(), r.f.modulus)
	interrupt.On(err)
	return r.f.FromPolynomial(inverse)
}

// maxDigitBits keeps a sum of 2m products of digits inside a word.
const maxDigitBits = 24

// digitwise is an extension of a small prime, computed on plain words with few reductions.
type digitwise struct {
	quotient
	p        word.Field
	tail     []uint64 // the digits of x^m, less leading zeros
	chunk    uint     // the greatest power of p in a word
	perChunk int      // its exponent
	m        int
}

func newDigitwise(f *Field) *digitwise {
	d := &digitwise{quotient: quotient{f}, p: word.Field(f.p.Uint64()), chunk: 1, m: f.Degree()}
	for _, c := range f.modulus.Truncate(d.m).Neg().Coefficients() {
		d.tail = append(d.tail, c.word)
	}
	for d.chunk <= math.MaxUint/uint(d.p) {
		d.chunk *= uint(d.p)
		d.perChunk++
	}
	return d
}

// unpack writes the digits of a into the zeroed slice digits.
func (d *digitwise) unpack(digits []uint64, a Elem) {
	spell := func(digits []uint64, n uint64) {
		for i := 0; n > 0; i++ {
			digits[i], n = n%uint64(d.p), n/uint64(d.p)
		}
	}
	if a.big == nil {
		spell(digits, a.word)
		return
	}
	words := slices.Clone(a.big.Bits())
	for start := 0; start < d.m; start += d.perChunk {
		var rest uint
		for i, w := range slices.Backward(words) {
			var q uint
			q, rest = bits.Div(rest, uint(w), d.chunk)
			words[i] = big.Word(q)
		}
		spell(digits[start:], uint64(rest))
	}
}

// pack is the inverse of unpack.
func (d *digitwise) pack(digits []uint64) Elem {
	value := func(digits []uint64) (n uint64) {
		for _, digit := range slices.Backward(digits) {
			n = n*uint64(d.p) + digit
		}
		return n
	}
	if d.m <= d.perChunk {
		return Elem{word: value(digits)}
	}
	n, chunk, part := new(big.Int), new(big.Int).SetUint64(uint64(d.chunk)), new(big.Int)
	for start := (d.m - 1) / d.perChunk * d.perChunk; start >= 0; start -= d.perChunk {
		n.Add(n.Mul(n, chunk), part.SetUint64(value(digits[start:min(start+d.perChunk, d.m)])))
	}
	return fromBig(n)
}

// operands returns the digits of a and b, and 2m zeros, in the given store if it has room.
func (d *digitwise) operands(store []uint64, a, b Elem) (x, y, zeros []uint64) {
	if len(store) < 4*d.m {
		store = make([]uint64, 4*d.m)
	}
	x, y, zeros = store[:d.m], store[d.m:2*d.m], store[2*d.m:4*d.m]
	d.unpack(x, a)
	d.unpack(y, b)
	return x, y, zeros
}

func (d *digitwise) add(a, b Elem) Elem { return d.combine(a, b, word.Field.Add) }

func (d *digitwise) sub(a, b Elem) Elem { return d.combine(a, b, word.Field.Sub) }

func (d *digitwise) combine(a, b Elem, op func(p word.Field, x, y uint64) uint64) Elem {
	x, y, _ := d.operands(make([]uint64, 64), a, b)
	for i := range x {
		x[i] = op(d.p, x[i], y[i])
	}
	return d.pack(x)
}

func (d *digitwise) mul(a, b Elem) Elem {
	x, y, product := d.operands(make([]uint64, 64), a, b)
	for i, c := range x {
		addMulWords(product[i:], c, y)
	}
	for i := len(product) - 1; i >= 0; i-- {
		if product[i] >= uint64(d.p) {
			product[i] %= uint64(d.p)
		}
		if i >= d.m {
			addMulWords(product[i-d.m:], product[i], d.tail)
		}
	}
	return d.pack(product[:d.m])
}

func addMulWords(dst []uint64, c uint64, src []uint64) {
	if c == 0 {
		return
	}
	dst = dst[:len(src)]
	for i, s := range src {
		dst[i] += c * s
	}
}
