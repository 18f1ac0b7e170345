package weight_test

import (
	"context"
	"fmt"

	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/weight"
)

func Example() {
	ctx := context.Background()
	field, _ := gf.Of(3)
	golay, _ := family.Golay(ctx, field, false)
	weights, _ := weight.Distribution(ctx, golay)
	fmt.Println(weights)
	// Output: [1 0 0 0 0 132 132 0 330 110 0 24]
}
