package code_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

func Example() {
	field, _ := gf.Of(2)
	g, _ := matrix.Read(strings.NewReader("1 1 1 0 0\n0 0 1 1 1"), field)
	c, _ := code.FromGenerator(context.Background(), g)
	word, _ := c.Encode([]gf.Elem{field.One(), field.One()})
	fmt.Println(c, word, c.Contains(word))
	fmt.Println(c.Dual())
	// Output:
	// [5, 2] code over GF(2) [1 1 0 1 1] true
	// [5, 3] code over GF(2)
}
