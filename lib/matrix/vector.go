package matrix

import (
	"fmt"

	"github.com/goppa-kernel/goppa/lib/arith"
)

func checkLengths[E any](u, v []E) error {
	if len(u) != len(v) {
		return fmt.Errorf("the vectors have different lengths, %d and %d", len(u), len(v))
	}
	return nil
}

func entrywise[E any](u, v []E, op func(a, b E) E) ([]E, error) {
	if err := checkLengths(u, v); err != nil {
		return nil, err
	}
	result := make([]E, len(u))
	for i := range result {
		result[i] = op(u[i], v[i])
	}
	return result, nil
}

// AddVectors returns u + v.
func AddVectors[E any](r arith.Ring[E], u, v []E) ([]E, error) { return entrywise(u, v, r.Add) }

// SubVectors returns u − v.
func SubVectors[E any](r arith.Ring[E], u, v []E) ([]E, error) { return entrywise(u, v, r.Sub) }

// ScaleVector returns c·v.
func ScaleVector[E any](r arith.Ring[E], c E, v []E) []E {
	scaled := arith.Zeros(r, len(v))
	arith.AddMul(r, scaled, c, v)
	return scaled
}

// Dot returns the sum of the products u[i]·v[i].
func Dot[E any](r arith.Ring[E], u, v []E) (E, error) {
	if err := checkLengths(u, v); err != nil {
		return r.Zero(), err
	}
	return dot(r, u, v), nil
}

func dot[E any](r arith.Ring[E], u, v []E) E {
	sum := r.Zero()
	for i, a := range u {
		if !r.IsZero(a) {
			sum = r.Add(sum, r.Mul(a, v[i]))
		}
	}
	return sum
}

// Weight returns the Hamming weight: the number of non-zero entries.
func Weight[E any](r arith.Ring[E], v []E) int {
	weight := 0
	for _, a := range v {
		if !r.IsZero(a) {
			weight++
		}
	}
	return weight
}

// MulVector returns m·v for a column vector v.
func (m Matrix[E]) MulVector(v []E) ([]E, error) {
	if len(v) != m.cols {
		return nil, fmt.Errorf("cannot multiply a %s matrix by a vector of length %d", m.shape(), len(v))
	}
	product := make([]E, m.rows)
	for i := range product {
		product[i] = dot(m.ring, v, m.row(i))
	}
	return product, nil
}

// VectorMul returns v·m for a row vector v.
func (m Matrix[E]) VectorMul(v []E) ([]E, error) {
	if len(v) != m.rows {
		return nil, fmt.Errorf("cannot multiply a vector of length %d by a %s matrix", len(v), m.shape())
	}
	product := arith.Zeros(m.ring, m.cols)
	for i, c := range v {
		arith.AddMul(m.ring, product, c, m.row(i))
	}
	return product, nil
}
