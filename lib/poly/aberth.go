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
	if value.size() <= noise {
		if slope.size() > noise+math.Log2(2*n)-size {
			// There is a zero within n·|f/f′|, and each of the two is known within a factor 2.
			s.radii[i] = noise - slope.size() + math.Log2(4*n)
		}
		return true
	}
	slope.setDifference(slope, s.zero().setProduct(value, s.repulsion(z), new(big.Float)))
	if !math.IsInf(slope.size(), -1) {
		z.setDifference(z, value.quo(slope))
	}
	return false
}

// repulsion returns the sum of 1/(z − w) over the other points w. It only corrects
// Newton's step, so 53 bits are enough.
func (s *solver) repulsion(z bigComplex) bigComplex {
	var sum complex128
	gap, nearest := s.zero(), math.MaxInt32/2 // the sum is kept times 2^nearest
	for _, w := range s.points {
		d, exponent := gap.setDifference(z, w).frexp()
		if d == 0 {
			continue
		}
		if exponent < nearest {
			sum, nearest = ldexp(sum, exponent-nearest), exponent
		}
		sum += ldexp(1/d, nearest-exponent)
	}
	return newBigComplex(sum, -nearest, s.precision)
}

func (s *solver) zero() bigComplex { return newBigComplex(0, 0, s.precision) }

// evaluate returns f(z) and f′(z).
func (s *solver) evaluate(z bigComplex) (value, slope bigComplex) {
	value, slope = s.zero(), s.zero()
	product, scratch := s.zero(), new(big.Float)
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
	gap := s.zero()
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
