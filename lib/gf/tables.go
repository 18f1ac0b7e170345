package gf

// maxTabled is the order up to which extension fields compute with logarithms.
const maxTabled = 1 << 16

// tables holds logarithms to a primitive element g of order n. The logarithm of
// 0 is 2n, and exp is 0 from there on, so that a product needs no branch.
type tables struct {
	n    uint32
	log  []uint32
	exp  []uint16
	zech []uint32 // log(1 + g^i) for i < 3n; nil in characteristic 2, where a sum is an xor
}

func newTables(f *Field, g Elem) *tables {
	n := uint32(f.q.Uint64() - 1)
	t := &tables{n: n, log: make([]uint32, n+1), exp: make([]uint16, 4*n+1)}
	t.log[0] = 2 * n
	power := one
	for i := range n {
		t.exp[i], t.exp[n+i], t.log[power.word] = uint16(power.word), uint16(power.word), i
		power = f.ops.mul(g, power)
	}
	if p := uint32(f.p.Uint64()); p != 2 {
		t.zech = make([]uint32, 3*n)
		for i := range n {
			sum := uint32(t.exp[i]) + 1
			if sum%p == 0 { // the lowest digit wraps and carries nothing
				sum -= p
			}
			t.zech[i], t.zech[n+i], t.zech[2*n+i] = t.log[sum], t.log[sum], t.log[sum]
		}
	}
	return t
}

// addPower returns a + g^k for k < 2n, as a·(1 + g^k/a).
func (t *tables) addPower(a uint64, k uint32) uint64 {
	if a == 0 {
		return uint64(t.exp[k])
	}
	log := t.log[a]
	return uint64(t.exp[log+t.zech[t.n+k-log]])
}

func (t *tables) add(a, b Elem) Elem { return t.addShifted(a, b, 0) }

// sub uses −1 = g^(n/2).
func (t *tables) sub(a, b Elem) Elem { return t.addShifted(a, b, t.n/2) }

func (t *tables) addShifted(a, b Elem, shift uint32) Elem {
	if t.zech == nil || b.word == 0 {
		return Elem{word: a.word ^ b.word}
	}
	return Elem{word: t.addPower(a.word, t.log[b.word]+shift)}
}

func (t *tables) mul(a, b Elem) Elem { return Elem{word: uint64(t.exp[t.log[a.word]+t.log[b.word]])} }

func (t *tables) inv(a Elem) Elem { return Elem{word: uint64(t.exp[t.n-t.log[a.word]])} }

func (t *tables) pow(a Elem, k uint64) Elem {
	if a.word == 0 && k > 0 {
		return a
	}
	n := uint64(t.n)
	return Elem{word: uint64(t.exp[uint64(t.log[a.word])*(k%n)%n])}
}

func (t *tables) addMul(dst []Elem, c Elem, src []Elem) {
	dst = dst[:len(src)]
	log, logC := t.log, t.log[c.word]
	if t.zech == nil {
		exp := t.exp[logC:]
		for i := range src {
			dst[i].word ^= uint64(exp[log[src[i].word]])
		}
		return
	}
	for i := range src {
		if s := src[i].word; s != 0 {
			dst[i].word = t.addPower(dst[i].word, logC+log[s])
		}
	}
}
