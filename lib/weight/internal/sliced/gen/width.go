package main

import (
	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type (
	op     = operand.Op
	vector = reg.VecVirtual
)

// A width is one instruction set's way to do the few things that the kernels need.
// Destinations come last, as in Go's assembler.
type width struct {
	name      string
	bytes     int
	vector    func() vector
	move      func(from, to op)
	and, xor  func(...op)
	allOnes   func(v vector)
	fullAdd   func(sum vector, a, b op) (carry vector) // adds a and b to sum, and may overwrite a
	orAnd     func(a, b, into vector)                  // into |= a & b
	andXor    func(a vector, b op, into vector)        // into &= a ^ b, and may overwrite a
	jumpIfGap func(v, allOnes vector, to operand.LabelRef)
	// counter returns how to add up the ones of vectors, in eight counts that end up in 16-bit fields of two vectors.
	counter func() (add func(count int, v vector), packed func() [2]vector)
}

// Truth tables for VPTERNLOGQ c, b, a, which sets a to a function of the three.
const (
	inA = 0xf0
	inB = 0xcc
	inC = 0xaa
)

func avx512() width {
	w := width{name: "AVX512", bytes: 64, vector: asm.ZMM, and: asm.VPANDQ, xor: asm.VPXORQ}
	w.move = func(from, to op) { asm.VMOVDQU64(from, to) }
	w.allOnes = func(v vector) {
		w.xor(v, v, v)
		asm.VPTERNLOGQ(operand.U8(0xff), v, v, v)
	}
	w.fullAdd = func(sum vector, a, b op) vector {
		x, y := w.register(a), w.register(b)
		asm.VPTERNLOGQ(operand.U8(inA^inB^inC), y, x, sum)
		// Where x and y differ, the carry is the opposite of the new sum.
		asm.VPTERNLOGQ(operand.U8(inA&inB|(inA^inB)&^inC), sum, y, x)
		return x
	}
	w.orAnd = func(a, b, into vector) { asm.VPTERNLOGQ(operand.U8(inA|inB&inC), a, b, into) }
	w.andXor = func(a vector, b op, into vector) { asm.VPTERNLOGQ(operand.U8(inA&(inB^inC)), b, a, into) }
	w.jumpIfGap = func(v, allOnes vector, to operand.LabelRef) {
		gaps := asm.K()
		asm.VPCMPQ(operand.U8(4), v, allOnes, gaps) // not equal
		asm.KORTESTB(gaps, gaps)
		asm.JNE(to)
	}
	w.counter = func() (func(int, vector), func() [2]vector) {
		var counts [8]vector
		for i := range counts {
			counts[i] = w.zero()
		}
		add := func(i int, v vector) {
			ones := w.vector()
			asm.VPOPCNTQ(v, ones)
			asm.VPADDQ(ones, counts[i], counts[i])
		}
		return add, func() [2]vector {
			for i, count := range counts {
				if i%4 != 0 {
					addField(i%4, count, counts[i/4*4])
				}
			}
			return [2]vector{counts[0], counts[4]}
		}
	}
	return w
}

func avx2() width {
	w := width{name: "AVX2", bytes: 32, vector: asm.YMM}
	w.move = func(from, to op) { asm.VMOVDQU(from, to) }
	w.and = func(ops ...op) { asm.VPAND(ops[0], ops[1], ops[2]) }
	w.xor = func(ops ...op) { asm.VPXOR(ops[0], ops[1], ops[2]) }
	w.allOnes = func(v vector) {
		w.xor(v, v, v)
		asm.VPCMPEQD(v, v, v)
	}
	w.fullAdd = func(sum vector, a, b op) vector {
		x, y, either := w.register(a), w.register(b), w.vector()
		w.xor(y, x, either)
		w.and(y, x, x)
		w.and(either, sum, y)
		w.xor(either, sum, sum)
		asm.VPOR(y, x, x)
		return x
	}
	w.orAnd = func(a, b, into vector) {
		both := w.vector()
		w.and(a, b, both)
		asm.VPOR(both, into, into)
	}
	w.andXor = func(a vector, b op, into vector) {
		w.xor(b, a, a)
		w.and(a, into, into)
	}
	w.jumpIfGap = func(v, allOnes vector, to operand.LabelRef) {
		asm.VPTEST(allOnes, v)
		asm.JCC(to)
	}
	w.counter = nibbleCounter(w)
	return w
}

// nibbleCounter counts ones by looking up each half of a byte with a shuffle (Muła).
func nibbleCounter(w width) func() (func(int, vector), func() [2]vector) {
	return func() (func(int, vector), func() [2]vector) {
		data := asm.GLOBL("nibbles", attr.RODATA|attr.NOPTR)
		asm.DATA(0, operand.U64(0x0302020102010100))
		asm.DATA(8, operand.U64(0x0403030203020201))
		asm.DATA(16, operand.U64(0x0f0f0f0f0f0f0f0f))
		onesOf, lowHalf, zero, counts := w.vector(), w.vector(), w.zero(), [2]vector{w.zero(), w.zero()}
		asm.VBROADCASTI128(data, onesOf)
		asm.VPBROADCASTQ(data.Offset(16), lowHalf)
		add := func(i int, v vector) {
			low, high := w.vector(), w.vector()
			asm.VPSRLW(operand.U8(4), v, high)
			w.and(v, lowHalf, low)
			w.and(high, lowHalf, high)
			asm.VPSHUFB(low, onesOf, low)
			asm.VPSHUFB(high, onesOf, high)
			asm.VPADDB(low, high, low)
			asm.VPSADBW(zero, low, low)
			addField(i%4, low, counts[i/4])
		}
		return add, func() [2]vector { return counts }
	}
}

// addField adds each quadword of v, which it overwrites, to a 16-bit field of into.
func addField(field int, v, into vector) {
	if field > 0 {
		asm.VPSLLQ(operand.U8(16*field), v, v)
	}
	asm.VPADDQ(v, into, into)
}

func (w width) zero() vector {
	v := w.vector()
	w.xor(v, v, v)
	return v
}

// register loads x, unless it is a register already.
func (w width) register(x op) vector {
	if v, ok := x.(vector); ok {
		return v
	}
	v := w.vector()
	w.move(x, v)
	return v
}

// total returns the sum of the quadwords of v, which it overwrites.
func (w width) total(v vector) reg.GPVirtual {
	upper := w.vector()
	if w.bytes == 64 {
		asm.VEXTRACTI64X4(operand.U8(1), v, upper.AsY())
		asm.VPADDQ(upper.AsY(), v.AsY(), v.AsY())
	}
	asm.VEXTRACTI128(operand.U8(1), v.AsY(), upper.AsX())
	asm.VPADDQ(upper.AsX(), v.AsX(), v.AsX())
	asm.VPSHUFD(operand.U8(0b01001110), v.AsX(), upper.AsX())
	asm.VPADDQ(upper.AsX(), v.AsX(), v.AsX())
	sum := asm.GP64()
	asm.VMOVQ(v.AsX(), sum)
	return sum
}
