package poly

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// Multi is a polynomial in several variables, numbered from 0. A MultiRing makes
// them. Like a slice, it panics on a variable number that is out of range.
type Multi[E any] struct {
	ring  MultiRing[E]
	terms []Term[E] // non-zero, in falling degrevlex order
}

// Term is a coefficient times each variable to its exponent.
type Term[E any] struct {
	Coefficient E
	Exponents   []int
}

func totalDegree(exponents []int) (sum int) {
	for _, e := range exponents {
		sum += e
	}
	return sum
}

// precedes orders monomials as they are printed: the higher degree first, then
// the one with less of the last variable in which they differ.
func precedes(a, b []int) int {
	if order := cmp.Compare(totalDegree(b), totalDegree(a)); order != 0 {
		return order
	}
	return inverseLex(b, a)
}

// inverseLex puts first the monomial with more of the last variable in which they differ.
func inverseLex(a, b []int) int {
	for i := len(a) - 1; i >= 0; i-- {
		if a[i] != b[i] {
			return cmp.Compare(b[i], a[i])
		}
	}
	return 0
}

// New returns the sum of the terms.
func (r MultiRing[E]) New(terms ...Term[E]) (Multi[E], error) {
	for _, t := range terms {
		if len(t.Exponents) != r.Vars {
			return r.Zero(), fmt.Errorf("a term has %d exponents, but the ring has %d variables", len(t.Exponents), r.Vars)
		}
		if slices.ContainsFunc(t.Exponents, func(e int) bool { return e < 0 || e > MaxDegree }) {
			return r.Zero(), fmt.Errorf("the exponents %v must be between 0 and 2^24", t.Exponents)
		}
	}
	return r.collect(cloneTerms(terms)), nil
}

// Constant returns c as a polynomial.
func (r MultiRing[E]) Constant(c E) Multi[E] { return r.collect([]Term[E]{{c, make([]int, r.Vars)}}) }

// Var returns variable i.
func (r MultiRing[E]) Var(i int) Multi[E] {
	v := r.One()
	v.terms[0].Exponents[i] = 1
	return v
}

// collect sorts and adds up terms, of which it takes ownership.
func (r MultiRing[E]) collect(terms []Term[E]) Multi[E] {
	slices.SortFunc(terms, func(a, b Term[E]) int { return precedes(a.Exponents, b.Exponents) })
	sums := terms[:0]
	for _, t := range terms {
		if last := len(sums) - 1; last >= 0 && slices.Equal(sums[last].Exponents, t.Exponents) {
			sums[last].Coefficient = r.Base.Add(sums[last].Coefficient, t.Coefficient)
		} else {
			sums = append(sums, t)
		}
	}
	return Multi[E]{r, slices.DeleteFunc(sums, func(t Term[E]) bool { return r.Base.IsZero(t.Coefficient) })}
}

func cloneTerms[E any](terms []Term[E]) []Term[E] {
	clone := make([]Term[E], len(terms))
	for i, t := range terms {
		clone[i] = Term[E]{t.Coefficient, slices.Clone(t.Exponents)}
	}
	return clone
}

// MapMulti returns the polynomial over r whose coefficients are the images of those of f.
func MapMulti[E, T any](f Multi[E], r arith.Ring[T], image func(E) T) Multi[T] {
	terms := make([]Term[T], 0, len(f.terms))
	for _, t := range f.terms {
		if c := image(t.Coefficient); !r.IsZero(c) {
			terms = append(terms, Term[T]{c, t.Exponents})
		}
	}
	return Multi[T]{MultiRing[T]{r, f.ring.Vars}, terms}
}

// Ring returns the ring of the coefficients.
func (f Multi[E]) Ring() arith.Ring[E] { return f.ring.Base }

// Vars returns the number of variables.
func (f Multi[E]) Vars() int { return f.ring.Vars }

// Terms returns a copy of the non-zero terms in falling degree reverse
// lexicographic order, which starts with the leading term.
func (f Multi[E]) Terms() []Term[E] { return cloneTerms(f.terms) }

// IsZero reports whether f is zero.
func (f Multi[E]) IsZero() bool { return len(f.terms) == 0 }

// Equal reports whether f = g.
func (f Multi[E]) Equal(g Multi[E]) bool {
	return slices.EqualFunc(f.terms, g.terms, func(a, b Term[E]) bool {
		return slices.Equal(a.Exponents, b.Exponents) && f.ring.Base.Equal(a.Coefficient, b.Coefficient)
	})
}

// Degree returns the total degree, which is −1 for zero.
func (f Multi[E]) Degree() int {
	if f.IsZero() {
		return -1
	}
	return totalDegree(f.terms[0].Exponents)
}

// DegreeIn returns the degree in variable i, which is −1 for zero.
func (f Multi[E]) DegreeIn(i int) int {
	degree := -1
	for _, t := range f.terms {
		degree = max(degree, t.Exponents[i])
	}
	return degree
}

// Coefficient returns the coefficient of the monomial with these exponents.
func (f Multi[E]) Coefficient(exponents ...int) E {
	if len(exponents) == f.ring.Vars {
		i, found := slices.BinarySearchFunc(f.terms, exponents, func(t Term[E], e []int) int { return precedes(t.Exponents, e) })
		if found {
			return f.terms[i].Coefficient
		}
	}
	return f.ring.Base.Zero()
}

// IsHomogeneous reports whether all terms have the same degree.
func (f Multi[E]) IsHomogeneous() bool {
	return f.IsZero() || totalDegree(f.terms[len(f.terms)-1].Exponents) == f.Degree()
}

