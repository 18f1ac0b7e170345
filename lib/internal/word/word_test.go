package word

import (
	"math/big"
	"testing"

	"github.com/goppa-kernel/goppa/lib/internal/testkit"
)

func TestAgainstBigIntegers(t *testing.T) {
	rng := testkit.Rand()
	for _, p := range []Field{2, 3, 251, 1<<31 - 1, 1<<63 - 25, 1<<64 - 59} {
		for range 300 {
			a, b := p.Random(rng), p.Random(rng)
			x, y := new(big.Int).SetUint64(a), new(big.Int).SetUint64(b)
			testkit.Same(t, "sum", p.Add(a, b), p.FromInt(new(big.Int).Add(x, y)))
			testkit.Same(t, "difference", p.Add(a, p.Neg(b)), p.FromInt(new(big.Int).Sub(x, y)))
			testkit.Same(t, "product", p.Mul(a, b), p.FromInt(new(big.Int).Mul(x, y)))
			if p < 1<<63 {
				testkit.Same(t, "scaled", p.Scaler(a).Mul(b), p.Mul(a, b))
			}
			if q, ok := p.Quo(a, b); ok != (b != 0) || ok && p.Mul(q, b) != a {
				t.Fatalf("%d/%d modulo %d is not %d", a, b, p, q)
			}
		}
	}
}
