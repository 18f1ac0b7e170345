package poly_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/poly"
)

func Example() {
	field, _ := gf.Of(2)
	one := poly.New(field, field.One())
	_, factors, _ := one.Shift(7).Sub(one).Factor(context.Background())
	for _, f := range factors {
		fmt.Println(f.Base)
	}
	// Output:
	// x + 1
	// x^3 + x + 1
	// x^3 + x^2 + 1
}

func ExampleMulti_Factor() {
	// The weight enumerator of the extended Hamming code of length 8.
	enumerator, _ := poly.MultiRing[*big.Int]{Base: arith.Integers{}, Vars: 2}.New(
		poly.Term[*big.Int]{Coefficient: big.NewInt(1), Exponents: []int{8, 0}},
		poly.Term[*big.Int]{Coefficient: big.NewInt(14), Exponents: []int{4, 4}},
		poly.Term[*big.Int]{Coefficient: big.NewInt(1), Exponents: []int{0, 8}},
	)
	_, factors, _ := enumerator.Factor(context.Background())
	for _, f := range factors {
		fmt.Println(f.Base)
	}
	// Output:
	// x0^4 - 2*x0^3*x1 + 2*x0^2*x1^2 + 2*x0*x1^3 + x1^4
	// x0^4 + 2*x0^3*x1 + 2*x0^2*x1^2 - 2*x0*x1^3 + x1^4
}

func ExampleComplexRoots() {
	one := poly.New(arith.Rationals{}, big.NewRat(1, 1))
	roots, _ := poly.ComplexRoots(context.Background(), one.Shift(5).Sub(one.Shift(1).Scale(big.NewRat(4, 1))))
	for _, root := range roots {
		fmt.Println(root.Value)
	}
	// Output:
	// (-1.4142135623730951+0i)
	// (0+0i)
	// (1.4142135623730951+0i)
	// (0-1.4142135623730951i)
	// (0+1.4142135623730951i)
}
