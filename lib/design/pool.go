package design

import (
	"context"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/code"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
	"github.com/goppa-kernel/goppa/lib/weight"
)

// PoolMisses plays a football pool with a bet on each codeword. It returns, for each i
// from 0 to the length, how many bets miss the outcome in just i matches.
func PoolMisses(ctx context.Context, c *code.Linear, outcome []gf.Elem) ([]*big.Int, error) {
	if _, err := c.Syndrome(outcome); err != nil {
		return nil, err
	}
	inCode, err := weight.Distribution(ctx, c)
	if err != nil || c.Contains(outcome) {
		return inCode, err
	}
	// The span of the code and the outcome is the code and q − 1 cosets, which all have the same weights.
	g, err := c.Generator()
	if err != nil {
		return nil, err
	}
	if g, err = matrix.FromEntries(c.Field(), g.Rows()+1, c.Length(), slices.Concat(g.Entries(), outcome)); err != nil {
		return nil, err
	}
	larger, err := code.FromGenerator(ctx, g)
	if err != nil {
		return nil, err
	}
	counts, err := weight.Distribution(ctx, larger)
	cosets := new(big.Int).Sub(c.Field().Order(), big.NewInt(1))
	for i, count := range counts {
		counts[i] = new(big.Int).Sub(count, inCode[i])
		counts[i].Quo(counts[i], cosets)
	}
	return counts, err
}
