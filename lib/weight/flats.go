package weight

import (
	"math"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
)

// flatCensus takes no longer for a larger field. By Greene's theorem the weights
// follow from the ranks of the sets of columns: q^(k − rank) words vanish on a set.
//
// It walks through the independent sets of fewer than k columns. A later column
// in the span of those chosen before it is a loop: with it or without, a set has
// the same rank, so it needs no branch.
func (j *job) flatCensus(c *code.Linear) census {
	k, work := c.Dimension(), free
	for rank := 1; rank <= min(k, 400); rank++ { // larger ones are far out of reach anyway
		work = work.plus(logChoose(j.n, rank).times(20 + float64(k-rank+3)*j.elementCost()))
	}
	if k > 400 {
		work = cost(float64(j.n) * math.Ln2)
	}
	work = work.plus(nanoseconds(2000 + 100*float64(j.n*k*k)))
	return census{"flats", work, func() ([]*big.Int, []gf.Elem) {
		g := must(c.Systematic())
		whole, total := minorOf(g), newFlatWalk(j, k, -1)
		loopsBefore := make([]int, j.n+1)
		for position := range j.n {
			if loopsBefore[position+1] = loopsBefore[position]; leading(whole.column(position)) < 0 {
				loopsBefore[position+1]++
			}
		}
		total.reach(loopsBefore[j.n])
		j.each(work, j.n, firstColumnShare(j.n, k), func(position int) {
			if k > 1 && leading(whole.column(position)) >= 0 {
				walk := newFlatWalk(j, k, position)
				walk.choose(whole.own(), position, loopsBefore[position])
				j.locked(func() { total.merge(walk) })
			}
		})
		message := must(g.SelectColumns(total.hyperplane).Transpose().Kernel(j.ctx)).Row(0)
		return total.distribution(), must(g.VectorMul(message))
	}}
}

type flatWalk struct {
	*job
	task   int
	chosen []int
	sets   [][]uint64 // by rank and number of loops
	// The k − 1 columns whose span holds the most, where a lightest word vanishes.
	hyperplane []int
	mostLoops  int
}

func newFlatWalk(j *job, k, task int) *flatWalk {
	w := &flatWalk{job: j, task: task, sets: make([][]uint64, k), mostLoops: -1}
	for rank := range w.sets {
		w.sets[rank] = make([]uint64, j.n+1)
	}
	return w
}

// choose takes a column of m into the set, and walks on from there.
func (w *flatWalk) choose(m *minor, position, loops int) {
	w.check()
	w.chosen = append(w.chosen, position)
	m = m.contract(w.field, position, w.n)
	for position++; position < w.n; position++ {
		if leading(m.column(position)) < 0 {
			loops++
		} else if m.height > 1 {
			w.choose(m, position, loops)
		}
	}
	w.reach(loops)
	w.chosen = w.chosen[:len(w.chosen)-1]
}

func (w *flatWalk) reach(loops int) {
	w.sets[len(w.chosen)][loops]++
	if len(w.chosen) == len(w.sets)-1 && loops > w.mostLoops {
		w.hyperplane, w.mostLoops = slices.Clone(w.chosen), loops
	}
}

func (w *flatWalk) merge(other *flatWalk) {
	for rank, counts := range other.sets {
		for loops, count := range counts {
			w.sets[rank][loops] += count
		}
	}
	if other.mostLoops > w.mostLoops || other.mostLoops == w.mostLoops && other.task < w.task {
		w.hyperplane, w.mostLoops, w.task = other.hyperplane, other.mostLoops, other.task
	}
}

// distribution expands Σ y^(zeros of c) over the words c ≠ 0, which equals
// Σ (y − 1)^rank · y^loops · (q^(k − rank) − 1) over the sets.
func (w *flatWalk) distribution() []*big.Int {
	byZeros := make([]*big.Int, w.n+1)
	for zeros := range byZeros {
		byZeros[zeros] = new(big.Int)
	}
	vanishing := big.NewInt(1)
	for _, counts := range slices.Backward(w.sets) { // Horner's rule in y − 1
		w.check()
		vanishing.Mul(vanishing, w.field.Order())
		nonZero := new(big.Int).Sub(vanishing, big.NewInt(1))
		for zeros, sum := range slices.Backward(byZeros) {
			if sum.Neg(sum); zeros > 0 {
				sum.Add(sum, byZeros[zeros-1])
			}
			count := new(big.Int).SetUint64(counts[zeros])
			sum.Add(sum, count.Mul(count, nonZero))
		}
	}
	slices.Reverse(byZeros)
	byZeros[0].SetInt64(1)
	return byZeros
}
