// Package simplex solves linear programmes exactly.
//
// A Tableau is always at an optimum. It begins with constraints that the origin meets, which needs
// the primal method alone; any others are added to it, and the dual method restores the optimum.
// Each row is a list of integers without a common factor. The minors of the programmes of coding
// theory share huge factors, so this keeps numbers far shorter than one common denominator would.
//
// The functions unwind through package interrupt when their context ends.
package simplex

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// A Form c stands for c[0] + c[1]·x_1 + … + c[n]·x_n. As a constraint, it says that this is not negative.
type Form []*big.Int

// A row says that scale·x_variable is its form in the variables outside the basis, with scale > 0.
// Rows are replaced and never changed, so that copies of a tableau can share them.
type row struct {
	variable int
	scale    *big.Int
	form     Form
}

// A Tableau is a programme in variables x_1, …, x_n ≥ 0. Greater indices belong to the constraints' slacks.
type Tableau struct {
	rows    []row // the objective, then the basis
	outside []int // the variable of each column from 1 on
}

// Maximize solves a programme in which no constraint has a negative constant. It returns nil if the
// objective has no bound.
func Maximize(ctx context.Context, objective Form, constraints []Form) *Tableau {
	t := &Tableau{rows: []row{{0, big.NewInt(1), objective}}}
	for j := range objective {
		t.outside = append(t.outside, j)
	}
	for _, c := range constraints {
		t.rows = append(t.rows, row{t.nextVariable(), big.NewInt(1), c})
	}
	for {
		r, s := t.primalPivot()
		switch {
		case s == 0:
			return t
		case r == 0:
			return nil
		}
		t.pivot(ctx, r, s)
	}
}

func (t *Tableau) nextVariable() int { return len(t.outside) + len(t.rows) - 1 }

// primalPivot picks the column that gains most, and its row; 0 stands for none. Ties go to the least
// variable, so where nothing can be gained this is Bland's rule, which cannot cycle.
func (t *Tableau) primalPivot() (r, s int) {
	most := math.Inf(-1)
	for j, cost := range t.rows[0].form {
		if j == 0 || cost.Sign() <= 0 {
			continue
		}
		i := t.tightest(j)
		if i == 0 {
			return 0, j
		}
		gain := log2(cost) + log2(t.rows[i].form[0]) - log2(t.rows[i].form[j])
		if s == 0 || gain > most || gain == most && t.outside[j] < t.outside[s] {
			r, s, most = i, j, gain
		}
	}
	return r, s
}

// tightest returns the row that first reaches zero as the variable of column s grows.
func (t *Tableau) tightest(s int) (r int) {
	for i, candidate := range t.rows {
		if i == 0 || candidate.form[s].Sign() >= 0 {
			continue
		}
		best := t.rows[r]
		if r == 0 || precedes(candidate.form[0], candidate.form[s], best.form[0], best.form[s], candidate.variable < best.variable) {
			r = i
		}
	}
	return r
}

// precedes reports whether |a/b| < |c/d|, and returns tie if they are equal.
func precedes(a, b, c, d *big.Int, tie bool) bool {
	if gap := log2(a) - log2(b) - log2(c) + log2(d); math.Abs(gap) > 1e-6 {
		return gap < 0
	}
	order := new(big.Int).Mul(a, d).CmpAbs(new(big.Int).Mul(c, b))
	return order < 0 || order == 0 && tie
}

// log2 approximates the logarithm of |x| from its leading words.
func log2(x *big.Int) float64 {
	words, lead := x.Bits(), 0.0
	dropped := max(len(words)-3, 0)
	for _, w := range slices.Backward(words[dropped:]) {
		lead = lead*(1<<bits.UintSize) + float64(w)
	}
	return math.Log2(lead) + float64(dropped*bits.UintSize)
}

