package decode

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

type repetition struct{ code *code.Linear }

// NewRepetition returns the decoder of a repetition code that takes the commonest symbol, and fails on a tie.
func NewRepetition(c *code.Linear) (Decoder, error) {
	if c.Dimension() != 1 || !c.Contains(slices.Repeat([]gf.Elem{c.Field().One()}, c.Length())) {
		return nil, fmt.Errorf("the %v is no repetition code", c)
	}
	return repetition{c}, nil
}

func (d repetition) Code() *code.Linear { return d.code }
func (d repetition) Radius() int        { return d.reach() / 2 }
func (d repetition) reach() int         { return d.code.Length() - 1 }

func (d repetition) Decode(_ context.Context, word []gf.Elem, erased []int) ([]gf.Elem, error) {
	r, err := receive(d.code, word, erased)
	if err != nil {
		return nil, err
	}
	var winner gf.Elem
	votes, most, tied := map[string]int{}, 0, true
	for j, a := range r.symbols {
		if r.isErased[j] {
			continue
		}
		key := a.String()
		if votes[key]++; votes[key] >= most {
			winner, most, tied = a, votes[key], votes[key] == most
		}
	}
	if tied {
		return nil, ErrUndecodable
	}
	return slices.Repeat([]gf.Elem{winner}, len(word)), nil
}

type reed struct {
	code             *code.Linear
	order, variables int
}

// NewReed returns Reed's majority-logic decoder for the binary Reed–Muller code of that order, in which
// position j stands for the point whose coordinates are the bits of j. It fails where a vote is tied.
func NewReed(ctx context.Context, c *code.Linear, order int) (Decoder, error) {
	d := reed{c, order, bits.Len(uint(c.Length())) - 1}
	wrong := fmt.Errorf("the %v is not the binary Reed-Muller code of order %d", c, order)
	if q, _ := c.Field().Size(); q != 2 || c.Length() != 1<<d.variables || order < 0 || order > d.variables {
		return nil, wrong
	}
	g, err := c.Generator()
	if err != nil {
		return nil, err
	}
	monomials := 0
	for monomial := range c.Length() {
		if bits.OnesCount(uint(monomial)) <= order {
			monomials++
		}
	}
	if monomials != g.Rows() {
		return nil, wrong
	}
	for i := range g.Rows() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if booleanDegree(g.Row(i)) > order {
			return nil, wrong
		}
	}
	return d, nil
}

// booleanDegree returns the degree of the polynomial with these values, by the Möbius transform.
func booleanDegree(values []gf.Elem) (degree int) {
	coefficients := make([]uint8, len(values))
	for j, a := range values {
		coefficients[j] = uint8(a.Uint64())
	}
	for bit := 1; bit < len(values); bit *= 2 {
		for j := bit; j < len(values); j = (j + 1) | bit {
			coefficients[j] ^= coefficients[j^bit]
		}
	}
	for monomial, a := range coefficients {
		degree = max(degree, int(a)*bits.OnesCount(uint(monomial)))
	}
	return degree
}

func (d reed) Code() *code.Linear { return d.code }
func (d reed) Radius() int        { return d.reach() / 2 }
func (d reed) reach() int         { return 1<<(d.variables-d.order) - 1 }

// Decode peels off the monomials from the highest degree down, until only the errors are left.
func (d reed) Decode(ctx context.Context, word []gf.Elem, erased []int) ([]gf.Elem, error) {
	r, err := receive(d.code, word, erased)
	if err != nil {
		return nil, err
	}
	field, rest := d.code.Field(), slices.Clone(r.symbols)
	for degree := d.order; degree >= 0; degree-- {
		for monomial := range rest {
			if bits.OnesCount(uint(monomial)) != degree {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			lead := reedVote(rest, r.isErased, monomial)
			if lead == 0 {
				return nil, ErrUndecodable
			}
			for j := monomial; lead > 0 && j < len(rest); j = (j + 1) | monomial {
				rest[j] = field.Add(rest[j], field.One())
			}
		}
	}
	return matrix.SubVectors(field, r.symbols, rest)
}

// reedVote returns by how many votes a monomial of the highest degree is present. Each subcube on which just
// its variables change has a vote, the sum of the word over it, unless it holds an erasure.
func reedVote(word []gf.Elem, isErased []bool, monomial int) (lead int) {
	for corner := 0; corner < len(word); corner = ((corner | monomial) + 1) &^ monomial {
		sum, abstains := int(word[corner].Uint64()), isErased[corner]
		for j := monomial; j > 0; j = (j - 1) & monomial {
			sum, abstains = sum^int(word[corner|j].Uint64()), abstains || isErased[corner|j]
		}
		if !abstains {
			lead += 2*sum - 1
		}
	}
	return lead
}
