// Package places has what the constructions and the decoders of Reed–Solomon,
// alternant and Goppa codes share: a list of points with a multiplier for each.
package places

import (
	"context"
	"errors"
	"fmt"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// Check returns an error unless the points are distinct elements of the field, each with a non-zero multiplier.
func Check(field *gf.Field, points, multipliers []gf.Elem) error {
	if len(multipliers) != len(points) {
		return fmt.Errorf("there must be a multiplier for each of the %d points, but there are %d", len(points), len(multipliers))
	}
	for j, v := range multipliers {
		if !field.Contains(v) {
			return fmt.Errorf("the multiplier at position %d is not an element of %v", j, field)
		}
		if v.IsZero() {
			return fmt.Errorf("the multipliers must not be 0, but the one at position %d is", j)
		}
	}
	return checkPoints(field, points)
}

func checkPoints(field *gf.Field, points []gf.Elem) error {
	if len(points) == 0 {
		return errors.New("a code needs at least one point")
	}
	seen := make(map[string]int, len(points))
	for j, a := range points {
		if !field.Contains(a) {
			return fmt.Errorf("the point at position %d is not an element of %v", j, field)
		}
		key := a.String()
		if i, repeated := seen[key]; repeated {
			return fmt.Errorf("the points must be distinct, but those at positions %d and %d are equal", i, j)
		}
		seen[key] = j
	}
	return nil
}

// GoppaMultipliers returns 1/g(a) for each of the distinct points a.
func GoppaMultipliers(ctx context.Context, field *gf.Field, g poly.Poly[gf.Elem], points []gf.Elem) ([]gf.Elem, error) {
	if over, ok := g.Ring().(*gf.Field); !ok || !over.Same(field) {
		return nil, fmt.Errorf("the Goppa polynomial must have its coefficients in %v", field)
	}
	if g.IsZero() {
		return nil, errors.New("the Goppa polynomial must not be 0")
	}
	if err := checkPoints(field, points); err != nil {
		return nil, err
	}
	multipliers := make([]gf.Elem, len(points))
	for j, a := range points {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var defined bool
		if multipliers[j], defined = field.Quo(field.One(), g.Eval(a)); !defined {
			return nil, fmt.Errorf("the support must hold no root of the Goppa polynomial, but the point at position %d is one", j)
		}
	}
	return multipliers, nil
}