// pivot exchanges the variable of row r with that of column s.
func (t *Tableau) pivot(ctx context.Context, r, s int) {
	old := t.rows[r]
	solved := row{t.outside[s], old.form[s], slices.Clone(old.form)}
	solved.form[s] = new(big.Int).Neg(old.scale)
	if solved.scale.Sign() < 0 {
		solved.scale = new(big.Int).Neg(solved.scale)
	} else {
		solved.form = solved.form.Negated()
	}
	t.rows[r], t.outside[s] = solved, old.variable
	for i, other := range t.rows {
		if c := other.form[s]; i != r && c.Sign() != 0 {
			other.form = slices.Clone(other.form)
			other.form[s] = new(big.Int)
			t.rows[i] = other.plus(ctx, c, solved)
		}
	}
}

// plus returns a with c times the variable of b added to its form.
func (a row) plus(ctx context.Context, c *big.Int, b row) row {
	interrupt.Check(ctx)
	common := new(big.Int).GCD(nil, nil, c, b.scale)
	u, v := new(big.Int).Quo(b.scale, common), new(big.Int).Quo(c, common)
	sum := row{a.variable, new(big.Int).Mul(a.scale, u), make(Form, len(a.form))}
	common.Set(sum.scale)
	var first, second, rest big.Int
	for j := range sum.form {
		// Dividing at once saves a second division; the common factor so far seldom shrinks.
		first.Add(first.Mul(a.form[j], u), second.Mul(b.form[j], v))
		sum.form[j] = new(big.Int)
		if sum.form[j].QuoRem(&first, common, &rest); rest.Sign() == 0 {
			continue
		}
		smaller := new(big.Int).GCD(nil, nil, common, &rest)
		common.Quo(common, smaller)
		for _, done := range sum.form[:j] {
			done.Mul(done, common)
		}
		common = smaller
		sum.form[j].Quo(&first, common)
	}
	sum.scale.Quo(sum.scale, common)
	return sum
}

// Negated returns −f.
func (f Form) Negated() Form {
	negated := make(Form, len(f))
	for j, c := range f {
		negated[j] = new(big.Int).Neg(c)
	}
	return negated
}

// With returns the optimum under further constraints, or nil if no point meets them all.
func (t *Tableau) With(ctx context.Context, constraints ...Form) *Tableau {
	t = &Tableau{slices.Clone(t.rows), slices.Clone(t.outside)}
	for _, c := range constraints {
		t.rows = append(t.rows, t.express(ctx, c))
	}
	for {
		r, s := t.dualPivot()
		switch {
		case r == 0:
			return t
		case s == 0:
			return nil
		}
		t.pivot(ctx, r, s)
	}
}

// express writes a constraint in the variables outside the basis.
func (t *Tableau) express(ctx context.Context, c Form) row {
	slack := row{t.nextVariable(), big.NewInt(1), make(Form, len(c))}
	for j, variable := range t.outside {
		if slack.form[j] = new(big.Int); variable < len(c) {
			slack.form[j] = c[variable]
		}
	}
	for _, basic := range t.rows[1:] {
		if basic.variable < len(c) && c[basic.variable].Sign() != 0 {
			slack = slack.plus(ctx, new(big.Int).Mul(c[basic.variable], slack.scale), basic)
		}
	}
	return slack
}

// dualPivot picks a violated row and its column by Bland's rule; 0 stands for none.
func (t *Tableau) dualPivot() (r, s int) {
	for i, candidate := range t.rows {
		if i > 0 && candidate.form[0].Sign() < 0 && (r == 0 || candidate.variable < t.rows[r].variable) {
			r = i
		}
	}
	costs, violated := t.rows[0].form, t.rows[r].form
	for j := 1; r > 0 && j < len(costs); j++ {
		if violated[j].Sign() > 0 && (s == 0 || precedes(costs[j], violated[j], costs[s], violated[s], t.outside[j] < t.outside[s])) {
			s = j
		}
	}
	return r, s
}

// Point returns the greatest value of the objective, followed by x_1, …, x_n that reach it.
func (t *Tableau) Point() []*big.Rat {
	point := make([]*big.Rat, len(t.outside))
	for j := range point {
		point[j] = new(big.Rat)
	}
	for _, r := range t.rows {
		if r.variable < len(point) {
			point[r.variable].SetFrac(r.form[0], r.scale)
		}
	}
	return point
}
