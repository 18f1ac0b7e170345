// Package design has block designs, and those that the words of a code support.
//
// A t-(v, k, λ) design has v points and blocks of k points, such that any t points
// lie in just λ blocks. For λ = 1 it is the Steiner system S(t, k, v).
package design

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/weight"
)

// MaxPoints bounds the points of a design.
const MaxPoints = 1 << 16

// A Design is a list of blocks, which are sets of the points from 0 on. It never changes.
type Design struct {
	points int
	blocks [][]int
}

// New returns the design with these blocks, which may repeat.
func New(points int, blocks [][]int) (*Design, error) {
	if points < 0 || points > MaxPoints {
		return nil, fmt.Errorf("a design has from 0 to %d points, not %d", MaxPoints, points)
	}
	d := &Design{points: points}
	for i, given := range blocks {
		block := slices.Compact(slices.Sorted(slices.Values(given)))
		if len(block) < len(given) {
			return nil, fmt.Errorf("block %d has a point twice", i)
		}
		if len(block) > 0 && (block[0] < 0 || block[len(block)-1] >= points) {
			return nil, fmt.Errorf("block %d has a point that is none of the %d", i, points)
		}
		d.blocks = append(d.blocks, block)
	}
	slices.SortFunc(d.blocks, slices.Compare)
	return d, nil
}

// OfWords returns the design whose blocks are the distinct supports of the words of one weight.
func OfWords(ctx context.Context, c *code.Linear, w int, options ...weight.Option) (*Design, error) {
	words, err := weight.Words(ctx, c, w, options...)
	if err != nil {
		return nil, err
	}
	supports := make([][]int, len(words))
	for i, word := range words {
		for position, symbol := range word {
			if !symbol.IsZero() {
				supports[i] = append(supports[i], position)
			}
		}
	}
	slices.SortFunc(supports, slices.Compare)
	return New(c.Length(), slices.CompactFunc(supports, slices.Equal))
}

// Points returns v.
func (d *Design) Points() int { return d.points }

// Blocks returns the blocks in lexicographic order. The caller must not change them.
func (d *Design) Blocks() [][]int { return d.blocks }

// BlockSize returns k, and false unless there are blocks and all have one size.
func (d *Design) BlockSize() (int, bool) {
	if len(d.blocks) == 0 {
		return 0, false
	}
	k := len(d.blocks[0])
	return k, !slices.ContainsFunc(d.blocks, func(block []int) bool { return len(block) != k })
}

// Derived returns the blocks through a point, without it. The later points move down by one.
func (d *Design) Derived(point int) (*Design, error) {
	if point < 0 || point >= d.points {
		return nil, fmt.Errorf("the point is none of the design's %d", d.points)
	}
	var blocks [][]int
	for _, block := range d.blocks {
		if at, through := slices.BinarySearch(block, point); through {
			rest := slices.Delete(slices.Clone(block), at, at+1)
			for i := at; i < len(rest); i++ {
				rest[i]--
			}
			blocks = append(blocks, rest)
		}
	}
	return New(d.points-1, blocks)
}

// Indices returns λ_0, …, λ_t for the greatest t ≤ k that makes d a t-design: any s points
// lie in λ_s blocks. It is empty if d has no BlockSize.
func (d *Design) Indices(ctx context.Context) ([]int, error) {
	k, uniform := d.BlockSize()
	if !uniform {
		return nil, nil
	}
	indices, complete := []int{len(d.blocks)}, d.isComplete(ctx, k)
	for t := 1; t <= k; t++ {
		pairs, others := indices[t-1]*(k-t+1), d.points-t+1
		if pairs%others != 0 || !complete && !covers(ctx, d.blocks, 0, d.points, t, pairs/others) {
			break
		}
		indices = append(indices, pairs/others)
	}
	return indices, ctx.Err()
}

// isComplete reports whether the blocks are all sets of k points, each once, as those of an MDS code are.
// That spares a walk through all smaller sets.
func (d *Design) isComplete(ctx context.Context, k int) bool {
	all, err := arith.Binomial(ctx, big.NewInt(int64(d.points)), big.NewInt(int64(k)))
	return err == nil && all.Cmp(big.NewInt(int64(len(d.blocks)))) == 0 &&
		len(slices.CompactFunc(slices.Clone(d.blocks), slices.Equal)) == len(d.blocks)
}

// covers reports whether any t of the points from first on lie in just λ blocks, which hold no earlier points.
func covers(ctx context.Context, blocks [][]int, first, points, t, lambda int) bool {
	if t == 0 {
		return len(blocks) == lambda
	}
	tails := make([][][]int, points-first)
	for _, block := range blocks {
		for i := 0; i+t <= len(block); i++ {
			tails[block[i]-first] = append(tails[block[i]-first], block[i+1:])
		}
	}
	for point := first; point+t <= points; point++ {
		if ctx.Err() != nil || !covers(ctx, tails[point-first], point+1, points, t-1, lambda) {
			return false
		}
	}
	return true
}
