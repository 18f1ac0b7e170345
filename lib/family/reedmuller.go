package family

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/decode"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// RM is a Reed–Muller code: the values, at all points of GF(q)^m, of the polynomials of degree at most its order.
type RM struct {
	*code.Linear
	order, variables int
	elements         []gf.Elem // coordinate i of point j is the element that digit i of j in base q counts to
}

// ReedMuller returns the code of an order from 0 to m(q − 1). The generator's rows are the monomials by
// degree, and within one degree with the higher powers of the earlier variables first.
func ReedMuller(ctx context.Context, field *gf.Field, order, m int) (*RM, error) {
	if m < 0 {
		return nil, fmt.Errorf("the number of variables must not be negative, as %d is", m)
	}
	q, small := field.Size()
	n := 1
	for range m {
		if !small || n > maxHammingLength/q {
			return nil, fmt.Errorf("the Reed-Muller code over %v in %d variables is too long: the limit is 2^20 positions", field, m)
		}
		n *= q
	}
	if order < 0 || order > m*(q-1) {
		return nil, fmt.Errorf("the order must be between 0 and m(q - 1) = %d, not %d", m*(q-1), order)
	}
	c := &RM{order: order, variables: m}
	if m > 0 {
		c.elements = slices.Collect(field.Elements())
	}
	monomials := c.monomials(n)
	if err := matrix.CheckSize(len(monomials), n); err != nil {
		return nil, err
	}
	rows := make([][]gf.Elem, len(monomials))
	for i, monomial := range monomials {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rows[i] = []gf.Elem{field.One()}
		for place := n / max(q, 1); len(rows[i]) < n; place /= q {
			shorter := rows[i]
			rows[i] = make([]gf.Elem, q*len(shorter))
			for j, x := range c.elements {
				field.AddMul(rows[i][j*len(shorter):], field.Pow(x, monomial/place%q), shorter)
			}
		}
	}
	g, err := matrix.New(field, rows)
	if err != nil {
		return nil, err
	}
	if c.Linear, err = code.FromGenerator(ctx, g); err != nil {
		return nil, err
	}
	return c, nil
}

// monomials returns each as the number whose base-q digits are its exponents, the first variable's highest.
func (c *RM) monomials(n int) []int {
	byDegree := make([][]int, c.order+1)
	for monomial := n - 1; monomial >= 0; monomial-- {
		degree := 0
		for rest := monomial; rest > 0; rest /= len(c.elements) {
			degree += rest % len(c.elements)
		}
		if degree <= c.order {
			byDegree[degree] = append(byDegree[degree], monomial)
		}
	}
	return slices.Concat(byDegree...)
}

// Order returns the greatest degree.
func (c *RM) Order() int { return c.order }

// Variables returns m.
func (c *RM) Variables() int { return c.variables }

// Distance returns the minimum distance: (q − b)·q^(m − a − 1) for the order a(q − 1) + b with b < q − 1.
func (c *RM) Distance() int {
	d, q := c.Length(), len(c.elements)
	for left := c.order; left > 0; left -= q - 1 {
		d = d / q * (q - min(left, q-1))
	}
	return d
}

// Decoder returns a decoder up to half the minimum distance d, over any field.
//
// With GF(q)^m read as GF(q^m), the code lies in the Reed–Solomon code of the same distance on all points
// (Kasami, Lin and Peterson), so the checks Σ c_x·x^i = 0 hold for i < d − 1.
func (c *RM) Decoder(ctx context.Context) (decode.Decoder, error) {
	extension := c.Field()
	if c.variables > 1 {
		var err error
		if extension, err = gf.New(ctx, big.NewInt(int64(c.Length()))); err != nil {
			return nil, err
		}
	}
	into, err := gf.NewEmbedding(ctx, c.Field(), extension)
	if err != nil {
		return nil, err
	}
	points := []gf.Elem{{}}
	for i := range c.variables {
		shorter, unit := points, extension.Pow(extension.Generator(), i)
		points = nil
		for _, x := range c.elements {
			shift := extension.Mul(into.Image(x), unit)
			for _, point := range shorter {
				points = append(points, extension.Add(point, shift))
			}
		}
	}
	return decode.NewAlternant(ctx, c.Linear, into, points, rowOfOnes(extension, len(points)).Row(0), c.Distance()-1)
}
