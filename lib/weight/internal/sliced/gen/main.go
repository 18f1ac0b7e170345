// Gen writes the AVX2 and AVX-512 kernels of package sliced, both from one
// description. The fields of sliced.Path say what each kernel does.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These are the constants of package sliced, whose self-check fails if they differ.
const (
	bitmapBytes = 64
	sumPlanes   = 4 // kept in registers; a chunk has 2^sumPlanes columns
	sieveLevels = 3 // a chunk has 2^sieveLevels columns, and the counters one plane more
	tallyPlanes = 3
)

func main() {
	asm.ConstraintExpr("!purego")
	for _, w := range []width{avx512(), avx2()} {
		w.locate()
		w.sum()
		w.sieve()
		w.tally()
	}
	asm.Generate()
}

func (w width) begin(name, signature string) {
	asm.TEXT(name+w.name, attr.NOSPLIT, signature)
	asm.Pragma("noescape")
}

func end() {
	asm.VZEROUPPER()
	asm.RET()
}

func integer(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }
func pointer(name string) reg.Register { return asm.Load(asm.Param(name).Base(), asm.GP64()) }
func length(name string) reg.Register  { return asm.Load(asm.Param(name).Len(), asm.GP64()) }

func copyOf(r op) reg.Register {
	c := asm.GP64()
	asm.MOVQ(r, c)
	return c
}

var labels int

func newLabel() string {
	labels++
	return fmt.Sprint("loop", labels)
}

// loop runs body with i = from, from + step, ... below limit, at least once.
func loop(from int, limit op, step int, body func(i reg.Register)) {
	i, label := copyOf(operand.U32(from)), newLabel()
	asm.Label(label)
	body(i)
	asm.ADDQ(operand.U32(step), i)
	asm.CMPQ(i, limit)
	asm.JLT(operand.LabelRef(label))
}

func at(base, index reg.Register, scale uint8, displacement int) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: scale, Disp: displacement}
}

// parts runs body for the byte offset of each vector within a bitmap.
func (w width) parts(body func(part int)) {
	for part := 0; part < bitmapBytes; part += w.bytes {
		body(part)
	}
}

func (w width) locate() {
	w.begin("locate", "func(offsets []uint32, symbols []byte, bases []uint32, words int)")
	offsets, symbols, bases, stride := pointer("offsets"), pointer("symbols"), pointer("bases"), length("bases")
	loop(0, integer("words"), 1, func(reg.Register) {
		loop(0, stride, w.bytes/4, func(j reg.Register) {
			v := w.vector()
			asm.VPMOVZXBD(at(symbols, j, 1, 0), v)
			asm.VPSLLD(operand.U8(6), v, v) // times bitmapBytes
			asm.VPADDD(at(bases, j, 4, 0), v, v)
			w.move(v, at(offsets, j, 4, 0))
		})
		asm.ADDQ(stride, symbols)
		asm.LEAQ(at(offsets, stride, 4, 0), offsets)
	})
	end()
}

// addChunk adds 2^len(planes) columns to the planes and returns the carry out of
// them, by carry-save adders. Eight columns at a time are summed among themselves
// first, so that the next chunk need not wait long for a plane.
func (w width) addChunk(planes []vector, column func() op) op {
	if top := len(planes) - 1; top >= 3 {
		return w.fullAdd(planes[top], w.addChunk(planes[:top], column), w.addChunk(planes[:top], column))
	}
	next := column
	for level, plane := range planes {
		var carries []op
		sum := w.register(next())
		for range 1<<(len(planes)-level-1) - 1 {
			carries = append(carries, w.fullAdd(sum, next(), next()))
		}
		carries = append(carries, w.fullAdd(plane, sum, next()))
		next = func() (carry op) {
			carry, carries = carries[0], carries[1:]
			return carry
		}
	}
	return next()
}

// columnsFrom returns a source of the bitmaps that offsets[j], offsets[j+1], ... select.
func columnsFrom(block, offsets, j reg.Register, part int) func() op {
	next := 0
	return func() op {
		offset := asm.GP64()
		asm.MOVL(at(offsets, j, 4, 4*next), offset.As32())
		next++
		return at(block, offset, 1, part)
	}
}

