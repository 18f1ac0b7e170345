// Package sliced finds the Hamming distances between a few words and a large
// table of words, 512 distances at a time, over any field of up to 256 elements.
//
// The table is stored sideways. For each block of 512 entries, each column and
// each symbol there is a bitmap of the entries that differ from that symbol
// there. A word selects one bitmap a column, and a tree of full adders sums the
// selected bitmaps into the bit planes of 512 counters. So the inner loop does
// no field arithmetic and no popcount, and costs two instructions a column
// whatever the field.
//
// There are four kernels, each in portable Go, AVX2 and AVX-512.
package sliced

import (
	"math/bits"

	"github.com/goppa-kernel/goppa/lib/weight/internal/bytefield"
)

//go:generate go run ./gen -out kernel_amd64.s -stubs kernel_amd64.go -pkg sliced

// Lanes is the number of entries in a block.
const Lanes = 512

// A bitmap has one bit for each entry of a block.
type bitmap = [Lanes / 64]uint64

const bitmapBytes = Lanes / 8

// Stride returns the bytes that a word of so many columns takes; the rest are 0.
func Stride(columns int) int { return max(1, (columns+sumChunk-1)/sumChunk) * sumChunk }

// A Table is a list of words. It is filled, then sealed, then scanned.
type Table struct {
	field   *bytefield.Field
	columns int
	size    int
	// A block is columns × field.Size bitmaps and an empty one, which padding
	// selects. Until Seal, a bit is set where the entry has the symbol.
	blocks [][]bitmap
	// The planes of a number that each entry adds to its distances, by block.
	weights [][]bitmap
	renamed []int32 // room for AppendShifted
}

// BlockBytes returns the memory of one block.
func BlockBytes(q, columns int) int { return (columns*q + 1) * bitmapBytes }

// NewTable returns an empty table with room for capacity words.
func NewTable(field *bytefield.Field, columns, capacity int) *Table {
	t := &Table{field: field, columns: columns, blocks: make([][]bitmap, (capacity+Lanes-1)/Lanes)}
	perBlock := columns*field.Size + 1
	memory := make([]bitmap, len(t.blocks)*perBlock)
	for b := range t.blocks {
		t.blocks[b] = memory[b*perBlock:][:perBlock]
	}
	return t
}

// Len returns the number of entries.
func (t *Table) Len() int { return t.size }

// Append adds a word.
func (t *Table) Append(word []byte) {
	block, lane := t.blocks[t.size/Lanes], t.size%Lanes
	for j, symbol := range word[:t.columns] {
		block[j*t.field.Size+int(symbol)][lane/64] |= 1 << (lane % 64)
	}
	t.size++
}

// AppendShifted adds word plus each of the first count entries of source, which
// may be t. Adding a word only renames the symbols of each column, so this copies bits.
func (t *Table) AppendShifted(source *Table, count int, word []byte) {
	q := t.field.Size
	if t.renamed == nil {
		t.renamed = make([]int32, t.columns*q)
	}
	renamed := t.renamed
	for j, shift := range word[:t.columns] {
		for symbol := range q {
			renamed[j*q+symbol] = int32(j*q + int(t.field.Sum(byte(symbol), shift)))
		}
	}
	for done := 0; done < count; {
		// Each piece lies within one machine word on both sides.
		piece := min(count-done, 64-done%64, 64-t.size%64)
		from, fromWord, fromBit := source.blocks[done/Lanes], done%Lanes/64, uint(done%64)
		to, toWord, toBit := t.blocks[t.size/Lanes], t.size%Lanes/64, uint(t.size%64)
		mask := ^uint64(0) >> (64 - piece)
		for i, target := range renamed {
			to[target][toWord&7] |= from[i][fromWord&7] >> fromBit & mask << toBit
		}
		done += piece
		t.size += piece
	}
}

// Seal readies t for scanning. weights is nil, or has for each entry a number to
// add to its distances in a histogram.
func (t *Table) Seal(weights []byte) {
	for _, block := range t.blocks {
		for i := range block[:len(block)-1] {
			for w := range block[i] {
				block[i][w] = ^block[i][w]
			}
		}
	}
	if weights == nil {
		return
	}
	t.weights = make([][]bitmap, len(t.blocks))
	for b := range t.weights {
		t.weights[b] = make([]bitmap, t.planes())
	}
	for entry, weight := range weights {
		planes, lane := t.weights[entry/Lanes], entry%Lanes
		for plane := 0; weight != 0; plane, weight = plane+1, weight>>1 {
			planes[plane][lane/64] |= uint64(weight&1) << (lane % 64)
		}
	}
}

// MaxWeight bounds the numbers given to Seal.
const MaxWeight = 31

// planes returns the bits of a counter.
func (t *Table) planes() int { return bits.Len(uint(t.columns + MaxWeight)) }
