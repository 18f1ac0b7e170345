package bindings

import (
	"context"
	"fmt"

	"github.com/goppa-kernel/goppa/kernel/dsl/value"
	"github.com/goppa-kernel/goppa/lib/decode"
	"github.com/goppa-kernel/goppa/lib/family"
)

var families = []*value.Builtin{
	{Sig: "codes.HammingCode(base_field, order)", Func: hammingCode, Doc: "The Hamming code with that many check symbols.",
		Example: "codes.HammingCode(GF(2), 3)", Output: "[7, 4] Hamming Code over GF(2)"},
	{Sig: "codes.GolayCode(base_field, extended=True)", Func: golayCode, Doc: "The binary or the ternary Golay code.",
		Example: "codes.GolayCode(GF(3))", Output: "[12, 6, 6] Extended Golay code over GF(3)"},
	{Sig: "codes.QuadraticResidueCode(n, F)", Func: quadraticResidueCode,
		Doc:     "The cyclic code of odd prime length n and dimension (n + 1)/2 whose zeros are the squares modulo n. The order of F must be one of them.",
		Example: "codes.QuadraticResidueCode(17, GF(2))", Output: "[17, 9] Cyclic Code over GF(2)"},
	{Sig: "codes.ExtendedQuadraticResidueCode(n, F)", Func: extendedQuadraticResidueCode,
		Doc:     "The quadratic residue code with one more symbol, which makes each word sum to 0.",
		Example: "codes.ExtendedQuadraticResidueCode(47, GF(2)).minimum_distance()", Output: "12"},
	{Sig: "codes.random_linear_code(F, length, dimension)", Func: randomCode, Doc: "A code with a random generator matrix of full rank.",
		Example: "codes.random_linear_code(GF(4), 10, 3)", Output: "[10, 3] linear code over GF(4)"},
}

func hammingCode(ctx context.Context, f *finiteField, order int) *linearCode {
	c := f.newCode(value.Must(family.Hamming(ctx, f.lib, order)), "Hamming Code")
	c.decoders = []decoderChoice{c.syndromeChoice(), decoderWithoutArguments("Hamming", func(th *value.Thread) (decode.Decoder, error) {
		return decode.NewHamming(th.Context(), c.lib)
	})}
	return c
}

func golayCode(th *value.Thread, f *finiteField, extended bool) *linearCode {
	c := f.newCode(value.Must(family.Golay(th.Context(), f.lib, extended)), "")
	kind := "" // Sage leaves the gap
	if c.ownDual = extended; extended {
		kind = "Extended"
	}
	c.title = fmt.Sprintf("[%d, %d, %d] %s Golay code", c.lib.Length(), c.lib.Dimension(), c.minimumDistance(th), kind)
	return c
}

func quadraticResidueCode(ctx context.Context, n int, f *finiteField) *linearCode {
	return f.newCode(value.Must(family.QuadraticResidue(ctx, f.lib, n)), "Cyclic Code")
}

func extendedQuadraticResidueCode(ctx context.Context, n int, f *finiteField) *linearCode {
	c := f.newCode(value.Must(family.ExtendedQuadraticResidue(ctx, f.lib, n)), "")
	c.title = fmt.Sprintf("Extension of [%d, %d] Cyclic Code", n, c.lib.Dimension())
	return c
}

func randomCode(th *value.Thread, f *finiteField, n, k int) *linearCode {
	return f.newCode(value.Must(family.Random(th.Context(), f.lib, n, k, th.Rand)), "linear code")
}
