package info_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/goppa-kernel/goppa/lib/decode"
	"github.com/goppa-kernel/goppa/lib/family"
	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/info"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
)

func TestCosetsAgreeWithAllReceivedWords(t *testing.T) {
	rng := testkit.Rand()
	for trial := range 80 {
		q, n := []int{2, 3, 4, 9}[trial%4], 1+rng.IntN([]int{8, 5, 4, 3}[trial%4])
		c := testkit.Must(family.Random(t.Context(), testkit.Must(gf.Of(uint64(q))), n, 1+rng.IntN(n), rng))
		var words [][]int
		for word := range c.Words() {
			numbers := make([]int, n)
			for i, a := range word {
				numbers[i] = int(a.Uint64())
			}
			words = append(words, numbers)
		}
		for _, unique := range []bool{false, true} {
			fast, p, value := testkit.Must(info.LinearRecovery(t.Context(), c, unique)), big.NewRat(2, 7), new(big.Rat)
			plain := testkit.Must(info.BlockRecovery(t.Context(), q, words, unique))
			testkit.Same(t, fmt.Sprint(words), fast.Polynomial(), plain.Polynomial())
			for _, coefficient := range slices.Backward(fast.Polynomial()) {
				value.Add(value.Mul(value, p), coefficient)
			}
			testkit.Same(t, "the value", testkit.Must(fast.Failure(p)), value)
		}
	}
}

func TestChannelsDoTheDamageTheyPromise(t *testing.T) {
	rng, f := testkit.Rand(), testkit.Must(gf.Of(4))
	ones := slices.Repeat([]gf.Elem{f.One()}, 9)
	send := func(c *info.Channel) (wrong, erased []int) {
		received, erased, err := c.Transmit(rng, ones)
		testkit.Same(t, "the error", err, nil)
		for i, a := range received {
			if !f.Equal(a, f.One()) && !slices.Contains(erased, i) {
				wrong = append(wrong, i)
			}
		}
		return wrong, erased
	}
	counts, bursts := map[[2]int]bool{}, map[[2]int]bool{}
	for range 500 {
		wrong, erased := send(testkit.Must(info.CountingChannel(f, 9, info.Span{Min: 1, Max: 2}, info.Span{Min: 7, Max: 7})))
		counts[[2]int{len(wrong), len(erased)}] = true
		wrong, _ = send(testkit.Must(info.BurstChannel(f, 9, info.Span{Min: 7, Max: 7})))
		bursts[[2]int{wrong[0], wrong[len(wrong)-1]}] = true
	}
	testkit.Same(t, "counts", counts, "map[[1 7]:true [2 7]:true]")
	testkit.Same(t, "bursts", bursts, "map[[0 6]:true [1 7]:true [2 8]:true]")
}

func TestSimulationMeetsTheExactProbability(t *testing.T) {
	f := testkit.Must(gf.Of(3))
	c := testkit.Must(family.Hamming(t.Context(), f, 2))
	d := testkit.Must(decode.NewNearestNeighbor(t.Context(), c))
	p := big.NewRat(1, 5)
	failure := testkit.Must(testkit.Must(info.LinearRecovery(t.Context(), c, false)).Failure(p))
	testkit.Same(t, "a perfect code", failure, testkit.Must(info.Span{Min: 2, Max: 4}.Probability(t.Context(), 4, p)))
	exact, _ := failure.Float64()
	rng, covered := testkit.Rand(), 0
	for range 200 {
		tally := testkit.Must(info.Simulate(t.Context(), d, testkit.Must(info.SymmetricChannel(f, 4, 0.2, 0)), 200, rng))
		if lo, hi, err := tally.Interval(0.9); err == nil && lo < exact && exact < hi {
			covered++
		}
	}
	if covered < 168 || covered > 192 {
		t.Errorf("%d of 200 intervals at 90%% hold the exact probability", covered)
	}
}

func TestIntervalWithoutFailures(t *testing.T) {
	const z = 1.959963984540054
	if lo, hi, err := (info.Tally{Sent: 100}).Interval(0.95); err != nil || lo != 0 || math.Abs(hi-z*z/(100+z*z)) > 1e-12 {
		t.Errorf("got %v, %v, %v", lo, hi, err)
	}
}
