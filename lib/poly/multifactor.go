package poly

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// MultiPower is one term of a factorisation in several variables.
type MultiPower[E any] struct {
	Base     Multi[E]
	Exponent int
}

// Factor writes f as a constant times powers of irreducible polynomials, over a
// FiniteField, the integers or the rationals.
//
// The factors are monic over a finite field, and otherwise have coprime integer
// coefficients and a positive leading one. As in Sage, "leading" here means in the
// inverse lexicographic order, which for a homogeneous f ignores the variable of
// highest degree. They are sorted by degree, then exponent, then terms from the top.
func (f Multi[E]) Factor(ctx context.Context) (constant E, factors []MultiPower[E], err error) {
	defer interrupt.Catch(&err)
	if f.IsZero() {
		return constant, nil, errFactorZero
	}
	base := f.ring.Base
	var compare func(a, b E) int
	switch r := any(base).(type) {
	case FiniteField[E]:
		compare = r.Compare
		factors, err = f.factors(ctx)
	case arith.Integers:
		compare = any((*big.Int).Cmp).(func(a, b E) int)
		factors, err = f.factors(ctx)
	case arith.Rationals:
		compare = any((*big.Rat).Cmp).(func(a, b E) int)
		var integral []MultiPower[*big.Int]
		integral, err = MapMulti(any(f.normalize(ctx)).(Multi[*big.Rat]), zz, (*big.Rat).Num).factors(ctx)
		for _, p := range integral {
			factors = append(factors, MultiPower[E]{MapMulti(p.Base, base, base.FromInt), p.Exponent})
		}
	default:
		err = errNoFactoring
	}
	if err != nil {
		return constant, nil, err
	}
	factors = f.tidy(ctx, factors, compare)
	constant = f.terms[0].Coefficient
	for _, p := range factors {
		constant, _ = base.Quo(constant, power(ctx, base, p.Base.terms[0].Coefficient, p.Exponent))
	}
	return constant, factors, nil
}

// tidy normalises, merges and sorts the factors of f.
func (f Multi[E]) tidy(ctx context.Context, found []MultiPower[E], compare func(a, b E) int) (factors []MultiPower[E]) {
	for _, p := range found {
		affine := p.Base
		if f.Degree() > 0 && f.IsHomogeneous() {
			affine = affine.dehomogenize(f.highestVariable())
		}
		lead := slices.MinFunc(affine.terms, func(a, b Term[E]) int { return inverseLex(a.Exponents, b.Exponents) }).Coefficient
		unit, _ := f.ring.Base.Quo(f.ring.Base.One(), lead)
		if _, finite := f.ring.Base.(FiniteField[E]); !finite {
			unit = negateIf(f.ring.Base, compare(lead, f.ring.Base.Zero()) < 0, f.ring.Base.One())
		}
		interrupt.Check(ctx)
		p.Base = p.Base.Scale(unit)
		if i := slices.IndexFunc(factors, func(q MultiPower[E]) bool { return q.Base.Equal(p.Base) }); i >= 0 {
			factors[i].Exponent += p.Exponent
		} else {
			factors = append(factors, p)
		}
	}
	slices.SortFunc(factors, func(a, b MultiPower[E]) int {
		return cmp.Or(cmp.Compare(a.Base.Degree(), b.Base.Degree()), cmp.Compare(a.Exponent, b.Exponent),
			slices.CompareFunc(a.Base.terms, b.Base.terms, func(s, t Term[E]) int {
				return cmp.Or(precedes(t.Exponents, s.Exponents), compare(s.Coefficient, t.Coefficient))
			}))
	})
	return factors
}

// factors returns the irreducible factors of positive degree of f ≠ 0 over a finite
// field or the integers, up to units. One factor may be listed several times.
func (f Multi[E]) factors(ctx context.Context) ([]MultiPower[E], error) {
	found, f := f.peelVariables()
	rest, err := f.factorsBeyondVariables(ctx)
	return append(found, rest...), err
}

// peelVariables returns the powers of variables that divide f, and their cofactor.
func (f Multi[E]) peelVariables() (powers []MultiPower[E], rest Multi[E]) {
	shift := make([]int, f.ring.Vars)
	for v := range shift {
		least := slices.MinFunc(f.terms, func(a, b Term[E]) int { return cmp.Compare(a.Exponents[v], b.Exponents[v]) })
		if e := least.Exponents[v]; e > 0 {
			powers, shift[v] = append(powers, MultiPower[E]{f.ring.Var(v), e}), -e
		}
	}
	return powers, f.mulTerm(Term[E]{f.ring.Base.One(), shift})
}

