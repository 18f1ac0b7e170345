// Package selfdual has Gleason's theorems on the weights of self-dual codes.
//
// The weight enumerator Σ A_i·x^i·y^(n−i) of a self-dual code is fixed by MacWilliams' transform, and
// by x → ζx if all weights are multiples of the order of ζ. The polynomials that a [Type] of code fixes
// are those in two generators f and g, which make its [Ring]. There are so few of them that the first
// weights determine the rest; the extremal enumerator sets as many to zero as can be.
// Homogeneous polynomials are given as their lists A_0, …, A_n.
package selfdual

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// A Type is one of the four kinds of self-dual code whose weights have a common divisor.
type Type int

// The types. What holds for type I holds for type II too.
const (
	I   Type = iota + 1 // binary, with even weights
	II                  // binary, with weights divisible by 4
	III                 // ternary, with weights divisible by 3
	IV                  // quaternary and Hermitian self-dual, with even weights
)

var typeNames = []string{"none", "I", "II", "III", "IV"}

// ParseType returns the type with a name from "I" to "IV".
func ParseType(name string) (Type, error) {
	if i := slices.Index(typeNames, name); i > 0 {
		return Type(i), nil
	}
	return 0, fmt.Errorf(`the type must be "I", "II", "III" or "IV", not %.20q`, name)
}

// String returns the Roman numeral.
func (t Type) String() string { return typeNames[t] }

// TypeOf returns the type of c, II rather than I if it has both, or 0 if it has none. It enumerates no words.
func TypeOf(ctx context.Context, c *code.Linear) (Type, error) {
	switch q, _ := c.Field().Size(); {
	case q == 2 && c.IsSelfDual():
		// In a self-orthogonal code, weights add modulo 4.
		g, err := c.Systematic()
		if err != nil {
			return 0, err
		}
		for i := range g.Rows() {
			if matrix.Weight(g.Ring(), g.Row(i))%4 != 0 {
				return I, nil
			}
		}
		return II, nil
	case q == 3 && c.IsSelfDual():
		return III, nil
	case q == 4 && c.Length() == 2*c.Dimension():
		if dual, err := HermitianDual(ctx, c); err != nil || !dual.Equal(c) {
			return 0, err
		}
		return IV, nil
	}
	return 0, nil
}

// HermitianDual returns the code of the words v with Σ c_i·v_i^√q = 0 for all words of c.
func HermitianDual(ctx context.Context, c *code.Linear) (_ *code.Linear, err error) {
	defer interrupt.Catch(&err)
	field := c.Field()
	if field.Degree()%2 != 0 {
		return nil, fmt.Errorf("the Hermitian product needs a field whose order is a square, not %v", field)
	}
	// Conjugation commutes with taking the dual, so the smaller matrix serves.
	span := code.FromCheckMatrix
	if 2*c.Dimension() > c.Length() {
		c, span = c.Dual(), code.FromGenerator
	}
	g, err := c.Systematic()
	if err != nil {
		return nil, err
	}
	return span(ctx, matrix.Map(g, field, func(a gf.Elem) gf.Elem {
		conjugate, err := field.Frobenius(ctx, a, field.Degree()/2)
		interrupt.On(err)
		return conjugate
	}))
}

// Count returns the number of self-dual codes of this type and length n, equivalent ones counted
// apart. Those of type I include those of type II.
func (t Type) Count(ctx context.Context, n int) (*big.Int, error) {
	if err := t.Ring().checkLength(n); err != nil {
		return nil, err
	}
	// The product of 1 + first·q^i over i < factors.
	formula := [...]struct{ first, q, factors int }{I: {2, 2, n/2 - 1}, II: {1, 2, n/2 - 1}, III: {1, 3, n / 2}, IV: {2, 4, n / 2}}[t]
	count, term := big.NewInt(1), big.NewInt(int64(formula.first))
	for i := 0; i < formula.factors && ctx.Err() == nil; i++ {
		count.Add(count, new(big.Int).Mul(count, term))
		term.Mul(term, big.NewInt(int64(formula.q)))
	}
	return count, ctx.Err()
}
