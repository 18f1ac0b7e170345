package perm

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// An Isometry is a semilinear map of GF(q)^n that keeps weights. It raises the
// symbol at each position i to the power p^Frobenius, multiplies it by Scalars[i]
// and moves it to position Positions[i].
type Isometry struct {
	field     *gf.Field
	positions Permutation
	scalars   []gf.Elem
	frobenius int
}

// NewIsometry returns the isometry with these parts. The scalars give its length.
func NewIsometry(field *gf.Field, positions Permutation, scalars []gf.Elem, frobenius int) (*Isometry, error) {
	if _, err := FromImages(positions, 0); err != nil {
		return nil, err
	}
	if positions.Extent() > len(scalars) {
		return nil, fmt.Errorf("the permutation needs %d positions, but there are %d", positions.Extent(), len(scalars))
	}
	if slices.ContainsFunc(scalars, func(a gf.Elem) bool { return a.IsZero() || !field.Contains(a) }) {
		return nil, fmt.Errorf("the scalars of a monomial map must be non-zero elements of %v", field)
	}
	degree := field.Degree()
	return &Isometry{field, positions.On(len(scalars)), slices.Clone(scalars), (frobenius%degree + degree) % degree}, nil
}

// Positions returns where each position goes.
func (m *Isometry) Positions() Permutation { return slices.Clone(m.positions) }

// Scalars returns the factor of each position, before it moves.
func (m *Isometry) Scalars() []gf.Elem { return slices.Clone(m.scalars) }

// Frobenius returns how often the map a ↦ a^p is applied; 0 for a linear isometry.
func (m *Isometry) Frobenius() int { return m.frobenius }

// Equal reports whether m and other are the same map.
func (m *Isometry) Equal(other *Isometry) bool {
	return m.field.Same(other.field) && m.frobenius == other.frobenius && m.positions.Equal(other.positions) &&
		slices.EqualFunc(m.scalars, other.scalars, m.field.Equal)
}

func conjugate(ctx context.Context, field *gf.Field, a gf.Elem, frobenius int) gf.Elem {
	if frobenius == 0 {
		return a
	}
	image, err := field.Frobenius(ctx, a, frobenius)
	interrupt.On(err)
	return image
}

func (m *Isometry) apply(ctx context.Context, word []gf.Elem) []gf.Elem {
	image := make([]gf.Elem, len(word))
	for i, a := range word {
		image[m.positions[i]] = m.field.Mul(m.scalars[i], conjugate(ctx, m.field, a, m.frobenius))
	}
	return image
}

func (m *Isometry) actsOn(field *gf.Field, n int) error {
	if !m.field.Same(field) || n != len(m.scalars) {
		return fmt.Errorf("the map is for length %d over %v, not for length %d over %v", len(m.scalars), m.field, n, field)
	}
	return nil
}

// Word returns the image of a word.
func (m *Isometry) Word(ctx context.Context, word []gf.Elem) (_ []gf.Elem, err error) {
	defer interrupt.Catch(&err)
	if err := m.actsOn(m.field, len(word)); err != nil {
		return nil, err
	}
	return m.apply(ctx, word), nil
}

// Code returns the image of a code, whose generator has the images of c's rows.
func (m *Isometry) Code(ctx context.Context, c *code.Linear) (_ *code.Linear, err error) {
	defer interrupt.Catch(&err)
	g, err := c.Generator()
	if err := errors.Join(err, m.actsOn(c.Field(), c.Length())); err != nil {
		return nil, err
	}
	var entries []gf.Elem
	for i := range g.Rows() {
		interrupt.Check(ctx)
		entries = append(entries, m.apply(ctx, g.Row(i))...)
	}
	if g, err = matrix.FromEntries(m.field, g.Rows(), g.Columns(), entries); err != nil {
		return nil, err
	}
	return code.FromGenerator(ctx, g)
}

// Then returns the product: first m, then next.
func (m *Isometry) Then(ctx context.Context, next *Isometry) (_ *Isometry, err error) {
	defer interrupt.Catch(&err)
	if err := m.actsOn(next.field, len(next.scalars)); err != nil {
		return nil, err
	}
	return m.then(ctx, next), nil
}

func (m *Isometry) then(ctx context.Context, next *Isometry) *Isometry {
	scalars := make([]gf.Elem, len(m.scalars))
	for i, a := range m.scalars {
		scalars[i] = m.field.Mul(next.scalars[m.positions[i]], conjugate(ctx, m.field, a, next.frobenius))
	}
	return &Isometry{m.field, m.positions.Then(next.positions), scalars, (m.frobenius + next.frobenius) % m.field.Degree()}
}

// Pow returns m^n for any integer n.
func (m *Isometry) Pow(ctx context.Context, n *big.Int) (_ *Isometry, err error) {
	defer interrupt.Catch(&err)
	if n.Sign() < 0 {
		m, n = m.inverse(ctx), new(big.Int).Neg(n)
	}
	power := fieldAutomorphism(m.field, len(m.scalars), 0)
	for bit := n.BitLen() - 1; bit >= 0; bit-- {
		interrupt.Check(ctx)
		if power = power.then(ctx, power); n.Bit(bit) == 1 {
			power = power.then(ctx, m)
		}
	}
	return power, nil
}

func (m *Isometry) inverse(ctx context.Context) *Isometry {
	scalars, degree := make([]gf.Elem, len(m.scalars)), m.field.Degree()
	for i, a := range m.scalars {
		scalars[m.positions[i]] = conjugate(ctx, m.field, m.field.Inv(a), -m.frobenius)
	}
	return &Isometry{m.field, m.positions.Inverse(), scalars, (degree - m.frobenius) % degree}
}

func fieldAutomorphism(field *gf.Field, n, frobenius int) *Isometry {
	return &Isometry{field, Identity(n), slices.Repeat([]gf.Elem{field.One()}, n), frobenius}
}
