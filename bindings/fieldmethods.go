package bindings

import (
	"context"
	"fmt"
	"math/big"

	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

var fieldMethods = []*value.Builtin{
	{Sig: "F.order()", Func: (*finiteField).size, Doc: "The number of elements.", Example: "GF(2^100).order() == 2^100", Output: "True"},
	{Sig: "F.degree()", Func: func(f *finiteField) int { return f.lib.Degree() }, Doc: "The dimension over the prime field.",
		Example: "GF(81).degree()", Output: "4"},
	{Sig: "F.modulus()", Func: func(f *finiteField) value.Value { return f.prime.lift(f.lib.Modulus(), "x") },
		Doc:     "The minimal polynomial of the generator.",
		Example: "GF(16).modulus()", Output: "x^4 + x + 1"},
	{Sig: "F.polynomial(name=None)", Func: definingPolynomial, Doc: "The modulus, in the generator's own name.",
		Example: `GF(4, "w").polynomial()`, Output: "w^2 + w + 1"},
	{Sig: "F.is_prime_field()", Func: func(f *finiteField) bool { return f == f.prime }, Doc: "Whether the order is a prime.",
		Example: "GF(4).is_prime_field()", Output: "False"},
	{Sig: "F.prime_subfield()", Func: (*finiteField).base, Doc: "GF(p).",
		Example: "GF(9).prime_subfield()", Output: "Finite Field of size 3"},
	{Sig: "F.primitive_element()", Also: "multiplicative_generator", Func: primitiveElement,
		Doc:     "An element whose powers are all but 0.",
		Example: "GF(7).primitive_element()", Output: "3"},
	{Sig: "F.zeta(n=None)", Func: rootOfUnity, Doc: "An element of multiplicative order n.",
		Example: "GF(7).zeta(3)", Output: "2"},
	{Sig: "F.from_integer(n)", Also: "fetch_int", Func: fromInteger, Doc: "The element whose coefficients are the base-p digits of n.",
		Example: `GF(8, "a").from_integer(6)`, Output: "a^2 + a"},
	{Sig: "F.extension(modulus, name=None, names=None, map=False)", Func: extension,
		Doc:     "The extension of that degree or, of a prime field, by that polynomial. With map, also the embedding.",
		Example: `GF(4).extension(3, "c")`, Output: "Finite Field in c of size 2^6"},
	{Sig: "F.subfield(degree, name=None, map=False)", Func: subfield,
		Doc:     "The subfield of that degree over the prime field. With map, also its embedding.",
		Example: `K.<c> = GF(16); F, e = K.subfield(2, "b", map=True); e(F.gen())`, Output: "c^2 + c"},
	{Sig: "F.subfields(degree=0, name=None)", Func: subfields, Doc: "The pairs of a subfield and its embedding.",
		Example: "[F.order() for F, e in GF(64).subfields()]", Output: "[2, 4, 8, 64]"},
	{Sig: "F.embeddings(K)", Func: embeddings, Doc: "All embeddings in K; the first is the one that K(x) uses.",
		Example: "len(GF(4).embeddings(GF(16))), GF(4).embeddings(GF(8))", Output: "(2, [])"},
	{Sig: "F.hom(images)", Func: homomorphism, Doc: "The embedding that takes the generator to the one item of a list.",
		Example: "F.<b> = GF(4); K.<c> = GF(16); F.hom([c^10])(b + 1)", Output: "c^2 + c"},
	{Sig: "F.frobenius_endomorphism(n=1)", Func: frobeniusMap, Doc: "The automorphism x ↦ x^(p^n).",
		Example: "F.<a> = GF(8); F.frobenius_endomorphism()(a + 1)", Output: "a^2 + 1"},
	{Sig: "F.vector_space(map=False)", Func: coordinateSpace,
		Doc:     "The space of the coordinates over the prime field. With map, also the conversions from it and to it.",
		Example: "GF(8).vector_space()", Output: "Vector space of dimension 3 over Finite Field of size 2"},
}

func definingPolynomial(f *finiteField, name value.Optional[names]) value.Value {
	return f.prime.lift(f.lib.Modulus(), name.Or(append(f.variables(), "x"))[0])
}

func primitiveElement(ctx context.Context, f *finiteField) value.Value {
	return f.element(value.Must(f.lib.PrimitiveElement(ctx)))
}

func rootOfUnity(th *value.Thread, f *finiteField, n value.Optional[*big.Int]) (value.Value, error) {
	units := new(big.Int).Sub(f.size(), big.NewInt(1))
	order := n.Or(units)
	if order.Sign() <= 0 || !divides(order, units) {
		return nil, fmt.Errorf("%v has no element of order %v, which does not divide %v", f, order, units)
	}
	return power(th, primitiveElement(th.Context(), f), value.Integer(new(big.Int).Quo(units, order))), nil
}

func fromInteger(f *finiteField, n *big.Int) value.Value {
	return f.element(value.Must(f.lib.FromInteger(n)))
}

func withMap(f *finiteField, e *embedding, wanted bool) value.Value {
	if wanted {
		return value.Tuple{f, e}
	}
	return f
}

func extension(th *value.Thread, f *finiteField, modulus value.Value, name, alsoName value.Optional[names],
	wantMap bool) (value.Value, error) {
	label := labelFrom(name, alsoName)
	var larger *finiteField
	switch degree, isDegree := value.AsInt(modulus); {
	case isDegree && (degree < 1 || degree > value.MaxPrecision):
		return nil, fmt.Errorf("%d is no degree for an extension", degree)
	case isDegree:
		larger = f.ofDegree(th.Context(), degree*f.lib.Degree(), label)
	case f != f.prime:
		return nil, value.NotImplementedError.Errorf("Goppa extends only a prime field by a polynomial").
			WithHint("Take K = F.extension(f.degree(), 'c'), and a root from f.roots(K).")
	default:
		larger = fieldWithModulus(th, f.lower(f.polynomialFrom(modulus)), label)
	}
	return withMap(larger, standardEmbedding(th.Context(), f, larger), wantMap), nil
}

func subfield(ctx context.Context, f *finiteField, degree int, name value.Optional[names], wantMap bool) (value.Value, error) {
	if degree < 1 || f.lib.Degree()%degree != 0 {
		return nil, fmt.Errorf("%v has no subfield of degree %d, which does not divide %d", f, degree, f.lib.Degree())
	}
	smaller, label := f, labelFrom(name)
	if label.unnamed && !f.unnamed {
		label = fieldLabel{name: fmt.Sprint(f.name, degree)}
	}
	if degree < f.lib.Degree() {
		smaller = f.ofDegree(ctx, degree, label)
	}
	return withMap(smaller, standardEmbedding(ctx, smaller, f), wantMap), nil
}

func subfields(ctx context.Context, f *finiteField, only int, name value.Optional[names]) (pairs []value.Value) {
	for degree := 1; degree <= f.lib.Degree(); degree++ {
		if f.lib.Degree()%degree == 0 && (only == 0 || only == degree) {
			numbered := name
			if name.Given && only == 0 {
				numbered.Value = names{fmt.Sprint(name.Value[0], degree)}
			}
			pairs = append(pairs, value.Must(subfield(ctx, f, degree, numbered, true)))
		}
	}
	return pairs
}

// coordinateSpace returns for the maps the field and the space themselves, which convert when called.
func coordinateSpace(f *finiteField, wantMaps bool) value.Value {
	coordinates := ambientSpace(f.prime, f.lib.Degree())
	if wantMaps {
		return value.Tuple{coordinates, f, coordinates}
	}
	return coordinates
}
