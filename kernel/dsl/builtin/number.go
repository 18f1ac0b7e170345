package builtin

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"strconv"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

var numbers = []*value.Builtin{
	{Sig: "round(x, ndigits=0)", Func: round,
		Doc:     "The nearest integer, halves away from 0; with ndigits, a float with that many decimals.",
		Example: "round(5/2), round(1/3, 3)", Output: "(3, 0.333)"},
	{Sig: "divmod(a, b)", Func: divMod,
		Doc:     "The pair (a // b, a % b).",
		Example: "divmod(7, 2)", Output: "(3, 1)"},
	{Sig: "pow(base, exp, mod=None)", Func: power,
		Doc:     "base^exp, reduced by mod on the way if that is given.",
		Example: "pow(2, 10^20, 7)", Output: "2"},
	{Sig: "bin(n)", Func: func(n *big.Int) string { return fmt.Sprintf("%#b", n) },
		Doc:     "n in base 2, with the prefix 0b.",
		Example: "bin(5)", Output: "'0b101'"},
	{Sig: "oct(n)", Func: func(n *big.Int) string { return fmt.Sprintf("%O", n) },
		Doc:     "n in base 8, with the prefix 0o.",
		Example: "oct(8)", Output: "'0o10'"},
	{Sig: "hex(n)", Func: func(n *big.Int) string { return fmt.Sprintf("%#x", n) },
		Doc:     "n in base 16, with the prefix 0x.",
		Example: "hex(255)", Output: "'0xff'"},
	{Sig: "pi", Func: func() float64 { return math.Pi },
		Doc:     "π as a 53-bit real.",
		Example: "pi", Output: "3.14159265358979"},
	{Sig: "e", Func: func() float64 { return math.E },
		Doc:     "Euler's number as a 53-bit real.",
		Example: "e", Output: "2.71828182845905"},
	{Sig: "I", Func: func() value.Complex { return 1i },
		Doc:     "The imaginary unit as a 53-bit complex number.",
		Example: "abs(3 + 4*I)", Output: "5.00000000000000"},
	{Sig: "oo", Also: "Infinity infinity", Func: func() value.Infinity { return value.Infinity(math.Inf(1)) },
		Doc:     "Infinity, which is greater than every number.",
		Example: "min(oo, 10^400) < oo", Output: "True"},
}

