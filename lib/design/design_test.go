package design_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/design"
	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

func Example() {
	ctx := context.Background()
	golay := testkit.Must(family.Golay(ctx, testkit.Must(gf.Of(2)), true))
	witt := testkit.Must(design.OfWords(ctx, golay, 8))
	fmt.Println(witt.Indices(ctx))
	fmt.Println(testkit.Must(witt.Derived(0)).Indices(ctx))
	// Output:
	// [759 253 77 21 5 1] <nil>
	// [253 77 21 5 1] <nil>
}

func plainIndices(points, k int, blocks [][]int) (indices []int) {
	for t := 0; t <= k; t++ {
		var counts []int
		for set := range arith.Combinations(points, t) {
			counts = append(counts, len(slices.DeleteFunc(slices.Clone(blocks), func(block []int) bool {
				return slices.ContainsFunc(set, func(point int) bool { return !slices.Contains(block, point) })
			})))
		}
		if slices.Min(counts) != slices.Max(counts) {
			break
		}
		indices = append(indices, counts[0])
	}
	return indices
}

func TestIndicesOfCyclicDesigns(t *testing.T) {
	rng := testkit.Rand()
	for range 500 {
		points := 1 + rng.IntN(8)
		k := rng.IntN(points + 1)
		var blocks [][]int
		for range 1 + rng.IntN(3) {
			base := rng.Perm(points)[:k]
			for shift := range points - rng.IntN(10)/9*(points/2) {
				block := make([]int, k)
				for i, point := range base {
					block[i] = (point + shift) % points
				}
				blocks = append(blocks, block)
			}
		}
		got := testkit.Must(testkit.Must(design.New(points, blocks)).Indices(t.Context()))
		testkit.Same(t, fmt.Sprint(blocks), got, plainIndices(points, k, blocks))
	}
}

func TestPoolMisses(t *testing.T) {
	rng := testkit.Rand()
	for _, q := range []uint64{2, 3, 4} {
		field := testkit.Must(gf.Of(q))
		for k := range 6 {
			c := testkit.Must(family.Random(t.Context(), field, 5, k, rng))
			outcome, want := matrix.Build(field, 1, 5, func(_, _ int) gf.Elem { return field.Random(rng) }).Row(0), make([]int, 6)
			for bet := range c.Words() {
				want[matrix.Weight(field, testkit.Must(matrix.SubVectors(field, bet, outcome)))]++
			}
			testkit.Same(t, c.String(), testkit.Must(design.PoolMisses(t.Context(), c, outcome)), want)
		}
	}
}

func TestRefusals(t *testing.T) {
	testkit.Refused(t, testkit.Err(design.New(3, [][]int{{0, 0}})), "twice")
	testkit.Refused(t, testkit.Err(design.New(3, [][]int{{3}})), "none of the 3")
	testkit.Refused(t, testkit.Err(design.New(-1, nil)), "not -1")
}
