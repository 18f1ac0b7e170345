package bindings

import (
	"context"
	"fmt"

	"github.com/goppa-kernel/goppa/kernel/dsl/value"
	"github.com/goppa-kernel/goppa/lib/family"
)

var quadraticResidueCodes = []*value.Builtin{
	{Sig: "codes.QuadraticResidueCode(n, F)", Func: quadraticResidueCode,
		Doc: "The cyclic code of odd prime length n and dimension (n + 1)/2 whose zeros are the squares modulo n. " +
			"The order of F must be one of them.",
		Example: "codes.QuadraticResidueCode(17, GF(2))", Output: "[17, 9] Cyclic Code over GF(2)"},
	{Sig: "codes.ExtendedQuadraticResidueCode(n, F)", Func: extendedQuadraticResidueCode,
		Doc:     "The quadratic residue code with one more symbol, which makes each word sum to 0.",
		Example: "codes.ExtendedQuadraticResidueCode(47, GF(2)).minimum_distance()", Output: "12"},
	{Sig: "codes.QuadraticResidueCodeOddPair(n, F)", Func: quadraticResiduePair(false),
		Doc:     "The two quadratic residue codes of dimension (n + 1)/2: one has the squares as its zeros, the other the non-squares.",
		Example: "[C.defining_set() for C in codes.QuadraticResidueCodeOddPair(7, GF(2))]", Output: "[[1, 2, 4], [3, 5, 6]]"},
	{Sig: "codes.QuadraticResidueCodeEvenPair(n, F)", Func: quadraticResiduePair(true),
		Doc:     "Their subcodes of the words that sum to 0.",
		Example: "[C.defining_set() for C in codes.QuadraticResidueCodeEvenPair(7, GF(2))]", Output: "[[0, 1, 2, 4], [0, 3, 5, 6]]"},
}

func quadraticResidueCode(ctx context.Context, n int, f *finiteField) *linearCode {
	return f.newCyclicCode(value.Must(family.QuadraticResidue(ctx, f.lib, n)))
}

func extendedQuadraticResidueCode(ctx context.Context, n int, f *finiteField) *linearCode {
	c := f.newCode(value.Must(family.ExtendedQuadraticResidue(ctx, f.lib, n)), "")
	c.title = fmt.Sprintf("Extension of [%d, %d] Cyclic Code", n, c.lib.Dimension())
	return c
}

func quadraticResiduePair(even bool) any {
	return func(ctx context.Context, n int, f *finiteField) (first, second *linearCode) {
		squares, others, err := family.QuadraticResiduePair(ctx, f.lib, n, even)
		value.Check(err)
		return f.newCyclicCode(squares), f.newCyclicCode(others)
	}
}
