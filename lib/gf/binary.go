package gf

import (
	"math/big"
	"math/bits"

	"github.com/goppa-kernel/goppa/lib/poly"
)

// binaryField is GF(2^m), where an element's bits are its coefficients.
type binaryField struct {
	m       int
	modulus *big.Int
	lowWord uint64 // the modulus modulo 2^64
}

func newBinary(modulus poly.Poly[Elem]) *binaryField {
	packed := poly.Map(modulus, integers, Elem.integer).Eval(big.NewInt(2))
	return &binaryField{modulus.Degree(), packed, fromBig(packed).word}
}

func (f *binaryField) add(a, b Elem) Elem {
	if a.big == nil && b.big == nil {
		return Elem{word: a.word ^ b.word}
	}
	return fromBig(new(big.Int).Xor(a.integer(), b.integer()))
}

func (f *binaryField) sub(a, b Elem) Elem { return f.add(a, b) }

// mul is Horner's rule on the bits of a, reducing at each step.
func (f *binaryField) mul(a, b Elem) Elem {
	if f.m > 64 {
		return f.mulBig(a.integer(), b.integer())
	}
	var product uint64
	top := uint(f.m-1) & 63
	for i := bits.Len64(a.word) - 1; i >= 0; i-- {
		product = product<<1 ^ f.lowWord&-(product>>top) ^ b.word&-(a.word>>(i&63)&1)
	}
	return Elem{word: product}
}

func (f *binaryField) mulBig(a, b *big.Int) Elem {
	const size = bits.UintSize
	modulus := f.modulus.Bits()
	store := make([]big.Word, 2*len(modulus))
	product, addend := store[:len(modulus):len(modulus)], store[len(modulus):]
	copy(addend, b.Bits())
	digits, topWord, topBit := a.Bits(), uint(f.m-1)/size, uint(f.m-1)%size
	for i := uint(a.BitLen()); i > 0; {
		i--
		reduce, add := -(product[topWord] >> topBit & 1), -(digits[i/size] >> (i % size) & 1)
		var carry big.Word
		for j, w := range product {
			product[j], carry = (w<<1|carry)^modulus[j]&reduce^addend[j]&add, w>>(size-1)
		}
	}
	return fromBig(new(big.Int).SetBits(product))
}

// inv is Euclid's algorithm, keeping u = s·a and v = t·a.
func (f *binaryField) inv(a Elem) Elem {
	u, v, s, t := a.Integer(), new(big.Int).Set(f.modulus), big.NewInt(1), new(big.Int)
	var shifted big.Int
	for u.BitLen() > 1 {
		if u.BitLen() < v.BitLen() {
			u, v, s, t = v, u, t, s
		}
		gap := uint(u.BitLen() - v.BitLen())
		u.Xor(u, shifted.Lsh(v, gap))
		s.Xor(s, shifted.Lsh(t, gap))
	}
	return fromBig(s)
}
