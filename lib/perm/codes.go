package perm

import (
	"context"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// A Kind says which isometries count.
type Kind int

// Each kind includes the one before.
const (
	Permutational Kind = iota // moves the positions
	Monomial                  // also multiplies each by a scalar
	Semilinear                // also applies an automorphism of the field
)

// Automorphisms is the group of the isometries of one kind that take a code to itself.
type Automorphisms struct {
	Generators []*Isometry
	Order      *big.Int
	length     int
	faithful   bool // only the identity moves no position
}

// AutomorphismsOf returns the automorphism group of a code.
func AutomorphismsOf(ctx context.Context, c *code.Linear, kind Kind) (_ *Automorphisms, err error) {
	defer interrupt.Catch(&err)
	a := newAlphabet(ctx, c)
	root := newIncidence(ctx, a, c).root(ctx, kind)
	group := &Automorphisms{length: c.Length(), faithful: kind == Permutational || len(a.powers) == 1}
	group.Generators, group.Order, _ = root.automorphisms(ctx)
	// The field automorphisms that occur form a cyclic group, which the least of them generates.
	for frobenius, degree := 1, a.field.Degree(); kind == Semilinear && frobenius < degree; frobenius++ {
		if degree%frobenius != 0 {
			continue
		}
		if m := root.mapFrom(ctx, root.incidence, kind, frobenius); m != nil {
			group.Generators = append(group.Generators, m)
			group.Order.Mul(group.Order, big.NewInt(int64(degree/frobenius)))
			break
		}
	}
	return group, nil
}

// OnPositions returns the group of the permutations by which the automorphisms move the positions.
func (a *Automorphisms) OnPositions(ctx context.Context) (*Group, error) {
	var generators []Permutation
	for _, m := range a.Generators {
		generators = append(generators, m.positions)
	}
	if a.faithful {
		return groupOfOrder(a.length, generators, new(big.Int).Set(a.Order)), nil
	}
	return NewGroup(ctx, a.length, generators)
}

// Equivalence returns an isometry of one kind that takes c to d, and whether there is one.
func Equivalence(ctx context.Context, c, d *code.Linear, kind Kind) (_ *Isometry, found bool, err error) {
	defer interrupt.Catch(&err)
	if !c.Field().Same(d.Field()) || c.Length() != d.Length() || c.Dimension() != d.Dimension() {
		return nil, false, nil
	}
	if c.Equal(d) {
		return fieldAutomorphism(c.Field(), c.Length(), 0), true, nil
	}
	a := newAlphabet(ctx, c)
	from, to := newIncidence(ctx, a, c), newIncidence(ctx, a, d).root(ctx, kind)
	for frobenius := 0; frobenius == 0 || kind == Semilinear && frobenius < a.field.Degree(); frobenius++ {
		if m := to.mapFrom(ctx, from, kind, frobenius); m != nil {
			return m, true, nil
		}
	}
	return nil, false, nil
}

// mapFrom returns an isometry with a given field automorphism that takes the code of s to that of the root v, or nil.
func (v *node) mapFrom(ctx context.Context, s *incidence, kind Kind, frobenius int) *Isometry {
	twist := fieldAutomorphism(s.field, s.code.Length(), frobenius)
	if frobenius != 0 {
		s = s.conjugated(ctx, twist)
	}
	if u := s.root(ctx, kind); u.late == v.late {
		if m := u.mapTo(ctx, v); m != nil {
			return twist.then(ctx, m)
		}
	}
	return nil
}

// conjugated returns the incidence of the code's image under a field automorphism.
func (s *incidence) conjugated(ctx context.Context, twist *Isometry) *incidence {
	c := must(twist.Code(ctx, s.code))
	image := &incidence{s.alphabet, c, must(c.Systematic()), make([][]int32, len(s.words))}
	units, factor := len(s.powers), s.logs[conjugate(ctx, s.field, s.powers[1], twist.frobenius).Uint64()]
	for i, word := range s.words {
		for _, point := range word {
			e := int(point) % units
			image.words[i] = append(image.words[i], point+int32(e*factor%units-e))
		}
	}
	return image
}
