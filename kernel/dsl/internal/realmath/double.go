// Package realmath has the elementary functions that package math rounds too
// loosely for printed digits to match Sage's, and that math/big lacks.
package realmath

import "math"

// A double is the unevaluated sum hi + lo, good to about 104 bits (Dekker).
type double struct{ hi, lo float64 }

var ln2 = double{0.6931471805599453, 2.3190468138462996e-17}

// safeExponent bounds the arguments of exp for which lo cannot underflow.
const safeExponent = 650

func normalize(hi, lo float64) double {
	sum := hi + lo
	return double{sum, lo - (sum - hi)}
}

func (x double) add(y double) double {
	sum := x.hi + y.hi
	fromY := sum - x.hi
	return normalize(sum, (x.hi-(sum-fromY))+(y.hi-fromY)+x.lo+y.lo)
}

func (x double) mul(y double) double {
	product := float64(x.hi * y.hi) // the conversion forbids fusing
	return normalize(product, math.FMA(x.hi, y.hi, -product)+x.hi*y.lo+x.lo*y.hi)
}

func (x double) div(y float64) double {
	quotient := x.hi / y
	return normalize(quotient, (math.FMA(-quotient, y, x.hi)+x.lo)/y)
}

// exp sums the Taylor series after taking out a power of two.
func (x double) exp() double {
	twos := math.Round(x.hi / ln2.hi)
	r := x.add(ln2.mul(double{hi: -twos}))
	sum := double{hi: 1}
	for n := 20.0; n > 0; n-- {
		sum = sum.mul(r).div(n).add(double{hi: 1})
	}
	return double{math.Ldexp(sum.hi, int(twos)), math.Ldexp(sum.lo, int(twos))}
}

// log refines math.Log by one Newton step.
func log(x float64) double {
	guess := math.Log(x)
	if !(math.Abs(guess) < safeExponent) {
		return double{hi: guess}
	}
	excess := double{hi: -guess}.exp().mul(double{hi: x}).add(double{hi: -1})
	return double{hi: guess}.add(excess)
}

// Exp returns e^x, correctly rounded in all but rare cases.
func Exp(x float64) float64 {
	if !(math.Abs(x) < safeExponent) {
		return math.Exp(x)
	}
	return double{hi: x}.exp().hi
}

// Log returns the natural logarithm, correctly rounded in all but rare cases.
func Log(x float64) float64 { return log(x).hi }

// Pow returns x^y, correctly rounded in all but rare cases.
func Pow(x, y float64) float64 {
	rough := math.Pow(x, y)
	size := math.Abs(x)
	if y == 2 || y == 0.5 || !(math.Abs(y*math.Log(size)) < safeExponent) || math.IsNaN(rough) {
		return rough
	}
	if y > 0 && y <= 1024 && y == math.Trunc(y) {
		power, square := double{hi: 1}, double{hi: x}
		for n := int(y); n > 0; n >>= 1 {
			if n&1 == 1 {
				power = power.mul(square)
			}
			square = square.mul(square)
		}
		return power.hi
	}
	return math.Copysign(log(size).mul(double{hi: y}).exp().hi, rough)
}
