package value

import (
	"cmp"
	"math"
	"math/big"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
)

// A rank orders the numeric types: a mixed operation has the type of the higher.
type rank uint8

const (
	pyIntRank rank = iota
	integerRank
	rationalRank
	floatRank
	realRank
	infinityRank
	complexRank
	notNumber
)

func rankOf(v Value) rank {
	switch v.(type) {
	case PyInt, Bool:
		return pyIntRank
	case Int, *BigInt:
		return integerRank
	case *Rational:
		return rationalRank
	case Float:
		return floatRank
	case Real, *WideReal:
		return realRank
	case Infinity:
		return infinityRank
	case Complex:
		return complexRank
	}
	return notNumber
}

// IsInteger reports whether v has an integer type.
func IsInteger(v Value) bool { return rankOf(v) <= integerRank }

// IsExact reports whether v is an integer or a fraction.
func IsExact(v Value) bool { return rankOf(v) <= rationalRank }

// IsReal reports whether v is a number that is not complex.
func IsReal(v Value) bool { return rankOf(v) < complexRank }

// IsNumber reports whether v is a number.
func IsNumber(v Value) bool { return rankOf(v) < notNumber }

// NumberTypes lists the types of all numbers.
var NumberTypes = []*Type{IntegerType, PyIntType, RationalType, RealType, FloatType, ComplexType, InfinityType}

// numberBinary returns nil unless both operands are numbers that have the operator.
func numberBinary(th *Thread, op syntax.Op, x, y Value) Value {
	switch max(rankOf(x), rankOf(y)) {
	case pyIntRank:
		return pyIntBinary(th, op, x, y)
	case integerRank:
		if op == syntax.Pow && rankOf(x) == pyIntRank { // a power has the type of its base
			return pyIntBinary(th, op, x, y)
		}
		return wholeBinary(th, op, x, y)
	case rationalRank:
		a, _ := AsRat(x)
		b, _ := AsRat(y)
		return rationalBinary(th, op, a, b)
	case floatRank:
		return pythonFloatBinary(op, x, y)
	case realRank:
		return realBinary(op, x, y)
	case infinityRank:
		return infinityBinary(op, x, y)
	case complexRank:
		a, _ := AsComplex(x)
		b, _ := AsComplex(y)
		return complexBinary(op, a, b)
	}
	return nil
}

func wholeBinary(th *Thread, op syntax.Op, x, y Value) Value {
	if a, ok := small(x); ok {
		if b, ok := small(y); ok {
			if n, ok := SmallBinary(op, a, b); ok {
				return Int(n)
			}
		}
	}
	a, _ := AsBigInt(x)
	b, _ := AsBigInt(y)
	return integerBinary(th, op, a, b)
}

func pyIntBinary(th *Thread, op syntax.Op, x, y Value) Value {
	result := wholeBinary(th, op, x, y)
	if _, fraction := result.(*Rational); fraction {
		return Float(MustFloat(result))
	}
	if x.Type() == BoolType && y.Type() == BoolType && (op == syntax.BitAnd || op == syntax.BitOr || op == syntax.Xor) {
		return Bool(Truth(result))
	}
	return AsPyInt(result)
}

func numberUnary(th *Thread, op syntax.Op, x Value) Value {
	switch {
	case op == syntax.Add:
		return numberBinary(th, syntax.Mul, x, PyInt(1))
	case op == syntax.Sub:
		return numberBinary(th, syntax.Mul, x, PyInt(-1))
	case rankOf(x) == pyIntRank:
		return numberBinary(th, syntax.Sub, PyInt(-1), x)
	}
	return numberBinary(th, syntax.Div, Int(1), x) // Sage's ~x is the inverse
}

// compareNumbers orders two numbers; ok is false if one is NaN. As in Sage, an
// exact number is first rounded to the precision of an inexact one.
func compareNumbers(x, y Value) (order int, ok bool) {
	if a, ok := small(x); ok {
		if b, ok := small(y); ok {
			return cmp.Compare(a, b), true
		}
	}
	switch max(rankOf(x), rankOf(y)) {
	case pyIntRank, integerRank:
		a, _ := AsBigInt(x)
		b, _ := AsBigInt(y)
		return a.Cmp(b), true
	case rationalRank:
		return ExactValue(x).Cmp(ExactValue(y)), true
	}
	a, _ := AsComplex(x)
	b, _ := AsComplex(y)
	precision := min(Precision(x), Precision(y))
	if IsReal(x) && IsReal(y) && (precision != DoublePrecision || !isNormal(real(a)) && !isNormal(real(b))) {
		switch wideX, wideY := toBigFloat(x, precision), toBigFloat(y, precision); {
		case wideX != nil && wideY != nil:
			return wideX.Cmp(wideY), true
		case wideX != nil: // however large, it is less than an infinity
			a = 0
		case wideY != nil:
			b = 0
		}
	}
	return cmp.Or(cmp.Compare(real(a), real(b)), cmp.Compare(imag(a), imag(b))), !math.IsNaN(real(a)) && !math.IsNaN(real(b))
}

// Sign returns -1, 0 or 1 for a real number.
func Sign(v Value) int {
	switch v := v.(type) {
	case *BigInt:
		return (*big.Int)(v).Sign()
	case *Rational:
		return (*big.Rat)(v).Sign()
	case *WideReal:
		return (*big.Float)(v).Sign()
	}
	x, _ := AsFloat(v)
	return cmp.Compare(x, 0)
}

// hashNumber gives equal numbers of different types one hash.
func hashNumber(v Value) uint64 {
	if IsExact(v) {
		if n, whole := AsBigInt(v); whole {
			return hashBigInt(n)
		}
	}
	x, _ := AsFloat(v)
	if isFinite(x) && x == math.Trunc(x) {
		n, _ := big.NewFloat(x).Int(nil)
		return hashBigInt(n)
	}
	return math.Float64bits(x)
}
