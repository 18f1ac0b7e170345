package bindings

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/bindings/render"
	"github.com/goppa-kernel/goppa/bindings/render/chart"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
	"github.com/goppa-kernel/goppa/lib/weight"
)

// knownWeights keeps what was computed of a code, since asking again should cost nothing.
type knownWeights struct {
	distribution []*big.Int
	distance     int // 0 until known
}

var weightMethods = []*value.Builtin{
	{Sig: "C.minimum_distance(algorithm=None)", Func: func(th *value.Thread, c *linearCode, _ value.Value) int { return c.minimumDistance(th) },
		Doc: "The least weight of a non-zero codeword. algorithm has no effect.", Example: golay + ".minimum_distance()", Output: "8"},
	{Sig: "C.relative_distance()", Func: func(th *value.Thread, c *linearCode) value.Value { return c.perSymbol(c.minimumDistance(th)) },
		Doc: "d/n.", Example: golay + ".relative_distance()", Output: "1/3"},
	{Sig: "C.weight_distribution(algorithm=None)", Also: "spectrum", Func: func(th *value.Thread, c *linearCode, _ value.Value) []*big.Int { return c.weights(th) },
		Doc:     "The number of codewords of each weight from 0 to n. algorithm has no effect.",
		Example: hamming + ".weight_distribution()", Output: "[1, 0, 0, 7, 7, 0, 0, 1]"},
	{Sig: "C.weight_enumerator(names=None, bivariate=True)", Func: weightEnumerator,
		Doc:     "The sum of x^w * y^(n - w) over the codewords, where w is the weight; or of x^w alone.",
		Example: hamming + ".weight_enumerator()", Output: "x^7 + 7*x^4*y^3 + 7*x^3*y^4 + y^7"},
	{Sig: "C.support()", Func: func(th *value.Thread, c *linearCode) []int { return support(valuesOf(c.weights(th))) },
		Doc: "The weights that occur.", Example: golay + ".support()", Output: "[0, 8, 12, 16, 24]"},
	{Sig: "C.divisor()", Func: weightDivisor, Doc: "The greatest common divisor of the weights.", Example: golay + ".divisor()", Output: "4"},
	{Sig: "C.genus()", Func: func(th *value.Thread, c *linearCode) int {
		return c.lib.Length() + 1 - c.lib.Dimension() - c.minimumDistance(th)
	},
		Doc: "n + 1 - k - d: how far C falls short of the Singleton bound.", Example: golay + ".genus()", Output: "5"},
	{Sig: "C.plot_weights(log=False, **options)", Func: plotWeights,
		Doc:     "The weight distribution as bars, beside what a random code of this size is expected to have. The options are those of show.",
		Example: golay + ".plot_weights()", Output: "Graphics object consisting of 2 graphics primitives"},
}

func (c *linearCode) weights(th *value.Thread) []*big.Int {
	if c.distribution == nil {
		c.distribution = value.Must(weight.Distribution(th.Context(), c.lib))
	}
	return c.distribution
}

func (c *linearCode) minimumDistance(th *value.Thread) int {
	if c.distance == 0 && c.distribution != nil {
		c.distance = 1 + slices.IndexFunc(c.distribution[1:], func(count *big.Int) bool { return count.Sign() != 0 })
	}
	if c.distance == 0 {
		c.distance = value.Must(weight.MinimumDistance(th.Context(), c.lib))
	}
	return c.distance
}

func weightEnumerator(th *value.Thread, c *linearCode, given value.Optional[names], bivariate bool) (polynomial, error) {
	variables := names{"x"}
	if bivariate {
		variables = names{"x", "y"}
	}
	if given.Given && len(given.Value) == 1 && len(given.Value[0]) == 2 && bivariate { // "xy"
		given.Value = value.Unpack[names](th, value.Of([]string{given.Value[0][:1], given.Value[0][1:]}), "weight_enumerator", "names")
	}
	if len(given.Or(variables)) != len(variables) {
		return nil, fmt.Errorf("this enumerator needs %s, not %d", value.Count(len(variables), "name"), len(given.Value))
	}
	var terms []term
	for w, count := range c.weights(th) {
		terms = append(terms, term{Coefficient: value.Integer(count), Exponents: []int{w, c.lib.Length() - w}[:len(variables)]})
	}
	return newPolynomialRing(integers, given.Or(variables), false).fromTerms(terms), nil
}

func weightDivisor(th *value.Thread, c *linearCode) value.Value {
	return folding("gcd", 0)(th, value.Of(support(valuesOf(c.weights(th)))), value.None)
}

func plotWeights(th *value.Thread, c *linearCode, log bool, keywords *value.Dict) *render.Graphics {
	o := readOptions(th, "plot_weights", keywords)
	return o.finish(chart.Weights(c.weights(th), c.field.size(), c.lib.Dimension(), log))
}
