package gf

import (
	"math/big"

	"github.com/goppa-kernel/goppa/lib/internal/word"
)

// binaryPrime is GF(2).
type binaryPrime struct{}

func (binaryPrime) add(a, b Elem) Elem { return Elem{word: a.word ^ b.word} }
func (binaryPrime) sub(a, b Elem) Elem { return Elem{word: a.word ^ b.word} }
func (binaryPrime) mul(a, b Elem) Elem { return Elem{word: a.word & b.word} }
func (binaryPrime) inv(a Elem) Elem    { return a }

func (binaryPrime) addMul(dst []Elem, _ Elem, src []Elem) {
	dst = dst[:len(src)]
	for i := range src {
		dst[i].word ^= src[i].word
	}
}

// wordPrime is GF(p) for p < 2^63.
type wordPrime struct{ p word.Field }

func (f wordPrime) add(a, b Elem) Elem { return Elem{word: f.p.Add(a.word, b.word)} }
func (f wordPrime) sub(a, b Elem) Elem { return Elem{word: f.p.Sub(a.word, b.word)} }
func (f wordPrime) mul(a, b Elem) Elem { return Elem{word: f.p.Mul(a.word, b.word)} }
func (f wordPrime) inv(a Elem) Elem    { return Elem{word: f.p.Inv(a.word)} }

func (f wordPrime) addMul(dst []Elem, c Elem, src []Elem) {
	dst = dst[:len(src)]
	byC := f.p.Scaler(c.word)
	for i := range src {
		dst[i].word = f.p.Add(dst[i].word, byC.Mul(src[i].word))
	}
}

// bigPrime is GF(p) for any p.
type bigPrime struct{ p *big.Int }

func (f bigPrime) reduce(n *big.Int) Elem { return fromBig(n.Mod(n, f.p)) }

func (f bigPrime) add(a, b Elem) Elem { return f.reduce(integers.Add(a.integer(), b.integer())) }
func (f bigPrime) sub(a, b Elem) Elem { return f.reduce(integers.Sub(a.integer(), b.integer())) }
func (f bigPrime) mul(a, b Elem) Elem { return f.reduce(integers.Mul(a.integer(), b.integer())) }
func (f bigPrime) inv(a Elem) Elem    { return fromBig(new(big.Int).ModInverse(a.integer(), f.p)) }
