package weight

import (
	"context"
	"math/bits"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// countLines counts by weight one word on each line through 0: those whose last
// non-zero message symbol is 1. A Gray code reaches each by adding one vector.
func countLines(ctx context.Context, field *gf.Field, generator code.Matrix) ([]int64, error) {
	count := countCoset
	if q, small := field.Size(); small && q == 2 {
		count = countBinaryCoset
	}
	counts := make([]int64, generator.Columns()+1)
	var basis [][]gf.Elem // of the earlier rows' span, over the prime field
	for i := range generator.Rows() {
		if err := count(ctx, field, counts, generator.Row(i), basis); err != nil {
			return nil, err
		}
		for j := range field.Degree() {
			basis = append(basis, matrix.ScaleVector(field, field.Pow(field.Generator(), j), generator.Row(i)))
		}
	}
	return counts, nil
}

// countCoset counts the weights in word + span(basis). Step t adds the vector
// whose index is the number of times that p divides t.
func countCoset(ctx context.Context, field *gf.Field, counts []int64, word []gf.Elem, basis [][]gf.Elem) error {
	p, _ := field.PrimeField().Size() // it fits unless the basis is empty
	digits := make([]int, len(basis))
	for ctx.Err() == nil {
		weight := 0
		for _, a := range word {
			if !a.IsZero() {
				weight++
			}
		}
		counts[weight]++
		i := 0
		for ; i < len(digits) && digits[i] == p-1; i++ {
			digits[i] = 0
		}
		if i == len(digits) {
			return nil
		}
		digits[i]++
		field.AddMul(word, field.One(), basis[i])
	}
	return ctx.Err()
}

// countBinaryCoset is countCoset on bits.
func countBinaryCoset(ctx context.Context, _ *gf.Field, counts []int64, start []gf.Elem, basis [][]gf.Elem) error {
	rows := make([][]uint64, len(basis))
	for i, row := range basis {
		rows[i] = pack(row)
	}
	word := pack(start)
	row := make([]uint64, len(word))
	for step := uint64(1); ; step++ {
		weight := 0
		for j, w := range row {
			word[j] ^= w
			weight += bits.OnesCount64(word[j])
		}
		counts[weight]++
		i := bits.TrailingZeros64(step)
		if i == len(rows) {
			return nil
		}
		if i >= 10 && ctx.Err() != nil {
			return ctx.Err()
		}
		row = rows[i]
	}
}

func pack(word []gf.Elem) []uint64 {
	packed := make([]uint64, (len(word)+63)/64)
	for j, a := range word {
		packed[j/64] |= a.Uint64() << (j % 64)
	}
	return packed
}
