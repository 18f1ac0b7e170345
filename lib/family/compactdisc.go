package family

import (
	"context"
	"errors"
	"fmt"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/decode"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// The sizes in bytes of a block of data, an outer codeword and a frame.
const (
	discBlock  = 24
	discChecks = 4
	discWord   = discBlock + discChecks
	discFrame  = discWord + discChecks

	maxDiscDelay = 1 << 10
)

// CompactDisc is the cross-interleaved Reed–Solomon code of the audio CD, as Müller's
// Algebraic Coding Theory (12.9) describes it. Each block of 24 bytes becomes a
// word of the outer [28, 24, 5] code, whose byte j goes j·delay frames later. The
// inner [32, 28, 5] code completes each frame. Both have their checks first. A real
// disc also reorders and inverts some bytes; this code does not.
type CompactDisc struct {
	delay        int
	g            Polynomial
	outer, inner decode.Decoder
}

// NewCompactDisc returns the code over a field of 256 elements. A disc has delay 4.
func NewCompactDisc(ctx context.Context, field *gf.Field, delay int) (*CompactDisc, error) {
	if q, _ := field.Size(); q != 256 {
		return nil, fmt.Errorf("the compact disc's code is over GF(256), not %v", field)
	}
	if delay < 0 || delay > maxDiscDelay {
		return nil, fmt.Errorf("the delay must be from 0 to %d frames, not %d", maxDiscDelay, delay)
	}
	root, err := StandardRoot(ctx, field, 255)
	if err != nil {
		return nil, err
	}
	run := Run{Offset: 1, Step: 1, Length: discChecks}
	d := &CompactDisc{delay: delay}
	if d.g, err = root.Polynomial(ctx, run.members(root.Order())...); err != nil {
		return nil, err
	}
	shortened := func(n int) (decode.Decoder, error) {
		c, err := code.FromPolynomial(ctx, d.g, n)
		if err != nil {
			return nil, err
		}
		locators, multipliers := run.checks(root, n)
		return decode.NewAlternant(ctx, c, root.into, locators, multipliers, discChecks)
	}
	if d.outer, err = shortened(discWord); err != nil {
		return nil, err
	}
	if d.inner, err = shortened(discFrame); err != nil {
		return nil, err
	}
	return d, nil
}

// Outer returns the [28, 24, 5] code.
func (d *CompactDisc) Outer() *code.Linear { return d.outer.Code() }

// Inner returns the [32, 28, 5] code.
func (d *CompactDisc) Inner() *code.Linear { return d.inner.Code() }

// Delay returns the number of frames between two bytes of an outer word.
func (d *CompactDisc) Delay() int { return d.delay }

// spread is how many more frames there are than blocks.
func (d *CompactDisc) spread() int { return (discWord - 1) * d.delay }

// Encode takes blocks of 24 bytes, end to end, to frames of 32 bytes.
func (d *CompactDisc) Encode(ctx context.Context, data []byte) ([][]byte, error) {
	if len(data)%discBlock != 0 {
		return nil, fmt.Errorf("the data must be whole blocks of %d bytes, but there are %d bytes", discBlock, len(data))
	}
	columns := make([][discWord]gf.Elem, len(data)/discBlock+d.spread())
	for i := range len(data) / discBlock {
		word, err := CRCEncode(ctx, d.g, d.symbols(data[i*discBlock:][:discBlock]))
		if err != nil {
			return nil, err
		}
		for j, symbol := range word {
			columns[i+j*d.delay][j] = symbol
		}
	}
	frames := make([][]byte, len(columns))
	for i := range columns {
		frame, err := CRCEncode(ctx, d.g, columns[i][:])
		if err != nil {
			return nil, err
		}
		frames[i] = discBytes(frame)
	}
	return frames, nil
}

// Decode returns the blocks of 24 bytes, with nil for those that are lost. The inner
// code corrects one byte of a frame and gives up a frame that is worse, or nil.
// The outer code fills in four bytes of such frames, so a burst of 4·delay does no harm.
func (d *CompactDisc) Decode(ctx context.Context, frames [][]byte) ([][]byte, error) {
	if len(frames) < d.spread() {
		return nil, fmt.Errorf("the interleaver alone fills %d frames, but there are only %d", d.spread(), len(frames))
	}
	columns := make([][]gf.Elem, len(frames))
	for i, frame := range frames {
		if frame == nil {
			continue
		}
		if len(frame) != discFrame {
			return nil, fmt.Errorf("frame %d has %d bytes, not %d", i, len(frame), discFrame)
		}
		var err error
		if columns[i], err = d.readFrame(ctx, d.symbols(frame)); err != nil {
			return nil, err
		}
	}
	blocks := make([][]byte, len(frames)-d.spread())
	for i := range blocks {
		word, erased := make([]gf.Elem, discWord), []int(nil)
		for j := range word {
			if column := columns[i+j*d.delay]; column != nil {
				word[j] = column[j]
			} else {
				erased = append(erased, j)
			}
		}
		switch word, err := d.outer.Decode(ctx, word, erased); {
		case err == nil:
			blocks[i] = discBytes(word[discChecks:])
		case !errors.Is(err, decode.ErrUndecodable):
			return nil, err
		}
	}
	return blocks, nil
}

// readFrame returns the 28 bytes of a frame, or nil if more than one is wrong. To
// correct two would let one ruined frame in 130 pass for a good one.
func (d *CompactDisc) readFrame(ctx context.Context, frame []gf.Elem) ([]gf.Elem, error) {
	word, err := d.inner.Decode(ctx, frame, nil)
	if errors.Is(err, decode.ErrUndecodable) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	field := d.Inner().Field()
	changes, err := matrix.SubVectors(field, word, frame)
	if err != nil || matrix.Weight(field, changes) > 1 {
		return nil, err
	}
	return word[discChecks:], nil
}

func (d *CompactDisc) symbols(data []byte) []gf.Elem {
	symbols := make([]gf.Elem, len(data))
	for i, b := range data {
		symbols[i] = d.Inner().Field().Elem(uint64(b))
	}
	return symbols
}

func discBytes(symbols []gf.Elem) []byte {
	data := make([]byte, len(symbols))
	for i, symbol := range symbols {
		data[i] = byte(symbol.Uint64())
	}
	return data
}
