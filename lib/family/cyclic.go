package family

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// ErrNotCyclic reports a code that the cyclic shift does not preserve.
var ErrNotCyclic = errors.New("the code is not cyclic")

// A Cyclic code is the ideal that a monic divisor g of x^n − a generates modulo
// x^n − a. It is cyclic in the strict sense if a = 1, and else constacyclic. Its
// matrices are those of [code.FromPolynomial].
type Cyclic struct {
	*code.Linear
	g, h     Polynomial
	constant gf.Elem

	// The zeros can lie in a huge field, so they are looked for only on demand.
	findRoot func(context.Context) (*RootOfUnity, error)
	found    atomic.Pointer[zeroSet]
}

type zeroSet struct {
	root      *RootOfUnity
	exponents []int
}

func checkCyclicLength(n int) error {
	if n < 1 || n > code.MaxPolynomialLength {
		return fmt.Errorf("the length of a cyclic code must be from 1 to %d, not %d", code.MaxPolynomialLength, n)
	}
	return nil
}

func checkShift(n int, a gf.Elem) error {
	if a.IsZero() {
		return errors.New("the constant of a constacyclic code must not be 0")
	}
	return checkCyclicLength(n)
}

// NewConstacyclic returns the code of a divisor g of x^n − a. With each word
// (c_0, …, c_(n−1)) it holds (a·c_(n−1), c_0, …, c_(n−2)).
func NewConstacyclic(ctx context.Context, g Polynomial, n int, a gf.Elem) (*Cyclic, error) {
	field, ok := g.Ring().(*gf.Field)
	if !ok || g.IsZero() {
		return nil, errors.New("the generator polynomial must be a non-zero polynomial over a finite field")
	}
	if err := checkShift(n, a); err != nil {
		return nil, err
	}
	g, _ = g.Monic()
	h, remainder, err := binomial(field, n, a).DivMod(ctx, g)
	if err != nil {
		return nil, err
	}
	if !remainder.IsZero() {
		constant := "a"
		if field.Equal(a, field.One()) {
			constant = "1"
		}
		return nil, fmt.Errorf("the generator polynomial must divide x^%d - %s, but it leaves a remainder", n, constant)
	}
	linear, err := code.FromPolynomial(ctx, g, n)
	if err != nil {
		return nil, err
	}
	c := &Cyclic{Linear: linear, g: g, h: h, constant: a}
	c.findRoot = func(ctx context.Context) (*RootOfUnity, error) { return StandardRoot(ctx, field, RootOrder(field, n)) }
	return c, nil
}

// RootOrder returns the number of distinct zeros of x^n − 1, which is n without
// its factors equal to the characteristic.
func RootOrder(field *gf.Field, n int) int {
	if p := field.Characteristic(); p.IsInt64() {
		for n > 0 && n%int(p.Int64()) == 0 {
			n /= int(p.Int64())
		}
	}
	return n
}

// NewCyclic returns the code of a divisor g of x^n − 1. Its zeros are named by a
// root of order [RootOrder]; nil stands for the [StandardRoot].
func NewCyclic(ctx context.Context, g Polynomial, n int, root *RootOfUnity) (*Cyclic, error) {
	field, ok := g.Ring().(*gf.Field)
	if !ok {
		return nil, errors.New("the generator polynomial must be over a finite field")
	}
	c, err := NewConstacyclic(ctx, g, n, field.One())
	if err != nil || root == nil {
		return c, err
	}
	if order := RootOrder(field, n); root.Order() != order || !root.into.From().Same(field) {
		return nil, fmt.Errorf("the primitive root must have multiplicative order %d in an extension of %v", order, field)
	}
	c.findRoot = func(context.Context) (*RootOfUnity, error) { return root, nil }
	return c, nil
}

// CyclicWithZeros returns the largest cyclic code of length root.Order() whose
// words vanish at these powers of the root.
func CyclicWithZeros(ctx context.Context, root *RootOfUnity, exponents []int) (*Cyclic, error) {
	if err := checkCyclicLength(root.Order()); err != nil {
		return nil, err
	}
	g, err := root.Polynomial(ctx, exponents...)
	if err != nil {
		return nil, err
	}
	return NewCyclic(ctx, g, root.Order(), root)
}

// CyclicGenerator returns the generator polynomial of c, or [ErrNotCyclic].
func CyclicGenerator(ctx context.Context, c *code.Linear) (none Polynomial, err error) {
	field, n, k := c.Field(), c.Length(), c.Dimension()
	modulus := binomial(field, n, field.One())
	if k == 0 {
		return modulus, nil
	}
	// In a cyclic code the last row of the echelon form is a multiple of x^(k−1)·g.
	echelon, err := c.Systematic()
	if err != nil {
		return none, err
	}
	g, _ := poly.New(field, echelon.Row(k - 1)[k-1:]...).Monic()
	if g.Degree() != n-k {
		return none, ErrNotCyclic
	}
	_, remainder, err := modulus.DivMod(ctx, g)
	if err != nil {
		return none, err
	}
	if !remainder.IsZero() {
		return none, ErrNotCyclic
	}
	multiples, err := code.FromPolynomial(ctx, g, n)
	if err != nil {
		return none, err
	}
	if !multiples.Equal(c) {
		return none, ErrNotCyclic
	}
	return g, nil
}

