package arith_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/arith"
)

func Example() {
	ctx := context.Background()
	factors, _ := arith.Factor(ctx, big.NewInt(1<<15-1))
	order, _ := arith.MultiplicativeOrder(ctx, big.NewInt(2), big.NewInt(23))
	fmt.Println(factors, order)
	// Output: [{7 1} {31 1} {151 1}] 11
}
