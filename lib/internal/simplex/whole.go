package simplex

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sort"
)

const (
	maxBranches = 50_000
	maxDepth    = 500
	maxEntries  = 4_000_000 // of all the tableaux that wait
)

// Whole returns the optimum among the points with integer coordinates, or nil if there is none.
// It branches and bounds, best first, and gives up with an error if the tree grows too large.
func (t *Tableau) Whole(ctx context.Context) (*Tableau, error) {
	open := []*Tableau{t} // in the order of their promise, the newest last among equals
	for branches := 0; len(open) > 0; branches++ {
		best := open[len(open)-1]
		open = open[:len(open)-1]
		point := best.Point()
		j := 1 + slices.IndexFunc(point[1:], func(x *big.Rat) bool { return !x.IsInt() })
		if j == 0 {
			return best, nil
		}
		if branches == maxBranches || len(best.rows) > len(t.rows)+maxDepth || len(open)*len(best.rows)*len(point) > maxEntries {
			return nil, fmt.Errorf("the programme in integers is not solved after %d branchings; the one in rationals gives a bound too", branches)
		}
		below := slices.Repeat(Form{new(big.Int)}, len(point))
		below[0], below[j] = new(big.Int).Div(point[j].Num(), point[j].Denom()), big.NewInt(-1)
		above := below.Negated()
		above[0].Sub(above[0], big.NewInt(1))
		for _, side := range []Form{above, below} {
			if child := best.With(ctx, side); child != nil {
				promise := child.promise()
				at := sort.Search(len(open), func(i int) bool { return open[i].promise().Cmp(promise) > 0 })
				open = slices.Insert(open, at, child)
			}
		}
	}
	return nil, nil
}

// promise bounds the objective at integer points.
func (t *Tableau) promise() *big.Int { return new(big.Int).Div(t.rows[0].form[0], t.rows[0].scale) }
