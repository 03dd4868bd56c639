package eval

import "context"

// A machine is one attempt at a run. Its state is the command ⟨term ‖ stack⟩.
type machine struct {
	*program
	code        []shape // by code, as blocks
	ctx         context.Context
	options     Options
	speculation *speculation

	term word

	// The stack holds arguments, and ^x for the frame of a thunk x. At its
	// bottom is ^k, where k is the rest of the continuation, on the heap.
	stack []word

	locals []word // of the running block
	last   word   // the code of the block that ran last

	fast    *fastPath
	profile profile // empty if the run is to have no fast path

	normalizing bool // an assumption takes arguments, as a free variable does

	memory      memory
	heap, spare []word
	full        int // the length of heap at which to collect
	generations
	order  *order // nil unless the speculation is ordered
	prefix word   // how many words come before a header
	copier copier

	beta, steps, copied int64
	nextPoll            int64 // the step after which to poll
	ticks               uint
}

func newMachine(ctx context.Context, p *program, o Options, s *speculation) *machine {
	return &machine{
		program: p, code: p.shapes(), ctx: ctx, options: o, speculation: s,
		memory: newMemory(o.MaxMemory), generations: generations{leastNursery: nurserySize},
	}
}

func (m *machine) start() {
	grow(&m.memory, &m.heap, len(m.blocks))
	for code := range m.blocks {
		m.heap = append(m.heap, word(code))
	}
	grow(&m.memory, &m.stack, headroom)
	m.push(^null)
	m.term, m.young = m.main, word(len(m.blocks))
	if m.speculation.ordered {
		m.order, m.prefix = newOrder(&m.memory), 1
	}
	if m.isPlain() {
		m.profile.entered = make([]uint8, len(m.blocks))
	}
	m.makeRoom()
	m.poll()
}

// run goes on until no rule applies. The term is then a hole, a constant that
// faces an argument, an assumption, or a strong value that faces an exit.
func (m *machine) run() {
	for moving := true; moving; {
		if len(m.heap) > m.full {
			m.collect()
		}
		if m.fast != nil {
			if m.runFast(); m.hasReturnedNeutral() && m.steps <= m.nextPoll {
				return // the end of most parts of a large normal form
			}
		}
		if m.profile.entered != nil {
			m.count()
		}
		moving = m.step()
		if m.steps > m.nextPoll {
			m.poll()
		}
	}
}

func (m *machine) hasReturnedNeutral() bool {
	return len(m.stack) == 1 && m.heap[m.term] == neutralCode && m.heap[m.bottom()] == goalCode
}

// isPlain reports whether the only objects that come to point elsewhere are
// thunks, once each. The fast path and the nursery rely on it.
func (m *machine) isPlain() bool { return m.order == nil && m.strategy != OLT }

// step applies the rule that fits, and reports whether there was one.
func (m *machine) step() bool {
	p := m.resolve(m.term)
	m.term = p
	b := m.block(p)
	switch {
	case b.kind == hole:
		return false
	case b.kind == suspension:
		m.enter(p, b)
	case b.kind == box:
		m.open(p)
	case m.restore(p):
	case b.kind == thunk:
		m.force(p, b)
	case b.kind == constant || b.kind == assumed && !m.normalizing || !m.hasArgument():
		return false
	case b.kind == neutral || b.kind == assumed:
		m.term = m.object(neutralCode, p, m.bind(m.pop()))
		m.steps++
	default:
		m.apply(p)
	}
	return true
}

// apply is Beta and Let, for as many arguments as the function takes and the
// stack has.
func (m *machine) apply(p word) {
	f, given := m.unapply(m.heap[p])
	b := m.blocks[f]
	m.reserveLocals(b)
	for i := range given {
		m.locals[i] = m.heap[p+1+b.fields+word(i)]
	}
	for ; given < len(b.params) && m.hasArgument(); given++ {
		m.locals[given] = m.bind(m.pop())
		m.beta, m.steps = m.beta+1, m.steps+2
	}
	if given == len(b.params) {
		m.enter(p, b)
		m.last = f
		return
	}
	m.term = m.alloc(m.partialCode(f, given), b.fields+word(given))
	fields := m.heap[m.term+1:]
	copy(fields, m.heap[p+1:p+1+b.fields])
	for i, x := range b.params[:given] {
		if !x.used {
			m.locals[i] = null
		}
		fields[int(b.fields)+i] = m.locals[i]
	}
}

// bind is Let: it returns the variable x of a new [x:=t].
//
// A pushed argument is not in the store until Beta takes it: if its stack is
// entered twice it is bound twice. Where that cannot happen, the closure of the
// argument serves as its cell.
func (m *machine) bind(t word) word {
	if m.isPlain() {
		return t
	}
	t = m.resolve(t)
	switch header, b := m.heap[t], m.block(t); {
	case b.kind == thunk && header&placed == 0:
		m.order.append()
		x := m.alloc(header|placed, b.fields)
		copy(m.heap[x+1:], m.heap[t+1:t+1+b.fields])
		return x
	case b.kind == suspension || b.kind == box:
		return m.object(boxCode, t)
	}
	return t
}

// force is LookupX.
func (m *machine) force(x word, b *block) {
	if m.order == nil {
		m.push(^x)
	} else {
		m.detach(x)
	}
	m.enter(x, b)
	m.heap[x] |= forced
}

// open is LookupX under olt.
func (m *machine) open(x word) {
	m.term = m.heap[x+1]
	if k := m.kind(m.term); k == suspension || k == box {
		m.stack[0] = ^m.object(overwriteCode, m.spill(), x)
	}
}

func (m *machine) reserveLocals(b *block) {
	if n := int(b.locals); n > len(m.locals) {
		grow(&m.memory, &m.locals, n-len(m.locals))
		m.locals = m.locals[:n]
	}
}

// enter runs the block b of the closure p. Its parameters are in m.locals.
func (m *machine) enter(p word, b *block) {
	m.reserveLocals(b)
	for i := range b.ops {
		switch o := &b.ops[i]; o.action {
		case opAlloc:
			q := m.alloc(o.n, word(len(o.fields)))
			for j, from := range o.fields {
				m.heap[int(q)+1+j] = m.load(p, from)
			}
			m.locals[o.to] = q
		case opBind:
			m.locals[o.to] = m.bind(m.load(p, o.from))
		case opPush:
			m.push(m.load(p, o.from))
		case opCapture:
			m.locals[o.to] = m.share(m.spill())
		case opJump:
			m.jump(m.load(p, o.from))
		case opField:
			m.locals[o.to] = m.heap[m.load(p, o.from)+1+o.n]
		}
	}
	m.term, m.last = m.load(p, b.head), m.heap[p]&codeMask
	m.steps += int64(b.cost)
}

func (m *machine) load(closure word, o operand) word {
	switch o.home {
	case local:
		return m.locals[o.index]
	case captured:
		return m.heap[closure+1+o.index]
	default:
		return o.index
	}
}
