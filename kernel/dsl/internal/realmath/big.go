package realmath

import (
	"math"
	"math/big"
)

// guardBits are carried beyond the precision asked for.
const guardBits = 64

func float(precision uint) *big.Float { return new(big.Float).SetPrec(precision) }

// BigExp returns e^x to the precision of x. It is 0 or Inf beyond big.Float's range.
func BigExp(x *big.Float) *big.Float {
	exponent := x.MantExp(nil)
	if exponent > 30 {
		if x.Sign() < 0 {
			return float(x.Prec())
		}
		return float(x.Prec()).SetInf(false)
	}
	// Halving the argument shortens the series; each halving costs one squaring and one bit.
	halvings := max(0, exponent+int(math.Sqrt(float64(x.Prec()))))
	precision := x.Prec() + guardBits + uint(halvings)
	r := float(precision).SetMantExp(x, -halvings)
	sum, term := float(precision).SetInt64(1), float(precision).SetInt64(1)
	for n := 1.0; term.Sign() != 0 && term.MantExp(nil) > -int(precision); n++ {
		term.Quo(term.Mul(term, r), big.NewFloat(n))
		sum.Add(sum, term)
	}
	for range halvings {
		sum.Mul(sum, sum)
	}
	return sum.SetPrec(x.Prec())
}

// BigLog returns the natural logarithm of x ≥ 0 to the precision of x, by Newton's method.
func BigLog(x *big.Float) *big.Float {
	if x.Sign() == 0 {
		return float(x.Prec()).SetInf(true)
	}
	one := big.NewFloat(1)
	if x.Cmp(one) == 0 {
		return float(x.Prec())
	}
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa)
	rough, _ := mantissa.Float64()
	// Near 1 the leading bits cancel, so as many more are needed.
	cancelled := max(0, -new(big.Float).Sub(x, one).MantExp(nil))
	precision := x.Prec() + guardBits + uint(cancelled)
	y := float(precision).SetFloat64(math.Log(rough) + float64(exponent)*math.Ln2)
	for correct := uint(16); correct < precision; correct *= 2 {
		step := BigExp(float(precision).Neg(y))
		y.Add(y, step.Sub(step.Mul(step, x), one))
	}
	return y.SetPrec(x.Prec())
}

// BigPow returns x^y to the precision of x. Unless y is an integer, x must be positive.
func BigPow(x, y *big.Float) *big.Float {
	precision := x.Prec() + 2*guardBits
	n, accuracy := y.Int64()
	if accuracy != big.Exact || n == math.MinInt64 {
		logarithm := BigLog(float(precision).Abs(x))
		return BigExp(logarithm.Mul(logarithm, y)).SetPrec(x.Prec())
	}
	power, square := float(precision).SetInt64(1), float(precision).Set(x)
	if n < 0 {
		n = -n
		square.Quo(power, square)
	}
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power.Mul(power, square)
		}
		square.Mul(square, square)
	}
	return power.SetPrec(x.Prec())
}
