package weight

import (
	"iter"
	"math"
	"sort"

	"github.com/goppa-kernel/goppa/lib/weight/internal/sliced"
)

// messages numbers the messages of each weight, so that any range of them is a
// share of the work. The order is colexicographic: those within the first i rows
// come first, and the lowest term changes fastest.
type messages struct {
	*form
	within    [][]uint64 // within[w][i] messages of weight w use only the first i rows
	multiples []byte     // of each row by each non-zero symbol
}

func newMessages(f *form, maxWeight int) *messages {
	m := &messages{form: f, within: make([][]uint64, maxWeight+1), multiples: f.rows}
	units := f.field.Size - 1
	for w := range m.within {
		m.within[w] = make([]uint64, len(f.info)+1)
		for i := range m.within[w] {
			if w == 0 {
				m.within[w][i] = 1
			} else if i > 0 {
				m.within[w][i] = m.within[w][i-1] + uint64(units)*m.within[w-1][i-1]
			}
		}
	}
	if units > 1 {
		m.multiples = make([]byte, units*len(f.rows))
		for i := range f.info {
			for c := range units {
				f.field.Scale(m.multiple(term{i, byte(c + 1)}), byte(c+1), f.row(i))
			}
		}
	}
	return m
}

func (m *messages) multiple(t term) []byte {
	return m.multiples[(t.row*(m.field.Size-1)+int(t.coefficient)-1)*m.stride:][:m.stride]
}

// unrank returns the message of that weight and number, the lowest row first.
// It uses only rows below limit.
func (m *messages) unrank(weight int, rank uint64, limit int) []term {
	message := make([]term, weight, weight+1)
	for w := weight; w > 0; w-- {
		limit = sort.Search(limit, func(i int) bool { return m.within[w][i+1] > rank })
		rank -= m.within[w][limit]
		message[w-1] = term{limit, byte(1 + rank/m.within[w-1][limit])}
		rank %= m.within[w-1][limit]
	}
	return message
}

// A batch is a range of the messages of one weight whose last term is 1 in row
// top. Fixing that symbol leaves one word of each set of scalar multiples.
type batch struct {
	weight, top int
	first       uint64
	count       int
}

// batches cuts the messages of that weight within the first rows into ranges of at most size.
func (m *messages) batches(weight, rows, size int) iter.Seq[batch] {
	return func(yield func(batch) bool) {
		for top := weight - 1; top < rows; top++ {
			total := m.within[weight-1][top]
			for first := uint64(0); first < total; first += uint64(size) {
				if !yield(batch{weight, top, first, int(min(total-first, uint64(size)))}) {
					return
				}
			}
		}
	}
}

func (m *messages) message(b batch, i int) []term {
	return append(m.unrank(b.weight-1, b.first+uint64(i), b.top), term{b.top, 1})
}

// A loader is one worker's scanner, with the room to fill it.
type loader struct {
	*sliced.Scanner
	words, partial []byte
}

// load makes the redundancies of a batch the scanner's words, at one row addition each.
func (l *loader) load(m *messages, b batch) {
	stride, last := m.stride, byte(m.field.Size-1)
	if len(l.words) < b.count*stride {
		l.words = make([]byte, b.count*stride)
	}
	l.partial = append(l.partial[:0], make([]byte, (b.weight+1)*stride)...)
	partial := func(i int) []byte { return l.partial[i*stride:][:stride] } // the sum of terms i and up
	terms, changed := m.message(b, 0), b.weight-1
	for i := 0; ; {
		for ; changed > 0; changed-- {
			m.field.Add(partial(changed), partial(changed+1), m.multiple(terms[changed]))
		}
		m.field.Add(l.words[i*stride:][:stride], partial(1), m.multiple(terms[0]))
		if i++; i == b.count {
			break
		}
		for ; terms[changed].coefficient == last && terms[changed].row+1 == terms[changed+1].row; changed++ {
			terms[changed] = term{changed, 1}
		}
		if t := &terms[changed]; t.coefficient < last {
			t.coefficient++
		} else {
			*t = term{t.row + 1, 1}
		}
	}
	l.Load(l.words[:b.count*stride])
}

// loadCost is about the nanoseconds that load takes for one word.
func loadCost(columns int) float64 { return 12 + 0.15*float64(sliced.Stride(columns)) }

// The memory of tables. A larger one would spare little: by then a word meets thousands of blocks.
const (
	maxTableBytes = 24 << 20
	maxBlockBytes = 64 << 20 // if even one block is larger, a code is left to the other methods
	maxBatchBytes = 1 << 20
)

// tableCost estimates the building of a table with that many entries, and returns its blocks.
func tableCost(q, columns int, entries cost) (work cost, blocks float64) {
	blocks = math.Ceil(entries.nanoseconds()/sliced.Lanes - 1e-9)
	size := blocks * float64(sliced.BlockBytes(q, columns))
	if size > maxBlockBytes || size > maxTableBytes && blocks > 1 {
		return impossible, blocks
	}
	// One core builds it while the others wait, and fresh memory is slow to touch.
	return nanoseconds(3000 + 6*size), blocks
}

// batchSize keeps batches small enough to share out evenly, and large enough to pay for fetching a block.
func batchSize(words cost, columns int) int {
	return max(1, min(int(min(max(words.nanoseconds()/64, 16), 512)), maxBatchBytes/sliced.Stride(columns)/5))
}

// forBatches runs a task for each batch, and gives each worker one loader.
// start is called in order with j.mu held, and returns a nil task to stop.
func (j *job) forBatches(work cost, table *sliced.Table, all iter.Seq[batch], start func(batch) (func(*loader), float64)) {
	next, stop := iter.Pull(all)
	defer stop()
	loaders := make([]*loader, j.workers)
	j.parallel(work, func() (task, float64) {
		b, more := next()
		if !more {
			return nil, 0
		}
		run, share := start(b)
		if run == nil {
			return nil, 0
		}
		return func(worker int) {
			if loaders[worker] == nil {
				loaders[worker] = &loader{Scanner: j.path.NewScanner(table)}
			}
			run(loaders[worker])
		}, share
	})
}
