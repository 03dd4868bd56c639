//go:build !purego

package eval

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// A native is the fused instructions as x86-64 code. It does what
// [machine.interpret] does, on the same heap and stack. It calls nothing, and
// returns within one poll, so Go's runtime needs to know nothing of it.
type native struct {
	code    []byte    // a mapping that can be run, and no longer written
	entries []uintptr // by code
	state   nativeState
}

// A nativeState passes the machine's state to the code and back.
type nativeState struct {
	heap, entries  uintptr
	sp             uintptr // just past the top of the stack
	floor, ceiling uintptr // sp when only the bottom is left, and when the stack must grow
	fuel, beta     int64
	term, hp, full word
	young          word
	remembered     word
	last           word
	forces         word           // 1 if bottomForces
	arguments      [maxArity]word // those that get no register
}

// jump runs code, which returns as a function does.
//
//go:noescape
func jump(code *byte, state *nativeState)

// newNative returns nil if the system allows no new code.
func newNative(entries []fusedEntry) *native {
	text, offsets := translate(entries)
	code, err := unix.Mmap(-1, 0, len(text), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil
	}
	n := &native{code: code}
	copy(code, text)
	if unix.Mprotect(code, unix.PROT_READ|unix.PROT_EXEC) != nil {
		n.release()
		return nil
	}
	for _, offset := range offsets {
		n.entries = append(n.entries, uintptr(unsafe.Pointer(&code[offset])))
	}
	return n
}

func (n *native) release() {
	if n != nil {
		_ = unix.Munmap(n.code) // it can fail only for what is not a mapping
	}
}

func (n *native) run(m *machine, fuel int64) {
	s, base := &n.state, uintptr(address(m.stack))
	s.heap, s.entries = uintptr(address(m.heap)), uintptr(address(n.entries))
	s.sp, s.floor = base+wordSize*uintptr(len(m.stack)), base+wordSize
	s.ceiling = base + wordSize*uintptr(cap(m.stack)-maxPushes-1)
	s.fuel, s.beta = fuel, m.beta
	s.term, s.hp, s.full = m.term, word(len(m.heap)), word(m.full)
	s.young, s.remembered, s.last, s.forces = m.young, m.remembered, m.last, 0
	if m.bottomForces() {
		s.forces = 1
	}

	jump(&n.code[0], s)

	m.term, m.heap, m.stack = s.term, m.heap[:s.hp], m.stack[:(s.sp-base)/wordSize]
	m.steps, m.beta = m.steps+fuel-s.fuel, s.beta
	m.remembered, m.last = s.remembered, s.last
}
