//go:build !purego

package eval

// entry writes the ways to enter an object.
func (t *translator) entry(code word, e fusedEntry) {
	enter, restore := t.enter+label(code), t.restore+label(code)
	t.align()
	t.mark(enter)
	switch e.kind {
	case suspension: // only a strategy without frames has them, but for the program itself
		t.mark(restore)
		t.instruction(&e.instructions[0], 0, false)
		return
	case thunk:
		t.thunk(code, &e.instructions[0])
	default:
		t.function(e.instructions)
	}

	t.mark(restore) // as update
	t.emit(x86Load, scratch, stackAt(-1))
	t.not(scratch)
	t.emit(x86Load, spare, regTerm.direct())
	t.not(spare)
	t.emit(x86Store, spare, heapAt(scratch, 0))
	t.add(regSP, -wordSize)
	t.add(regFuel, -1)
	t.emit(x86Compare, scratch, stateAt(&layout.young))
	t.jump(aboveOrEqual, enter)
	t.jump(always, t.remember)
}

// thunk is LookupX. It falls through if the thunk faces a frame.
func (t *translator) thunk(code word, in *instruction) {
	force, noArgument := t.newLabels(1), t.newLabels(1)
	t.emit(x86Load, scratch, stackAt(-1))
	t.jumpIfSign(negative, scratch, noArgument)
	t.mark(force)
	t.emit(x86Load, spare, heapAt(regTerm, 0))
	t.move(heapAt(regTerm, 0), source{codeRegister, forced})
	t.emit(x86Load, scratch, regTerm.direct())
	t.not(scratch)
	t.emit(x86Store, scratch, stackAt(0))
	t.instruction(in, 1, true)

	t.mark(noArgument)
	t.emit(wide|x86Compare, regSP, stateAt(&layout.floor))
	t.jump(notEqual, t.restore+label(code))
	t.compareNumber(stateAt(&layout.forces), 0)
	t.jump(notEqual, force)
	t.jump(always, t.leave)
}

// function is Beta and Let. It falls through if the function faces a frame.
func (t *translator) function(instructions []instruction) {
	arity := len(instructions)
	only := t.newLabels(arity) // plus the number of arguments that there are
	for i := range arity {
		if i < len(regArguments) {
			t.emit(x86Load, regArguments[i], stackAt(-1-i))
			t.jumpIfSign(negative, regArguments[i], only+label(i))
		} else {
			t.emit(x86Load, scratch, stackAt(-1-i))
			t.jumpIfSign(negative, scratch, only+label(i))
			t.emit(x86Store, scratch, stateAt(&layout.arguments[i]))
		}
	}
	t.instruction(&instructions[arity-1], -arity, false)
	for n := arity - 1; n >= 0; n-- {
		t.mark(only + label(n))
		t.emit(wide|x86Address, scratch, stackAt(-n))
		t.emit(wide|x86Compare, scratch, stateAt(&layout.floor))
		t.jump(equal, t.leave) // there may be more arguments on the heap
		if n > 0 {
			t.instruction(&instructions[n-1], -n, true)
		}
	}
}

// instruction writes in, which pushes from stack[sp+top] on. A frame lies just
// under that if onFrame.
func (t *translator) instruction(in *instruction, top int, onFrame bool) {
	for i, s := range in.image {
		t.move(heapAt(regHP, word(i)), s)
	}
	for i, s := range in.pushes {
		t.move(stackAt(top+i), s)
	}
	t.move(stateAt(&layout.last), in.last)
	t.emit(x86Load, regTerm, t.load(in.head).direct())
	growth := top + len(in.pushes)
	t.add(regSP, wordSize*int32(growth))
	t.add(regHP, int32(len(in.image)))
	t.add(regBeta, in.beta)
	if in.steps > 0 {
		t.add(regFuel, -in.steps)
		t.jump(negative, t.leave)
	}
	if len(in.image) > 0 {
		t.checkHeap()
	}
	if growth > 0 {
		t.emit(wide|x86Compare, regSP, stateAt(&layout.ceiling))
		t.jump(above, t.leave)
	}
	switch {
	case in.next == null:
		t.dispatch()
	case onFrame && len(in.pushes) == 0:
		t.jump(always, t.restore+label(in.next))
	default:
		t.jump(always, t.enter+label(in.next))
	}
}

func (t *translator) move(to location, s source) {
	if s.register == zeroRegister {
		t.storeNumber(to, s.offset)
	} else {
		t.emit(x86Store, t.load(s), to)
	}
}

// load returns a register that holds s.
func (t *translator) load(s source) register {
	switch argument := int(s.register) - argRegisters; {
	case s.register == zeroRegister:
		t.storeNumber(scratch.direct(), s.offset)
	case s.register == imageRegister:
		t.emit(x86Address, scratch, regHP.plus(s.offset))
	case s.register == codeRegister:
		t.emit(x86Address, scratch, spare.plus(s.offset))
	case s.register == selfRegister:
		return regTerm
	case s.register >= fieldRegisters:
		t.emit(x86Load, scratch, heapAt(regTerm, 1+word(s.register-fieldRegisters)))
	case argument < len(regArguments):
		return regArguments[argument]
	default:
		t.emit(x86Load, scratch, stateAt(&layout.arguments[argument]))
	}
	return scratch
}
