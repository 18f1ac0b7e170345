// Package bound says how good a code can be.
//
// A code of length n, dimension k and minimum distance d has the rate R = k/n and the relative
// distance δ = d/n. An [Asymptotic] bound confines the best rate that ever longer codes over q
// symbols can keep at a given δ: an upper bound cannot be passed, and a lower bound is reached.
//
// For one length and distance, the methods of [Parameters] confine the number of words exactly.
// The strongest of them is Delsarte's linear programme, which rests on [MacWilliams]' transform.
package bound

import (
	"fmt"
	"math/big"
	"strings"
)

// An Asymptotic is one of the bounds listed below.
type Asymptotic int

// The asymptotic bounds, with θ = 1 − 1/q and the entropy function H_q. All but Singleton's and
// Hamming's are 0 from δ = θ on.
const (
	Singleton        Asymptotic = iota // R ≤ 1 − δ
	Plotkin                            // R ≤ 1 − δ/θ
	Hamming                            // R ≤ 1 − H_q(δ/2)
	Elias                              // R ≤ 1 − H_q(θ − √(θ(θ − δ))), by Elias and Bassalygo
	MRRW1                              // the first bound of McEliece, Rodemich, Rumsey and Welch
	MRRW2                              // their second bound, for q = 2
	GilbertVarshamov                   // R ≥ 1 − H_q(δ)
	TVZ                                // R ≥ 1 − δ − 1/(√q − 1), by Tsfasman, Vlăduţ and Zink, for square prime powers q
)

// A definition gives a bound either as a line or as a curve.
type definition struct {
	key, name string
	line      func(q int64) (intercept, slope *big.Rat) // cut off at R = 0
	curve     func(delta float64, q int64) float64      // for 0 < δ < end
	end       func(q int64) *big.Rat                    // where the curve reaches R = 0
}

var definitions = [...]definition{
	Singleton:        {key: "singleton", name: "Singleton", line: singleton},
	Plotkin:          {key: "plotkin", name: "Plotkin", line: plotkin},
	Hamming:          {key: "hamming", name: "Hamming", curve: hamming, end: twiceTheta},
	Elias:            {key: "elias", name: "Elias–Bassalygo", curve: elias, end: theta},
	MRRW1:            {key: "mrrw1", name: "MRRW 1", curve: mrrw1, end: theta},
	MRRW2:            {key: "mrrw2", name: "MRRW 2", curve: mrrw2, end: theta},
	GilbertVarshamov: {key: "gv", name: "Gilbert–Varshamov", curve: gilbertVarshamov, end: theta},
	TVZ:              {key: "tvz", name: "Tsfasman–Vlăduţ–Zink", line: tvz},
}

// Asymptotics returns the bounds that hold over q symbols, the upper ones first.
func Asymptotics(q int64) []Asymptotic {
	var bounds []Asymptotic
	for i := range definitions {
		if b := Asymptotic(i); b.Check(q) == nil {
			bounds = append(bounds, b)
		}
	}
	return bounds
}

// ParseAsymptotic returns the bound with the given [Asymptotic.Key], in either case.
func ParseAsymptotic(key string) (Asymptotic, error) {
	var keys []string
	for i, d := range definitions {
		if strings.EqualFold(key, d.key) {
			return Asymptotic(i), nil
		}
		keys = append(keys, d.key)
	}
	return 0, fmt.Errorf("there is no bound %q; the bounds are %s", key, strings.Join(keys, ", "))
}

// Key returns a short name in lower case, such as "gv".
func (b Asymptotic) Key() string { return definitions[b].key }

// String returns the name to print, such as "Gilbert–Varshamov".
func (b Asymptotic) String() string { return definitions[b].name }

// IsUpper reports whether b is an upper bound on the rate, and not a lower one.
func (b Asymptotic) IsUpper() bool { return b != GilbertVarshamov && b != TVZ }

// Check returns nil if b holds over q symbols, and otherwise the reason why not.
func (b Asymptotic) Check(q int64) error {
	switch {
	case q < 2:
		return fmt.Errorf("the alphabet size q must be at least 2, not %d", q)
	case b == MRRW2 && q != 2:
		return fmt.Errorf("the second MRRW bound is for q = 2 only, not for q = %d", q)
	case b == TVZ && !isSquarePrimePower(q):
		return fmt.Errorf("the TVZ bound needs q to be the square of a prime power (4, 9, 16, 25, 49, ...), and %d is not", q)
	}
	return nil
}

// Rate returns the bound on the rate at the relative distance delta, for 0 ≤ delta ≤ 1.
func (b Asymptotic) Rate(delta float64, q int64) (float64, error) {
	if err := b.checkArguments(delta, 0 <= delta && delta <= 1, q); err != nil {
		return 0, err
	}
	d := definitions[b]
	if d.line != nil {
		intercept, slope := d.line(q)
		if delta >= toFloat(new(big.Rat).Quo(intercept, slope)) {
			return 0, nil
		}
		return toFloat(onLine(intercept, slope, new(big.Rat).SetFloat64(delta))), nil
	}
	switch {
	case delta == 0:
		return 1, nil
	case delta >= toFloat(d.end(q)):
		return 0, nil
	}
	return d.curve(delta, q), nil
}

// ExactRate returns the bound and true where it is known to be rational: everywhere for Singleton,
// Plotkin and TVZ, and for the others where they are 1 or 0. Elsewhere it returns false.
func (b Asymptotic) ExactRate(delta *big.Rat, q int64) (*big.Rat, bool, error) {
	if err := b.checkArguments(delta.RatString(), delta.Sign() >= 0 && delta.Num().Cmp(delta.Denom()) <= 0, q); err != nil {
		return nil, false, err
	}
	switch d := definitions[b]; {
	case d.line != nil:
		intercept, slope := d.line(q)
		return onLine(intercept, slope, delta), true, nil
	case delta.Sign() == 0:
		return big.NewRat(1, 1), true, nil
	case delta.Cmp(d.end(q)) >= 0:
		return new(big.Rat), true, nil
	}
	return nil, false, nil
}

func (b Asymptotic) checkArguments(delta any, inUnitInterval bool, q int64) error {
	if !inUnitInterval {
		return fmt.Errorf("the relative distance delta must be between 0 and 1, not %v", delta)
	}
	return b.Check(q)
}

// onLine returns max(0, intercept − slope·delta).
func onLine(intercept, slope, delta *big.Rat) *big.Rat {
	rate := new(big.Rat).Mul(slope, delta)
	if rate.Sub(intercept, rate).Sign() < 0 {
		return new(big.Rat)
	}
	return rate
}

func toFloat(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}
