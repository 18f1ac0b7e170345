package matrix

import (
	"context"
	"errors"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// elimination is the outcome of row reduction.
type elimination[E any] struct {
	form   func() Matrix[E] // built only for the callers that want it
	pivots []int
	minor  E // the determinant, if the matrix is square and of full rank
}

// Echelon returns the reduced row echelon form over a field, or the Hermite
// normal form over arith.Integers, and the columns of its pivots. Zero rows are
// kept, at the bottom.
func (m Matrix[E]) Echelon(ctx context.Context) (form Matrix[E], pivots []int, err error) {
	defer interrupt.Catch(&err)
	if integers, ok := m.overIntegers(); ok {
		form, pivots := hermite(ctx, integers)
		return any(form).(Matrix[E]), pivots, nil
	}
	if !m.overField() {
		return m, nil, errors.New("an echelon form needs entries in a field or in ZZ")
	}
	e := m.eliminate(ctx, true)
	return e.form(), e.pivots, nil
}

// Rank returns the number of independent rows, over any ring.
func (m Matrix[E]) Rank(ctx context.Context) (_ int, err error) {
	defer interrupt.Catch(&err)
	return len(m.eliminate(ctx, false).pivots), nil
}

// Det returns the determinant, over any ring.
func (m Matrix[E]) Det(ctx context.Context) (det E, err error) {
	defer interrupt.Catch(&err)
	if err := m.needSquare("a determinant"); err != nil {
		return det, err
	}
	if e := m.eliminate(ctx, false); len(e.pivots) == m.rows {
		return e.minor, nil
	}
	return m.ring.Zero(), nil
}

func (m Matrix[E]) overField() bool {
	_, ok := m.ring.(arith.Field[E])
	return ok
}

func (m Matrix[E]) overIntegers() (Matrix[*big.Int], bool) {
	_, ok := any(m.ring).(arith.Integers)
	integers, _ := any(m).(Matrix[*big.Int])
	return integers, ok
}

// eliminate clears the entries below the pivots, and if reduce is set, which
// needs a field, those above them too.
func (m Matrix[E]) eliminate(ctx context.Context, reduce bool) elimination[E] {
	if small, ok := worthPacking(m, min(m.rows, m.cols)); ok {
		return any(packedElimination(ctx, small, reduce)).(elimination[E])
	}
	m, r := m.clone(), m.ring
	e := elimination[E]{form: func() Matrix[E] { return m }, minor: r.One()}
	field, isField := r.(arith.Field[E])
	sign := r.One()
	for j := 0; j < m.cols && len(e.pivots) < m.rows; j++ {
		top := len(e.pivots)
		i := m.findPivot(top, j)
		if i < 0 {
			continue
		}
		if i != top {
			m.swapRows(i, top)
			sign = r.Neg(sign)
		}
		pivot := m.At(top, j)
		if isField {
			copy(m.row(top)[j:], ScaleVector(r, field.Inv(pivot), m.row(top)[j:]))
			m.clearColumn(ctx, top, j, reduce)
			e.minor = r.Mul(e.minor, pivot)
		} else {
			m.bareissStep(ctx, top, j, e.minor)
			e.minor = pivot
		}
		e.pivots = append(e.pivots, j)
	}
	e.minor = r.Mul(sign, e.minor)
	return e
}

// findPivot returns the first row from top on that is not zero in column j, or −1.
func (m Matrix[E]) findPivot(top, j int) int {
	for i := top; i < m.rows; i++ {
		if !m.ring.IsZero(m.At(i, j)) {
			return i
		}
	}
	return -1
}

func (m Matrix[E]) swapRows(i, k int) {
	a, b := m.row(i), m.row(k)
	for j := range a {
		a[j], b[j] = b[j], a[j]
	}
}

// clearColumn clears column j with row top, whose first non-zero entry is a 1 there.
func (m Matrix[E]) clearColumn(ctx context.Context, top, j int, above bool) {
	for i := range m.rows {
		if i > top || above && i < top {
			interrupt.Check(ctx)
			arith.AddMul(m.ring, m.row(i)[j:], m.ring.Neg(m.At(i, j)), m.row(top)[j:])
		}
	}
}

// bareissStep clears column j below row top without fractions. Every new entry
// is a minor of the first matrix, so the division by the previous pivot is exact.
func (m Matrix[E]) bareissStep(ctx context.Context, top, j int, previous E) {
	r, pivotRow := m.ring, m.row(top)
	for i := top + 1; i < m.rows; i++ {
		row := m.row(i)
		for k := m.cols - 1; k >= j; k-- {
			interrupt.Check(ctx)
			row[k], _ = r.Quo(r.Sub(r.Mul(row[k], pivotRow[j]), r.Mul(row[j], pivotRow[k])), previous)
		}
	}
}
