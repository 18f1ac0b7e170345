// Package bytefield does the arithmetic of a field of at most 256 elements on
// rows of bytes, many to an instruction where the field allows it.
package bytefield

import (
	"crypto/subtle"
	"encoding/binary"

	"github.com/goppa-kernel/goppa/lib/gf"
)

// A Field has its elements numbered as in package gf.
type Field struct {
	Size          int
	sum, product  [][256]byte
	negative, inv [256]byte
	binary        bool   // of characteristic 2: a sum is an xor
	prime         uint64 // the size, if sums of residues fit seven bits after a reduction
}

// New returns the arithmetic of f, or nil if f is too large.
func New(f *gf.Field) *Field {
	q, fits := f.Size()
	if !fits || q > 256 {
		return nil
	}
	b := &Field{Size: q, sum: make([][256]byte, q), product: make([][256]byte, q), binary: q%2 == 0}
	if f.Degree() == 1 && q < 128 {
		b.prime = uint64(q)
	}
	for x := range uint64(q) {
		for y := range uint64(q) {
			sum, product := byte(f.Add(f.Elem(x), f.Elem(y)).Uint64()), byte(f.Mul(f.Elem(x), f.Elem(y)).Uint64())
			if b.sum[x][y], b.product[x][y] = sum, product; sum == 0 {
				b.negative[x] = byte(y)
			}
			if product == 1 {
				b.inv[x] = byte(y)
			}
		}
	}
	return b
}

// Sum returns x + y.
func (f *Field) Sum(x, y byte) byte { return f.sum[x][y] }

// Product returns x·y.
func (f *Field) Product(x, y byte) byte { return f.product[x][y] }

// Neg returns −x.
func (f *Field) Neg(x byte) byte { return f.negative[x] }

// Inv returns 1/x.
func (f *Field) Inv(x byte) byte { return f.inv[x] }

// Add sets dst to x + y. All have one length, a multiple of 8; dst may be x or y.
func (f *Field) Add(dst, x, y []byte) {
	switch {
	case f.binary:
		subtle.XORBytes(dst, x, y)
	case f.prime != 0:
		// Adding 128 − p sets the top bit of just the bytes that need p taken off.
		const ones = 0x0101010101010101
		for i := 0; i < len(dst); i += 8 {
			sum := binary.LittleEndian.Uint64(x[i:]) + binary.LittleEndian.Uint64(y[i:])
			binary.LittleEndian.PutUint64(dst[i:], sum-(sum+(128-f.prime)*ones)>>7&ones*f.prime)
		}
	default:
		for i := range dst {
			dst[i] = f.sum[x[i]][y[i]]
		}
	}
}

// Scale sets dst to c·x.
func (f *Field) Scale(dst []byte, c byte, x []byte) {
	times := &f.product[c]
	for i, symbol := range x {
		dst[i] = times[symbol]
	}
}

// AddMul adds c·x to dst, on the terms of Add.
func (f *Field) AddMul(dst []byte, c byte, x []byte) {
	switch c {
	case 0:
	case 1:
		f.Add(dst, dst, x)
	default:
		times := &f.product[c]
		for i, symbol := range x {
			dst[i] = f.sum[dst[i]][times[symbol]]
		}
	}
}
