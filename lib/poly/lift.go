package poly

import (
	"context"
	"math/rand/v2"
)

// fibre is the factorisation of a packed polynomial modulo a place: an irreducible
// polynomial in t that keeps it square-free and of full degree. Places of degree
// above 1 stand in for the evaluation points that a small field lacks.
type fibre[E any] struct {
	packing[E]
	place   residues[E]
	factors []Poly[Poly[E]]
}

// factorByLifting factors an f with no content in any variable, by Hensel's lemma
// from the best of a few fibres. The slack is that of the packings.
func factorByLifting[E any](ctx context.Context, field FiniteField[E], f Multi[E], slack int) ([]MultiPower[E], error) {
	var packings []packing[E]
	for _, v := range f.variables() {
		if !f.Derivative(v).IsZero() {
			p, err := newPacking(f, v, slack)
			if err != nil {
				return nil, err
			}
			packings = append(packings, p)
		}
	}
	if len(packings) == 0 {
		return factorsOfPthPower(ctx, field, f)
	}
	const patience = 8
	var best fibre[E]
	rng := rand.New(rand.NewPCG(1, 2))
	// The more factors there are to recombine, the longer a better fibre is worth seeking.
	for attempt, found := 0, 0; found == 0 || found < min(len(best.factors)/2, patience); attempt++ {
		if found == 0 && attempt == patience {
			if repeated, exists := packings[0].commonWithDerivative(ctx); exists {
				if multiple, ok := packings[0].unpack(repeated); ok {
					if factor, cofactor, ok := f.divideByPrimitivePart(ctx, multiple, packings[0].main); ok {
						return factorsOfBoth(ctx, factor, cofactor)
					}
				}
				return factorByLifting(ctx, field, f, slack+1) // the packing made distinct roots meet
			}
		}
		place := randomExtension(ctx, field, 1+attempt/(2*len(packings)), rng)
		if next, ok := newFibre(ctx, packings[attempt%len(packings)], place); ok {
			if found++; found == 1 || len(next.factors) < len(best.factors) {
				best = next
			}
		}
	}
	return best.lift(ctx), nil
}

// factorsOfPthPower factors an f all of whose derivatives are zero.
func factorsOfPthPower[E any](ctx context.Context, field FiniteField[E], f Multi[E]) ([]MultiPower[E], error) {
	p, terms := int(field.Characteristic().Int64()), f.Terms()
	for i, t := range terms {
		terms[i].Coefficient = pthRoot(ctx, field, t.Coefficient)
		for v := range t.Exponents {
			t.Exponents[v] /= p
		}
	}
	factors, err := f.ring.collect(terms).factors(ctx)
	for i := range factors {
		factors[i].Exponent *= p
	}
	return factors, err
}

// commonWithDerivative returns the gcd of the packed f and its derivative, scaled to
// the leading coefficient of the former, and whether it has a positive degree.
func (p packing[E]) commonWithDerivative(ctx context.Context) (Poly[Poly[E]], bool) {
	packed := p.pack(p.f)
	d := primitiveGCD(ctx, packed, packed.Derivative(), func(a, b Poly[E]) Poly[E] { return a.gcd(ctx, b) })
	return d.Scale(packed.Leading()).over(d.Leading()), d.Degree() > 0
}

func newFibre[E any](ctx context.Context, p packing[E], place residues[E]) (fibre[E], bool) {
	b, image := fibre[E]{packing: p, place: place}, place.reduce(ctx, p.pack(p.f))
	if image.Degree() < p.f.DegreeIn(p.main) || image.gcd(ctx, image.Derivative()).Degree() > 0 {
		return b, false
	}
	for _, factor := range factorFinite(ctx, place, image, false) {
		b.factors = append(b.factors, factor.Base)
	}
	return b, true
}

// lift returns the factors of f.
func (b fibre[E]) lift(ctx context.Context) []MultiPower[E] {
	if len(b.factors) == 1 {
		return []MultiPower[E]{{b.f, 1}}
	}
	packed, degree := b.pack(b.f), 0
	for _, c := range packed.coeffs {
		degree = max(degree, c.Degree())
	}
	// The spare terms are zero in a true factor, which refutes most others quickly.
	const spare = 8
	tower := b.tower(ctx, (degree+spare)/b.place.modulus.Degree()+1)
	top := tower[len(tower)-1]
	monic, _ := top.reduce(ctx, packed).Monic()
	lifted := liftThrough(ctx, monic, b.factors, tower)
	return recombine(ctx, b.f, b.main, len(lifted), func(lead Multi[E], chosen []int) (Multi[E], bool) {
		product := top.reduce(ctx, b.pack(lead))
		constant := product.Leading()
		for _, i := range chosen {
			constant = top.mul(ctx, constant, lifted[i].coeffs[0])
		}
		if constant.Degree() > degree {
			return lead, false
		}
		for _, i := range chosen {
			product = product.mul(ctx, lifted[i])
		}
		return b.unpack(product)
	})
}

// tower returns the residues modulo powers of the place, from the first to the
// given one. Each exponent is at most twice the one before.
func (b fibre[E]) tower(ctx context.Context, exponent int) []residues[E] {
	if exponent == 1 {
		return []residues[E]{b.place}
	}
	return append(b.tower(ctx, (exponent+1)/2), newResidues(b.place.field, power(ctx, b.place.Ring, b.place.modulus, exponent)))
}

// liftThrough turns the factors of the monic f at the foot of the tower into factors at its top.
func liftThrough[E any](ctx context.Context, f Poly[Poly[E]], factors []Poly[Poly[E]], tower []residues[E]) []Poly[Poly[E]] {
	if len(factors) == 1 {
		return []Poly[Poly[E]]{f}
	}
	left, right := factors[:len(factors)/2], factors[len(factors)/2:]
	g := left[0]
	for _, factor := range left[1:] {
		g = g.mul(ctx, factor)
	}
	h := tower[0].reduce(ctx, f).div(ctx, g)
	_, _, inverse := g.xgcd(ctx, h)
	// Newton's iteration mends g, which divides f, and the inverse of f/g modulo g.
	for _, ring := range tower[1:] {
		image := ring.reduce(ctx, f)
		g, inverse = ring.reduce(ctx, g), ring.reduce(ctx, inverse)
		g = g.Add(inverse.mulMod(ctx, image.mod(ctx, g), g))
		h = image.div(ctx, g)
		inverse = inverse.Add(inverse.mulMod(ctx, g.one().Sub(inverse.mulMod(ctx, h, g)), g))
	}
	return append(liftThrough(ctx, g, left, tower), liftThrough(ctx, h, right, tower)...)
}