// Homogenize raises every term to the degree of f with a power of variable i.
// With i = f.Vars() that is a new last variable.
func (f Multi[E]) Homogenize(i int) Multi[E] {
	ring, terms := f.ring, f.Terms()
	if i == ring.Vars {
		ring.Vars++
	}
	for j, t := range terms {
		exponents := make([]int, ring.Vars)
		copy(exponents, t.Exponents)
		exponents[i] += f.Degree() - totalDegree(t.Exponents)
		terms[j].Exponents = exponents
	}
	return ring.collect(terms)
}

// Derivative returns the partial derivative by variable i.
func (f Multi[E]) Derivative(i int) Multi[E] {
	terms := f.Terms()
	for j, t := range terms {
		terms[j].Coefficient = times(f.ring.Base, t.Exponents[i], t.Coefficient)
		t.Exponents[i]--
	}
	return f.ring.collect(terms)
}

// Add returns f + g.
func (f Multi[E]) Add(g Multi[E]) Multi[E] { return f.merge(g, precedes) }

// merge adds polynomials whose terms are sorted by compare.
func (f Multi[E]) merge(g Multi[E], compare func(a, b []int) int) Multi[E] {
	a, b := f.terms, g.terms
	sum := make([]Term[E], 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch order := compare(a[0].Exponents, b[0].Exponents); {
		case order < 0:
			sum, a = append(sum, a[0]), a[1:]
		case order > 0:
			sum, b = append(sum, b[0]), b[1:]
		default:
			if c := f.ring.Base.Add(a[0].Coefficient, b[0].Coefficient); !f.ring.Base.IsZero(c) {
				sum = append(sum, Term[E]{c, a[0].Exponents})
			}
			a, b = a[1:], b[1:]
		}
	}
	return Multi[E]{f.ring, append(append(sum, a...), b...)}
}

// Sub returns f − g.
func (f Multi[E]) Sub(g Multi[E]) Multi[E] { return f.Add(g.Neg()) }

// Neg returns −f.
func (f Multi[E]) Neg() Multi[E] { return MapMulti(f, f.ring.Base, f.ring.Base.Neg) }

// Scale returns c·f.
func (f Multi[E]) Scale(c E) Multi[E] {
	return MapMulti(f, f.ring.Base, func(a E) E { return f.ring.Base.Mul(c, a) })
}

// Mul returns f·g.
func (f Multi[E]) Mul(g Multi[E]) Multi[E] { return f.mul(context.Background(), g) }

// MulContext is Mul for operands so large that the caller may want to give up.
func (f Multi[E]) MulContext(ctx context.Context, g Multi[E]) (_ Multi[E], err error) {
	defer interrupt.Catch(&err)
	return f.mul(ctx, g), nil
}

// mul adds up the multiples of the longer operand as a merge sort would.
func (f Multi[E]) mul(ctx context.Context, g Multi[E]) Multi[E] {
	interrupt.Check(ctx)
	switch n := len(f.terms); {
	case n > len(g.terms):
		return g.mul(ctx, f)
	case n == 0:
		return f
	case n == 1:
		return g.mulTerm(f.terms[0])
	default:
		return Multi[E]{f.ring, f.terms[:n/2]}.mul(ctx, g).Add(Multi[E]{f.ring, f.terms[n/2:]}.mul(ctx, g))
	}
}

func (f Multi[E]) mulTerm(by Term[E]) Multi[E] {
	product, n := f.Scale(by.Coefficient), f.ring.Vars
	store := make([]int, n*len(product.terms))
	for i, t := range product.terms {
		exponents := store[i*n : (i+1)*n]
		for v := range exponents {
			exponents[v] = t.Exponents[v] + by.Exponents[v]
		}
		product.terms[i].Exponents = exponents
	}
	return product
}

// Pow returns f^n for n ≥ 0.
func (f Multi[E]) Pow(ctx context.Context, n int) (_ Multi[E], err error) {
	defer interrupt.Catch(&err)
	if err := checkPower(f.Degree(), n); err != nil {
		return f, err
	}
	return power(ctx, f.ring, f, n), nil
}

// Eval returns the value of f at a point.
func (f Multi[E]) Eval(ctx context.Context, point ...E) (E, error) {
	return Substitute(ctx, f, f.ring.Base, func(c E) E { return c }, point)
}

// Substitute evaluates f at values in another ring, such as a MultiRing or an
// extension field, into which image takes the coefficients.
func Substitute[E, T any](ctx context.Context, f Multi[E], r arith.Ring[T], image func(E) T, values []T) (sum T, err error) {
	defer interrupt.Catch(&err)
	if len(values) != f.ring.Vars {
		return sum, fmt.Errorf("the polynomial has %d variables, but got %d values", f.ring.Vars, len(values))
	}
	products := make([]T, len(f.terms))
	order := make([]int, len(f.terms))
	for i, t := range f.terms {
		products[i], order[i] = image(t.Coefficient), i
	}
	// Visiting the terms by rising exponent gets each power from the one before.
	for v, value := range values {
		slices.SortFunc(order, func(i, j int) int { return cmp.Compare(f.terms[i].Exponents[v], f.terms[j].Exponents[v]) })
		current, exponent := r.One(), 0
		for _, i := range order {
			if e := f.terms[i].Exponents[v]; e > exponent {
				current, exponent = multiply(ctx, r, current, power(ctx, r, value, e-exponent)), e
			}
			products[i] = multiply(ctx, r, products[i], current)
		}
	}
	sum = r.Zero()
	for _, product := range products {
		interrupt.Check(ctx)
		sum = r.Add(sum, product)
	}
	return sum, nil
}
