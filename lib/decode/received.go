package decode

import (
	"context"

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
	word, erased, err := blankErasures(c, word, erased)
	if err != nil {
		return nil, err
	}
	r := &reception{word, erased, make([]bool, len(word))}
	for _, j := range erased {
		r.isErased[j] = true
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