// factorsBeyondVariables is factors for an f that no variable divides.
func (f Multi[E]) factorsBeyondVariables(ctx context.Context) ([]MultiPower[E], error) {
	variables := f.variables()
	switch {
	case len(variables) == 0:
		return nil, nil
	case len(variables) == 1:
		return f.univariateFactors(ctx, variables[0])
	case f.IsHomogeneous():
		v := f.highestVariable()
		factors, err := f.dehomogenize(v).factors(ctx)
		for i, p := range factors {
			factors[i].Base = p.Base.Homogenize(v)
		}
		return factors, err
	}
	for _, v := range variables {
		var content Multi[E]
		if content, f = f.splitContent(ctx, v); content.Degree() > 0 {
			return factorsOfBoth(ctx, content, f)
		}
		if f.DegreeIn(v) == 1 {
			return []MultiPower[E]{{f, 1}}, nil
		}
	}
	if field, ok := f.ring.Base.(FiniteField[E]); ok {
		return factorByLifting(ctx, field, f, 0)
	}
	factors, err := factorByDigits(ctx, any(f).(Multi[*big.Int]), variables[0])
	return any(factors).([]MultiPower[E]), err
}

func factorsOfBoth[E any](ctx context.Context, f, g Multi[E]) ([]MultiPower[E], error) {
	first, err := f.factors(ctx)
	if err != nil {
		return nil, err
	}
	second, err := g.factors(ctx)
	return append(first, second...), err
}

func (f Multi[E]) univariateFactors(ctx context.Context, v int) (factors []MultiPower[E], err error) {
	dense := arith.Zeros(f.ring.Base, f.Degree()+1)
	for _, t := range f.terms {
		dense[t.Exponents[v]] = t.Coefficient
	}
	powers, err := wrap(f.ring.Base, dense).factors(ctx, false)
	for _, p := range powers {
		terms := make([]Term[E], len(p.Base.coeffs))
		for i, c := range p.Base.coeffs {
			terms[i] = Term[E]{c, make([]int, f.ring.Vars)}
			terms[i].Exponents[v] = i
		}
		factors = append(factors, MultiPower[E]{f.ring.collect(terms), p.Exponent})
	}
	return factors, err
}

// variables returns those that occur in f, by rising degree.
func (f Multi[E]) variables() (variables []int) {
	for v := range f.ring.Vars {
		if f.DegreeIn(v) > 0 {
			variables = append(variables, v)
		}
	}
	slices.SortStableFunc(variables, func(v, w int) int { return cmp.Compare(f.DegreeIn(v), f.DegreeIn(w)) })
	return variables
}

// highestVariable returns the last of the variables of highest degree in the non-constant f.
func (f Multi[E]) highestVariable() int {
	variables := f.variables()
	return variables[len(variables)-1]
}

// dehomogenize sets variable v to 1.
func (f Multi[E]) dehomogenize(v int) Multi[E] {
	terms := f.Terms()
	for _, t := range terms {
		t.Exponents[v] = 0
	}
	return f.ring.collect(terms)
}

// splitContent returns the greatest divisor of f that is free of variable v, and its cofactor.
func (f Multi[E]) splitContent(ctx context.Context, v int) (content, primitive Multi[E]) {
	// The smallest coefficients come first: they make the later gcds cheap or needless.
	coeffs := f.Collect(v).coeffs
	slices.SortFunc(coeffs, func(a, b Multi[E]) int { return cmp.Compare(a.Degree(), b.Degree()) })
	content = f.ring.Zero()
	for _, c := range coeffs {
		if _, divides := c.quo(ctx, content); !divides {
			content = content.gcd(ctx, c)
		}
	}
	primitive, _ = f.quo(ctx, content)
	return content, primitive
}

// recombine factors f, which has no content in variable v, given that its image under
// some homomorphism has count irreducible factors. If the chosen ones make up the
// image of a factor of f, guess must return that factor's multiple whose leading
// coefficient in v is lead. Small choices come first, so what divides is irreducible.
func recombine[E any](ctx context.Context, f Multi[E], v, count int, guess func(lead Multi[E], chosen []int) (Multi[E], bool)) (factors []MultiPower[E]) {
	unused := make([]int, count)
	for i := range unused {
		unused[i] = i
	}
search:
	for size := 1; 2*size <= len(unused); {
		lead, chosen := f.Collect(v).Leading(), make([]int, size)
		for positions := range arith.Combinations(len(unused), size) {
			interrupt.Check(ctx)
			for i, position := range positions {
				chosen[i] = unused[position]
			}
			multiple, ok := guess(lead, chosen)
			if !ok {
				continue
			}
			if factor, cofactor, ok := f.divideByPrimitivePart(ctx, multiple, v); ok {
				factors, f = append(factors, MultiPower[E]{factor, 1}), cofactor
				unused = slices.DeleteFunc(unused, func(i int) bool { return slices.Contains(chosen, i) })
				continue search
			}
		}
		size++
	}
	return append(factors, MultiPower[E]{f, 1})
}

// divideByPrimitivePart divides f by g without its content in variable v, if that is exact.
func (f Multi[E]) divideByPrimitivePart(ctx context.Context, g Multi[E], v int) (factor, cofactor Multi[E], ok bool) {
	_, factor = g.splitContent(ctx, v)
	cofactor, ok = f.quo(ctx, factor)
	return factor, cofactor, ok
}
