package family

import (
	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// shifts returns the rows g, xg, x²g, … that generate the cyclic code of length n
// of a divisor g of x^n − 1. If extended, one more column makes each row sum to 0.
func shifts(field *gf.Field, g poly.Poly[gf.Elem], n int, extended bool) code.Matrix {
	columns, check := n, field.Neg(g.Eval(field.One()))
	if extended {
		columns++
	}
	return matrix.Build(field, n-g.Degree(), columns, func(i, j int) gf.Elem {
		if j == n {
			return check
		}
		return g.Coefficient(j - i)
	})
}
