// Package bisect finds where a monotone condition on real numbers turns true.
package bisect

import "math"

// First returns the least float64 in (lo, hi] for which reached is true, or hi if there is none.
// It needs 0 ≤ lo < hi. Such numbers are ordered as their bits are, so halving the range of bits
// gives full relative precision in at most 63 steps, however near to 0 the answer is.
func First(lo, hi float64, reached func(float64) bool) float64 {
	below, above := math.Float64bits(lo), math.Float64bits(hi)
	for above-below > 1 {
		if middle := below + (above-below)/2; reached(math.Float64frombits(middle)) {
			above = middle
		} else {
			below = middle
		}
	}
	return math.Float64frombits(above)
}
