package eval

// A fastPath takes the common steps, by fused instructions, and leaves any
// other to step. It has instructions only for the codes that are hot.
type fastPath struct {
	entries   []fusedEntry
	registers [256]word
	native    *native // nil where the instructions are interpreted
}

// A profile finds the codes that are worth fusing.
type profile struct {
	entered []uint8 // by code: how often step has entered it, up to hot; or inFastPath
	hot     int     // how many codes have become hot
	missed  int     // how often step has entered hot codes that the fast path lacks
}

const (
	hot        = 16
	inFastPath = hot + 1

	// exactSteps is how near MaxSteps the fast path stops, so that a run which
	// meets that limit stops at the same step on every platform.
	exactSteps = 1 << 10
)

// count notes that step is about to enter the term. Once the steps that were
// missed have cost about as much as a new fast path would, it makes one.
func (m *machine) count() {
	p := &m.profile
	switch entered := &p.entered[m.heap[m.resolve(m.term)]&codeMask]; {
	case *entered < hot:
		if *entered++; *entered == hot {
			p.hot++
		}
	case *entered == hot:
		if p.missed++; p.missed > 2000+100*p.hot+len(p.entered) {
			m.fuseHotCodes()
		}
	}
}

func (m *machine) fuseHotCodes() {
	p, entries := &m.profile, make([]fusedEntry, len(m.blocks))
	for code, n := range p.entered {
		if n >= hot {
			entries[code], p.entered[code] = m.fuse(word(code)), inFastPath
			if entries[code].equal(entries[code-1]) {
				entries[code] = entries[code-1]
			}
		}
	}
	m.fast.release()
	m.fast, p.missed = &fastPath{entries: entries, native: newNative(entries)}, 0
}

func (f *fastPath) release() {
	if f != nil {
		f.native.release()
	}
}

// runFast goes on until a step that has no instruction, a collection or a poll.
func (m *machine) runFast() {
	fuel := min(m.nextPoll, m.options.MaxSteps-exactSteps) - m.steps
	if fuel < 0 {
		return
	}
	if cap(m.stack)-len(m.stack) < 2*maxPushes {
		grow(&m.memory, &m.stack, 2*maxPushes)
	}
	if m.fast.native != nil {
		m.fast.native.run(m, fuel)
	} else {
		m.interpret(fuel)
	}
}

// bottomForces reports whether the continuation under the stack is a forcing
// context, so that a thunk which faces it is entered and not returned.
func (m *machine) bottomForces() bool {
	k := m.kind(m.bottom())
	return k == exit || k == stack
}

// interpret is the fast path in Go. It keeps the state in local variables, and makes no call.
func (m *machine) interpret(fuel int64) {
	var (
		heap, hp  = m.heap[:cap(m.heap)], len(m.heap)
		stack, sp = m.stack[:cap(m.stack)], len(m.stack)
		p         = m.term
		r         = &m.fast.registers
		forces    = m.bottomForces()
	)
	end := m.steps + fuel
loop:
	for m.steps <= end && hp <= m.full && sp+maxPushes+1 < len(stack) {
		code := heap[p]
		for code < 0 { // as resolve
			next := heap[^code]
			if next < 0 && m.mayPoint(p, ^next) {
				heap[p] = next
			}
			p, code = ^code, next
		}

		if x := ^stack[sp-1]; x >= 0 && sp > 1 { // Restore, as update
			heap[x] = ^p
			sp--
			m.steps++
			if x < m.young {
				heap[hp], heap[hp+1] = x, m.remembered
				m.remembered, hp = word(hp), hp+2
			}
		}

		// Frames are never adjacent, so the term faces an argument or the bottom.
		e, n := &m.fast.entries[code], 0
		switch {
		case len(e.instructions) == 0:
			break loop
		case e.kind == thunk: // LookupX
			if sp == 1 && !forces {
				break loop
			}
			heap[p], stack[sp], r[codeRegister] = code|forced, ^p, code
			sp++
		case e.kind != suspension: // Beta and Let
			for ; n < len(e.instructions); n++ {
				argument := stack[sp-1-n]
				if argument < 0 {
					break
				}
				r[uint8(argRegisters+n)] = argument
			}
			if n < len(e.instructions) && n == sp-1 { // there may be more arguments on the heap
				break loop
			}
			sp -= n
			n--
		}

		in := &e.instructions[n]
		for i := range int(e.fields) {
			r[uint8(fieldRegisters+i)] = heap[int(p)+1+i]
		}
		r[selfRegister], r[imageRegister] = p, word(hp)
		for _, s := range in.image {
			heap[hp] = r[s.register] + s.offset
			hp++
		}
		for _, s := range in.pushes {
			stack[sp] = r[s.register] + s.offset
			sp++
		}
		p = r[in.head.register] + in.head.offset
		m.last, m.beta, m.steps = r[in.last.register]+in.last.offset, m.beta+int64(in.beta), m.steps+int64(in.steps)
	}
	m.term, m.heap, m.stack = p, m.heap[:hp], m.stack[:sp]
}
