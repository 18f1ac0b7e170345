package decode

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/internal/places"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// maxInterpolation bounds the field operations for one word, to about a minute.
const maxInterpolation = 1e11

// ListParameters are the sizes of a Guruswami–Sudan decoder. It finds a polynomial Q(x, y) of
// degree at most ListSize in y with a zero of this Multiplicity at each received point; then
// y − f(x) divides Q for each codeword f within Radius.
type ListParameters struct{ Radius, Multiplicity, ListSize int }

// JohnsonRadius returns the greatest integer below n − √(n(k − 1)): the most errors
// that the method reaches in a code of length n and dimension k ≥ 1.
func JohnsonRadius(n, k int) int { return n - 1 - int(math.Sqrt(float64(n)*float64(k-1))) }

// ListParametersFor returns the least multiplicity, and then list size, that reach a radius in an [n, k] code.
func ListParametersFor(n, k, radius int) (ListParameters, error) {
	if most := JohnsonRadius(n, max(k, 1)); radius < 0 || radius > most {
		return ListParameters{}, fmt.Errorf("list decoding of a [%d, %d] code reaches from 0 to %d errors, not %d", n, k, most, radius)
	}
	for s := 1; (ListParameters{radius, s, 1}).affordable(n); s++ {
		for p := (ListParameters{radius, s, 1}); p.affordable(n) && p.ListSize*(k-1) <= s*(n-radius); p.ListSize++ {
			if p.solvable(n, k) {
				return p, nil
			}
		}
	}
	return ListParameters{}, fmt.Errorf("list decoding of %d errors in a [%d, %d] code is out of reach; try fewer", radius, n, k)
}

// ListParametersWith returns the greatest radius that a multiplicity and a list size reach in an [n, k] code.
func ListParametersWith(n, k, multiplicity, listSize int) (ListParameters, error) {
	p := ListParameters{0, multiplicity, listSize}
	if err := p.check(n, k); err != nil {
		return p, err
	}
	for (ListParameters{p.Radius + 1, multiplicity, listSize}).solvable(n, k) {
		p.Radius++
	}
	return p, nil
}

func (p ListParameters) conditions(n int) float64 {
	return float64(n) * float64(p.Multiplicity) * (float64(p.Multiplicity) + 1) / 2
}

func (p ListParameters) affordable(n int) bool {
	// There are ListSize + 1 polynomials, of as many rows.
	size := float64(p.ListSize) + 1
	return size*p.conditions(n)*(p.conditions(n)+size) <= maxInterpolation && size <= 1<<11
}

// solvable reports whether Q has more coefficients than conditions.
func (p ListParameters) solvable(n, k int) bool {
	coefficients := 0
	for i := range p.ListSize + 1 {
		coefficients += max(0, p.Multiplicity*(n-p.Radius)-i*max(k-1, 0))
	}
	return float64(coefficients) > p.conditions(n)
}

func (p ListParameters) check(n, k int) error {
	switch {
	case p.Multiplicity < 1 || p.ListSize < 1 || p.Radius < 0:
		return fmt.Errorf("the multiplicity and the list size must be positive, and the radius not negative, unlike %d, %d and %d",
			p.Multiplicity, p.ListSize, p.Radius)
	case !p.affordable(n):
		return fmt.Errorf("list decoding with multiplicity %d and list size %d is out of reach at length %d", p.Multiplicity, p.ListSize, n)
	case p.Radius >= n || !p.solvable(n, k):
		return fmt.Errorf("multiplicity %d and list size %d do not reach %d errors in a [%d, %d] code",
			p.Multiplicity, p.ListSize, p.Radius, n, k)
	}
	return nil
}

type guruswamiSudan struct {
	Decoder             // takes the words with erasures
	points, multipliers []gf.Elem
	sizes               ListParameters
}

// NewGuruswamiSudan returns a list decoder of the code of the words (multipliers[j]·f(points[j])),
// deg f < k, which unique decodes. Its lists have the nearest words first, and Decode returns the
// first of them; a word with erasures is left to unique.
func NewGuruswamiSudan(unique Decoder, points, multipliers []gf.Elem, sizes ListParameters) (ListDecoder, error) {
	c := unique.Code()
	if len(points) != c.Length() {
		return nil, fmt.Errorf("the %v needs %d points, not %d", c, c.Length(), len(points))
	}
	if err := places.Check(c.Field(), points, multipliers); err != nil {
		return nil, err
	}
	if err := sizes.check(c.Length(), c.Dimension()); err != nil {
		return nil, err
	}
	return &guruswamiSudan{unique, slices.Clone(points), slices.Clone(multipliers), sizes}, nil
}

func (d *guruswamiSudan) Radius() int { return d.sizes.Radius }

func (d *guruswamiSudan) Decode(ctx context.Context, word []gf.Elem, erased []int) ([]gf.Elem, error) {
	if len(erased) > 0 {
		return d.Decoder.Decode(ctx, word, erased)
	}
	list, err := d.List(ctx, word)
	if err != nil {
		return nil, err
	}
	if len(list) == 0 {
		return nil, ErrUndecodable
	}
	return list[0], nil
}

func (d *guruswamiSudan) List(ctx context.Context, word []gf.Elem) (list [][]gf.Elem, err error) {
	defer interrupt.Catch(&err)
	c, f := d.Code(), d.Code().Field()
	if _, err := receive(c, word, nil); err != nil {
		return nil, err
	}
	values := make([]gf.Elem, len(word))
	for j, symbol := range word {
		values[j] = f.Mul(symbol, f.Inv(d.multipliers[j]))
	}
	errorsIn := func(codeword []gf.Elem) (count int) {
		for j, symbol := range codeword {
			if !f.Equal(symbol, word[j]) {
				count++
			}
		}
		return count
	}
	q := interpolateWithMultiplicity(ctx, f, d.points, values, max(c.Dimension()-1, 0), d.sizes)
	for _, coefficients := range seriesRoots(ctx, f, q, c.Dimension()) {
		message, codeword := poly.New(f, coefficients...), make([]gf.Elem, len(word))
		for j, a := range d.points {
			codeword[j] = f.Mul(d.multipliers[j], message.Eval(a))
		}
		if errorsIn(codeword) <= d.Radius() && c.Contains(codeword) {
			list = append(list, codeword)
		}
	}
	slices.SortStableFunc(list, func(u, v []gf.Elem) int { return errorsIn(u) - errorsIn(v) })
	return list, nil
}
