package sliced

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
)

// The shape of the kernels, which gen shares.
const (
	sumChunk    = 16 // columns that sum adds in one step
	sieveChunk  = 8  // the same for sieve
	sievePlanes = 4  // bits of sieve's counters
	tallyPlanes = 3  // tally counts 2^tallyPlanes values in one pass
	tallyWords  = 64 // few enough for its counts to fit 16 bits
)

// A Path is one implementation of the kernels. Each works through the given
// number of words, whose offsets lie stride apart.
type Path struct {
	Name string
	// ColumnCost is about the nanoseconds that one column of one block takes.
	ColumnCost float64

	// locate turns symbols into the byte offsets of their bitmaps within a block.
	locate func(offsets []uint32, symbols []byte, bases []uint32, words int)
	// sum stores, for each word, the len(start) planes of start plus its bitmaps.
	sum func(counters, block, start []bitmap, offsets []uint32, words, stride int)
	// sieve adds the first columns to start, and returns the first word for which
	// some counter does not overflow, or else words.
	sieve func(block, start []bitmap, offsets []uint32, words, stride, columns int) int
	// tally looks at the counters whose upper planes are the complement of pattern's.
	// For each subset s of the lower planes it counts those with all of s set,
	// in the 16-bit field s%4 of result s/4.
	tally func(counters, pattern []bitmap, words int) (low, high uint64)
}

// Paths returns the paths that this machine runs correctly, the fastest first.
var Paths = sync.OnceValue(func() []*Path {
	return append(slices.DeleteFunc(vectorPaths(), func(p *Path) bool { return !agree(p, &portable) }), &portable)
})

// Chosen returns the path that GOPPA_CPU names, or else the fastest.
var Chosen = sync.OnceValues(func() (*Path, error) { return choose(os.Getenv("GOPPA_CPU")) })

func choose(name string) (*Path, error) {
	var names []string
	for _, p := range Paths() {
		if name == "" || strings.EqualFold(strings.TrimSpace(name), p.Name) {
			return p, nil
		}
		names = append(names, p.Name)
	}
	return nil, fmt.Errorf("GOPPA_CPU is %q, but the paths that this machine can run are %s", name, strings.Join(names, ", "))
}

// agree runs both paths on the same random bitmaps. It guards against a
// processor or an emulator that claims instructions which it gets wrong.
func agree(p, q *Path) bool {
	const words, stride, symbols, planes = 8, 2 * sumChunk, 2, 6
	random := rand.New(rand.NewPCG(1, 2))
	block, text, bases := make([]bitmap, stride*symbols), make([]byte, words*stride), make([]uint32, stride)
	for i := range block {
		for w := range block[i] {
			block[i][w] = random.Uint64()
		}
	}
	for i := range text {
		text[i], bases[i%stride] = byte(random.IntN(symbols)), uint32(i%stride*symbols*bitmapBytes)
	}
	run := func(p *Path) (offsets []uint32, counters []bitmap, results []uint64) {
		offsets, counters = make([]uint32, len(text)), make([]bitmap, words*planes)
		p.locate(offsets, text, bases, words)
		p.sum(counters, block, block[:planes], offsets, words, stride)
		for value := range 1 << sievePlanes {
			low, high := p.tally(counters, constant(nil, value, planes-tallyPlanes), words)
			first := p.sieve(block, constant(nil, value, sievePlanes), offsets, words, stride, stride-sieveChunk)
			results = append(results, low, high, uint64(first))
		}
		return offsets, counters, results
	}
	offsets, counters, results := run(p)
	wantOffsets, wantCounters, wantResults := run(q)
	return slices.Equal(offsets, wantOffsets) && slices.Equal(counters, wantCounters) && slices.Equal(results, wantResults)
}

// constant appends the planes that have value in every lane.
func constant(planes []bitmap, value, count int) []bitmap {
	for plane := range count {
		w := -uint64(value >> plane & 1)
		planes = append(planes, bitmap{w, w, w, w, w, w, w, w})
	}
	return planes
}
