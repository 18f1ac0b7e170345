package poly

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/internal/interrupt"
	"github.com/goppa-kernel/goppa/lib/internal/word"
)

type (
	overZZ = Poly[*big.Int]
	overQQ = Poly[*big.Rat]
)

var zz arith.Integers

func toRationals(f overZZ) overQQ { return Map(f, arith.Rationals{}, arith.Rationals{}.FromInt) }

// clearDenominators returns f times the least common multiple of its denominators.
func clearDenominators(f overQQ) overZZ {
	lcm := zz.One()
	for _, c := range f.coeffs {
		lcm.Mul(lcm, new(big.Int).Quo(c.Denom(), integerGCD(lcm, c.Denom())))
	}
	return Map(f, zz, func(c *big.Rat) *big.Int { return zz.Mul(c.Num(), new(big.Int).Quo(lcm, c.Denom())) })
}

// primitivePart divides f by its content and the sign of its leading coefficient.
func primitivePart(ctx context.Context, f overZZ) overZZ {
	_, f = splitContent(ctx, f, integerGCD)
	return f.Scale(big.NewInt(int64(f.Leading().Sign())))
}

func factorIntegers(ctx context.Context, f overZZ, linearOnly bool) []Power[*big.Int] {
	var factors []Power[*big.Int]
	parts, _ := peelSquareFree(ctx, primitivePart(ctx, f))
	for _, part := range parts {
		found, rest := peelCyclotomic(ctx, part.Base)
		for _, g := range append(found, zassenhaus(ctx, rest, linearOnly)...) {
			if !linearOnly || g.Degree() == 1 {
				factors = append(factors, Power[*big.Int]{g, part.Exponent})
			}
		}
	}
	return factors
}

// zassenhaus factors a primitive square-free f modulo a prime, lifts the factors
// and finds which of their products are true factors. With linearOnly, one
// result may be a product of non-linear factors.
func zassenhaus(ctx context.Context, f overZZ, linearOnly bool) []overZZ {
	switch f.Degree() {
	case 0:
		return nil
	case 1:
		return []overZZ{f}
	}
	p, modular := choosePrime(ctx, f, linearOnly)
	if len(modular) <= 1 {
		return []overZZ{f}
	}
	// Mignotte: a factor's coefficients, scaled to f's leading one, are below 2^deg·|f|₁.
	bound := zz.Zero()
	for _, c := range f.coeffs {
		bound.Add(bound, new(big.Int).Abs(c))
	}
	bound.Lsh(bound, uint(f.Degree())+1)
	modulus := p.Order()
	for modulus.Cmp(bound) <= 0 {
		modulus.Mul(modulus, modulus)
	}
	monic := reduce(f.Scale(new(big.Int).ModInverse(f.Leading(), modulus)), modulus)
	lifted := liftAll(ctx, monic, modular, p, modulus)

	var factors []overZZ
	for size := 1; 2*size <= len(lifted) && (size == 1 || !linearOnly); {
		factor, others := findFactor(ctx, f, lifted, size, modulus)
		if others == nil {
			size++
			continue
		}
		factors, f, lifted = append(factors, factor), f.div(ctx, factor), others
	}
	return append(factors, f)
}

// choosePrime returns the best of a few primes that keep f square-free and of
// full degree, and monic factors of f modulo it. With linearOnly the non-linear
// factors are left in one piece.
func choosePrime(ctx context.Context, f overZZ, linearOnly bool) (best word.Field, fewest []Poly[uint64]) {
	const trials = 5
	tried := 0
	for prime := range arith.Primes(3, math.MaxUint32) {
		p := word.Field(prime)
		image, _ := Map(f, p, p.FromInt).Monic()
		if image.Degree() != f.Degree() || image.gcd(ctx, image.Derivative()).Degree() > 0 {
			continue
		}
		var factors []Poly[uint64]
		for _, factor := range factorFinite(ctx, p, image, linearOnly) {
			factors, image = append(factors, factor.Base), image.div(ctx, factor.Base)
		}
		if image.Degree() > 0 {
			factors = append(factors, image)
		}
		if tried == 0 || len(factors) < len(fewest) {
			best, fewest = p, factors
		}
		if tried++; tried == trials || len(fewest) == 1 {
			break
		}
	}
	return best, fewest
}

