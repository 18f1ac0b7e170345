package code

import (
	"context"
	"fmt"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// combine returns the code whose generator join makes of those of c and d.
func combine(ctx context.Context, c, d *Linear, join func(g, h Matrix) (Matrix, error)) (*Linear, error) {
	if !c.field.Same(d.field) {
		return nil, fmt.Errorf("the codes must have one field, but they are over %v and another field %v", c.field, d.field)
	}
	g, err := c.Generator()
	if err != nil {
		return nil, err
	}
	h, err := d.Generator()
	if err != nil {
		return nil, err
	}
	joined, err := join(g, h)
	if err != nil {
		return nil, err
	}
	return FromGenerator(ctx, joined)
}

// triangular returns the matrix of the blocks (g, corner) over (0, h).
func triangular(g, h Matrix, corner func(i, j int) gf.Elem) (Matrix, error) {
	k, n := g.Rows(), g.Columns()
	if err := matrix.CheckSize(k+h.Rows(), n+h.Columns()); err != nil {
		return Matrix{}, err
	}
	return matrix.Build(g.Ring(), k+h.Rows(), n+h.Columns(), func(i, j int) gf.Elem {
		switch {
		case i < k && j < n:
			return g.At(i, j)
		case i < k:
			return corner(i, j-n)
		case j < n:
			return gf.Elem{}
		}
		return h.At(i-k, j-n)
	}), nil
}

// DirectSum returns the words (u | v) for u in c and v in d.
func (c *Linear) DirectSum(ctx context.Context, d *Linear) (*Linear, error) {
	return combine(ctx, c, d, func(g, h Matrix) (Matrix, error) {
		return triangular(g, h, func(_, _ int) gf.Elem { return gf.Elem{} })
	})
}

// PlotkinSum returns the words (u | u + v) for u in c and v in d.
func (c *Linear) PlotkinSum(ctx context.Context, d *Linear) (*Linear, error) {
	if c.Length() != d.Length() {
		return nil, fmt.Errorf("the codes must have one length, not %d and %d", c.Length(), d.Length())
	}
	return combine(ctx, c, d, func(g, h Matrix) (Matrix, error) { return triangular(g, h, g.At) })
}

// Juxtaposed returns the code that encodes a message by c and then again by d.
func (c *Linear) Juxtaposed(ctx context.Context, d *Linear) (*Linear, error) {
	if c.Dimension() != d.Dimension() {
		return nil, fmt.Errorf("the codes must have one dimension, not %d and %d", c.Dimension(), d.Dimension())
	}
	return combine(ctx, c, d, Matrix.Augment)
}

// Product returns the matrices whose columns are in c and whose rows are in d, read row after row.
func (c *Linear) Product(ctx context.Context, d *Linear) (*Linear, error) {
	if err := matrix.CheckSize(c.Dimension()*d.Dimension(), c.Length()*d.Length()); err != nil {
		return nil, err
	}
	return combine(ctx, c, d, func(g, h Matrix) (Matrix, error) { return g.Kronecker(ctx, h) })
}