func (w width) loadPlanes(from reg.Register, count, part int) []vector {
	planes := make([]vector, count)
	for i := range planes {
		planes[i] = w.register(operand.Mem{Base: from, Disp: i*bitmapBytes + part})
	}
	return planes
}

func (w width) sum() {
	w.begin("sum", "func(counters, block, start [][8]uint64, offsets []uint32, words, stride int)")
	counters, block, start, offsets := pointer("counters"), pointer("block"), pointer("start"), pointer("offsets")
	stride, counterBytes := integer("stride"), length("start")
	asm.SHLQ(operand.U8(6), counterBytes)
	// The upper planes change once a chunk, and stay in memory, so that there may be any number.
	upperPlanes := func(body func(plane reg.Register)) { loop(sumPlanes*bitmapBytes, counterBytes, bitmapBytes, body) }
	loop(0, integer("words"), 1, func(reg.Register) {
		w.parts(func(part int) {
			planes := w.loadPlanes(start, sumPlanes, part)
			upperPlanes(func(plane reg.Register) { w.move(w.register(at(start, plane, 1, part)), at(counters, plane, 1, part)) })
			loop(0, stride, 1<<sumPlanes, func(j reg.Register) {
				carry := w.addChunk(planes, columnsFrom(block, offsets, j, part))
				upperPlanes(func(plane reg.Register) {
					before, after := w.register(at(counters, plane, 1, part)), w.vector()
					w.xor(carry, before, after)
					w.and(carry, before, carry)
					w.move(after, at(counters, plane, 1, part))
				})
			})
			for i, plane := range planes {
				w.move(plane, operand.Mem{Base: counters, Disp: i*bitmapBytes + part})
			}
		})
		asm.ADDQ(counterBytes, counters)
		asm.LEAQ(at(offsets, stride, 4, 0), offsets)
	})
	end()
}

func (w width) sieve() {
	w.begin("sieve", "func(block, start [][8]uint64, offsets []uint32, words, stride, columns int) int")
	block, start, offsets := pointer("block"), pointer("start"), pointer("offsets")
	stride, columns, allOnes := integer("stride"), integer("columns"), w.vector()
	w.allOnes(allOnes)
	var word reg.Register
	loop(0, integer("words"), 1, func(i reg.Register) {
		word = i
		w.parts(func(part int) {
			planes, overflow := w.loadPlanes(start, sieveLevels+1, part), w.zero()
			top := planes[sieveLevels]
			loop(0, columns, 1<<sieveLevels, func(j reg.Register) {
				carry := w.register(w.addChunk(planes[:sieveLevels], columnsFrom(block, offsets, j, part)))
				w.orAnd(carry, top, overflow)
				w.xor(carry, top, top)
			})
			w.jumpIfGap(overflow, allOnes, "done")
		})
		asm.LEAQ(at(offsets, stride, 4, 0), offsets)
	})
	asm.Label("done")
	asm.Store(word, asm.ReturnIndex(0))
	end()
}

func (w width) tally() {
	w.begin("tally", "func(counters, pattern [][8]uint64, words int) (low, high uint64)")
	counters, pattern, patternBytes, allOnes := pointer("counters"), pointer("pattern"), length("pattern"), w.vector()
	asm.SHLQ(operand.U8(6), patternBytes)
	w.allOnes(allOnes)
	add, packed := w.counter()
	loop(0, integer("words"), 1, func(reg.Register) {
		w.parts(func(part int) {
			match := w.vector()
			w.move(allOnes, match)
			loop(0, patternBytes, bitmapBytes, func(plane reg.Register) {
				w.andXor(w.register(at(counters, plane, 1, tallyPlanes*bitmapBytes+part)), at(pattern, plane, 1, part), match)
			})
			planes := w.loadPlanes(counters, tallyPlanes, part)
			var visit func(subset, from int, all vector)
			visit = func(subset, from int, all vector) {
				add(subset, all)
				for plane := from; plane < tallyPlanes; plane++ {
					narrower := w.vector()
					w.and(planes[plane], all, narrower)
					visit(subset|1<<plane, plane+1, narrower)
				}
			}
			visit(0, 0, match)
		})
		asm.LEAQ(at(counters, patternBytes, 1, tallyPlanes*bitmapBytes), counters)
	})
	for i, counts := range packed() {
		asm.Store(w.total(counts), asm.ReturnIndex(i))
	}
	end()
}
