package decode

import (
	"context"
	"fmt"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
)

// Reach returns a number r such that d corrects any t errors beside e erasures if 2t + e ≤ r.
func Reach(d Decoder) int {
	if known, ok := d.(interface{ reach() int }); ok {
		return known.reach()
	}
	return 2 * d.Radius()
}

// derived decodes a modified code by the decoder of the original.
type derived struct {
	code     *code.Linear
	original Decoder
	// Position j of the code is kept[j] of the original, unless it is an added check symbol.
	// Of the original's other positions, the lost ones count as erased and the rest as 0.
	kept, lost []int
}

func keptPositions(d Decoder, dropped []int) (kept []int) {
	dropped = slices.Sorted(slices.Values(dropped))
	for j := range d.Code().Length() {
		if _, found := slices.BinarySearch(dropped, j); !found {
			kept = append(kept, j)
		}
	}
	return kept
}

// Punctured returns a decoder for the code of d without these positions, which it takes as erased.
func Punctured(ctx context.Context, d Decoder, positions []int) (Decoder, error) {
	c, err := d.Code().Punctured(ctx, positions)
	if err != nil {
		return nil, err
	}
	lost := slices.Compact(slices.Sorted(slices.Values(positions)))
	if len(lost) > Reach(d) {
		return nil, fmt.Errorf("the original code's decoder cannot fill %d punctured positions, only %d", len(lost), Reach(d))
	}
	return derived{c, d, keptPositions(d, positions), lost}, nil
}

// Shortened returns a decoder for the code of d shortened at these positions.
func Shortened(ctx context.Context, d Decoder, positions []int) (Decoder, error) {
	c, err := d.Code().Shortened(ctx, positions)
	if err != nil {
		return nil, err
	}
	return derived{c, d, keptPositions(d, positions), nil}, nil
}

// Extended returns a decoder for the extension of the code of d, which makes no use of the added symbol.
func Extended(ctx context.Context, d Decoder) (Decoder, error) {
	c, err := d.Code().Extended(ctx)
	if err != nil {
		return nil, err
	}
	return derived{c, d, keptPositions(d, nil), nil}, nil
}

func (d derived) Code() *code.Linear { return d.code }
func (d derived) Radius() int        { return d.reach() / 2 }
func (d derived) reach() int         { return Reach(d.original) - len(d.lost) }

func (d derived) Decode(ctx context.Context, word []gf.Elem, erased []int) ([]gf.Elem, error) {
	r, err := receive(d.code, word, erased)
	if err != nil {
		return nil, err
	}
	whole, unknown := make([]gf.Elem, d.original.Code().Length()), slices.Clone(d.lost)
	for j, from := range d.kept {
		if whole[from] = r.symbols[j]; r.isErased[j] {
			unknown = append(unknown, from)
		}
	}
	if whole, err = d.original.Decode(ctx, whole, unknown); err != nil {
		return nil, err
	}
	var check gf.Elem
	for j, from := range d.kept {
		r.symbols[j], check = whole[from], d.code.Field().Sub(check, whole[from])
	}
	if len(d.kept) < len(r.symbols) {
		r.symbols[len(d.kept)] = check
	}
	if !d.code.Contains(r.symbols) { // a symbol that shortening fixed at 0 was changed
		return nil, ErrUndecodable
	}
	return r.symbols, nil
}
