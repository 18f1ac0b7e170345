package bindings

import (
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
	"github.com/goppa-kernel/goppa/lib/arith"
)

// A ring is a parent in Sage's sense. Its arithmetic takes and gives its own elements only.
type ring interface {
	value.Value
	arith.Ring[value.Value]
	// convert returns v as an element, or nil. It is more lenient than coercion:
	// GF(5) converts 1/2, and ZZ converts an element of GF(5).
	convert(v value.Value) value.Value
	// same reports whether another value describes the same ring.
	same(other ring) bool
	// join returns the smallest ring that holds both, or nil to leave it to the other.
	join(other ring) ring
	// base is the ring that this one is built on, or itself.
	base() ring
	// generators are what R.<x, y> = ... binds, and variables their names, if they have any.
	generators() []value.Value
	variables() []string
	characteristic() *big.Int
	algebra() algebra
}

// An element belongs to a ring, and is no plain number.
type element interface {
	value.Value
	parent() ring
}

// A scalar is a parameter that takes a number or an element.
type scalar struct {
	value.Value
	ring ring
}

var (
	ringType    = &value.Type{Name: "Ring"}
	elementType = &value.Type{Name: "RingElement"}
)

var rings = []*value.Builtin{
	{Sig: "ZZ", Func: func() ring { return integers }, Doc: "The ring of integers.",
		Example: "ZZ, ZZ(6/3), 1/2 in ZZ", Output: "(Integer Ring, 2, False)"},
	{Sig: "QQ", Func: func() ring { return rationals }, Doc: "The field of fractions.",
		Example: "QQ(0.25)", Output: "1/4"},
	{Sig: "RR", Func: func() ring { return reals }, Doc: "The real numbers, to 53 bits.",
		Example: "RR(1/3)", Output: "0.333333333333333"},
	{Sig: "RDF", Func: func() ring { return doubles }, Doc: "The real numbers as Python's floats.",
		Example: "RDF(1/4)", Output: "0.25"},
	{Sig: "CC", Func: func() ring { return complexes }, Doc: "The complex numbers, to 53 bits.",
		Example: "abs(CC(3, 4))", Output: "5.00000000000000"},
	{Sig: "RealField(prec=53)", Func: realField, Doc: "The real numbers, to that many bits.",
		Example: "RealField(100)(1/3)", Output: "0.33333333333333333333333333333"},
	{Sig: "GF(order, name=None, modulus=None, names=None, impl=None)", Also: "FiniteField", Func: newFiniteField,
		Doc: "The field with that many elements. The modulus is a polynomial or a list of coefficients, the constant first; " +
			"by default it is the Conway polynomial. impl has no effect.",
		Example: "F.<a> = GF(8); a^3, F.modulus()", Output: "(a + 1, x^3 + x + 1)"},
	{Sig: "conway_polynomial(p, n)", Func: conwayPolynomial, Doc: "The Conway polynomial of degree n over GF(p), from Lübeck's table.",
		Example: "conway_polynomial(7, 2)", Output: "x^2 + 6*x + 3"},
	{Sig: "Hom(F, K)", Func: embeddings, Doc: "The list of all embeddings of one finite field in another.",
		Example: "F.<b> = GF(4); K.<c> = GF(16); [e(b) for e in Hom(F, K)]", Output: "[c^2 + c, c^2 + c + 1]"},
	{Sig: "Zmod(n=0)", Also: "Integers IntegerModRing", Func: integersModulo, Doc: "The integers modulo n.",
		Example: "Zmod(10)(7)^2", Output: "9"},
	{Sig: "mod(a, n)", Also: "Mod", Func: residueClass, Doc: "The class of a modulo n.",
		Example: "mod(2, 15).multiplicative_order()", Output: "4"},
	{Sig: "discrete_log(a, base)", Func: discreteLog, Doc: "The least k with base^k = a, in a finite field.",
		Example: "discrete_log(GF(7)(6), GF(7)(3))", Output: "3"},
}

var ringMethods = []*value.Builtin{
	{Sig: "R.zero()", Func: ring.Zero, Doc: "The element 0.", Example: "GF(2).zero()", Output: "0"},
	{Sig: "R.one()", Func: ring.One, Doc: "The element 1.", Example: "GF(2).one()", Output: "1"},
	{Sig: "R.gen(n=0)", Func: generator, Doc: "A generator: a variable, or the root of a field's modulus. R.0 means the same.",
		Example: `GF(4, "w").gen()`, Output: "w"},
	{Sig: "R.gens()", Func: func(r ring) value.Tuple { return r.generators() }, Doc: "All generators.",
		Example: `QQ["x,y"].gens()`, Output: "(x, y)"},
	{Sig: "R.ngens()", Func: func(r ring) int { return len(r.generators()) }, Doc: "The number of generators.",
		Example: `QQ["x,y"].ngens()`, Output: "2"},
	{Sig: "R.variable_names()", Func: func(r ring) value.Tuple { return valuesOf(r.variables()) }, Doc: "The names of the generators.",
		Example: `QQ["x,y"].variable_names()`, Output: "('x', 'y')"},
	{Sig: "R.base_ring()", Func: ring.base, Doc: "The ring of coefficients; of a finite field, its prime field.",
		Example: `QQ["x"].base_ring()`, Output: "Rational Field"},
	{Sig: "R.characteristic()", Global: true, Func: ring.characteristic, Doc: "The least number of ones that sum to 0, or 0.",
		Example: "GF(9).characteristic()", Output: "3"},
	{Sig: "R.is_field()", Func: isField, Doc: "Whether every element but 0 has an inverse.",
		Example: "Zmod(7).is_field(), Zmod(6).is_field()", Output: "(True, False)"},
	{Sig: "R.is_finite()", Func: func(r ring) bool { _, finite := r.(collection); return finite }, Doc: "Whether R is finite.",
		Example: "ZZ.is_finite()", Output: "False"},
	{Sig: "R.fraction_field()", Func: fractionFieldOf, Doc: "The field of quotients.",
		Example: "ZZ.fraction_field()", Output: "Rational Field"},
	{Sig: "R.random_element(x=None, y=None)", Func: randomNumber,
		Doc:     "A random number: in ZZ from x up to but not including y, or below x alone; in RR between x and y; in QQ a small one.",
		Example: "ZZ.random_element(5, 6)", Output: "5"},
}

