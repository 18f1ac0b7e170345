package code

import (
	"context"
	"fmt"
)

// FromDualBases returns the code with the Generator g and the CheckMatrix h, for a family
// whose theory gives both. It eliminates in the smaller one only, and takes the caller's
// word that the rows of the other are a basis of the dual space.
func FromDualBases(ctx context.Context, g, h Matrix) (*Linear, error) {
	var c *Linear
	var err error
	if g.Rows() <= h.Rows() {
		c, err = FromGenerator(ctx, g)
	} else {
		c, err = FromCheckMatrix(ctx, h)
	}
	if err != nil {
		return nil, err
	}
	if g.Columns() != h.Columns() || g.Rows() != c.Dimension() || g.Rows()+h.Rows() != c.Length() {
		return nil, fmt.Errorf("matrices of the shapes %d × %d and %d × %d are not bases of a %v and its dual",
			g.Rows(), g.Columns(), h.Rows(), h.Columns(), c)
	}
	c.generator, c.check = &listed{rows: g}, &listed{rows: h}
	return c, nil
}
