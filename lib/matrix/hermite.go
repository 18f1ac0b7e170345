package matrix

import (
	"context"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

var zz arith.Integers

// lattice is a basis in Hermite normal form: the pivots are positive, and the
// entries above a pivot lie between 0 and it.
type lattice struct {
	rows   [][]*big.Int
	pivots []int
}

// hermite adds one row at a time and reduces after each, as Kannan and Bachem
// do, which keeps the entries from growing exponentially.
func hermite(ctx context.Context, m Matrix[*big.Int]) (Matrix[*big.Int], []int) {
	var l lattice
	for i := range m.rows {
		l.insert(ctx, m.Row(i))
		l.reduce(ctx)
	}
	form := Zero(m.ring, m.rows, m.cols)
	for i, row := range l.rows {
		copy(form.row(i), row)
	}
	return form, l.pivots
}

func (l *lattice) insert(ctx context.Context, row []*big.Int) {
	for j := range row {
		if row[j].Sign() == 0 {
			continue
		}
		interrupt.Check(ctx)
		i, found := slices.BinarySearch(l.pivots, j)
		if !found {
			l.rows = slices.Insert(l.rows, i, ScaleVector(zz, big.NewInt(int64(row[j].Sign())), row))
			l.pivots = slices.Insert(l.pivots, i, j)
			return
		}
		// A unimodular step leaves the gcd in the basis row and 0 in the new one.
		basis, s, t := l.rows[i], new(big.Int), new(big.Int)
		gcd := new(big.Int).GCD(s, t, basis[j], row[j])
		a, b := new(big.Int).Quo(basis[j], gcd), new(big.Int).Quo(row[j], gcd)
		l.rows[i], row = combination(s, basis, t, row), combination(a, row, b.Neg(b), basis)
	}
}

func combination(a *big.Int, u []*big.Int, b *big.Int, v []*big.Int) []*big.Int {
	sum := ScaleVector(zz, a, u)
	arith.AddMul(zz, sum, b, v)
	return sum
}

func (l *lattice) reduce(ctx context.Context) {
	for i, row := range slices.Backward(l.rows) {
		for k := i + 1; k < len(l.rows); k++ {
			interrupt.Check(ctx)
			j := l.pivots[k]
			quotient := new(big.Int).Div(row[j], l.rows[k][j])
			arith.AddMul(zz, row[j:], quotient.Neg(quotient), l.rows[k][j:])
		}
	}
}
