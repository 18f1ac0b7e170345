package family

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/decode"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/internal/places"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// maxGRSLength keeps the generator and check matrices, n² entries together, within about a gigabyte.
const maxGRSLength = 1 << 13

// GRS is a generalized Reed–Solomon code: the words (v_j·f(a_j)) for the polynomials f of degree
// below k, distinct points a_j and non-zero multipliers v_j. A message is the coefficients of f.
// Its minimum distance is n − k + 1.
type GRS struct {
	*code.Linear
	points, multipliers, dualMultipliers []gf.Elem
}

// GeneralizedReedSolomon returns the code of dimension k with these points and multipliers; nil multipliers are all 1.
func GeneralizedReedSolomon(ctx context.Context, field *gf.Field, points, multipliers []gf.Elem, k int) (_ *GRS, err error) {
	defer interrupt.Catch(&err)
	n := len(points)
	if multipliers == nil {
		multipliers = slices.Repeat([]gf.Elem{field.One()}, n)
	}
	if err := places.Check(field, points, multipliers); err != nil {
		return nil, err
	}
	if err := checkGRSShape(n, k); err != nil {
		return nil, err
	}
	c := &GRS{points: slices.Clone(points), multipliers: slices.Clone(multipliers), dualMultipliers: make([]gf.Elem, n)}
	for j, a := range points {
		interrupt.Check(ctx)
		product := multipliers[j]
		for i, b := range points {
			if i != j {
				product = field.Mul(product, field.Sub(a, b))
			}
		}
		c.dualMultipliers[j] = field.Inv(product)
	}
	g, h := vandermonde(ctx, field, points, multipliers, k), vandermonde(ctx, field, points, c.dualMultipliers, n-k)
	if c.Linear, err = code.FromDualBases(ctx, g, h); err != nil {
		return nil, err
	}
	return c, nil
}

func checkGRSShape(n, k int) error {
	switch {
	case n < 1 || n > maxGRSLength:
		return fmt.Errorf("the length of a Reed–Solomon code must be from 1 to %d, not %d", maxGRSLength, n)
	case k < 0 || k > n:
		return fmt.Errorf("the dimension must be from 0 to the length %d, not %d", n, k)
	}
	return nil
}

// ReedSolomon returns the cyclic [n, k] code whose points are 1, root, root², …, for an element root
// of order n. A root of 0 stands for the least power of the field's primitive element of that order.
func ReedSolomon(ctx context.Context, field *gf.Field, n, k int, root gf.Elem) (*GRS, error) {
	if err := checkGRSShape(n, k); err != nil {
		return nil, err
	}
	units := new(big.Int).Sub(field.Order(), big.NewInt(1))
	step, remainder := new(big.Int).QuoRem(units, big.NewInt(int64(n)), new(big.Int))
	if remainder.Sign() != 0 {
		return nil, fmt.Errorf("the length of a Reed–Solomon code over %v must divide %v, and %d does not", field, units, n)
	}
	if root.IsZero() {
		primitive, err := field.PrimitiveElement(ctx)
		if err != nil {
			return nil, err
		}
		if root, err = field.PowBig(ctx, primitive, step); err != nil {
			return nil, err
		}
	}
	if !field.Contains(root) {
		return nil, fmt.Errorf("the root of unity is not an element of %v", field)
	}
	points, isOne := make([]gf.Elem, n+1), func(a gf.Elem) bool { return field.Equal(a, field.One()) }
	for j := range points {
		points[j] = field.Pow(root, j)
	}
	if slices.IndexFunc(points[1:], isOne) != n-1 {
		return nil, fmt.Errorf("the root of unity must have the order %d, which is the length", n)
	}
	return GeneralizedReedSolomon(ctx, field, points[:n], nil, k)
}

// vandermonde returns the matrix of the multipliers[j]·points[j]^i for 0 ≤ i < rows.
func vandermonde(ctx context.Context, field *gf.Field, points, multipliers []gf.Elem, rows int) code.Matrix {
	next := slices.Clone(multipliers)
	return matrix.Build(field, rows, len(points), func(_, j int) gf.Elem {
		if j == 0 {
			interrupt.Check(ctx)
		}
		entry := next[j]
		next[j] = field.Mul(entry, points[j])
		return entry
	})
}

// Points returns the a_j.
func (c *GRS) Points() []gf.Elem { return slices.Clone(c.points) }

// Multipliers returns the v_j.
func (c *GRS) Multipliers() []gf.Elem { return slices.Clone(c.multipliers) }

// IsGeneralized reports whether a multiplier is not 1.
func (c *GRS) IsGeneralized() bool {
	return slices.ContainsFunc(c.multipliers, func(v gf.Elem) bool { return !c.Field().Equal(v, c.Field().One()) })
}

// DualMultipliers returns the 1/(v_j·Π_(i≠j) (a_j − a_i)), with which the same points give the dual code.
func (c *GRS) DualMultipliers() []gf.Elem { return slices.Clone(c.dualMultipliers) }

// Decoder returns the decoder that corrects t errors and e erasures if 2t + e ≤ n − k.
func (c *GRS) Decoder(ctx context.Context) (decode.Decoder, error) {
	identity, err := gf.NewEmbedding(ctx, c.Field(), c.Field())
	if err != nil {
		return nil, err
	}
	return decode.NewAlternant(ctx, c.Linear, identity, c.points, c.dualMultipliers, c.Length()-c.Dimension())
}

// ListDecoder returns the decoder of Guruswami and Sudan.
func (c *GRS) ListDecoder(ctx context.Context, sizes decode.ListParameters) (decode.ListDecoder, error) {
	unique, err := c.Decoder(ctx)
	if err != nil {
		return nil, err
	}
	return decode.NewGuruswamiSudan(unique, c.points, c.multipliers, sizes)
}