var elementMethods = []*value.Builtin{
	{Sig: "x.parent()", Global: true, Func: func(x scalar) ring { return x.ring }, Doc: "The ring that x is in.",
		Example: "parent(1/2)", Output: "Rational Field"},
	{Sig: "x.is_zero()", Func: func(x scalar) bool { return !value.Truth(x.Value) }, Doc: "Whether x is 0.",
		Example: "GF(2)(2).is_zero()", Output: "True"},
	{Sig: "x.is_one()", Func: func(x scalar) bool { return value.Equal(x.Value, x.ring.One()) }, Doc: "Whether x is 1.",
		Example: "GF(2)(3).is_one()", Output: "True"},
	{Sig: "x.is_unit()", Func: func(x scalar) bool { return inverse(x.ring, x.ring.convert(x.Value)) != nil },
		Doc:     "Whether x has an inverse in its own ring.",
		Example: "2.is_unit(), GF(3)(2).is_unit()", Output: "(False, True)"},
	{Sig: "x.inverse()",
		Func: func(th *value.Thread, x scalar) value.Value {
			return value.Binary(th, syntax.Div, value.Int(1), x.Value)
		},
		Doc:     "1/x.",
		Example: "GF(7)(3).inverse()", Output: "5"},
}

func generator(r ring, n int) value.Value {
	return r.generators()[value.Position(value.Int(n), len(r.generators()), "generator")]
}

func isField(r ring) bool {
	_, field := r.(arith.Field[value.Value])
	return field
}

// inverse returns 1/x in r, or nil.
func inverse(r ring, x value.Value) value.Value {
	if quotient, ok := r.Quo(r.One(), x); ok {
		return quotient
	}
	return nil
}

// elementOf converts v to an element of r.
func elementOf(r ring, v value.Value) value.Value {
	if x := r.convert(v); x != nil {
		return x
	}
	from := value.Describe(v)
	if x, ok := v.(element); ok {
		from = value.Brief(v) + " of " + x.parent().String()
	}
	panic(value.TypeError.Errorf("cannot convert %s to an element of %v", from, r))
}

func elementsOf(r ring, items []value.Value) []value.Value {
	return each(items, func(v value.Value) value.Value { return elementOf(r, v) })
}

// structure gives a ring what all rings do in the language: R(x), x in R, R["x"] and R^n.
type structure struct{ self ring }

func (s structure) Call(th *value.Thread, args []value.Value, keywords []value.Keyword) value.Value {
	signature := value.Signature{Name: "R", Params: []value.Param{{Name: "x", Default: value.Int(0)}}}
	x := signature.Bind(args, keywords)[0]
	if text, ok := x.(value.String); ok {
		x = th.Eval(text.Str(), namedGenerators(s.self))
	}
	return elementOf(s.self, x)
}

// namedGenerators returns the generators of r and of the rings below it.
func namedGenerators(r ring) map[string]value.Value {
	named := map[string]value.Value{}
	if r.base() != r {
		named = namedGenerators(r.base())
	}
	for i, name := range r.variables() {
		named[name] = r.generators()[i]
	}
	return named
}

func (s structure) Contains(th *value.Thread, v value.Value) bool {
	var x value.Value
	failure := th.Try(func() { x = s.self.convert(v) }) // 1/2 is not in GF(2)
	return failure == nil && x != nil && value.Equal(x, v)
}

func (s structure) Index(th *value.Thread, key value.Value) value.Value {
	return newPolynomialRing(s.self, value.Unpack[names](th, key, "R[...]", ""), false)
}

func (s structure) Binary(th *value.Thread, op syntax.Op, other value.Value, side value.Side) value.Value {
	if op != syntax.Pow || side != value.Left {
		return nil
	}
	return ambientSpace(s.self, value.Unpack[int](th, other, "R^n", "n"))
}

func (s structure) EqualTo(other value.Value) bool {
	r, ok := other.(ring)
	return ok && sameRing(s.self, r) && isZmod(s.self) == isZmod(r)
}

func (s structure) Hash() uint64 { return value.Str(s.self.String()).Hash() }
func (structure) Truth() bool    { return true }

// names is a parameter that takes "x", "x, y", a variable, or a list of these.
type names []string

func asNames(th *value.Thread, v value.Value) (names, bool) {
	var all names
	switch v.(type) {
	case value.String, polynomial:
		all = each(strings.Split(value.ToStr(v), ","), strings.TrimSpace)
	case value.Tuple, *value.List:
		all = each(value.Collect(th, v), value.ToStr)
	default:
		return nil, false
	}
	for i, name := range all {
		if name == "" || !unicode.IsLetter([]rune(name)[0]) || strings.TrimFunc(name, syntax.IsNameRune) != "" {
			panic(value.ValueError.Errorf("%v is no name for a variable: it must be a letter and then letters or digits", value.Str(name)))
		}
		if slices.Contains(all[:i], name) {
			panic(value.ValueError.Errorf("the variable name '%s' appears more than once", name))
		}
	}
	return all, len(all) > 0
}
