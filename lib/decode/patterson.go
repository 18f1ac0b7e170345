package decode

import (
	"context"
	"errors"
	"fmt"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/internal/places"
	"github.com/goppa-kernel/goppa/lib/poly"
)

type patterson struct {
	*alternant           // of g², which defines the same code; it takes the words with erasures
	inverses   []gf.Elem // of g at the points
	g, rootOfX poly.Poly[gf.Elem]
}

// NewPatterson returns Patterson's decoder of the binary Goppa code c with this support
// and the square-free, not necessarily irreducible, polynomial g. It corrects deg g errors.
func NewPatterson(ctx context.Context, c *code.Linear, into *gf.Embedding, g poly.Poly[gf.Elem], support []gf.Elem) (_ Decoder, err error) {
	defer interrupt.Catch(&err)
	if q, _ := c.Field().Size(); q != 2 {
		return nil, fmt.Errorf("only a binary code has a Patterson decoder, and this one is over %v", c.Field())
	}
	f, d := into.To(), &patterson{g: g}
	if d.inverses, err = places.GoppaMultipliers(ctx, f, g, support); err != nil {
		return nil, err
	}
	squares := make([]gf.Elem, len(support))
	for j, v := range d.inverses {
		squares[j] = f.Mul(v, v)
	}
	if d.alternant, err = newAlternant(c, into, support, squares, 2*g.Degree()); err != nil {
		return nil, err
	}
	// Modulo g = even² + x·odd², the root of x is even/odd; and odd² is the derivative of g.
	even, odd := d.halves(ctx, g)
	common, inverse, _, err := odd.XGCD(ctx, g)
	if err != nil {
		return nil, err
	}
	if common.Degree() > 0 {
		return nil, errors.New("a Patterson decoder needs a Goppa polynomial without repeated factors")
	}
	_, d.rootOfX = divide(ctx, even.Mul(inverse), g)
	return d, nil
}

func (d *patterson) Decode(ctx context.Context, word []gf.Elem, erased []int) (_ []gf.Elem, err error) {
	if len(erased) > 0 {
		return d.alternant.Decode(ctx, word, erased)
	}
	defer interrupt.Catch(&err)
	received, err := receive(d.code, word, nil)
	if err != nil {
		return nil, err
	}
	word = received.symbols
	// The syndrome is Σ word[j]/(x − a_j) modulo g.
	syndrome := polynomialPart(ctx, d.field, d.g, powerSums(ctx, d.into, word, d.locators, d.inverses, d.g.Degree()))
	for _, j := range zerosAmong(ctx, d.locator(ctx, syndrome), d.locators) {
		word[j] = d.field.Add(word[j], d.field.One())
	}
	if !d.code.Contains(word) {
		return nil, ErrUndecodable
	}
	return word, nil
}

// locator returns the σ = a² + x·b² of least degree with σ·s = σ' = b² modulo g. That says that
// gcd(s, g) divides b, and that a = b·√(x + 1/s) modulo the rest of g, which Euclid's algorithm solves.
func (d *patterson) locator(ctx context.Context, s poly.Poly[gf.Elem]) poly.Poly[gf.Elem] {
	common, inverse, _, err := s.XGCD(ctx, d.g)
	interrupt.On(err)
	rest, _ := divide(ctx, d.g, common)
	// Modulo rest, inverse is common/s, so this is the root of common²·(x + 1/s).
	even, odd := d.halves(ctx, common.Mul(common.Shift(1).Add(inverse)))
	_, root := divide(ctx, even.Add(odd.Mul(d.rootOfX)), rest)

	a, b, nextA, nextB := rest, poly.New(d.field), root, common
	for 2*nextA.Degree() > d.g.Degree() {
		quotient, remainder := divide(ctx, a, nextA)
		a, b, nextA, nextB = nextA, nextB, remainder, b.Add(quotient.Mul(nextB))
	}
	if 2*a.Degree() > d.g.Degree() { // else the rest of g was small enough itself
		a, b = nextA, nextB
	}
	return a.Mul(a).Add(b.Mul(b).Shift(1))
}

// halves returns the polynomials with h = even² + x·odd².
func (d *patterson) halves(ctx context.Context, h poly.Poly[gf.Elem]) (even, odd poly.Poly[gf.Elem]) {
	var roots [2][]gf.Elem
	for i, c := range h.Coefficients() {
		root, err := d.field.Sqrt(ctx, c)
		interrupt.On(err)
		roots[i%2] = append(roots[i%2], root)
	}
	return poly.New(d.field, roots[0]...), poly.New(d.field, roots[1]...)
}

func divide(ctx context.Context, g, h poly.Poly[gf.Elem]) (quotient, remainder poly.Poly[gf.Elem]) {
	quotient, remainder, err := g.DivMod(ctx, h)
	interrupt.On(err)
	return quotient, remainder
}
