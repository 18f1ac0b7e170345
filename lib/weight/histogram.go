package weight

import (
	"math"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/weight/internal/sliced"
)

// slicedCensus visits one word of each line. The span of the last rows is the
// table, and the messages in the other rows are measured against it.
func (j *job) slicedCensus(c *code.Linear) census {
	if j.bytes == nil {
		return census{name: "sliced", cost: impossible}
	}
	q, k, r := j.bytes.Size, c.Dimension(), j.n-c.Dimension()
	// A binary code with the all-ones word is a subcode and its complements. That
	// word is the sum of all rows, so the subcode is that of all rows but one.
	rows := k
	if q == 2 && c.Contains(slices.Repeat([]gf.Elem{j.field.One()}, j.n)) {
		rows--
	}
	inner, work := 0, impossible
	for t := 0; t <= min(rows, sliced.MaxWeight); t++ {
		entries := cost(float64(t) * math.Log(float64(q)))
		building, blocks := tableCost(q, r, entries)
		words := j.logLines(rows - t).plus(0)
		total := building.plus(entries.times(8)).plus(words.times(loadCost(r) + blocks*j.path.TallyCost(r)))
		if total < work {
			inner, work = t, total
		}
	}
	return census{"sliced", work, func() ([]*big.Int, []gf.Elem) {
		lines := j.tally(newForm(j.bytes, systematicOf(c)), rows-inner, inner, work)
		if rows < k {
			lines[0] = 1
			for w := 0; 2*w <= j.n; w++ {
				both := lines[w] + lines[j.n-w]
				lines[w], lines[j.n-w] = both, both
			}
		}
		return j.fromLines(lines), nil
	}}
}

// spanTable returns all combinations of count rows from first on, with the weights of their messages.
func (j *job) spanTable(m *messages, first, count int) *sliced.Table {
	table := sliced.NewTable(m.field, len(m.rest), int(math.Round(math.Pow(float64(m.field.Size), float64(count)))))
	table.Append(make([]byte, m.stride))
	weights := []byte{0}
	for i := first; i < first+count; i++ {
		size := table.Len()
		for c := range m.field.Size - 1 {
			j.check()
			if word := m.multiple(term{i, byte(c + 1)}); size == 1 {
				table.Append(word)
			} else {
				table.AppendShifted(table, size, word)
			}
			for _, w := range weights[:size] {
				weights = append(weights, w+1)
			}
		}
	}
	table.Seal(weights)
	return table
}

// tally counts by weight the lines in the span of the first outer + inner rows.
func (j *job) tally(f *form, outer, inner int, work cost) []uint64 {
	m := newMessages(f, outer)
	table := j.spanTable(m, outer, inner)
	count := func(s *sliced.Scanner) {
		for block := 0; block*sliced.Lanes < table.Len(); block++ {
			j.check()
			s.Tally(block)
		}
	}

	// The table's own words come with all their multiples.
	lines, alone := make([]uint64, j.n+1), j.loaderOf(0, table).Scanner
	alone.Load(make([]byte, f.stride))
	count(alone)
	alone.Drain(lines)
	for w := range lines {
		lines[w] /= uint64(f.field.Size - 1)
	}

	words := j.logLines(outer)
	all := func(yield func(batch) bool) {
		for weight := 1; weight <= outer; weight++ {
			for b := range m.batches(weight, outer, batchSize(words, len(f.rest))) {
				if !yield(b) {
					return
				}
			}
		}
	}
	j.forBatches(work, table, all, func(b batch) (func(*loader), float64) {
		return func(worker *loader) {
			worker.load(m, b)
			count(worker.Scanner)
			j.locked(func() { worker.Drain(lines[b.weight:]) })
		}, float64(b.count) / words.nanoseconds()
	})
	return lines
}
