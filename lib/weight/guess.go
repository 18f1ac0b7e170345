package weight

import "math/rand/v2"

// maxGuessNanoseconds bounds one trial, and with it the memory of its table.
const maxGuessNanoseconds = 5e6

// guessPlan returns the levels of one trial of Lee and Brickell's search: as many
// as give the best chance, for the cost, to hit a word that would be an improvement.
func (s *search) guessPlan() (levels []levelPlan, work cost) {
	ceiling := max(s.ceiling(), 1)
	total, chance, best := s.base.moveCost(), free, free
	var all []levelPlan
	for weight := 1; weight <= min(s.k, ceiling); weight++ {
		all = append(all, s.level(weight, ceiling))
		total = total.plus(all[weight-1].cost)
		if weight > 1 && total > max(nanoseconds(maxGuessNanoseconds), s.base.moveCost().times(4)) {
			break
		}
		chance = chance.plus(logChoose(ceiling, weight) + logChoose(s.n-ceiling, s.k-weight))
		if weight == 1 || chance-total > best {
			levels, work, best = all, total, chance-total
		}
	}
	return levels, work
}

// guess spends about that much on light messages over random information sets.
// It proves nothing, but finds a lightest word long before a proof would.
func (s *search) guess(budget cost) {
	levels, work := s.guessPlan()
	trials, round := int(min((budget-work).nanoseconds(), 1e6))+1, s.newRound()
	left := trials
	s.parallel(work.times(float64(trials)), func() (task, float64) {
		if left--; left < 0 {
			return nil, 0
		}
		ceiling, found, finish := round.start()
		if found == nil {
			return nil, 0
		}
		s.trials++
		random := rand.New(rand.NewPCG(s.trials, 0))
		return func(worker int) {
			defer finish()
			f, _ := s.base.preferring(random.Perm(s.n), s.check)
			lowering := func(weight int, word func() []byte) int {
				ceiling = found(weight, word)
				return ceiling
			}
			for _, plan := range levels {
				l := s.newLevel(f, plan)
				for b := range l.allBatches() {
					s.scan(l, s.loaderOf(worker, l.table), b, ceiling, lowering)
				}
			}
		}, 1 / float64(trials)
	})
	s.guessed = s.guessed.plus(work.times(float64(trials)))
}
