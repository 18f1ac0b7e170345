package code

import (
	"context"
	"fmt"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// descend returns a matrix whose rows span the image of c under a map of symbols that is linear over a subfield and
// gives width symbols for one. They are the images of γ^i times each row of the generator, where γ generates c's field.
func (c *Linear) descend(ctx context.Context, e *gf.Embedding, width int, image func(gf.Elem) []gf.Elem) (Matrix, error) {
	if !e.To().Same(c.field) {
		return Matrix{}, fmt.Errorf("the embedding must lead into the field of the %v", c)
	}
	rows, columns := c.Dimension()*e.Degree(), c.Length()*width
	if err := matrix.CheckSize(rows, columns); err != nil {
		return Matrix{}, err
	}
	g, err := c.Generator()
	if err != nil {
		return Matrix{}, err
	}
	entries := make([]gf.Elem, 0, rows*columns)
	for i := range g.Rows() {
		row := g.Row(i)
		for range e.Degree() {
			if err := ctx.Err(); err != nil {
				return Matrix{}, err
			}
			for _, a := range row {
				entries = append(entries, image(a)...)
			}
			row = matrix.ScaleVector(c.field, c.field.Generator(), row)
		}
	}
	return matrix.FromEntries(e.From(), rows, columns, entries)
}

func traceOf(ctx context.Context, e *gf.Embedding, a gf.Elem) gf.Elem {
	trace, err := e.Trace(ctx, a)
	interrupt.On(err)
	return trace
}

// Trace returns the code over a subfield whose words are the traces of those of c, symbol by symbol.
func (c *Linear) Trace(ctx context.Context, e *gf.Embedding) (_ *Linear, err error) {
	defer interrupt.Catch(&err)
	g, err := c.descend(ctx, e, 1, func(a gf.Elem) []gf.Elem { return []gf.Elem{traceOf(ctx, e, a)} })
	if err != nil {
		return nil, err
	}
	return spanned(ctx, g)
}

// SubfieldSubcode returns the words of c whose symbols lie in a subfield.
// By Delsarte's theorem, its dual is the trace of the dual.
func (c *Linear) SubfieldSubcode(ctx context.Context, e *gf.Embedding) (*Linear, error) {
	dual, err := c.Dual().Trace(ctx, e)
	if err != nil {
		return nil, err
	}
	return dual.Dual(), nil
}

// Concatenated returns c with each symbol encoded by an inner code over a subfield. The message of a symbol is
// its coordinates in the basis 1, γ, γ², …, where γ is the Generator of c's field.
func (c *Linear) Concatenated(ctx context.Context, inner *Linear, e *gf.Embedding) (_ *Linear, err error) {
	defer interrupt.Catch(&err)
	m, field := e.Degree(), e.To()
	if !e.From().Same(inner.field) {
		return nil, fmt.Errorf("the embedding must begin at the field of the inner %v", inner)
	}
	if inner.Dimension() != m {
		return nil, fmt.Errorf("the inner code must have dimension %d, the degree of %v over %v, not %d",
			m, field, e.From(), inner.Dimension())
	}
	// The traces of a·γ^i are the coordinates of a times the Gram matrix of the trace form.
	traces := func(a gf.Elem) []gf.Elem {
		all := make([]gf.Elem, m)
		for i := range all {
			all[i], a = traceOf(ctx, e, a), field.Mul(a, field.Generator())
		}
		return all
	}
	gram := matrix.Build(e.From(), m, m, func(i, j int) gf.Elem { return traceOf(ctx, e, field.Pow(field.Generator(), i+j)) })
	g, err := inner.Generator()
	if err != nil {
		return nil, err
	}
	encoder, err := gram.Solve(ctx, g)
	if err != nil {
		return nil, err
	}
	g, err = c.descend(ctx, e, inner.Length(), func(a gf.Elem) []gf.Elem {
		word, _ := encoder.VectorMul(traces(a)) // the length fits
		return word
	})
	if err != nil {
		return nil, err
	}
	return FromGenerator(ctx, g)
}
