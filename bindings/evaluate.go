package bindings

import (
	"slices"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

// Call is f(a, b), f([a, b]) or f(x=a).
func (p polynomialBase) Call(th *value.Thread, args []value.Value, keywords []value.Keyword) value.Value {
	count := len(p.parent().variables())
	if len(args) == 0 {
		named := value.NewDict()
		for _, keyword := range keywords {
			named.Put(value.Str(keyword.Name), keyword.Value)
		}
		return substitute(th, p.self, value.None, named)
	}
	if t := args[0].Type(); len(args) == 1 && (t == value.ListType || t == value.TupleType || t == vectorType) {
		args = value.Collect(th, args[0])
	}
	if len(args) != count || keywords != nil {
		panic(value.TypeError.Errorf("a polynomial in %s takes as many arguments, not %d",
			value.Count(count, "variable"), len(args)+len(keywords)))
	}
	return evaluate(th, p.self, args)
}

// evaluate works on anything that can be added and multiplied, matrices too.
func evaluate(th *value.Thread, f polynomial, point []value.Value) value.Value {
	base := f.parent().base()
	if g, ok := f.(*univariate); ok && common(base, parentOf(point[0])) == base {
		x, sum := elementOf(base, point[0]), base.Zero()
		for i := g.Degree(); i >= 0; i-- {
			sum = base.Add(multiply(th, base, sum, x), g.Coefficient(i))
		}
		return sum
	}
	add := func(x, y value.Value) value.Value { return value.Binary(th, syntax.Add, x, y) }
	times := func(x, y value.Value) value.Value { return value.Binary(th, syntax.Mul, x, y) }
	sum := base.Zero()
	for _, x := range point {
		sum = add(sum, times(base.Zero(), x))
	}
	// Going up through the terms, each power is a small step from the one before.
	powers := each(point, func(value.Value) map[int]value.Value { return map[int]value.Value{} })
	highest := make([]int, len(point))
	for _, t := range slices.Backward(f.terms()) {
		th.Poll()
		product := t.Coefficient
		for i, exponent := range t.Exponents {
			if exponent == 0 {
				continue
			}
			if powers[i][exponent] == nil {
				from := highest[i]
				if from > exponent {
					from = 0
				}
				power := value.Binary(th, syntax.Pow, point[i], value.Int(exponent-from))
				if from > 0 {
					power = times(power, powers[i][from])
				}
				powers[i][exponent], highest[i] = power, exponent
			}
			product = times(product, powers[i][exponent])
		}
		sum = add(sum, product)
	}
	return sum
}

// variableIndex finds a variable of f, given as itself or by name.
func variableIndex(f polynomial, variable value.Value) int {
	i := slices.Index(f.parent().variables(), value.ToStr(variable))
	if i < 0 {
		panic(value.TypeError.Errorf("%s is not a variable of %v", value.Brief(variable), f.parent()))
	}
	return i
}

func substitute(th *value.Thread, f polynomial, values value.Value, named *value.Dict) value.Value {
	if given, ok := values.(*value.Dict); ok {
		named.Update(th, given)
	} else if values != value.None {
		return th.Call(f, values)
	}
	point := f.parent().generators()
	for variable, x := range named.All() {
		point[variableIndex(f, variable)] = x
	}
	return evaluate(th, f, point)
}
