package chart

import (
	"errors"
	"fmt"
	"math"
	"math/big"
)

const (
	maxDottedLength = 64 // longer codes have no room for a marker at each weight
	maxLabelledBars = 12
	maxLabelDigits  = 6
	maxPlainDigits  = 100 // larger counts are drawn in units of a power of ten
)

// Weights draws the weight distribution A_0, …, A_n of an [n, k] code over q symbols as bars, beside
// what a random code is expected to have: C(n, i)(q − 1)^i q^(k−n) words of weight i.
func Weights(counts []*big.Int, q *big.Int, k int, log bool) (Figure, error) {
	n := len(counts) - 1
	switch {
	case q.Cmp(big.NewInt(2)) < 0:
		return Figure{}, fmt.Errorf("the alphabet size q must be at least 2, not %v", q)
	case k < 0 || k > n:
		return Figure{}, fmt.Errorf("a code of length %d cannot have dimension %d", n, k)
	}
	// Both layers hold logarithms, since the counts may be far beyond float64.
	bars := layer{kind: barLayer, powers: true, barWidth: 0.8, look: look{color: skyBlue, legend: fmt.Sprintf("[%d, %d] code", n, k)}}
	random := layer{kind: lineLayer, powers: true, look: look{color: vermilion, thickness: 1.1, legend: "random code"}}
	if n <= maxDottedLength {
		random.look.marker, random.look.size = "o", 10
	}
	most, mostExpected := math.Inf(-1), math.Inf(-1)
	expected, nonZeroSymbols := float64(k-n)*log10(q), log10(new(big.Int).Sub(q, big.NewInt(1)))
	for i, count := range counts {
		if count.Sign() < 0 {
			return Figure{}, errors.New("a weight distribution cannot have a negative count")
		}
		if count.Sign() > 0 {
			bars.points = append(bars.points, Point{float64(i), log10(count)})
		}
		random.points = append(random.points, Point{float64(i), expected})
		most, mostExpected = max(most, log10(count), expected), max(mostExpected, expected)
		expected += math.Log10(float64(n-i)/float64(i+1)) + nonZeroSymbols
	}

	options := Options{Title: new("Weight distribution"), XLabel: new("weight $i$"), YLabel: new("codewords $A_i$"), LogY: &log}
	switch {
	case log:
		// Expectations far below one word would take up the axis.
		least := math.Pow(10, max(min(-0.5, mostExpected-1.5), -300))
		random.yView = &interval{least, math.Pow(10, min(mostExpected+0.2, 300))}
	case len(bars.points) <= maxLabelledBars && most < maxLabelDigits:
		// Beside the tallest bar, one word looks like none.
		for _, top := range bars.points {
			bars.labels = append(bars.labels, counts[int(top.X)].String())
		}
		random.yView = &interval{0, 1.1 * math.Pow(10, most)}
	case most > maxPlainDigits:
		unit := math.Floor(most)
		options.YLabel = new(fmt.Sprintf("codewords $A_i / 10^{%.0f}$", unit))
		for _, l := range []layer{bars, random} {
			for i := range l.points {
				l.points[i].Y -= unit
			}
		}
	}
	return Figure{}.Overlay(Figure{layers: []layer{bars, random}, options: options})
}

func log10(n *big.Int) float64 {
	var mantissa big.Float
	exponent := new(big.Float).SetInt(n).MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return (math.Log2(m) + float64(exponent)) * math.Log10(2)
}
