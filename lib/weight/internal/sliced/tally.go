package sliced

import "math"

// Tally counts the distances between the batch and one block, with the table's weights added.
func (s *Scanner) Tally(block int) {
	t := s.table
	if s.tallies == nil {
		s.tallies = make([][1 << tallyPlanes]uint64, 1<<(t.planes()-tallyPlanes))
		s.middle = (t.columns - t.columns/t.field.Size) >> tallyPlanes
	}
	s.padding += uint64(s.words * max(0, (block+1)*Lanes-t.size))
	for from := 0; from < s.words; from += tallyWords {
		s.tallyCounters(s.sum(block, t.weights[block], from, tallyWords))
	}
}

// tallyCounters goes outward from the commonest group of values until every
// counter is accounted for. Distances bunch, so few groups are visited.
func (s *Scanner) tallyCounters(words int) {
	const field = 1<<16 - 1
	most := uint64(0)
	visit := func(group int) uint64 {
		s.planes = constant(s.planes[:0], ^group, s.table.planes()-tallyPlanes)
		low, high := s.path.tally(s.counters, s.planes, words)
		tally := &s.tallies[group]
		for i := range 4 {
			tally[i] += low >> (16 * i) & field
			tally[4+i] += high >> (16 * i) & field
		}
		if low&field > most {
			most, s.middle = low&field, group
		}
		return low & field
	}
	below, above := s.middle, s.middle
	lastBelow := visit(below)
	lastAbove := lastBelow
	for left := uint64(words*Lanes) - lastBelow; left > 0; {
		// The side that had more last time is likelier to have the rest; on a tie, the nearer.
		down := lastBelow > lastAbove || lastBelow == lastAbove && s.middle-below <= above-s.middle
		if below > 0 && (down || above == len(s.tallies)-1) {
			below--
			lastBelow = visit(below)
			left -= lastBelow
		} else {
			above++
			lastAbove = visit(above)
			left -= lastAbove
		}
	}
}

// Drain adds the number of times that each distance was tallied to counts, and forgets them.
func (s *Scanner) Drain(counts []uint64) {
	for group := range s.tallies {
		tally := &s.tallies[group]
		// Möbius inversion turns "has these bits set" into "has just these".
		for bit := 1; bit < len(tally); bit <<= 1 {
			for value := range tally {
				if value&bit == 0 {
					tally[value] -= tally[value|bit]
				}
			}
		}
		for value, count := range tally {
			if distance := group<<tallyPlanes | value; distance == s.table.columns {
				counts[distance] += count - s.padding // an empty lane differs everywhere
			} else if count != 0 {
				counts[distance] += count
			}
		}
	}
	clear(s.tallies)
	s.padding = 0
}

// TallyCost estimates the nanoseconds that Tally takes for one word.
func (p *Path) TallyCost(columns int) float64 {
	return p.ColumnCost * (float64(Stride(columns)) + 8*math.Sqrt(float64(columns+8)))
}
