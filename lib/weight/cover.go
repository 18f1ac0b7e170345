package weight

import (
	"iter"
	"math/rand/v2"
	"slices"
)

// A cover is the plan of Brouwer and Zimmermann: information sets on which the
// light messages are enumerated, one weight at a time. A word that is not seen
// has more than that weight on every set, and that bounds its own.
type cover struct {
	forms []*form
	// A set borrows this many positions from those before it, where weight would count twice.
	borrowed []int
	done     []int // the weight up to which each set is enumerated
	// leastWeight bounds a word by the sum of its weights on the sets' own positions.
	leastWeight func(onSets int) int
}

// A stage is the messages of one weight on one set.
type stage struct{ set, weight int }

// maxCoverBytes bounds the memory of the sets of a long code.
const maxCoverBytes = 16 << 20

// disjointCover tries some orders of the positions, for the sets that borrow least.
func (j *job) disjointCover(base *form, tries int) *cover {
	var best *cover
	random, order := rand.New(rand.NewPCG(1, 1)), slices.Concat(base.info, base.rest)
	for range tries {
		c := &cover{leastWeight: func(onSets int) int { return onSets }}
		for f, unused := base, slices.Clone(order); len(c.forms) == 0 || len(c.forms)*len(f.rows) < maxCoverBytes; {
			var own int
			if f, own = f.preferring(unused, j.check); own == 0 {
				break
			}
			c.forms, c.borrowed, c.done = append(c.forms, f), append(c.borrowed, j.k-own), append(c.done, 0)
			taken := make([]bool, j.n)
			for _, position := range f.info {
				taken[position] = true
			}
			unused = slices.DeleteFunc(unused, func(position int) bool { return taken[position] })
		}
		if best == nil || slices.Compare(append(slices.Clip(c.borrowed), j.k), append(slices.Clip(best.borrowed), j.k)) < 0 {
			best = c
		}
		if full := min(j.n/j.k, len(best.forms)); best.borrowed[full-1] == 0 {
			break
		}
		random.Shuffle(j.n, func(a, b int) { order[a], order[b] = order[b], order[a] })
	}
	return best
}

// coverCost estimates one try of disjointCover.
func (j *job) coverCost(base *form) cost {
	return base.moveCost().times(float64(min(j.n/j.k, maxCoverBytes/len(base.rows)) + 1))
}

// symmetricCover has one set, which the shifts of the code move over all positions.
// It finds a shift of every light word, and not the words themselves.
func (j *job) symmetricCover(base *form, s shift) *cover {
	f, _ := base.preferring(s.evenly(), j.check)
	return &cover{[]*form{f}, []int{0}, []int{0}, s.leastWeight(f.info, j.n)}
}

// bound returns the least weight of a word that is not seen when the sets are done so far.
func (c *cover) bound(done []int) int {
	onSets := 0
	for set, weight := range done {
		if weight == len(c.forms[set].info) {
			return c.forms[set].length() + 1
		}
		onSets += max(0, weight+1-c.borrowed[set])
	}
	return c.leastWeight(onSets)
}

// stagesTo yields what is left to do until the bound reaches the goal. A set that
// borrows is begun only when it has something to add.
func (c *cover) stagesTo(goal int) iter.Seq[stage] {
	return func(yield func(stage) bool) {
		if c.bound(c.done) >= goal {
			return
		}
		onSets, k := 0, len(c.forms[0].info)
		done := slices.Clone(c.done)
		for set, weight := range done {
			onSets += max(0, weight+1-c.borrowed[set])
		}
		for weight := 1; ; weight++ {
			for set, borrowed := range c.borrowed {
				if weight < borrowed || done[set] >= weight {
					continue
				}
				for done[set] < weight {
					if done[set]++; !yield(stage{set, done[set]}) {
						return
					}
				}
				if onSets++; weight == k || c.leastWeight(onSets) >= goal {
					return
				}
			}
		}
	}
}
