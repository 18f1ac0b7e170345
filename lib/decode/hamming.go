package decode

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

type hamming struct {
	code      *code.Linear
	check     code.Matrix
	positions map[string]int // of each column's point in projective space
}

// NewHamming returns the decoder that corrects one error by finding the column of the check matrix of which the
// syndrome is a multiple. It suits any code of minimum distance at least 3.
func NewHamming(ctx context.Context, c *code.Linear) (Decoder, error) {
	h, err := c.CheckMatrix()
	if err != nil {
		return nil, err
	}
	d := hamming{c, h, make(map[string]int, c.Length())}
	for j := range c.Length() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		point, lead := projectivePoint(c.Field(), h.Column(j))
		if _, repeated := d.positions[point]; repeated || lead < 0 {
			return nil, fmt.Errorf("the %v has a word of weight 1 or 2, so it cannot correct an error", c)
		}
		d.positions[point] = j
	}
	return d, nil
}

// projectivePoint returns a key that the multiples of v share, and the first non-zero position or −1.
func projectivePoint(field *gf.Field, v []gf.Elem) (point string, lead int) {
	if lead = slices.IndexFunc(v, func(a gf.Elem) bool { return !a.IsZero() }); lead < 0 {
		return "", lead
	}
	var key []byte
	_, small := field.Size()
	for _, a := range matrix.ScaleVector(field, field.Inv(v[lead]), v) {
		if small {
			key = binary.AppendUvarint(key, a.Uint64())
		} else {
			key = fmt.Append(key, a, " ")
		}
	}
	return string(key), lead
}

func (d hamming) Code() *code.Linear { return d.code }
func (hamming) Radius() int          { return 1 }

func (d hamming) Decode(ctx context.Context, word []gf.Elem, erased []int) ([]gf.Elem, error) {
	field := d.code.Field()
	r, err := receive(d.code, word, erased)
	if err != nil {
		return nil, err
	}
	syndrome, err := d.code.Syndrome(r.symbols)
	if err != nil {
		return nil, err
	}
	if len(r.erased) > 0 { // no error can be corrected beside them
		if err := r.checkDetermined(ctx, d.check); err != nil {
			return nil, err
		}
		filling, err := d.check.SelectColumns(r.erased).Neg().SolveVector(ctx, syndrome)
		if errors.Is(err, matrix.ErrNoSolution) {
			return nil, ErrUndecodable
		} else if err != nil {
			return nil, err
		}
		r.fill(filling)
	} else if point, lead := projectivePoint(field, syndrome); lead >= 0 {
		j, found := d.positions[point]
		if !found {
			return nil, ErrUndecodable
		}
		r.symbols[j] = field.Sub(r.symbols[j], field.Mul(syndrome[lead], field.Inv(d.check.At(lead, j))))
	}
	return r.symbols, nil
}
