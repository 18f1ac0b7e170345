package bindings

import (
	"context"
	"fmt"

	"github.com/goppa-kernel/goppa/kernel/dsl/value"
	"github.com/goppa-kernel/goppa/lib/decode"
	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
)

// An alternantOrigin is how an alternant or a Goppa code was made.
type alternantOrigin struct {
	*family.Alternant
	extension *finiteField
	checks    int         // that define it
	g         *univariate // of a Goppa code
}

var (
	alternantType = &value.Type{Name: "AlternantCode", Base: codeType}
	goppaType     = &value.Type{Name: "GoppaCode", Base: alternantType}
)

const goppaExample = "F = GF(8); R.<x> = F[]; codes.GoppaCode(x^2 + x + 1, F)"

var goppaFamilies = []*value.Builtin{
	{Sig: "codes.AlternantCode(evaluation_points, checks, column_multipliers=None, base_field=None)", Makes: alternantType,
		Func: alternantCode,
		Doc: "The words over a subfield, by default the prime field, that are orthogonal to the generalized Reed-Solomon code " +
			`of dimension checks. Its decoder "BerlekampMassey" corrects errors and erasures.`,
		Example: "F = GF(8); codes.AlternantCode(F.list()[1:], 2)", Output: "[7, 3] alternant code over GF(2)"},
	{Sig: "codes.GoppaCode(generating_pol, defining_set, base_field=None)", Makes: goppaType, Func: goppaCode,
		Doc: "The words c over a subfield, by default the prime field, for which the sum of the c_j/(x - a_j) is 0 modulo the polynomial. " +
			`It has the decoder "BerlekampMassey" and, if it is binary and the polynomial is square-free, "Patterson".`,
		Example: goppaExample, Output: "[8, 2] Goppa code over GF(2)"},
}

var alternantMethods = []*value.Builtin{
	{Sig: "C.evaluation_points()", Func: func(c *linearCode) *vector { return c.alternant().extension.wrap(c.alternant().Points()) },
		Doc: "The points a_j, in the larger field.", Example: goppaExample + ".evaluation_points()[:3]", Output: "(0, z3, z3^2)"},
	{Sig: "C.distance_bound()", Func: func(c *linearCode) int { return c.alternant().checks + 1 },
		Doc:     "The bound of Helgert and Goppa: one more than the number of checks, or than the degree of the polynomial.",
		Example: goppaExample + ".distance_bound()", Output: "3"},
	{Sig: "C.designed_distance()", Func: func(c *linearCode) int { return c.alternant().DesignedDistance() },
		Doc:     "The bound that the decoders use. For a binary Goppa code it is better: 2 deg g + 1 if g is square-free.",
		Example: goppaExample + ".designed_distance()", Output: "5"},
}

var goppaMethods = []*value.Builtin{
	{Sig: "C.goppa_polynomial()", Func: func(c *linearCode) value.Value { return c.alternant().g },
		Doc: "The polynomial g.", Example: goppaExample + ".goppa_polynomial()", Output: "x^2 + x + 1"},
}

func (c *linearCode) alternant() *alternantOrigin { return c.origin.(*alternantOrigin) }

// alphabetIn returns the subfield that a code is to be over, and its embedding.
func alphabetIn(ctx context.Context, extension *finiteField, given value.Optional[*finiteField]) (*finiteField, *gf.Embedding) {
	f := given.Or(extension.prime)
	return f, standardEmbedding(ctx, f, extension).standard
}

func (f *finiteField) alternantCode(origin *alternantOrigin, kind *value.Type, name string) *linearCode {
	c := f.newCode(origin.Linear, name)
	c.kind, c.origin = kind, origin
	if origin.Dimension() > 0 {
		c.distance.Lower = origin.DesignedDistance()
	}
	c.decoders = []decoderChoice{decoderWithoutArguments("BerlekampMassey", func(th *value.Thread) (decode.Decoder, error) {
		return origin.Decoder(th.Context())
	})}
	return c
}

func alternantCode(ctx context.Context, points []value.Value, checks int, multipliers value.Optional[[]value.Value],
	base value.Optional[*finiteField]) *linearCode {
	extension := fieldOfPlaces(points, multipliers.Value)
	f, into := alphabetIn(ctx, extension, base)
	lib := value.Must(family.NewAlternant(ctx, into, extension.elems(points), extension.givenMultipliers(multipliers), checks))
	return f.alternantCode(&alternantOrigin{Alternant: lib, extension: extension, checks: lib.DesignedDistance() - 1},
		alternantType, "alternant code")
}

func goppaCode(ctx context.Context, polynomial value.Value, support []value.Value, base value.Optional[*finiteField]) (*linearCode, error) {
	g, ok := polynomial.(*univariate)
	if !ok {
		return nil, fmt.Errorf("a Goppa code needs a polynomial in one variable, not %s", value.Describe(polynomial))
	}
	extension := fieldOfPlaces(support, []value.Value{g.ring.coefficients.One()})
	f, into := alphabetIn(ctx, extension, base)
	lib := value.Must(family.NewGoppa(ctx, into, extension.lower(extension.polynomialFrom(g)), extension.elems(support)))
	c := f.alternantCode(&alternantOrigin{lib.Alternant, extension, g.Degree(), g}, goppaType, "Goppa code")
	if lib.HasPatterson() {
		patterson := decoderWithoutArguments("Patterson", func(th *value.Thread) (decode.Decoder, error) { return lib.Patterson(th.Context()) })
		c.decoders = append([]decoderChoice{patterson}, c.decoders...)
	}
	return c, nil
}