// reduce takes each coefficient to its residue of least size.
func reduce(f overZZ, modulus *big.Int) overZZ {
	return Map(f, zz, func(c *big.Int) *big.Int { return leastResidue(c, modulus) })
}

func leastResidue(c, modulus *big.Int) *big.Int {
	residue := new(big.Int).Mod(c, modulus)
	if negative := zz.Sub(residue, modulus); negative.CmpAbs(residue) < 0 {
		return negative
	}
	return residue
}

// liftAll turns the factors modulo p of the monic f into factors modulo a
// repeated square of p, by Hensel's lemma on the two halves of the list.
func liftAll(ctx context.Context, f overZZ, factors []Poly[uint64], p word.Field, modulus *big.Int) []overZZ {
	if len(factors) == 1 {
		return []overZZ{f}
	}
	left, right := factors[:len(factors)/2], factors[len(factors)/2:]
	g0 := left[0]
	for _, factor := range left[1:] {
		g0 = g0.mul(ctx, factor)
	}
	h0 := Map(f, p, p.FromInt).div(ctx, g0)
	_, s0, t0 := g0.xgcd(ctx, h0)
	up := func(f Poly[uint64]) overZZ {
		return Map(f, zz, func(c uint64) *big.Int { return new(big.Int).SetUint64(c) })
	}
	g, h, s, t := up(g0), up(h0), up(s0), up(t0)
	// Each round keeps f = g·h and s·g + t·h = 1 while it squares m.
	for m := p.Order(); m.Cmp(modulus) < 0; {
		m = zz.Mul(m, m)
		// solve returns a and b with a·g + b·h = e modulo m, for an e that is 0 modulo the old m.
		solve := func(e overZZ) (a, b overZZ) {
			e = reduce(e, m)
			return remainder(ctx, s.mul(ctx, e), h, m), remainder(ctx, t.mul(ctx, e), g, m)
		}
		a, b := solve(f.Sub(g.mul(ctx, h)))
		g, h = reduce(g.Add(b), m), reduce(h.Add(a), m)
		a, b = solve(f.one().Sub(s.mul(ctx, g)).Sub(t.mul(ctx, h)))
		s, t = reduce(s.Add(a), m), reduce(t.Add(b), m)
	}
	return append(liftAll(ctx, g, left, p, modulus), liftAll(ctx, h, right, p, modulus)...)
}

// remainder returns f modulo the monic g and the integer m.
func remainder(ctx context.Context, f, g overZZ, m *big.Int) overZZ {
	rest := f.Coefficients()
	for i := f.Degree() - g.Degree(); i >= 0; i-- {
		interrupt.Check(ctx)
		arith.AddMul(zz, rest[i:], leastResidue(zz.Neg(rest[i+g.Degree()]), m), g.coeffs)
	}
	return reduce(wrap(zz, rest), m)
}

// findFactor looks for a factor of f made of size of the lifted factors. It
// returns that and the other lifted factors, or nil for them if there is none.
func findFactor(ctx context.Context, f overZZ, lifted []overZZ, size int, modulus *big.Int) (overZZ, []overZZ) {
	target := zz.Mul(f.Leading(), f.coeffs[0])
	for chosen := range arith.Combinations(len(lifted), size) {
		interrupt.Check(ctx)
		// The constant term alone refutes most candidates.
		constant := f.Leading()
		for _, i := range chosen {
			constant = leastResidue(zz.Mul(constant, lifted[i].coeffs[0]), modulus)
		}
		if _, ok := zz.Quo(target, constant); !ok {
			continue
		}
		candidate, others := New(zz, f.Leading()), slices.Clone(lifted)
		for _, i := range slices.Backward(chosen) {
			candidate, others = reduce(candidate.mul(ctx, lifted[i]), modulus), slices.Delete(others, i, i+1)
		}
		candidate = primitivePart(ctx, candidate)
		if _, ok := f.quo(ctx, candidate); ok {
			return candidate, others
		}
	}
	return f, nil
}
