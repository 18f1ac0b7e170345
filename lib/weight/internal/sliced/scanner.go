package sliced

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

// NewScanner returns a scanner of t.
func (p *Path) NewScanner(t *Table) *Scanner {
	s := &Scanner{path: p, table: t, stride: Stride(t.columns), sieve: sieve{limit: -1}}
	s.bases = make([]uint32, s.stride)
	for j := range s.bases {
		s.bases[j] = uint32(min(j, t.columns) * t.field.Size * bitmapBytes)
	}
	return s
}

// Load makes the words, each of Stride bytes, the batch.
func (s *Scanner) Load(words []byte) {
	if s.words = len(words) / s.stride; len(s.offsets) < len(words) {
		s.offsets = make([]uint32, len(words))
	}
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
