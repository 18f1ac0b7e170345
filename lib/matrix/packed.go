package matrix

import (
	"context"
	"crypto/subtle"
	"encoding/binary"
	"slices"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

type overGF = Matrix[gf.Elem]

// worthPacking reports whether m is over a field that fits in a byte, and adding
// each of its rows the given number of times would repay building the field's tables.
func worthPacking[E any](m Matrix[E], times int) (overGF, bool) {
	field, ok := any(m.ring).(*gf.Field)
	if !ok {
		return overGF{}, false
	}
	q, ok := field.Size()
	return any(m).(overGF), ok && q <= 256 && times >= 8 && len(m.entries)*times >= 16*q*q
}

// packing computes on rows of bytes, each holding one entry or, over GF(2),
// eight. A row is padded with zeros to whole 64-bit words.
type packing struct {
	field     *gf.Field
	elems     []gf.Elem
	binary    bool
	product   [][256]byte
	add       func(dst, src []byte)
	source    []byte   // the row whose multiples are wanted
	multiples [][]byte // of source, by their factor; empty until first used
}

func newPacking(field *gf.Field) *packing {
	q, _ := field.Size()
	p := &packing{field: field, binary: q == 2, multiples: make([][]byte, q)}
	for i := range q {
		p.elems = append(p.elems, field.Elem(uint64(i)))
	}
	p.product = p.tabulate(field.Mul)
	switch {
	case q%2 == 0:
		p.add = func(dst, src []byte) { subtle.XORBytes(dst, dst, src) }
	case field.Degree() == 1 && q < 128:
		p.add = func(dst, src []byte) { addLanes(dst, src, uint64(q)) }
	default:
		sum := p.tabulate(field.Add)
		p.add = func(dst, src []byte) {
			for i, s := range src {
				dst[i] = sum[dst[i]][s]
			}
		}
	}
	return p
}

func (p *packing) tabulate(op func(a, b gf.Elem) gf.Elem) [][256]byte {
	table := make([][256]byte, len(p.elems))
	for i, a := range p.elems {
		for j, b := range p.elems {
			table[i][j] = byte(op(a, b).Uint64())
		}
	}
	return table
}

// addLanes adds modulo p < 128 in the eight bytes of a word at once.
func addLanes(dst, src []byte, p uint64) {
	const ones = 0x0101010101010101
	for i := 0; i+8 <= len(src); i += 8 {
		sum := binary.LittleEndian.Uint64(dst[i:i+8]) + binary.LittleEndian.Uint64(src[i:i+8])
		reachedP := (sum + (128-p)*ones) >> 7 & ones
		binary.LittleEndian.PutUint64(dst[i:i+8], sum-reachedP*p)
	}
}

// wordStart returns the offset of the 64-bit word that holds entry j.
func (p *packing) wordStart(j int) int {
	if p.binary {
		j /= 8
	}
	return j &^ 7
}

func (p *packing) zeros(rows, cols int) [][]byte {
	size := p.wordStart(cols) + 8
	packed, store := make([][]byte, rows), make([]byte, rows*size)
	for i := range packed {
		packed[i] = store[i*size : (i+1)*size]
	}
	return packed
}

func (p *packing) at(row []byte, j int) byte {
	if p.binary {
		return row[j>>3] >> (j & 7) & 1
	}
	return row[j]
}

func (p *packing) pack(ctx context.Context, m overGF) [][]byte {
	packed := p.zeros(m.rows, m.cols)
	for i, row := range packed {
		interrupt.Check(ctx)
		if !p.binary {
			for j, a := range m.row(i) {
				row[j] = byte(a.Uint64())
			}
			continue
		}
		for entries := range slices.Chunk(m.row(i), 64) {
			var word uint64
			for j, a := range entries {
				word |= a.Uint64() << (j & 63)
			}
			binary.LittleEndian.PutUint64(row, word)
			row = row[8:]
		}
	}
	return packed
}

func (p *packing) unpack(ctx context.Context, packed [][]byte, cols int) overGF {
	m := overGF{p.field, len(packed), cols, make([]gf.Elem, len(packed)*cols)}
	for i, row := range packed {
		interrupt.Check(ctx)
		entries := m.row(i)
		for j := range entries {
			entries[j] = p.elems[p.at(row, j)]
		}
	}
	return m
}

// setSource chooses the row that multiple works on.
func (p *packing) setSource(row []byte) {
	p.source = row
	for c := range p.multiples {
		p.multiples[c] = p.multiples[c][:0]
	}
}

// multiple returns c·source for c ≠ 0. Each is computed once, so that nearly
// all the work on a tall matrix is plain addition of rows.
func (p *packing) multiple(c byte) []byte {
	if c == 1 {
		return p.source
	}
	if len(p.multiples[c]) > 0 {
		return p.multiples[c]
	}
	if low := c & -c; low != c && len(p.elems)%2 == 0 { // c is the sum of its bits
		p.multiples[c] = append(p.multiples[c], p.multiple(c-low)...)
		p.add(p.multiples[c], p.multiple(low))
		return p.multiples[c]
	}
	p.multiples[c] = append(p.multiples[c], p.source...)
	scaled, byC := p.multiples[c], &p.product[c]
	for i, a := range scaled {
		scaled[i] = byC[a]
	}
	return scaled
}

func packedElimination(ctx context.Context, m overGF, reduce bool) elimination[gf.Elem] {
	field := m.ring.(*gf.Field)
	p := newPacking(field)
	rows, negate := p.pack(ctx, m), &p.product[field.Int(-1).Uint64()]
	e := elimination[gf.Elem]{form: func() overGF { return p.unpack(ctx, rows, m.cols) }, minor: field.One()}
	for j := 0; j < m.cols && len(e.pivots) < m.rows; j++ {
		interrupt.Check(ctx)
		top := len(e.pivots)
		i := top
		for i < m.rows && p.at(rows[i], j) == 0 {
			i++
		}
		if i == m.rows {
			continue
		}
		if i != top {
			rows[i], rows[top], e.minor = rows[top], rows[i], field.Neg(e.minor)
		}
		pivot, start := p.elems[p.at(rows[top], j)], p.wordStart(j)
		e.pivots, e.minor = append(e.pivots, j), field.Mul(e.minor, pivot)
		p.setSource(rows[top][start:])
		copy(p.source, p.multiple(byte(field.Inv(pivot).Uint64())))
		p.setSource(p.source)
		for i, row := range rows {
			if c := p.at(row, j); c != 0 && (i > top || reduce && i < top) {
				p.add(row[start:], p.multiple(negate[c]))
			}
		}
	}
	return e
}

func packedProduct(ctx context.Context, a, b overGF) overGF {
	p := newPacking(b.ring.(*gf.Field))
	left, product := p.pack(ctx, a), p.zeros(a.rows, b.cols)
	for k, source := range p.pack(ctx, b) {
		interrupt.Check(ctx)
		p.setSource(source)
		for i, row := range left {
			if c := p.at(row, k); c != 0 {
				p.add(product[i], p.multiple(c))
			}
		}
	}
	return p.unpack(ctx, product, b.cols)
}
