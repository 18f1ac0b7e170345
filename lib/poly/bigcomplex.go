package poly

import (
	"math"
	"math/big"
	"math/cmplx"
)

// bigComplex is a complex number of any precision, which its set methods overwrite.
type bigComplex struct{ re, im *big.Float }

// newBigComplex returns z·2^exponent.
func newBigComplex(z complex128, exponent int, precision uint) bigComplex {
	part := func(x float64) *big.Float {
		return new(big.Float).SetMantExp(big.NewFloat(x), exponent).SetPrec(precision)
	}
	return bigComplex{part(real(z)), part(imag(z))}
}

func (z bigComplex) setDifference(a, b bigComplex) bigComplex {
	z.re.Sub(a.re, b.re)
	z.im.Sub(a.im, b.im)
	return z
}

// setProduct needs a z that is neither a nor b.
func (z bigComplex) setProduct(a, b bigComplex, scratch *big.Float) bigComplex {
	z.re.Sub(z.re.Mul(a.re, b.re), scratch.Mul(a.im, b.im))
	z.im.Add(z.im.Mul(a.re, b.im), scratch.Mul(a.im, b.re))
	return z
}

func (z bigComplex) quo(d bigComplex) bigComplex {
	conjugate, scratch := bigComplex{d.re, new(big.Float).Neg(d.im)}, new(big.Float)
	norm := newBigComplex(0, 0, z.re.Prec()).setProduct(d, conjugate, scratch).re
	q := newBigComplex(0, 0, z.re.Prec()).setProduct(z, conjugate, scratch)
	return bigComplex{q.re.Quo(q.re, norm), q.im.Quo(q.im, norm)}
}

// frexp returns z as a number of size about 1, or 0, times a power of 2.
func (z bigComplex) frexp() (fraction complex128, exponent int) {
	re, reExponent := frexp(z.re)
	im, imExponent := frexp(z.im)
	exponent = reExponent
	if re == 0 || im != 0 && imExponent > reExponent {
		exponent = imExponent
	}
	return complex(math.Ldexp(re, reExponent-exponent), math.Ldexp(im, imExponent-exponent)), exponent
}

// size returns log₂|z|.
func (z bigComplex) size() float64 {
	fraction, exponent := z.frexp()
	return float64(exponent) + math.Log2(cmplx.Abs(fraction))
}

func ldexp(z complex128, exponent int) complex128 {
	return complex(math.Ldexp(real(z), exponent), math.Ldexp(imag(z), exponent))
}

func frexp(x *big.Float) (fraction float64, exponent int) {
	var mantissa big.Float
	exponent = x.MantExp(&mantissa)
	fraction, _ = mantissa.Float64()
	return fraction, exponent
}

// log2 returns log₂|x|, which is −∞ for zero.
func log2(x *big.Float) float64 {
	fraction, exponent := frexp(x)
	return float64(exponent) + math.Log2(math.Abs(fraction))
}
