package decode

import (
	"context"
	"math"
	"slices"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// A bivariate has the coefficient of x^u·y^v at [v][u]. Its rows differ in length.
type bivariate [][]gf.Elem

// addMul adds c·other, which has no more rows.
func (q bivariate) addMul(f *gf.Field, c gf.Elem, other bivariate) {
	for v, row := range other {
		if short := len(row) - len(q[v]); short > 0 {
			q[v] = append(q[v], make([]gf.Elem, short)...)
		}
		f.AddMul(q[v], c, row)
	}
}

// timesLinear multiplies by x − a.
func (q bivariate) timesLinear(f *gf.Field, a gf.Elem) {
	for v, row := range q {
		if len(row) > 0 {
			q[v] = append([]gf.Elem{{}}, row...)
			f.AddMul(q[v], f.Neg(a), row)
		}
	}
}

// shiftY turns the first count rows into those of q(x, y + b), by Horner's rule.
func (q bivariate) shiftY(f *gf.Field, b gf.Elem, count int) {
	for done := range count {
		for v := len(q) - 2; v >= done; v-- {
			q[v:].addMul(f, b, q[v+1:v+2])
		}
	}
}

// around returns the terms of q(x + a, y + b) of degree below s in each variable.
func (q bivariate) around(f *gf.Field, a, b gf.Elem, s int) bivariate {
	local := make(bivariate, max(len(q), s))
	for v := range local {
		local[v] = make([]gf.Elem, s)
	}
	for v, row := range q {
		terms := local[v]
		for _, c := range slices.Backward(row) { // terms ← terms·(x + a) + c
			for u, old := range terms {
				terms[u], c = f.Add(f.Mul(old, a), c), old
			}
		}
	}
	local.shiftY(f, b, s)
	return local[:s]
}

// interpolateWithMultiplicity returns a Q of least degree, where y counts as x^weight, that has
// a zero of the given multiplicity at each (xs[j], ys[j]). This is Kötter's algorithm: it keeps
// the least such polynomial for each leading power of y while it adds one condition at a time.
func interpolateWithMultiplicity(ctx context.Context, f *gf.Field, xs, ys []gf.Elem, weight int, sizes ListParameters) bivariate {
	type candidate struct {
		q, local bivariate // local is q around the present point
		degree   int
	}
	s, candidates := sizes.Multiplicity, make([]*candidate, sizes.ListSize+1)
	for v := range candidates {
		candidates[v] = &candidate{q: make(bivariate, len(candidates)), degree: v * weight}
		candidates[v].q[v] = []gf.Elem{f.One()}
	}
	impose := func(a gf.Elem, u, v int) {
		var least *candidate
		for _, c := range candidates {
			if !c.local[v][u].IsZero() && (least == nil || c.degree < least.degree) {
				least = c
			}
		}
		if least == nil {
			return
		}
		scale := f.Neg(f.Inv(least.local[v][u]))
		for _, c := range candidates {
			interrupt.Check(ctx)
			if factor := f.Mul(scale, c.local[v][u]); c != least && !factor.IsZero() {
				c.q.addMul(f, factor, least.q)
				c.local.addMul(f, factor, least.local)
			}
		}
		least.q.timesLinear(f, a)
		least.degree++
		for _, row := range least.local {
			copy(row[1:], row)
			row[0] = gf.Elem{}
		}
	}
	for j, a := range xs {
		// One that has outgrown the degree that the parameters promise can only change others that have.
		candidates = slices.DeleteFunc(candidates, func(c *candidate) bool { return c.degree >= s*(len(xs)-sizes.Radius) })
		for _, c := range candidates {
			interrupt.Check(ctx)
			c.local = c.q.around(f, a, ys[j], s)
		}
		for v := range s {
			for u := range s - v {
				impose(a, u, v)
			}
		}
	}
	return slices.MinFunc(candidates, func(c, d *candidate) int { return c.degree - d.degree }).q
}

// seriesRoots returns the first k coefficients of each power series g with q(x, g(x)) = 0, and
// perhaps some others, by the method of Roth and Ruckenstein: g(0) is a root of q(0, y), and the
// rest of g is a root of q(x, g(0) + xy). There are fewer of them than q ≠ 0 has rows.
func seriesRoots(ctx context.Context, f *gf.Field, q bivariate, k int) (found [][]gf.Elem) {
	if k == 0 {
		return [][]gf.Elem{nil}
	}
	order := math.MaxInt // of the power of x that divides q
	for _, row := range q {
		if u := slices.IndexFunc(row, func(c gf.Elem) bool { return !c.IsZero() }); u >= 0 {
			order = min(order, u)
		}
	}
	atZero := make([]gf.Elem, len(q))
	for v, row := range q {
		if order < len(row) {
			atZero[v] = row[order]
		}
	}
	roots, err := poly.New(f, atZero...).Roots(ctx)
	interrupt.On(err)
	for _, root := range roots {
		interrupt.Check(ctx)
		next := make(bivariate, len(q))
		for v, row := range q {
			next[v] = slices.Clone(row[min(order, len(row)):])
		}
		next.shiftY(f, root.Value, len(next))
		for v, row := range next {
			next[v] = append(make([]gf.Elem, v, v+len(row)), row...)
		}
		for _, rest := range seriesRoots(ctx, f, next, k-1) {
			found = append(found, append([]gf.Elem{root.Value}, rest...))
		}
	}
	return found
}
