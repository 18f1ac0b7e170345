package selfdual

import (
	"context"
	"math/big"

	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
)

// A series is a power series over the integers, cut off after its length. It is changed in place,
// by short polynomials with the constant term 1.
type series []*big.Int

func newSeries(length int) series { return seriesOf(make([]int64, length)...) }

func seriesOf(coefficients ...int64) series {
	s := make(series, len(coefficients))
	for i, c := range coefficients {
		s[i] = big.NewInt(c)
	}
	return s
}

func (s series) multiply(f series) {
	var product big.Int
	for i := len(s) - 1; i > 0; i-- {
		for j := 1; j < len(f) && j <= i; j++ {
			s[i].Add(s[i], product.Mul(s[i-j], f[j]))
		}
	}
}

func (s series) divide(f series) {
	var product big.Int
	for i := range s {
		for j := 1; j < len(f) && j <= i; j++ {
			s[i].Sub(s[i], product.Mul(s[i-j], f[j]))
		}
	}
}

// power returns p = s^e to that length, by comparing coefficients in s·p′ = e·s′·p.
func (s series) power(ctx context.Context, e, length int) series {
	p := newSeries(length)
	p[0].SetInt64(1)
	var product big.Int
	for i := 1; i < length; i++ {
		interrupt.Check(ctx)
		for j := 1; j < len(s) && j <= i; j++ {
			product.Mul(s[j], big.NewInt(int64(e*j-(i-j))))
			p[i].Add(p[i], product.Mul(&product, p[i-j]))
		}
		p[i].Quo(p[i], big.NewInt(int64(i)))
	}
	return p
}
