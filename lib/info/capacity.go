package info

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Transition is a channel without memory: entry j of row i is the probability that i is received as j.
type Transition struct {
	rows      [][]float64
	entropies []float64 // of the rows
}

// NewTransition checks that each row is a distribution, up to rounding.
func NewTransition(rows [][]float64) (*Transition, error) {
	if len(rows) == 0 {
		return nil, errors.New("a transition matrix needs at least one row")
	}
	t := new(Transition)
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return nil, fmt.Errorf("row %d of the transition matrix has %d entries, but row 0 has %d", i, len(row), len(rows[0]))
		}
		sum := 0.0
		for _, p := range row {
			if err := checkProbability(p); err != nil {
				return nil, err
			}
			sum += p
		}
		if math.Abs(sum-1) > 1e-9 {
			return nil, fmt.Errorf("row %d of the transition matrix sums to %.10g, not to 1", i, sum)
		}
		t.rows = append(t.rows, tabulate(len(row), func(j int) float64 { return row[j] / sum }))
		t.entropies = append(t.entropies, bits(t.rows[i]))
	}
	return t, nil
}

func checkProbability(p float64) error {
	if p >= 0 && p <= 1 {
		return nil
	}
	return fmt.Errorf("a probability must be between 0 and 1, not %v", p)
}

// An estimate is a distribution of the input with what it shows about the capacity.
type estimate struct {
	input       []float64
	divergences []float64 // of each row from the distribution of the output
	information float64   // their mean, which is at most the capacity
	gap         float64   // up to their maximum, which is at least the capacity
}

func (t *Transition) estimate(input []float64) estimate {
	output := make([]float64, len(t.rows[0]))
	for i, row := range t.rows {
		for j, p := range row {
			output[j] += input[i] * p
		}
	}
	e := estimate{input: input, divergences: make([]float64, len(input))}
	surprise := tabulate(len(output), func(j int) float64 { return -math.Log2(max(output[j], math.SmallestNonzeroFloat64)) })
	for i, row := range t.rows {
		crossEntropy := 0.0
		for j, p := range row {
			crossEntropy += p * surprise[j]
		}
		e.divergences[i] = crossEntropy - t.entropies[i]
		e.information += input[i] * e.divergences[i]
	}
	e.information = max(e.information, 0)
	e.gap = slices.Max(e.divergences) - e.information
	return e
}

// Information returns the mutual information I(X; Y) of the symbols sent and received, and the
// conditional entropy H(X | Y) that the noise destroys. Their sum is the entropy of the source.
func (t *Transition) Information(source *Source) (carried, lost float64, err error) {
	if len(source.weights) != len(t.rows) {
		return 0, 0, fmt.Errorf("the distribution has %d symbols, but the transition matrix has %d rows", len(source.weights), len(t.rows))
	}
	carried = t.estimate(source.probabilities()).information
	return carried, max(source.Entropy()-carried, 0), nil
}

// Capacity returns the greatest mutual information, to within 10⁻⁹ bits, and a distribution of the input
// that gives it. This is the iteration of Blahut and Arimoto, with longer steps for as long as they help.
func (t *Transition) Capacity(ctx context.Context) (capacity float64, input []float64, err error) {
	const aim, promised, patience, giveUp = 1e-13, 1e-9, 1000, 5_000_000
	best := t.estimate(slices.Repeat([]float64{1 / float64(len(t.rows))}, len(t.rows)))
	for round, stride := 0, 1.0; best.gap > promised || best.gap > aim && round < patience; round++ {
		if err := ctx.Err(); err != nil {
			return 0, nil, err
		}
		if round == giveUp {
			return 0, nil, fmt.Errorf("the iteration stalls: the capacity is between %.12g and %.12g",
				best.information, best.information+best.gap)
		}
		next := t.estimate(best.tilted(stride))
		if stride == 1 || next.keepsRising(best) {
			best, stride = next, min(2*stride, 1e15)
		} else {
			stride = max(stride/4, 1)
		}
	}
	return best.information, best.input, nil
}

// tilted moves probability to the inputs whose rows stand out. None gets so little that it cannot recover.
func (e estimate) tilted(stride float64) []float64 {
	input, sum, top := slices.Clone(e.input), 0.0, slices.Max(e.divergences)
	for i, d := range e.divergences {
		input[i] *= math.Exp2(max(stride*(d-top), -64))
		sum += input[i]
	}
	for i := range input {
		input[i] = max(input[i]/sum, 1e-30)
	}
	return input
}

// keepsRising reports whether the information still grows at the end of the step from an earlier estimate.
// Being concave, it then grew all the way; and unlike the growth, this slope is not lost in rounding.
func (e estimate) keepsRising(from estimate) bool {
	slope := 0.0
	for i, d := range e.divergences {
		slope += (e.input[i] - from.input[i]) * (d - e.information)
	}
	return slope >= 0
}
