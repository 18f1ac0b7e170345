package arith

import (
	"math/big"
	"math/bits"
	"slices"
)

// residue is x·R mod n in a fixed number of words, where R is 2 to the number
// of their bits. R is a unit, so a residue has the same gcd with n as x has.
type residue []big.Word

// montgomery is arithmetic modulo an odd n with no division or allocation.
// A destination may be one of the operands.
type montgomery struct {
	n          *big.Int
	words      []big.Word
	negInverse uint // −1/n modulo the word size
	scratch    residue
}

func newMontgomery(n *big.Int) *montgomery {
	words := n.Bits()
	inverse := uint(words[0]) // right to 3 bits; each Newton step doubles that
	for range 5 {
		inverse *= 2 - inverse*uint(words[0])
	}
	return &montgomery{n, words, -inverse, make(residue, len(words))}
}

func (m *montgomery) zero() residue { return make(residue, len(m.words)) }

func (m *montgomery) from(x *big.Int) residue {
	shifted, z := new(big.Int).Lsh(x, uint(len(m.words)*bits.UintSize)), m.zero()
	copy(z, shifted.Mod(shifted, m.n).Bits())
	return z
}

// divisor returns gcd(x, n).
func (m *montgomery) divisor(x residue) *big.Int {
	return gcd(new(big.Int).SetBits(slices.Clone(x)), m.n)
}

func (m *montgomery) add(z, x, y residue) {
	m.reduce(z, m.scratch, addWords(m.scratch, x, y))
}

func (m *montgomery) sub(z, x, y residue) {
	if subWords(z, x, y) != 0 {
		addWords(z, z, m.words)
	}
}

// mul interleaves the product with its reduction, a word of x at a time.
func (m *montgomery) mul(z, x, y residue) {
	n := m.words
	t, y := m.scratch[:len(n)], y[:len(n)]
	clear(t)
	var top uint
	for _, digit := range x {
		carry, low := mulAdd(uint(digit), uint(y[0]), uint(t[0]), 0)
		factor := low * m.negInverse
		reduceCarry, _ := mulAdd(factor, uint(n[0]), low, 0)
		for j := 1; j < len(n); j++ {
			carry, low = mulAdd(uint(digit), uint(y[j]), uint(t[j]), carry)
			reduceCarry, low = mulAdd(factor, uint(n[j]), low, reduceCarry)
			t[j-1] = big.Word(low)
		}
		low, top = bits.Add(carry, reduceCarry, top)
		t[len(n)-1] = big.Word(low)
	}
	m.reduce(z, t, top)
}

// reduce sets z to t + top·R, which is below 2n, modulo n.
func (m *montgomery) reduce(z, t residue, top uint) {
	if subWords(z, t, m.words) > top {
		copy(z, t)
	}
}

// mulAdd returns a·b + c + d.
func mulAdd(a, b, c, d uint) (hi, lo uint) {
	hi, lo = bits.Mul(a, b)
	lo, carry := bits.Add(lo, c, 0)
	hi, _ = bits.Add(hi, 0, carry)
	lo, carry = bits.Add(lo, d, 0)
	hi, _ = bits.Add(hi, 0, carry)
	return hi, lo
}

func addWords(z, x, y []big.Word) (carry uint) {
	for i := range z {
		var sum uint
		sum, carry = bits.Add(uint(x[i]), uint(y[i]), carry)
		z[i] = big.Word(sum)
	}
	return carry
}

func subWords(z, x, y []big.Word) (borrow uint) {
	for i := range z {
		var difference uint
		difference, borrow = bits.Sub(uint(x[i]), uint(y[i]), borrow)
		z[i] = big.Word(difference)
	}
	return borrow
}
