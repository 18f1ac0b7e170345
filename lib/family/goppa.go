package family

import (
	"context"
	"fmt"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/decode"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/internal/places"
	"github.com/goppa-kernel/goppa/lib/matrix"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// maxAlternantEntries keeps a check matrix, and the copies that elimination makes, within about two gigabytes.
const maxAlternantEntries = 1 << 24

// Alternant is the code of the words c over a subfield with Σ_j c_j·v_j·a_j^i = 0 for 0 ≤ i < r,
// for distinct points a_j and non-zero multipliers v_j of the larger field.
type Alternant struct {
	*code.Linear
	into *gf.Embedding
	// The longest run of such checks that is known to hold, which for a binary Goppa code is not the defining one.
	points, multipliers []gf.Elem
	checks              int
}

// NewAlternant returns the code over into.From() with r checks; nil multipliers are all 1.
// Its check matrix has a row for each coordinate of each check, if those rows are independent.
func NewAlternant(ctx context.Context, into *gf.Embedding, points, multipliers []gf.Elem, r int) (_ *Alternant, err error) {
	defer interrupt.Catch(&err)
	n, m := len(points), into.Degree()
	if multipliers == nil {
		multipliers = slices.Repeat([]gf.Elem{into.To().One()}, n)
	}
	if err := places.Check(into.To(), points, multipliers); err != nil {
		return nil, err
	}
	if r < 0 {
		return nil, fmt.Errorf("the number of checks must not be negative, as %d is", r)
	}
	r = min(r, n) // n checks leave only the zero word
	if r*m > maxAlternantEntries/n {
		return nil, fmt.Errorf("a check matrix of %d × %d entries is too large: the limit is 2^24 entries", r*m, n)
	}
	checks, coordinate := vandermonde(ctx, into.To(), points, multipliers, r), subfieldCoordinates(ctx, into)
	h := matrix.Build(into.From(), r*m, n, func(i, j int) gf.Elem {
		if j == 0 {
			interrupt.Check(ctx)
		}
		return coordinate(checks.At(i/m, j), i%m)
	})
	c := &Alternant{into: into, points: slices.Clone(points), multipliers: slices.Clone(multipliers), checks: r}
	if c.Linear, err = code.FromCheckMatrix(ctx, h); err != nil {
		return nil, err
	}
	return c, nil
}

// subfieldCoordinates returns the function that gives coordinate i of an element. Over a prime field they
// belong to the powers of the generator; over another, to the dual basis of those, so that they are traces.
func subfieldCoordinates(ctx context.Context, into *gf.Embedding) func(b gf.Elem, i int) gf.Elem {
	large, small := into.To(), into.From()
	if q, _ := small.Size(); q == 2 && large.Degree() <= 64 {
		bits := [2]gf.Elem{small.Zero(), small.One()}
		return func(b gf.Elem, i int) gf.Elem { return bits[b.Uint64()>>i&1] }
	}
	if small.Degree() == 1 {
		return func(b gf.Elem, i int) gf.Elem { return large.Polynomial(b).Coefficient(i) }
	}
	return func(b gf.Elem, i int) gf.Elem {
		trace, err := into.Trace(ctx, large.Mul(b, large.Pow(large.Generator(), i)))
		interrupt.On(err)
		return trace
	}
}

// Points returns the a_j, which for a Goppa code are its support.
func (c *Alternant) Points() []gf.Elem { return slices.Clone(c.points) }

// DesignedDistance returns a lower bound on the minimum distance: r + 1, where for
// a binary Goppa code r is the degree of the least square that g divides.
func (c *Alternant) DesignedDistance() int { return c.checks + 1 }

// Decoder returns the decoder that corrects t errors and e erasures if 2t + e is below the designed distance.
func (c *Alternant) Decoder(ctx context.Context) (decode.Decoder, error) {
	return decode.NewAlternant(ctx, c.Linear, c.into, c.points, c.multipliers, c.checks)
}

// Goppa is the code of the words c over a subfield with Σ_j c_j/(x − a_j) = 0 modulo a polynomial g.
// It is the Alternant code with deg g checks and the multipliers 1/g(a_j).
type Goppa struct {
	*Alternant
	g               poly.Poly[gf.Elem]
	binarySeparable bool
}

// NewGoppa returns the code over into.From() of a polynomial over into.To() that has no root in the support.
func NewGoppa(ctx context.Context, into *gf.Embedding, g poly.Poly[gf.Elem], support []gf.Elem) (*Goppa, error) {
	multipliers, err := places.GoppaMultipliers(ctx, into.To(), g, support)
	if err != nil {
		return nil, err
	}
	c := &Goppa{g: g}
	if c.Alternant, err = NewAlternant(ctx, into, support, multipliers, g.Degree()); err != nil {
		return nil, err
	}
	if q, _ := into.From().Size(); q != 2 || c.Dimension() == 0 {
		return c, nil
	}
	// For a binary word the sum is σ'/σ, where σ has the roots a_j with c_j = 1. In characteristic
	// 2 every derivative is a square, so g divides σ' just if the least square multiple of g does.
	squarePart, err := g.GCD(ctx, g.Derivative())
	if err != nil {
		return nil, err
	}
	square, _, err := g.Mul(g).DivMod(ctx, squarePart)
	if err != nil {
		return nil, err
	}
	c.binarySeparable, c.checks = squarePart.Degree() == 0, square.Degree()
	if c.multipliers, err = places.GoppaMultipliers(ctx, into.To(), square, support); err != nil {
		return nil, err
	}
	return c, nil
}

// HasPatterson reports whether the code is binary and not zero, and g has no repeated factor.
func (c *Goppa) HasPatterson() bool { return c.binarySeparable }

// Patterson returns Patterson's decoder, which corrects deg g errors.
func (c *Goppa) Patterson(ctx context.Context) (decode.Decoder, error) {
	return decode.NewPatterson(ctx, c.Linear, c.into, c.g, c.points)
}
