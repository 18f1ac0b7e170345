package matrix

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

var (
	// ErrNoSolution reports an inconsistent linear system.
	ErrNoSolution = errors.New("the linear system has no solution")
	// ErrSingular reports a square matrix with no inverse.
	ErrSingular = errors.New("the matrix is singular, so it has no inverse")
)

// Kernel returns the matrix in echelon form whose rows are a basis of the v with
// m·v = 0, over a field or arith.Integers.
func (m Matrix[E]) Kernel(ctx context.Context) (Matrix[E], error) {
	if _, ok := m.overIntegers(); ok {
		return m.latticeKernel(ctx)
	}
	// Eliminating from the right leaves the earliest columns free, and so the
	// usual basis, one vector for each free column, comes out in echelon form.
	last, backward := m.cols-1, span(0, m.cols)
	slices.Reverse(backward)
	form, pivots, err := m.SelectColumns(backward).Echelon(ctx)
	if err != nil {
		return m, err
	}
	if err := CheckSize(m.cols-len(pivots), m.cols); err != nil {
		return m, err
	}
	kernel, next := Zero(m.ring, m.cols-len(pivots), m.cols), 0
	for _, j := range backward {
		if _, isPivot := slices.BinarySearch(pivots, j); isPivot {
			continue
		}
		row := kernel.row(next)
		row[last-j] = m.ring.One()
		for i, pivot := range pivots {
			row[last-pivot] = m.ring.Neg(form.At(i, j))
		}
		next++
	}
	return kernel, nil
}

// latticeKernel reads off the row operations that take the transpose to zero rows.
func (m Matrix[E]) latticeKernel(ctx context.Context) (Matrix[E], error) {
	if err := CheckSize(m.cols, m.rows+m.cols); err != nil {
		return m, err
	}
	form, pivots, err := m.Transpose().echelonBeside(ctx, Identity(m.ring, m.cols))
	if err != nil {
		return m, err
	}
	rank, _ := slices.BinarySearch(pivots, m.rows)
	return form.SelectRows(span(rank, m.cols)).SelectColumns(span(m.rows, form.cols)), nil
}

func (m Matrix[E]) echelonBeside(ctx context.Context, right Matrix[E]) (Matrix[E], []int, error) {
	both, err := m.Augment(right)
	if err != nil {
		return m, nil, err
	}
	return both.Echelon(ctx)
}

// Solve returns an x with m·x = b over a field: the one whose free variables are 0.
func (m Matrix[E]) Solve(ctx context.Context, b Matrix[E]) (Matrix[E], error) {
	if !m.overField() {
		return m, errors.New("solving a linear system or inverting a matrix needs entries in a field")
	}
	if m.rows != b.rows {
		return m, fmt.Errorf("the system has %d equations, but its right-hand side has %d", m.rows, b.rows)
	}
	if err := CheckSize(m.cols, b.cols); err != nil {
		return m, err
	}
	form, pivots, err := m.echelonBeside(ctx, b)
	if err != nil {
		return m, err
	}
	x := Zero(m.ring, m.cols, b.cols)
	for i, j := range pivots {
		if j >= m.cols {
			return m, ErrNoSolution
		}
		copy(x.row(j), form.row(i)[m.cols:])
	}
	return x, nil
}

// SolveVector is Solve for one column.
func (m Matrix[E]) SolveVector(ctx context.Context, b []E) ([]E, error) {
	x, err := m.Solve(ctx, Matrix[E]{m.ring, len(b), 1, b})
	if err != nil {
		return nil, err
	}
	return x.entries, nil
}

// Inverse returns the inverse over a field.
func (m Matrix[E]) Inverse(ctx context.Context) (Matrix[E], error) {
	if err := m.needSquare("an inverse"); err != nil {
		return m, err
	}
	inverse, err := m.Solve(ctx, Identity(m.ring, m.rows))
	if errors.Is(err, ErrNoSolution) {
		err = ErrSingular
	}
	return inverse, err
}
