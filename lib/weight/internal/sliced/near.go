package sliced

import (
	"math"
	"math/bits"
)

// A Visitor is told of a word of the batch and an entry that are near, and returns the limit from then on.
type Visitor func(word, entry, distance int) (limit int)

// Near visits, in order, the pairs of a word of the batch and one of the first
// entries within a block that are at most limit apart. It returns the last limit.
func (s *Scanner) Near(block, entries, limit int, visit Visitor) int {
	for from := 0; from < s.words && limit >= 0; {
		most := tallyWords
		if limit < 1<<sievePlanes {
			if from, most = s.sift(block, from, limit), 1; from == s.words {
				break
			}
		}
		s.planes = constant(s.planes[:0], 0, s.table.planes())
		words, visited := s.sum(block, s.planes, from, most), false
		for i := range words {
			counter := s.counters[i*len(s.planes):][:len(s.planes)]
			for w := range counter[0] {
				for near := atMost(counter, w, limit); near != 0; near &= near - 1 {
					lane := bits.TrailingZeros64(near)
					visited = true
					if entry, distance := block*Lanes+w*64+lane, valueAt(counter, w, lane); entry < entries && distance <= limit {
						limit = visit(from+i, entry, distance)
					}
				}
			}
		}
		if from += words; !visited {
			s.sieve.falseAlarms++
		}
	}
	return limit
}

// atMost returns which of 64 counters are at most limit.
func atMost(counter []bitmap, w, limit int) uint64 {
	if limit < 0 {
		return 0
	}
	limit = min(limit, 1<<len(counter)-1)
	within := ^uint64(0)
	for plane := range counter {
		if limit>>plane&1 == 1 {
			within |= ^counter[plane][w]
		} else {
			within &= ^counter[plane][w]
		}
	}
	return within
}

func valueAt(counter []bitmap, w, lane int) (value int) {
	for plane := range counter {
		value |= int(counter[plane][w]>>lane&1) << plane
	}
	return value
}

// A sieve looks at just enough columns to rule out nearly every block.
type sieve struct {
	limit, columns      int
	start               []bitmap // such that a counter overflows beyond the limit
	trials, falseAlarms int
}

// sift returns the first word from one on that may be within limit of an entry of the block.
func (s *Scanner) sift(block, from, limit int) int {
	v := &s.sieve
	if v.limit != limit {
		columns, _ := s.path.sieveColumns(s.table.field.Size, s.table.columns, limit)
		*v = sieve{limit: limit, columns: columns, start: constant(v.start[:0], 1<<sievePlanes-1-limit, sievePlanes)}
	}
	// The columns of a sparse code say less than random ones would.
	if v.falseAlarms > 16+v.trials/32 && v.columns < s.table.columns {
		v.columns, v.trials, v.falseAlarms = v.columns+sieveChunk, 0, 0
	}
	passed := s.path.sieve(s.table.blocks[block], v.start, s.offsets[from*s.stride:], s.words-from, s.stride, v.columns)
	v.trials += passed
	return from + passed
}

// sieveColumns returns the best number of columns to sift random words by, and the cost of a block with it.
func (p *Path) sieveColumns(q, columns, limit int) (best int, cost float64) {
	alarm := 60 + 2*p.ColumnCost*float64(Stride(columns))
	cost = math.Inf(1)
	for tried := sieveChunk; float64(tried)*p.ColumnCost < cost; tried += sieveChunk {
		if c := float64(tried)*p.ColumnCost + alarm*min(1, Lanes*ChanceWithin(q, min(tried, columns), limit)); c <= cost {
			best, cost = tried, c
		}
		if tried >= columns {
			break
		}
	}
	return best, cost
}

// ChanceWithin returns the probability that a random word of that length has at most the given weight.
func ChanceWithin(q, length, weight int) (chance float64) {
	logTerm := -float64(length) * math.Log(float64(q))
	for w := 0; w <= min(weight, length); w++ {
		chance += math.Exp(logTerm)
		logTerm += math.Log(float64(length-w) * float64(q-1) / float64(w+1))
	}
	return chance
}

// NearCost estimates the nanoseconds that Near takes for one word.
func (p *Path) NearCost(q, columns, limit int) float64 {
	if limit >= 1<<sievePlanes {
		return 20 + p.ColumnCost*float64(Stride(columns))
	}
	_, cost := p.sieveColumns(q, columns, limit)
	return cost
}
