package bound

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

func checkWeight(n, w int) error {
	if w < 0 || w > n || n > 10*maxProgramme {
		return fmt.Errorf("words of constant weight need 0 ≤ w ≤ n ≤ %d, not w = %d and n = %d", 10*maxProgramme, w, n)
	}
	return nil
}

// Eberlein returns E_k(u): the u-th eigenvalue of the graph that joins the binary words of length n
// and weight w at distance 2k.
func Eberlein(ctx context.Context, n, w, k, u int) (_ *big.Int, err error) {
	defer interrupt.Catch(&err)
	if err := checkWeight(n, w); err != nil {
		return nil, err
	}
	if w = min(w, n-w); u < 0 || u > w || k < 0 {
		return nil, fmt.Errorf("an Eberlein polynomial needs k ≥ 0 and 0 ≤ u ≤ %d, not k = %d and u = %d", w, k, u)
	}
	return eberlein(ctx, n, w, k, u), nil
}

func eberlein(ctx context.Context, n, w, k, u int) *big.Int {
	sum := new(big.Int)
	for j := max(0, k-(w-u)); j <= min(k, u); j++ {
		interrupt.Check(ctx)
		sum.Add(sum, product(integer(1-j%2*2), binomial(u, j), binomial(w-u, k-j), binomial(n-w-u, k-j)))
	}
	return sum
}

// ConstantWeightDelsarte solves the programme for binary codes of length n and distance at least d whose
// words all have weight w. With whole, the distribution must consist of integers.
func ConstantWeightDelsarte(ctx context.Context, n, d, w int, whole bool) (_ Optimum, err error) {
	defer interrupt.Catch(&err)
	if _, err := NewParameters(n, d, integer(2)); err != nil {
		return Optimum{}, err
	}
	if err := checkWeight(n, w); err != nil {
		return Optimum{}, err
	}
	w = min(w, n-w)
	if 2*w > maxProgramme {
		return Optimum{}, fmt.Errorf("the weight %d is too large for the linear programme: the limit is %d", w, maxProgramme/2)
	}
	g := newProgramme(2*w+1, d+d%2, 2)
	for u := 1; u <= w; u++ {
		var form []*big.Rat
		for _, distance := range g.free {
			form = append(form, new(big.Rat).SetFrac(eberlein(ctx, n, w, distance/2, u), eberlein(ctx, n, w, distance/2, 0)))
		}
		g.constraints = append(g.constraints, cleared(form))
	}
	return g.finish(ctx, g.start(ctx), whole)
}

// SchemeDelsarte solves the programme of any association scheme, for codes in which only the given
// classes occur between distinct words. Each row of q is an eigenspace, and each column a class.
func SchemeDelsarte(ctx context.Context, q matrix.Matrix[*big.Rat], classes []int, whole bool) (_ Optimum, err error) {
	defer interrupt.Catch(&err)
	size := q.Rows()
	if size != q.Columns() || size == 0 || size > maxProgramme+1 {
		return Optimum{}, fmt.Errorf("an eigenmatrix must be square with 1 to %d rows, not %d × %d", maxProgramme+1, size, q.Columns())
	}
	g := programme{classes: size, free: slices.Compact(slices.Sorted(slices.Values(append([]int{0}, classes...))))}
	if g.free[0] < 0 || g.free[len(g.free)-1] >= size {
		return Optimum{}, fmt.Errorf("the classes of this scheme are 0 to %d, not %v", size-1, classes)
	}
	q = q.SelectColumns(g.free)
	for k := 1; k < size; k++ {
		if q.At(k, 0).Sign() < 0 {
			return Optimum{}, errors.New("the first column of an eigenmatrix holds dimensions, which cannot be negative")
		}
		g.constraints = append(g.constraints, cleared(q.Row(k)))
	}
	t := g.start(ctx)
	if t == nil {
		return Optimum{}, errors.New("the linear programme has no bound, so this is not the eigenmatrix of a scheme")
	}
	return g.finish(ctx, t, whole)
}
