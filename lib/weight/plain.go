package weight

import (
	"math"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

func (j *job) plainCost(c *code.Linear) cost {
	return j.logLines(c.Dimension()).times(40 + float64(j.n)*(2+j.elementCost()))
}

// eachLine shows one word of each line of c to a visitor, in any field. Each
// task gets a visitor of its own, whose finish is then called with j.mu held.
func (j *job) eachLine(c *code.Linear, newVisitor func(task int) (visit func(word []gf.Elem), finish func())) {
	g, k := must(c.Systematic()), c.Dimension()
	q, _ := j.field.Size() // it fits, unless there is one row
	var walk func(word []gf.Elem, row int, visit func([]gf.Elem))
	walk = func(word []gf.Elem, row int, visit func([]gf.Elem)) {
		if row >= k {
			visit(word)
			return
		}
		next, generator := make([]gf.Elem, j.n), g.Row(row)
		for symbol := range uint64(q) {
			j.check()
			copy(next, word)
			j.field.AddMul(next, j.field.Elem(symbol), generator)
			walk(next, row+1, visit)
		}
	}
	// A task is a leading row, and the symbol in the row after it.
	share := func(task int) float64 {
		return math.Pow(float64(q), float64(k-2-task/max(q, 1))) / j.logLines(k).nanoseconds()
	}
	j.each(j.plainCost(c), (k-1)*q+1, share, func(task int) {
		lead := task / max(q, 1)
		word := g.Row(lead)
		if lead+1 < k {
			j.field.AddMul(word, j.field.Elem(uint64(task%q)), g.Row(lead+1))
		}
		visit, finish := newVisitor(task)
		walk(word, lead+2, visit)
		j.locked(finish)
	})
}

// plainCensus is for long codes of small dimension over large fields.
func (j *job) plainCensus(c *code.Linear) census {
	return census{"plain", j.plainCost(c), func() ([]*big.Int, []gf.Elem) {
		lines := make([]uint64, j.n+1)
		var lightest candidate
		j.eachLine(c, func(task int) (func([]gf.Elem), func()) {
			counts, own := make([]uint64, j.n+1), candidate{task: task}
			visit := func(word []gf.Elem) {
				w := matrix.Weight(j.field, word)
				if counts[w]++; own.word == nil || w < own.weight {
					own.word, own.weight = slices.Clone(word), w
				}
			}
			return visit, func() {
				lightest.merge(own)
				for w, count := range counts {
					lines[w] += count
				}
			}
		})
		return j.fromLines(lines), lightest.word
	}}
}

// A candidate is the lightest word that some tasks have found.
type candidate struct {
	word         []gf.Elem
	weight, task int
}

// merge prefers the earlier task on a tie, so that the result does not depend on which ends first.
func (c *candidate) merge(other candidate) {
	if other.word != nil && (c.word == nil || other.weight < c.weight || other.weight == c.weight && other.task < c.task) {
		*c = other
	}
}
