package matrix

import (
	"context"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// CharacteristicPolynomial returns det(x·I − m), over any ring.
func (m Matrix[E]) CharacteristicPolynomial(ctx context.Context) (f poly.Poly[E], err error) {
	defer interrupt.Catch(&err)
	if err := m.needSquare("a characteristic polynomial"); err != nil {
		return f, err
	}
	// Over an infinite field the divisions of the faster method swell the entries.
	if field, ok := m.ring.(poly.FiniteField[E]); ok {
		return m.hessenberg(ctx, field).expand(ctx), nil
	}
	return m.berkowitz(ctx), nil
}

// hessenberg returns a similar matrix that is zero below its subdiagonal.
func (m Matrix[E]) hessenberg(ctx context.Context, r arith.Field[E]) Matrix[E] {
	m = m.clone()
	for top := 1; top < m.rows; top++ {
		i := m.findPivot(top, top-1)
		if i < 0 {
			continue
		}
		m.swapRows(i, top)
		// Each row operation is matched by its inverse on the columns.
		factors, inverse := arith.Zeros(r, m.rows), r.Inv(m.At(top, top-1))
		factors[top] = r.One()
		for k := top + 1; k < m.rows; k++ {
			interrupt.Check(ctx)
			factors[k] = r.Mul(m.At(k, top-1), inverse)
			arith.AddMul(r, m.row(k), r.Neg(factors[k]), m.row(top))
		}
		for k := range m.rows {
			interrupt.Check(ctx)
			row := m.row(k)
			row[i], row[top] = row[top], row[i]
			row[top] = dot(r, factors, row)
		}
	}
	return m
}

// expand finds the characteristic polynomial of each leading block of a
// Hessenberg matrix from those before, by expansion along its last column.
func (m Matrix[E]) expand(ctx context.Context) poly.Poly[E] {
	r := m.ring
	blocks := [][]E{{r.One()}}
	for k := range m.rows {
		next, subdiagonal := append([]E{r.Zero()}, blocks[k]...), r.Neg(r.One())
		for i := k; i >= 0; i-- {
			interrupt.Check(ctx)
			if arith.AddMul(r, next, r.Mul(subdiagonal, m.At(i, k)), blocks[i]); i > 0 {
				subdiagonal = r.Mul(subdiagonal, m.At(i, i-1))
			}
		}
		blocks = append(blocks, next)
	}
	return poly.New(r, blocks[m.rows]...)
}

// berkowitz needs no division. Bordering a block A with a row R, a column C and
// a corner a multiplies det(I − x·A) by the series 1 − a·x − Σ R·A^i·C·x^(i+2).
func (m Matrix[E]) berkowitz(ctx context.Context) poly.Poly[E] {
	r := m.ring
	det := poly.New(r, r.One())
	for k := range m.rows {
		series, column := []E{r.One(), r.Neg(m.At(k, k))}, m.Column(k)[:k]
		for range k {
			next := make([]E, k+1)
			for i := range next {
				interrupt.Check(ctx)
				next[i] = dot(r, column, m.row(i))
			}
			series, column = append(series, r.Neg(next[k])), next[:k]
		}
		det = det.Mul(poly.New(r, series...)).Truncate(k + 2)
	}
	return det.Reverse(m.rows)
}
