package sliced

import "slices"

// A Scanner holds a batch of words and measures them against a sealed table.
// Each goroutine needs its own.
type Scanner struct {
	path     *Path
	table    *Table
	stride   int
	bases    []uint32 // the offset of each column's first bitmap
	offsets  []uint32 // of the batch
	words    int
	counters []bitmap
	planes   []bitmap // scratch

	tallies [][1 << tallyPlanes]uint64 // by group of values, as the kernel counts them
	middle  int                        // the group that last had the most
	padding uint64                     // lanes past the table's end that were tallied

	sieve sieve
}

// NewScanner returns a scanner that has no table yet.
func (p *Path) NewScanner() *Scanner { return &Scanner{path: p} }

// Use turns the scanner to t, and keeps its memory. Tallies must be drained before.
func (s *Scanner) Use(t *Table) {
	if s.table == t {
		return
	}
	s.table, s.stride, s.tallies, s.sieve.limit = t, Stride(t.columns), nil, -1
	s.bases = s.bases[:0]
	for j := range s.stride {
		s.bases = append(s.bases, uint32(min(j, t.columns)*t.field.Size*bitmapBytes))
	}
}

// Load makes the words, each of Stride bytes, the batch.
func (s *Scanner) Load(words []byte) {
	s.words, s.offsets = len(words)/s.stride, slices.Grow(s.offsets[:0], len(words))[:len(words)]
	s.path.locate(s.offsets, words, s.bases, s.words)
}

// sum counts the distances of up to tallyWords words from one on, and returns how many it took.
func (s *Scanner) sum(block int, start []bitmap, from, most int) int {
	words := min(most, tallyWords, s.words-from)
	if len(s.counters) < words*len(start) {
		s.counters = make([]bitmap, words*len(start))
	}
	s.path.sum(s.counters, s.table.blocks[block], start, s.offsets[from*s.stride:], words, s.stride)
	return words
}
