//go:build !purego

package eval

import "encoding/binary"

// An assembler encodes the few x86-64 instructions that translate uses.
type assembler struct {
	text   []byte
	labels []int // the offset of each
	jumps  []pendingJump
}

type label int

// A pendingJump ends at end, with four bytes that await the distance to its target.
type pendingJump struct {
	end    int
	target label
}

// A location is a register, or the memory at base + index<<scale + offset.
type location struct {
	base, index register
	scale       byte
	offset      int32
	inMemory    bool
}

type register byte

// The registers, by their numbers in an instruction.
const (
	rax, rcx, rdx, rbx, noIndex, rsi, rdi register = 0, 1, 2, 3, 4, 6, 7
	r8, r9, r10, r11, r12, r13, r14, r15  register = 8, 9, 10, 11, 12, 13, 14, 15
)

func (r register) direct() location { return location{base: r} }

func (r register) plus(offset int32) location {
	return location{base: r, index: noIndex, offset: offset, inMemory: true}
}

// An opcode has one operand in a register and one at a location.
type opcode uint16

const (
	x86Store   opcode = 0x89
	x86Load    opcode = 0x8b
	x86Address opcode = 0x8d // lea
	x86Compare opcode = 0x3b // the register with the location
	x86Test    opcode = 0x85

	wide opcode = 0x100 // on 64 bits, not 32
)

// A condition is that of a jump.
type condition byte

const (
	always       condition = 0
	below        condition = 0x82
	aboveOrEqual condition = 0x83
	equal        condition = 0x84
	notEqual     condition = 0x85
	above        condition = 0x87
	negative     condition = 0x88
	notNegative  condition = 0x89
)

func (a *assembler) int32(n int32) { a.text = binary.LittleEndian.AppendUint32(a.text, uint32(n)) }

// emit encodes o. Some opcodes take r as a further part of their own.
func (a *assembler) emit(o opcode, r register, l location) {
	if rex := byte(o>>8)<<3 | byte(r>>3)<<2 | byte(l.index>>3)<<1 | byte(l.base>>3); rex != 0 {
		a.text = append(a.text, 0x40|rex)
	}
	modRM, isShort := byte(r&7)<<3, l.offset == int32(int8(l.offset))
	sib := l.scale<<6 | byte(l.index&7)<<3 | byte(l.base&7)
	switch {
	case !l.inMemory:
		a.text = append(a.text, byte(o), 0xc0|modRM|byte(l.base&7))
	case isShort:
		a.text = append(a.text, byte(o), 0x44|modRM, sib, byte(l.offset))
	default:
		a.text = append(a.text, byte(o), 0x84|modRM, sib)
		a.int32(l.offset)
	}
}

func (a *assembler) storeNumber(l location, n int32) {
	a.emit(0xc7, 0, l)
	a.int32(n)
}

func (a *assembler) compareNumber(l location, n int32) {
	a.emit(0x81, 7, l)
	a.int32(n)
}

// add adds n to all 64 bits of r.
func (a *assembler) add(r register, n int32) {
	switch {
	case n == 0:
	case n == int32(int8(n)):
		a.emit(wide|0x83, 0, r.direct())
		a.text = append(a.text, byte(n))
	default:
		a.emit(wide|0x81, 0, r.direct())
		a.int32(n)
	}
}

func (a *assembler) not(r register) { a.emit(0xf7, 2, r.direct()) }

func (a *assembler) jumpThrough(l location) { a.emit(0xff, 4, l) }

func (a *assembler) ret() { a.text = append(a.text, 0xc3) }

func (a *assembler) jump(c condition, target label) {
	if c == always {
		a.text = append(a.text, 0xe9)
	} else {
		a.text = append(a.text, 0x0f, byte(c))
	}
	a.int32(0)
	a.jumps = append(a.jumps, pendingJump{len(a.text), target})
}

// newLabels returns the first of n new labels, which are consecutive.
func (a *assembler) newLabels(n int) label {
	a.labels = append(a.labels, make([]int, n)...)
	return label(len(a.labels) - n)
}

func (a *assembler) mark(l label) { a.labels[l] = len(a.text) }

// align pads the text, after a jump, to where the processor fetches best.
func (a *assembler) align() {
	for len(a.text)%16 != 0 {
		a.text = append(a.text, 0xcc)
	}
}

// link completes the jumps.
func (a *assembler) link() {
	for _, j := range a.jumps {
		binary.LittleEndian.PutUint32(a.text[j.end-4:], uint32(a.labels[j.target]-j.end))
	}
}