// maxListedEntries bounds the number of codes that AllCyclic lists times n².
const maxListedEntries = 1 << 26

// AllCyclic returns the codes of all monic divisors of x^n − a, by the degree of the
// divisor and then by its coefficients from the top.
func AllCyclic(ctx context.Context, field *gf.Field, n int, a gf.Elem) ([]*Cyclic, error) {
	if err := checkShift(n, a); err != nil {
		return nil, err
	}
	if n*n > maxListedEntries/4 {
		return nil, fmt.Errorf("the codes of length %d are too long to list", n)
	}
	_, factors, err := binomial(field, n, a).Factor(ctx)
	if err != nil {
		return nil, err
	}
	count := big.NewInt(1)
	for _, factor := range factors {
		count.Mul(count, big.NewInt(int64(factor.Exponent+1)))
	}
	if most := maxListedEntries / max(n*n, 1024); count.Cmp(big.NewInt(int64(most))) > 0 {
		return nil, fmt.Errorf("there are %v such codes of length %d, too many to list: the limit at this length is %d", count, n, most)
	}
	divisors := []Polynomial{poly.New(field, field.One())}
	for _, factor := range factors {
		for i := range len(divisors) * factor.Exponent {
			divisors = append(divisors, divisors[i].Mul(factor.Base))
		}
	}
	slices.SortFunc(divisors, func(f, g Polynomial) int {
		if f.Degree() != g.Degree() {
			return f.Degree() - g.Degree()
		}
		i := max(f.Sub(g).Degree(), 0)
		return field.Compare(f.Coefficient(i), g.Coefficient(i))
	})
	all := make([]*Cyclic, len(divisors))
	for i, g := range divisors {
		if all[i], err = NewConstacyclic(ctx, g, n, a); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// GeneratorPolynomial returns g.
func (c *Cyclic) GeneratorPolynomial() Polynomial { return c.g }

// CheckPolynomial returns h = (x^n − a)/g.
func (c *Cyclic) CheckPolynomial() Polynomial { return c.h }

// Constant returns a.
func (c *Cyclic) Constant() gf.Elem { return c.constant }

// IsReversible reports whether the code holds each of its words read backward.
func (c *Cyclic) IsReversible() bool {
	reciprocal, _ := c.g.Reverse(c.g.Degree()).Monic()
	return c.Dimension() == 0 || reciprocal.Equal(c.g)
}

// Idempotent returns the word e with e² = e that generates the code. There is one
// if g and h are coprime, as they are unless the characteristic divides n.
func (c *Cyclic) Idempotent(ctx context.Context) (Polynomial, error) {
	gcd, s, _, err := c.g.XGCD(ctx, c.h)
	if err != nil {
		return Polynomial{}, err
	}
	if gcd.Degree() > 0 {
		return Polynomial{}, errors.New("the code has no idempotent generator: its generator and check polynomials have a common factor")
	}
	_, e, err := s.Mul(c.g).DivMod(ctx, c.g.Mul(c.h))
	return e, err
}

// Zeros returns the code's root of unity ζ and the rising exponents i with
// g(ζ^i) = 0. A repeated zero is listed as often as it occurs.
func (c *Cyclic) Zeros(ctx context.Context) (*RootOfUnity, []int, error) {
	if field := c.Field(); !field.Equal(c.constant, field.One()) {
		return nil, nil, errors.New("this needs a cyclic code, but the code is only constacyclic")
	}
	if c.found.Load() == nil {
		root, err := c.findRoot(ctx)
		if err != nil {
			return nil, nil, err
		}
		exponents, err := root.zerosOf(ctx, c.g)
		if err != nil {
			return nil, nil, err
		}
		c.found.Store(&zeroSet{root, exponents})
	}
	zeros := c.found.Load()
	return zeros.root, slices.Clone(zeros.exponents), nil
}

// simpleZeros is Zeros for the theorems that need n distinct roots of unity.
func (c *Cyclic) simpleZeros(ctx context.Context) (*RootOfUnity, []int, error) {
	if n := c.Length(); RootOrder(c.Field(), n) != n {
		return nil, nil, fmt.Errorf("this needs a length that is coprime to the order of the field, but x^%d - 1 has repeated roots", n)
	}
	return c.Zeros(ctx)
}
