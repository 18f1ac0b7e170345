package matrix_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

func Example() {
	field, _ := gf.Of(3)
	m, _ := matrix.Read(strings.NewReader("1 2 0 1\n2 1 1 0\n0 0 1 1"), field)
	form, pivots, _ := m.Echelon(context.Background())
	fmt.Println(form)
	fmt.Println("pivots:", pivots)
	// Output:
	// [1 2 0 1]
	// [0 0 1 1]
	// [0 0 0 0]
	// pivots: [0 2]
}
