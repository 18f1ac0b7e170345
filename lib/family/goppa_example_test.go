package family_test

import (
	"context"
	"fmt"
	"slices"

	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/poly"
)

func ExampleNewGoppa() {
	ctx := context.Background()
	field, _ := gf.Of(32)
	into, _ := field.Subfield(ctx, 1)
	one := field.One()
	g := poly.New(field, one, one, field.Zero(), one) // 1 + x + x³
	c, _ := family.NewGoppa(ctx, into, g, slices.Collect(field.Elements()))
	decoder, _ := c.Patterson(ctx)

	word := make([]gf.Elem, 32)
	word[0], word[7], word[20] = one, one, one
	decoded, _ := decoder.Decode(ctx, word, nil)
	fmt.Println(c, c.DesignedDistance(), slices.Contains(decoded, one))
	// Output: [32, 17] code over GF(2) 7 false
}
