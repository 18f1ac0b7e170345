package decode

import (
	"context"
	"fmt"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
)

// A reception is a decoder's own copy of a word, with 0 at the erased positions.
type reception struct {
	symbols  []gf.Elem
	erased   []int // increasing
	isErased []bool
}

func receive(c *code.Linear, word []gf.Elem, erased []int) (*reception, error) {
	n := c.Length()
	if len(word) != n {
		return nil, fmt.Errorf("the word has length %d, but the %v needs length %d", len(word), c, n)
	}
	r := &reception{slices.Clone(word), slices.Compact(slices.Sorted(slices.Values(erased))), make([]bool, n)}
	for _, j := range r.erased {
		if j < 0 || j >= n {
			return nil, fmt.Errorf("the erased position %d is not between 0 and %d", j, n-1)
		}
		r.symbols[j], r.isErased[j] = gf.Elem{}, true
	}
	if j := slices.IndexFunc(r.symbols, func(a gf.Elem) bool { return !c.Field().Contains(a) }); j >= 0 {
		return nil, fmt.Errorf("position %d of the word is not an element of %v", j, c.Field())
	}
	return r, nil
}

func (r *reception) fill(symbols []gf.Elem) {
	for i, j := range r.erased {
		r.symbols[j] = symbols[i]
	}
}

// checkDetermined refuses erasures that hide a whole codeword, given the check matrix.
func (r *reception) checkDetermined(ctx context.Context, check code.Matrix) error {
	if len(r.erased) == 0 {
		return nil
	}
	rank, err := check.SelectColumns(r.erased).Rank(ctx)
	if err == nil && rank < len(r.erased) {
		return ErrUndecodable
	}
	return err
}
