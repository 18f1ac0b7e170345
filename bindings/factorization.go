package bindings

import (
	"context"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/bindings/render"
	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
	"github.com/goppa-kernel/goppa/lib/arith"
)

// A factorization is a unit times powers of primes. It reads as a list of pairs.
type factorization struct {
	unit    value.Value
	factors []primePower
}

type primePower struct {
	prime    value.Value
	exponent int
}

var factorizationType = &value.Type{Name: "Factorization"}

var factorizationMethods = []*value.Builtin{
	{Sig: "F.unit()", Func: func(f *factorization) value.Value { return f.unit }, Doc: "The sign or constant in front.",
		Example: "factor(-12).unit(), list(factor(-12))", Output: "(-1, [(2, 2), (3, 1)])"},
	{Sig: "F.value()", Also: "expand prod", Func: multiplyOut, Doc: "The product.",
		Example: "factor(-12).value()", Output: "-12"},
}

func integerFactors(ctx context.Context, n *big.Int, sign int) []primePower {
	return each(value.Must(arith.Factor(ctx, n)), func(p arith.Power) primePower {
		return primePower{value.Integer(p.Prime), sign * p.Exponent}
	})
}

func factorNumber(ctx context.Context, x *big.Rat) (*factorization, error) {
	if x.Sign() == 0 {
		return nil, value.ArithmeticError.Errorf("factorization of 0 is not defined")
	}
	factors := append(integerFactors(ctx, x.Num(), 1), integerFactors(ctx, x.Denom(), -1)...)
	slices.SortFunc(factors, func(p, q primePower) int { return value.Order(p.prime, q.prime) })
	return &factorization{value.Int(x.Sign()), factors}, nil
}

func factorPolynomial(ctx context.Context, f polynomial) *factorization {
	if f.degree() < 0 {
		panic(value.ArithmeticError.Errorf("factorization of 0 is not defined"))
	}
	constant, factors := f.factor(ctx)
	if f.parent().base() != integers {
		return &factorization{constant, factors}
	}
	content := value.Must(factorNumber(ctx, bigRatOf(constant)))
	if f.degree() > 0 {
		slices.SortStableFunc(content.factors, func(p, q primePower) int { return p.exponent - q.exponent })
	}
	content.factors = append(content.factors, factors...)
	return content
}

func (*factorization) Type() *value.Type { return factorizationType }
func (f *factorization) String() string  { return f.write(render.Text()) }
func (f *factorization) LaTeX() string   { return f.write(render.TeX()) }
func (f *factorization) Len() int        { return len(f.factors) }

func (f *factorization) write(n render.Notation) string {
	if len(f.factors) == 0 {
		return n.Of(f.unit)
	}
	var parts []string
	if !value.Equal(f.unit, value.Int(1)) {
		if parts = []string{n.Of(f.unit)}; !value.IsNumber(f.factors[len(f.factors)-1].prime) {
			parts[0] = n.Parenthesized(parts[0])
		}
	}
	alone := len(parts)+len(f.factors) == 1
	for _, p := range f.factors {
		text := n.Of(p.prime)
		if render.IsSum(text) && (!alone || p.exponent != 1) {
			text = "(" + text + ")"
		}
		parts = append(parts, n.Power(text, p.exponent))
	}
	return n.Product(parts)
}

func (f *factorization) pairs() *value.List {
	return value.NewList(each(f.factors, func(p primePower) value.Value { return value.Tuple{p.prime, value.Int(p.exponent)} }))
}

func (f *factorization) Iterate(th *value.Thread) value.Iterator { return f.pairs().Iterate(th) }
func (f *factorization) Index(th *value.Thread, key value.Value) value.Value {
	return f.pairs().Index(th, key)
}

func (f *factorization) EqualTo(other value.Value) bool {
	g, ok := other.(*factorization)
	return ok && value.Equal(f.unit, g.unit) && value.Equal(f.pairs(), g.pairs())
}

func multiplyOut(th *value.Thread, f *factorization) value.Value {
	product := f.unit
	for _, p := range f.factors {
		product = value.Binary(th, syntax.Mul, product, value.Binary(th, syntax.Pow, p.prime, value.Int(p.exponent)))
	}
	return product
}
