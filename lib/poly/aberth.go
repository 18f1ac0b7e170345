package poly

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// solver holds approximations to all zeros of a square-free polynomial. Sizes are
// kept as logarithms to base 2, because they outgrow the range of a float64.
type solver struct {
	precision uint
	coeffs    []*big.Float
	sizes     []float64 // of the coefficients
	points    []bigComplex
	radii     []float64 // the size of a disc about each point that holds a zero
}

// aberth returns the zeros of a square-free f with f(0) ≠ 0, which must be even or
// have no purely imaginary zero. It runs the iteration of Ehrlich and Aberth at
// doubling precision until the error bounds prove the result.
func aberth(ctx context.Context, f overZZ, even bool) []complex128 {
	s := solver{radii: make([]float64, f.Degree())}
	for _, c := range f.coeffs {
		exact := new(big.Float).SetInt(c)
		s.coeffs, s.sizes = append(s.coeffs, exact), append(s.sizes, log2(exact))
	}
	s.scatter()
	for s.precision = 128; ; s.precision *= 2 {
		s.iterate(ctx)
		if roots, ok := s.round(even); ok && s.isolated(ctx) {
			return roots
		}
	}
}

// scatter starts the points on circles, one for each edge of the Newton polygon, as
// in Bini, "Numerical computation of polynomial zeros by means of Aberth's method".
func (s *solver) scatter() {
	for from := 0; from < len(s.sizes)-1; {
		to, slope := from, math.Inf(-1)
		for i := from + 1; i < len(s.sizes); i++ {
			if next := (s.sizes[i] - s.sizes[from]) / float64(i-from); next >= slope-1e-9 {
				to, slope = i, next
			}
		}
		whole, fraction := math.Modf(-slope)
		for i := range to - from {
			// The offset keeps the points off the axes and the circles out of step.
			angle := 2*math.Pi*float64(i)/float64(to-from) + 0.7 + float64(from)
			s.points = append(s.points, newBigComplex(cmplx.Rect(math.Exp2(fraction), angle), int(whole), 64))
		}
		from = to
	}
}

// iterate moves the points until rounding errors hide their way at this precision.
func (s *solver) iterate(ctx context.Context) {
	for i, z := range s.points {
		z.re.SetPrec(s.precision)
		z.im.SetPrec(s.precision)
		s.radii[i] = math.Inf(1)
	}
	settled := make([]bool, len(s.points))
	for range int(s.precision) + len(s.points) {
		for i := range s.points {
			interrupt.Check(ctx)
			settled[i] = settled[i] || s.step(i)
		}
	}
}

// step moves point i, or else sets its radius and reports that it has settled.
func (s *solver) step(i int) bool {
	z, n := s.points[i], float64(len(s.points))
	value, slope := s.evaluate(z)
	size, noise := z.size(), s.sizes[0]
	for k := 1; k < len(s.sizes); k++ {
		noise = max(noise, s.sizes[k]+float64(k)*size)
	}
	noise += math.Log2(16*(n+1)*(n+1)) - float64(s.precision) // bounds the error of Horner's rule
	if slope.size() <= noise+math.Log2(2*n)-size {
		return true
	}
	if value.size() <= noise {
		// There is a zero within n·|f/f′|, and each of the two is known within a factor 2.
		s.radii[i] = noise - slope.size() + math.Log2(4*n)
		return true
	}
	// The other points only correct Newton's step, for which 53 bits are enough.
	newton, scratch := value.quo(slope), s.number(0)
	exponent := int(newton.size())
	var repulsion complex128
	for _, other := range s.points {
		if d := scratch.setDifference(z, other).scaled(-exponent); d != 0 && !cmplx.IsInf(d) {
			repulsion += 1 / d
		}
	}
	repulsion *= newton.scaled(-exponent)
	z.setDifference(z, newton)
	if correction := repulsion / (1 - repulsion); !cmplx.IsInf(correction) && !cmplx.IsNaN(correction) {
		z.setDifference(z, scratch.setProduct(newton, s.number(correction), new(big.Float)))
	}
	return false
}

func (s *solver) number(z complex128) bigComplex { return newBigComplex(z, 0, s.precision) }

// evaluate returns f(z) and f′(z).
func (s *solver) evaluate(z bigComplex) (value, slope bigComplex) {
	value, slope = s.number(0), s.number(0)
	product, scratch := s.number(0), new(big.Float)
	for k := len(s.coeffs) - 1; k >= 0; k-- {
		product.setProduct(slope, z, scratch)
		slope.re.Add(product.re, value.re)
		slope.im.Add(product.im, value.im)
		product.setProduct(value, z, scratch)
		value.re.Add(product.re, s.coeffs[k])
		value.im.Set(product.im)
	}
	return value, slope
}

// isolated reports whether the discs are so far apart that each holds just one zero,
// and that one which meets an axis of symmetry has its zero on that axis.
func (s *solver) isolated(ctx context.Context) bool {
	gap := s.number(0)
	for i, z := range s.points {
		interrupt.Check(ctx)
		for j, other := range s.points[:i] {
			if gap.setDifference(z, other).size() <= max(s.radii[i], s.radii[j])+4 {
				return false
			}
		}
	}
	return true
}

// round returns the zeros, and whether isolated discs would prove them.
func (s *solver) round(even bool) (roots []complex128, ok bool) {
	const bits = 80 // so that the rounding is nearly always the right one
	for i, z := range s.points {
		part := func(x *big.Float, symmetric bool) (float64, bool) {
			if log2(x) <= s.radii[i]+1 {
				return 0, symmetric && !math.IsInf(s.radii[i], 1)
			}
			rounded, _ := x.Float64()
			return rounded, log2(x) >= s.radii[i]+bits
		}
		re, reKnown := part(z.re, even)
		im, imKnown := part(z.im, true)
		switch {
		case !reKnown || !imKnown:
			return nil, false
		case log2(z.im) <= s.radii[i]+1:
			roots = append(roots, complex(re, 0))
		case z.im.Sign() > 0:
			roots = append(roots, complex(re, -im), complex(re, im))
		}
	}
	return roots, true
}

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

// scaled returns z·2^exponent.
func (z bigComplex) scaled(exponent int) complex128 {
	re, reExponent := frexp(z.re)
	im, imExponent := frexp(z.im)
	return complex(math.Ldexp(re, reExponent+exponent), math.Ldexp(im, imExponent+exponent))
}

// size returns log₂|z|.
func (z bigComplex) size() float64 {
	larger := max(log2(z.re), log2(z.im))
	if math.IsInf(larger, -1) {
		return larger
	}
	exponent := int(larger)
	return float64(exponent) + math.Log2(cmplx.Abs(z.scaled(-exponent)))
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
