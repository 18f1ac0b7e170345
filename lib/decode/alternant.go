package decode

import (
	"context"
	"fmt"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/internal/places"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// alternant solves the key equation. Its locator polynomials are Π (x − a_j), not
// the usual Π (1 − a_j·x), so that 0 is a locator like any other.
type alternant struct {
	code                  *code.Linear
	into                  *gf.Embedding
	field                 *gf.Field // of the locators
	locators, multipliers []gf.Elem
	checks                int
}

// NewAlternant returns the Berlekamp–Massey decoder of a code whose words c satisfy
//
//	Σ_j into(c_j)·multipliers[j]·locators[j]^i = 0 for 0 ≤ i < checks,
//
// as those of Reed–Solomon, BCH and Goppa codes do. The locators are distinct, and
// no multiplier is 0. It corrects t errors and e erasures if 2t + e ≤ checks.
func NewAlternant(ctx context.Context, c *code.Linear, into *gf.Embedding, locators, multipliers []gf.Elem, checks int) (Decoder, error) {
	d, err := newAlternant(c, into, locators, multipliers, checks)
	if err != nil {
		return nil, err
	}
	return d, ctx.Err()
}

func newAlternant(c *code.Linear, into *gf.Embedding, locators, multipliers []gf.Elem, checks int) (*alternant, error) {
	switch {
	case !into.From().Same(c.Field()):
		return nil, fmt.Errorf("the code is over %v, but the embedding starts from %v", c.Field(), into.From())
	case checks < 0:
		return nil, fmt.Errorf("the number of checks must not be negative, as %d is", checks)
	case len(locators) != c.Length():
		return nil, fmt.Errorf("the %v needs %d locators, not %d", c, c.Length(), len(locators))
	}
	if err := places.Check(into.To(), locators, multipliers); err != nil {
		return nil, err
	}
	return &alternant{c, into, into.To(), slices.Clone(locators), slices.Clone(multipliers), min(checks, c.Length())}, nil
}

func (d *alternant) Code() *code.Linear { return d.code }
func (d *alternant) Radius() int        { return d.checks / 2 }
func (d *alternant) reach() int         { return d.checks }

func (d *alternant) Decode(ctx context.Context, word []gf.Elem, erased []int) (_ []gf.Elem, err error) {
	defer interrupt.Catch(&err)
	received, err := receive(d.code, word, erased)
	if err != nil {
		return nil, err
	}
	if word, erased = received.symbols, received.erased; len(erased) > d.checks {
		return nil, ErrUndecodable
	}
	f, syndromes := d.field, powerSums(ctx, d.into, word, d.locators, d.multipliers, d.checks)

	// Each step S_i ← S_(i+1) − a·S_i removes the position with locator a from the sums.
	locator, shortened := poly.New(f, f.One()), syndromes
	for _, j := range erased {
		interrupt.Check(ctx)
		minus, next := f.Neg(d.locators[j]), slices.Clone(shortened[1:])
		f.AddMul(next, minus, shortened[:len(next)])
		locator, shortened = locator.Mul(poly.New(f, minus, f.One())), next
	}
	errorLocator := berlekampMassey(ctx, f, shortened)
	if 2*errorLocator.Degree() > len(shortened) {
		return nil, ErrUndecodable
	}
	wrong := zerosAmong(ctx, errorLocator, d.locators)
	if len(wrong) != errorLocator.Degree() {
		return nil, ErrUndecodable
	}

	// Forney: the error at a_j, times its multiplier, is the residue of evaluator/locator there.
	locator = locator.Mul(errorLocator)
	evaluator, derivative := polynomialPart(ctx, f, locator, syndromes), locator.Derivative()
	for _, j := range append(wrong, erased...) {
		interrupt.Check(ctx)
		size, simple := f.Quo(evaluator.Eval(d.locators[j]), f.Mul(d.multipliers[j], derivative.Eval(d.locators[j])))
		symbol, inAlphabet := d.into.Preimage(size)
		if !simple || !inAlphabet {
			return nil, ErrUndecodable
		}
		word[j] = d.code.Field().Sub(word[j], symbol)
	}
	if !d.code.Contains(word) { // the code may have more checks than those in use
		return nil, ErrUndecodable
	}
	return word, nil
}

// powerSums returns Σ_j into(word[j])·multipliers[j]·locators[j]^i for 0 ≤ i < count.
func powerSums(ctx context.Context, into *gf.Embedding, word, locators, multipliers []gf.Elem, count int) []gf.Elem {
	f, sums := into.To(), make([]gf.Elem, count)
	for j, symbol := range word {
		if symbol.IsZero() {
			continue
		}
		interrupt.Check(ctx)
		term := f.Mul(into.Image(symbol), multipliers[j])
		for i := range sums {
			sums[i], term = f.Add(sums[i], term), f.Mul(term, locators[j])
		}
	}
	return sums
}

// berlekampMassey returns a monic σ of least degree with Σ_k σ_k·s[i+k] = 0 wherever s reaches.
func berlekampMassey(ctx context.Context, f *gf.Field, s []gf.Elem) poly.Poly[gf.Elem] {
	// previous is the register from before its last growth, gap steps ago, when it missed by missed.
	register, length := make([]gf.Elem, len(s)+1), 0
	register[0] = f.One()
	previous, missed, gap := []gf.Elem{f.One()}, f.One(), 0
	for i := range s {
		interrupt.Check(ctx)
		gap++
		var discrepancy gf.Elem
		for k, tap := range register[:length+1] {
			discrepancy = f.Add(discrepancy, f.Mul(tap, s[i-k]))
		}
		if discrepancy.IsZero() {
			continue
		}
		before := slices.Clone(register[:length+1])
		f.AddMul(register[gap:], f.Neg(f.Mul(discrepancy, f.Inv(missed))), previous)
		if 2*length <= i {
			length, previous, missed, gap = i+1-length, before, discrepancy, 0
		}
	}
	return poly.New(f, register...).Reverse(length)
}

// polynomialPart returns that of g·Σ_i sums[i]/x^(i+1). It needs deg g sums.
func polynomialPart(ctx context.Context, f *gf.Field, g poly.Poly[gf.Elem], sums []gf.Elem) poly.Poly[gf.Elem] {
	coefficients, part := g.Coefficients(), make([]gf.Elem, g.Degree())
	for i := range part {
		interrupt.Check(ctx)
		f.AddMul(part, sums[i], coefficients[i+1:])
	}
	return poly.New(f, part...)
}

// zerosAmong returns the indices of the points at which g ≠ 0 vanishes.
func zerosAmong(ctx context.Context, g poly.Poly[gf.Elem], points []gf.Elem) []int {
	var found []int
	for j := 0; j < len(points) && len(found) < g.Degree(); j++ {
		interrupt.Check(ctx)
		if g.Eval(points[j]).IsZero() {
			found = append(found, j)
		}
	}
	return found
}
