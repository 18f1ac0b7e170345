package family_test

import (
	"context"
	"fmt"

	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
)

func Example() {
	field, _ := gf.Of(2)
	c, _ := family.Hamming(context.Background(), field, 3)
	h, _ := c.CheckMatrix()
	fmt.Println(c)
	fmt.Println(h)
	// Output:
	// [7, 4] code over GF(2)
	// [1 0 1 0 1 0 1]
	// [0 1 1 0 0 1 1]
	// [0 0 0 1 1 1 1]
}
