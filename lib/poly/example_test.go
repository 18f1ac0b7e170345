package poly_test

import (
	"context"
	"fmt"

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
