package gf_test

import (
	"context"
	"fmt"

	"github.com/goppa-kernel/goppa/lib/gf"
)

func Example() {
	field, _ := gf.Of(8)
	a := field.Generator()
	cube := field.Pow(a, 3)
	minimal, _ := field.MinimalPolynomial(context.Background(), cube)
	fmt.Println(field, "is defined by", field.Modulus())
	fmt.Println("x^3 is", field.Polynomial(cube), "and has the number", cube)
	fmt.Println("its minimal polynomial is", minimal)
	// Output:
	// GF(2^3) is defined by x^3 + x + 1
	// x^3 is x + 1 and has the number 3
	// its minimal polynomial is x^3 + x^2 + 1
}
