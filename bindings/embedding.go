package bindings

import (
	"context"
	"fmt"

	"github.com/goppa-kernel/goppa/kernel/dsl/value"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/poly"
)

var embeddingMethods = []*value.Builtin{
	{Sig: "e.domain()", Func: func(e *embedding) ring { return e.from }, Doc: "The smaller field.",
		Example: "Hom(GF(2), GF(4))[0].domain()", Output: "Finite Field of size 2"},
	{Sig: "e.codomain()", Func: func(e *embedding) ring { return e.to }, Doc: "The larger field.",
		Example: "Hom(GF(2), GF(4))[0].codomain().order()", Output: "4"},
	{Sig: "e.preimage(y)", Func: preimage, Doc: "The element that e takes to y.",
		Example: "F.<b> = GF(4); K.<c> = GF(16); Hom(F, K)[0].preimage(c^10)", Output: "b + 1"},
}

// An embedding is the standard one of lib, after so many Frobenius maps.
type embedding struct {
	from, to *finiteField
	standard *gf.Embedding
	twist    int
}

var embeddingType = &value.Type{Name: "FieldEmbedding"}

func (f *finiteField) embedsIn(larger *finiteField) bool {
	return f.prime.same(larger.prime) && larger.lib.Degree()%f.lib.Degree() == 0
}

func standardEmbedding(ctx context.Context, from, to *finiteField) *embedding {
	if known, ok := to.subfields.Load(from); ok {
		return known.(*embedding)
	}
	e := &embedding{from: from, to: to, standard: value.Must(gf.NewEmbedding(ctx, from.lib, to.lib))}
	to.subfields.Store(from, e)
	return e
}

// transfer moves an element of another field into f, if it lies in their common subfield.
func (f *finiteField) transfer(a *fieldElement) value.Value {
	switch ctx := context.Background(); {
	case f.same(a.field), a.field == a.field.prime && f.prime.same(a.field):
		return f.element(a.elem)
	case a.field.embedsIn(f):
		return f.element(standardEmbedding(ctx, a.field, f).standard.Image(a.elem))
	case f.embedsIn(a.field):
		if b, ok := standardEmbedding(ctx, f, a.field).standard.Preimage(a.elem); ok {
			return f.element(b)
		}
	}
	return nil
}

func embeddings(ctx context.Context, from, to *finiteField) (all []*embedding) {
	for twist := 0; twist < from.lib.Degree() && from.embedsIn(to); twist++ {
		all = append(all, &embedding{from, to, standardEmbedding(ctx, from, to).standard, twist})
	}
	return all
}

func homomorphism(th *value.Thread, f *finiteField, images []*fieldElement) (*embedding, error) {
	if len(images) != 1 {
		return nil, fmt.Errorf("a finite field has one generator, but %d images are given", len(images))
	}
	for _, e := range embeddings(th.Context(), f, images[0].field) {
		if value.Equal(th.Call(e, f.generators()...), images[0]) {
			return e, nil
		}
	}
	return nil, fmt.Errorf("%v is no root of the modulus %v", images[0], f.prime.lift(f.lib.Modulus(), "x"))
}

func frobeniusMap(ctx context.Context, f *finiteField, n int) *embedding {
	degree := f.lib.Degree()
	return embeddings(ctx, f, f)[(n%degree+degree)%degree]
}

func (*embedding) Type() *value.Type { return embeddingType }

func (e *embedding) image(ctx context.Context, a gf.Elem) value.Value {
	return e.to.element(e.standard.Image(value.Must(e.from.lib.Frobenius(ctx, a, e.twist))))
}

func (e *embedding) String() string {
	a, p := e.from.generators()[0], e.from.characteristic()
	switch {
	case !e.from.same(e.to):
		return fmt.Sprintf("Ring morphism:\n  From: %v\n  To:   %v\n  Defn: %v |--> %v",
			e.from, e.to, a, e.image(context.Background(), elemOf(a)))
	case e.twist == 0:
		return fmt.Sprint("Identity endomorphism of ", e.to)
	case e.twist == 1:
		return fmt.Sprintf("Frobenius endomorphism %v |--> %[1]v^%v on %v", a, p, e.to)
	}
	return fmt.Sprintf("Frobenius endomorphism %v |--> %[1]v^(%v^%d) on %v", a, p, e.twist, e.to)
}

func (e *embedding) Call(th *value.Thread, args []value.Value, keywords []value.Keyword) value.Value {
	return e.image(th.Context(), elemOf(e.from.Call(th, args, keywords)))
}

func preimage(ctx context.Context, e *embedding, y value.Value) (value.Value, error) {
	a, ok := e.standard.Preimage(elemOf(elementOf(e.to, y)))
	if !ok {
		return nil, fmt.Errorf("%v is not in the image of %v", y, e.from)
	}
	return e.from.element(value.Must(e.from.lib.Frobenius(ctx, a, -e.twist))), nil
}

// over returns the embedding of a subfield, by default the prime field, in the field of a.
func (a *fieldElement) over(ctx context.Context, smaller value.Optional[*finiteField]) *embedding {
	from := smaller.Or(a.field.prime)
	if !from.embedsIn(a.field) {
		panic(value.ValueError.Errorf("%v is no subfield of %v", from, a.field))
	}
	return standardEmbedding(ctx, from, a.field)
}

// relativeValue binds the trace or the norm.
func relativeValue(of func(*gf.Embedding, context.Context, gf.Elem) (gf.Elem, error)) any {
	return func(ctx context.Context, a *fieldElement, smaller value.Optional[*finiteField]) value.Value {
		e := a.over(ctx, smaller)
		return e.from.element(value.Must(of(e.standard, ctx, a.elem)))
	}
}

// relativePolynomial binds the minimal or the characteristic polynomial.
func relativePolynomial(of func(*gf.Embedding, context.Context, gf.Elem) (poly.Poly[gf.Elem], error)) any {
	return func(ctx context.Context, a *fieldElement, variable names, smaller value.Optional[*finiteField]) value.Value {
		e := a.over(ctx, smaller)
		return e.from.lift(value.Must(of(e.standard, ctx, a.elem)), variable[0])
	}
}
