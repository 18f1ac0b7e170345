package decode

import (
	"context"
	"fmt"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/weight"
)

// MaxNeighbors bounds the size of a code whose words are all tried.
const MaxNeighbors = 1 << 24

type nearestNeighbor struct {
	code     *code.Linear
	distance int
}

// NewNearestNeighbor returns the decoder that compares a word with every codeword, and takes the first of the nearest.
func NewNearestNeighbor(ctx context.Context, c *code.Linear) (Decoder, error) {
	if c.Size().Cmp(big.NewInt(MaxNeighbors)) > 0 {
		return nil, fmt.Errorf("the %v has %v^%d words, too many to try: the limit is 2^24", c, c.Field().Order(), c.Dimension())
	}
	if c.Dimension() == 0 {
		return nearestNeighbor{c, 2*c.Length() + 1}, nil
	}
	d, err := weight.MinimumDistance(ctx, c)
	if err != nil {
		return nil, err
	}
	return nearestNeighbor{c, d}, nil
}

func (d nearestNeighbor) Code() *code.Linear { return d.code }
func (d nearestNeighbor) Radius() int        { return d.reach() / 2 }
func (d nearestNeighbor) reach() int         { return d.distance - 1 }

func (d nearestNeighbor) Decode(ctx context.Context, word []gf.Elem, erased []int) ([]gf.Elem, error) {
	r, err := receive(d.code, word, erased)
	if err != nil {
		return nil, err
	}
	var nearest []gf.Elem
	least := len(word) + 1
	for candidate := range d.code.Words() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		distance, visible := 0, false
		for j, a := range candidate {
			if !r.isErased[j] {
				visible = visible || !a.IsZero()
				if !d.code.Field().Equal(a, r.symbols[j]) {
					distance++
				}
			}
		}
		if !visible && nearest != nil { // the erasures hide a codeword other than the first, which is 0
			return nil, ErrUndecodable
		}
		if distance < least {
			nearest, least = candidate, distance
		}
		if 2*least+len(r.erased) < d.distance {
			break
		}
	}
	return nearest, nil
}
