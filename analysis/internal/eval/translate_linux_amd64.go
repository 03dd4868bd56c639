//go:build !purego

package eval

import "unsafe"

// Where the code keeps the machine's state. Go's stack and frame pointers are left alone.
const (
	scratch    = rax
	regTerm    = rcx
	regHP      = rdx
	regHeap    = rbx
	regSP      = rsi
	regState   = rdi // set by jump
	regFuel    = r8
	regBeta    = r9
	regEntries = r10
	spare      = r11 // the first argument or a thunk's code, and free between instructions
)

var regArguments = [...]register{spare, r12, r13, r14, r15}

// layout is there for the offsets of its fields.
var layout nativeState

func stateAt[T any](field *T) location {
	return regState.plus(int32(uintptr(unsafe.Pointer(field)) - uintptr(unsafe.Pointer(&layout))))
}

// heapAt is heap[p+i].
func heapAt(p register, i word) location {
	return location{base: regHeap, index: p, scale: 2, offset: wordSize * i, inMemory: true}
}

// stackAt is stack[sp+i].
func stackAt(i int) location { return regSP.plus(wordSize * int32(i)) }

// A translator writes [machine.interpret] out once for each code, with the
// loops over an instruction unrolled. Wherever the code leaves, the state is
// one from which step can go on.
type translator struct {
	assembler
	entries []fusedEntry

	enter, restore label // plus a code: its entry, and its entry when it faces a frame
	leave          label
	resume         label // enters any term
	shorten        label // the end of a path of returned thunks is more than one away
	remember       label // an old thunk has been updated
}

// translate returns code that starts at its first byte, and the offset of each entry.
func translate(entries []fusedEntry) (text []byte, offsets []int) {
	t := translator{entries: entries}
	t.enter, t.restore = t.newLabels(len(entries)), t.newLabels(len(entries))
	t.leave, t.resume, t.shorten, t.remember = t.newLabels(1), t.newLabels(1), t.newLabels(1), t.newLabels(1)
	t.shared()
	for code, e := range entries {
		enter, restore := t.enter+label(code), t.restore+label(code)
		switch {
		case len(e.instructions) == 0:
			t.labels[enter], t.labels[restore] = t.labels[t.leave], t.labels[t.leave]
		case e.equal(entries[code-1]):
			t.labels[enter], t.labels[restore] = t.labels[enter-1], t.labels[restore-1]
		default:
			t.entry(word(code), e)
		}
	}
	t.link()
	return t.text, t.labels[t.enter:][:len(entries)]
}

// transfer loads or stores the registers that change.
func (t *translator) transfer(o opcode) {
	t.emit(o, regTerm, stateAt(&layout.term))
	t.emit(o, regHP, stateAt(&layout.hp))
	t.emit(wide|o, regSP, stateAt(&layout.sp))
	t.emit(wide|o, regFuel, stateAt(&layout.fuel))
	t.emit(wide|o, regBeta, stateAt(&layout.beta))
}

// shared writes the code that belongs to no entry.
func (t *translator) shared() {
	t.emit(wide|x86Load, regHeap, stateAt(&layout.heap))
	t.emit(wide|x86Load, regEntries, stateAt(&layout.entries))
	t.transfer(x86Load)
	t.mark(t.resume)
	t.checkHeap()
	t.dispatch()

	t.mark(t.leave)
	t.transfer(x86Store)
	t.ret()

	// spare has returned the term, whose header in scratch is no code either.
	point := t.newLabels(1)
	t.mark(t.shorten)
	t.jumpIfSign(notNegative, scratch, t.leave)
	t.emit(x86Compare, spare, stateAt(&layout.young)) // as mayPoint
	t.jump(aboveOrEqual, point)
	t.not(scratch)
	t.emit(x86Compare, scratch, stateAt(&layout.young))
	t.jump(aboveOrEqual, t.resume)
	t.not(scratch)
	t.mark(point)
	t.emit(x86Store, scratch, heapAt(spare, 0))
	t.jump(always, t.resume)

	// The thunk is in scratch.
	t.mark(t.remember)
	t.emit(x86Store, scratch, heapAt(regHP, 0))
	t.emit(x86Load, scratch, stateAt(&layout.remembered))
	t.emit(x86Store, scratch, heapAt(regHP, 1))
	t.emit(x86Store, regHP, stateAt(&layout.remembered))
	t.add(regHP, 2)
	t.jump(always, t.resume)
}

func (t *translator) jumpIfSign(c condition, r register, target label) {
	t.emit(x86Test, r, r.direct())
	t.jump(c, target)
}

func (t *translator) checkHeap() {
	t.emit(x86Compare, regHP, stateAt(&layout.full))
	t.jump(above, t.leave)
}

// dispatch enters the term. Each instruction has its own copy, from which the
// processor learns where that instruction tends to go.
func (t *translator) dispatch() {
	enterCode := func(otherwise label) {
		t.emit(x86Load, scratch, heapAt(regTerm, 0))
		t.compareNumber(scratch.direct(), int32(len(t.entries)))
		t.jump(aboveOrEqual, otherwise)
		t.jumpThrough(location{base: regEntries, index: scratch, scale: 3, inMemory: true})
	}
	returned := t.newLabels(1)
	enterCode(returned)
	t.mark(returned)
	t.jumpIfSign(notNegative, scratch, t.leave)
	t.emit(x86Load, spare, regTerm.direct())
	t.not(scratch)
	t.emit(x86Load, regTerm, scratch.direct())
	enterCode(t.shorten)
}
