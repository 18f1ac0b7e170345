package realmath

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestKnownDigits(t *testing.T) {
	for want, got := range map[string]*big.Float{
		"2.718281828459045235360287471352662497757247": BigExp(float(200).SetInt64(1)),
		"0.693147180559945309417232121458176568075500": BigLog(float(200).SetInt64(2)),
		"1.414213562373095048801688724209698078569672": BigPow(float(200).SetInt64(2), big.NewFloat(0.5)),
	} {
		if got.Text('f', 42) != want {
			t.Errorf("got %.42f, want %s", got, want)
		}
	}
}

func TestDoublesRoundLikeBigFloats(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		x, y := math.Exp(random.NormFloat64()*3), random.NormFloat64()*10
		for _, c := range []struct {
			name string
			got  float64
			want *big.Float
		}{
			{"Exp", Exp(y), BigExp(big.NewFloat(y))},
			{"Log", Log(x), BigLog(big.NewFloat(x))},
			{"Pow", Pow(x, y), BigPow(big.NewFloat(x), big.NewFloat(y))},
			{"whole Pow", Pow(-x, math.Round(y)), BigPow(big.NewFloat(-x), big.NewFloat(math.Round(y)))},
		} {
			if want, _ := c.want.Float64(); c.got != want {
				t.Errorf("%s at x = %v, y = %v: got %v, want %v", c.name, x, y, c.got, want)
			}
		}
	}
}