var numberMethods = []*value.Builtin{
	{Sig: "x.n(prec=None, digits=None)", Also: "N numerical_approx", Global: true, Func: approximate,
		Doc:     "x as a real of 53 bits, or of prec bits, or of that many digits.",
		Example: "n(1/3), (100/3).n(digits=4)", Output: "(0.333333333333333, 33.33)"},
	{Sig: "x.abs()", Global: true, Func: absolute, Shortcut: quickAbs,
		Doc:     "The absolute value.",
		Example: "abs(-1/2)", Output: "1/2"},
	{Sig: "x.sign()", Also: "sgn", Global: true, Func: func(x realNumber) int { return value.Sign(x.Value) },
		Doc:     "-1, 0 or 1.",
		Example: "sign(-3)", Output: "-1"},
	{Sig: "x.floor()", Global: true, Func: func(x realNumber) *big.Int { return floor(finite(x.Value)) },
		Doc:     "The greatest integer that is at most x.",
		Example: "floor(-7/2)", Output: "-4"},
	{Sig: "x.ceil()", Global: true, Func: ceil,
		Doc:     "The least integer that is at least x.",
		Example: "ceil(7/2)", Output: "4"},
	{Sig: "x.round()", Func: func(x realNumber) *big.Int { return nearest(finite(x.Value)) },
		Doc:     "The nearest integer, halves away from 0.",
		Example: "(2.5).round()", Output: "3"},
	{Sig: "x.trunc()", Func: func(x realNumber) value.Value { return truncate(x.Value) },
		Doc:     "x rounded toward 0.",
		Example: "(-7/2).trunc()", Output: "-3"},
	{Sig: "x.numerator()", Also: "numer", Global: true, Func: (*big.Rat).Num,
		Doc:     "The numerator of a fraction in lowest terms.",
		Example: "(6/4).numerator()", Output: "3"},
	{Sig: "x.denominator()", Also: "denom", Global: true, Func: (*big.Rat).Denom,
		Doc:     "The denominator of a fraction in lowest terms.",
		Example: "(6/4).denominator()", Output: "2"},
	{Sig: "x.exact_rational()", Func: func(x realNumber) *big.Rat { return finite(x.Value) },
		Doc:     "The fraction that a real is, exactly.",
		Example: "(0.375).exact_rational()", Output: "3/8"},
	{Sig: "x.is_integer()", Also: "is_integral", Func: isWhole,
		Doc:     "Whether x is a whole number.",
		Example: "(6/3).is_integer()", Output: "True"},
	{Sig: "z.real()", Global: true,
		Func:    func(z number) value.Value { return part(z, z.Value, func(z complex128) float64 { return real(z) }) },
		Doc:     "The real part.",
		Example: "(3 + 4*I).real()", Output: "3.00000000000000"},
	{Sig: "z.imag()", Global: true,
		Func: func(z number) value.Value {
			return part(z, value.Int(0), func(z complex128) float64 { return imag(z) })
		},
		Doc:     "The imaginary part.",
		Example: "(3 + 4*I).imag()", Output: "4.00000000000000"},
	{Sig: "z.arg()", Global: true, Func: func(z number) float64 { return cmplx.Phase(z.complex()) },
		Doc:     "The angle of z, between -π and π.",
		Example: "arg(I)", Output: "1.57079632679490"},
	{Sig: "z.conjugate()", Global: true, Func: conjugate,
		Doc:     "The complex conjugate.",
		Example: "I.conjugate()", Output: "-1.00000000000000*I"},
	{Sig: "n.powermod(exp, mod)", Func: powerMod,
		Doc:     "n^exp modulo mod; a negative exp inverts n.",
		Example: "2.powermod(-1, 7)", Output: "4"},
	{Sig: "x.sqrt()", Global: true, Func: squareRoot,
		Doc:     "The square root: exact where it is rational, and a real otherwise.",
		Example: "sqrt(4/9), sqrt(2)", Output: "(2/3, 1.41421356237310)"},
	{Sig: "x.exp()", Global: true, Func: exponential,
		Doc:     "e^x.",
		Example: "exp(0), exp(1)", Output: "(1, 2.71828182845905)"},
	{Sig: "x.log(base=None)", Also: "ln", Global: true, Func: logarithm,
		Doc:     "The logarithm, natural by default: exact where it is rational, and a real otherwise.",
		Example: "log(1/8, 2), log(2, 8), log(10)", Output: "(-3, 1/3, 2.30258509299405)"},
}

// A number and a realNumber are parameters that keep their type.
type (
	number     struct{ value.Value }
	realNumber struct{ value.Value }
)

func init() {
	value.DefineParam("a number", func(_ *value.Thread, v value.Value) (number, bool) { return number{v}, value.IsNumber(v) })
	value.DefineParam("a real number", func(_ *value.Thread, v value.Value) (realNumber, bool) { return realNumber{v}, value.IsReal(v) })
}

func (z number) complex() complex128 {
	c, _ := value.AsComplex(z.Value)
	return c
}

// part returns f(z) for a complex number, and ofReal for any other.
func part(z number, ofReal value.Value, f func(complex128) float64) value.Value {
	if value.IsReal(z.Value) {
		return ofReal
	}
	return value.Real(f(z.complex()))
}

func conjugate(z number) value.Value {
	if value.IsReal(z.Value) {
		return z.Value
	}
	return value.Complex(cmplx.Conj(z.complex()))
}

func divide(th *value.Thread, x, y value.Value) value.Value {
	return value.Binary(th, syntax.Div, x, y)
}

