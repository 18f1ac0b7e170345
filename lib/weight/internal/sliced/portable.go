package sliced

import "math/bits"

var portable = Path{Name: "portable", ColumnCost: 5.5, locate: locatePortable, sum: sumPortable, sieve: sievePortable, tally: tallyPortable}

func locatePortable(offsets []uint32, symbols []byte, bases []uint32, words int) {
	for range words {
		for j, base := range bases {
			offsets[j] = base + uint32(symbols[j])*bitmapBytes
		}
		offsets, symbols = offsets[len(bases):], symbols[len(bases):]
	}
}

func fullAdd(a, b, c uint64) (sum, carry uint64) { return a ^ b ^ c, a&b | (a^b)&c }

// addEight adds eight bitmaps to the lowest three planes, and stores the carry out of them.
func addEight(low *[3]bitmap, carry *bitmap, block []bitmap, offsets *[8]uint32) {
	a, b, c, d := &block[offsets[0]/bitmapBytes], &block[offsets[1]/bitmapBytes], &block[offsets[2]/bitmapBytes], &block[offsets[3]/bitmapBytes]
	e, f, g, h := &block[offsets[4]/bitmapBytes], &block[offsets[5]/bitmapBytes], &block[offsets[6]/bitmapBytes], &block[offsets[7]/bitmapBytes]
	for w := range carry {
		ones, twosA := fullAdd(low[0][w], a[w], b[w])
		ones, twosB := fullAdd(ones, c[w], d[w])
		twos, foursA := fullAdd(low[1][w], twosA, twosB)
		ones, twosA = fullAdd(ones, e[w], f[w])
		low[0][w], twosB = fullAdd(ones, g[w], h[w])
		twos, foursB := fullAdd(twos, twosA, twosB)
		low[1][w] = twos
		low[2][w], carry[w] = fullAdd(low[2][w], foursA, foursB)
	}
}

// ripple adds carry to the planes, and leaves in it what overflows them.
func ripple(planes []bitmap, carry *bitmap) {
	for i := range planes {
		plane := &planes[i]
		for w := range carry {
			plane[w], carry[w] = plane[w]^carry[w], plane[w]&carry[w]
		}
	}
}

func sumPortable(counters, block, start []bitmap, offsets []uint32, words, stride int) {
	var carry bitmap
	for i := range words {
		planes := counters[i*len(start):][:len(start)]
		copy(planes, start)
		for j := 0; j < stride; j += 8 {
			addEight((*[3]bitmap)(planes), &carry, block, (*[8]uint32)(offsets[i*stride+j:]))
			ripple(planes[3:], &carry)
		}
	}
}

func sievePortable(block, start []bitmap, offsets []uint32, words, stride, columns int) int {
	for i := range words {
		planes := [sievePlanes]bitmap(start)
		var carry, overflow bitmap
		for j := 0; j < columns; j += 8 {
			addEight((*[3]bitmap)(planes[:]), &carry, block, (*[8]uint32)(offsets[i*stride+j:]))
			for w := range carry {
				overflow[w] |= planes[3][w] & carry[w]
				planes[3][w] ^= carry[w]
			}
		}
		for _, w := range overflow {
			if ^w != 0 {
				return i
			}
		}
	}
	return words
}

func tallyPortable(counters, pattern []bitmap, words int) (low, high uint64) {
	planes := tallyPlanes + len(pattern)
	ones := func(w uint64) uint64 { return uint64(bits.OnesCount64(w)) }
	count := func(m, a, b uint64) uint64 {
		return ones(m) | ones(m&a)<<16 | ones(m&b)<<32 | ones(m&a&b)<<48
	}
	for i := range words {
		counter := counters[i*planes:][:planes]
		for w := range counter[0] {
			match := ^uint64(0)
			for plane := range pattern {
				match &= counter[tallyPlanes+plane][w] ^ pattern[plane][w]
			}
			if match != 0 {
				low += count(match, counter[0][w], counter[1][w])
				high += count(match&counter[2][w], counter[0][w], counter[1][w])
			}
		}
	}
	return low, high
}