func divMod(th *value.Thread, a, b value.Value) value.Value {
	return value.Tuple{value.Binary(th, syntax.FloorDiv, a, b), value.Binary(th, syntax.Mod, a, b)}
}

func absolute(th *value.Thread, x value.Value) value.Value {
	switch {
	case !value.IsReal(x):
		return value.Real(cmplx.Abs(value.Unpack[number](th, x, "abs", "").complex()))
	case value.Sign(x) < 0:
		return value.Unary(th, syntax.Sub, x)
	}
	return x
}

// finite returns the exact value of a real number.
func finite(x value.Value) *big.Rat {
	exact := value.ExactValue(x)
	if exact == nil {
		panic(value.ValueError.Errorf("%v is not a finite number", x))
	}
	return exact
}

func isWhole(x realNumber) bool {
	exact := value.ExactValue(x.Value)
	return exact != nil && exact.IsInt()
}

func floor(x *big.Rat) *big.Int { return new(big.Int).Div(x.Num(), x.Denom()) }

func ceil(x realNumber) *big.Int {
	below := floor(new(big.Rat).Neg(finite(x.Value)))
	return below.Neg(below)
}

func truncate(x value.Value) value.Value {
	exact := finite(x)
	return value.Integer(new(big.Int).Quo(exact.Num(), exact.Denom()))
}

func nearest(x *big.Rat) *big.Int {
	moved := new(big.Rat).Add(x, big.NewRat(int64(x.Sign()), 2))
	return new(big.Int).Quo(moved.Num(), moved.Denom())
}

func round(x realNumber, ndigits int) value.Value {
	if t := x.Type(); ndigits == 0 && t != value.FloatType && !t.Is(value.PyIntType) {
		return value.Integer(nearest(finite(x.Value)))
	}
	f := value.MustFloat(x.Value)
	if ndigits < 0 {
		unit := math.Pow10(min(-ndigits, 308))
		return value.Float(math.RoundToEven(f/unit) * unit)
	}
	f, _ = strconv.ParseFloat(strconv.FormatFloat(f, 'f', min(ndigits, 400), 64), 64)
	return value.Float(f)
}

func power(th *value.Thread, base, exponent, modulus value.Value) value.Value {
	if modulus == value.None {
		return value.Binary(th, syntax.Pow, base, exponent)
	}
	return th.CallMethod(base, "powermod", exponent, modulus)
}

func powerMod(th *value.Thread, n, exponent, modulus *big.Int) (value.Value, error) {
	if modulus.Sign() == 0 {
		return nil, value.ZeroDivisionError.Errorf("cannot raise to a power modulo 0")
	}
	size := new(big.Int).Abs(modulus)
	residue := value.DetachIf(th, size.BitLen()*exponent.BitLen() > 1<<22, func() *big.Int {
		return new(big.Int).Exp(new(big.Int).Mod(n, size), exponent, size)
	})
	if residue == nil {
		return nil, value.ZeroDivisionError.Errorf("inverse of Mod(%v, %v) does not exist", n, modulus)
	}
	return value.Binary(th, syntax.Mod, value.Integer(residue), value.Integer(modulus)), nil
}

func approximate(x number, prec, digits value.Optional[int]) (value.Value, error) {
	bits := prec.Or(value.DoublePrecision)
	if digits.Given {
		bits = int((float64(digits.Value)+1)*math.Log2(10)) + 1
	}
	switch available := int(value.Precision(x.Value)); {
	case bits < 2 || bits > value.MaxPrecision:
		return nil, fmt.Errorf("the precision must be between 2 and %d bits, not %d", value.MaxPrecision, bits)
	case !prec.Given && !digits.Given:
		bits = min(bits, available)
	case bits > max(available, 54): // 15 digits ask for 54 bits, and 53 show as many
		return nil, value.TypeError.Errorf("cannot approximate to a precision of %d bits, use at most %d bits", bits, available).
			WithHint("Goppa has no symbolic ring: raise the precision first, as in sqrt(n(2, digits=50)).")
	}
	return value.Approximate(x.Value, uint(bits)), nil
}
