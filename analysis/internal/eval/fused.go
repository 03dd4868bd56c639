package eval

// Most steps of most runs enter a block that only allocates and pushes. runFused
// takes those steps with the machine's state in local variables and no calls,
// and leaves any other to step.

// The bounds on a block that runFused runs. They fit in headroom.
const (
	maxImage    = 128
	maxPushes   = 64
	maxCaptured = 64
)

// A fused block is a block as runFused wants it.
type fused struct {
	kind   kind
	runs   kind // the same, or record if the block is left to step
	arity  uint8
	used   uint16 // a bit for each parameter
	fields word
	cost   int32
	head   source
	image  []source // all the objects that it allocates, headers included
	pushes []source
}

// A source is the word registers[register] + offset.
type source struct {
	register uint8
	offset   word
}

// The registers of runFused.
const (
	zeroRegister   = iota
	imageRegister  // the address of the block's image
	paramRegisters // and those that follow it
	fieldRegisters = paramRegisters + maxArity
)

func (p *program) fused() []fused {
	code := make([]fused, len(p.blocks))
	for i, b := range p.blocks {
		code[i] = fuse(b)
	}
	return code
}

func fuse(b *block) fused {
	slow := fused{kind: b.kind, fields: b.fields}
	if b.fields > maxCaptured {
		return slow
	}
	f := fused{kind: b.kind, runs: b.kind, arity: uint8(len(b.params)), fields: b.fields, cost: b.cost + 2*int32(len(b.params))}
	locals := make([]source, b.locals)
	for i, x := range b.params {
		locals[i] = source{register: paramRegisters + uint8(i)}
		if x.used {
			f.used |= 1 << i
		}
	}
	sourceOf := func(o operand) source {
		switch o.home {
		case local:
			return locals[o.index]
		case captured:
			return source{register: fieldRegisters + uint8(o.index)}
		default:
			return source{zeroRegister, o.index}
		}
	}
	for _, o := range b.ops {
		switch o.action {
		case opAlloc:
			locals[o.to] = source{imageRegister, word(len(f.image))}
			f.image = append(f.image, source{zeroRegister, o.n})
			for _, field := range o.fields {
				f.image = append(f.image, sourceOf(field))
			}
		case opBind:
			locals[o.to] = sourceOf(o.from)
		case opPush:
			f.pushes = append(f.pushes, sourceOf(o.from))
		default:
			return slow
		}
		if len(f.image) > maxImage || len(f.pushes) > maxPushes {
			return slow
		}
	}
	f.head = sourceOf(b.head)
	return f
}

func (m *machine) runFused() {
	if cap(m.stack)-len(m.stack) < 2*maxPushes {
		grow(&m.memory, &m.stack, 2*maxPushes)
	}
	var (
		heap, hp  = m.heap[:cap(m.heap)], len(m.heap)
		stack, sp = m.stack[:cap(m.stack)], len(m.stack)
		p         = m.term
		r         = &m.registers
	)
loop:
	for m.steps <= m.nextPoll && hp <= m.full && sp+maxPushes+maxArity < len(stack) {
		code := heap[p]
		for code < 0 { // as resolve
			next := heap[^code]
			if next < 0 {
				heap[p] = next
			}
			p, code = ^code, next
		}

		if top := stack[sp-1]; top < 0 && sp > 1 { // Restore
			heap[^top] = ^p
			sp--
			m.steps++
		}
		// Frames are never adjacent, so the term faces an argument or the bottom.
		if sp == 1 && !m.entersFacing(code, heap[^stack[0]]) {
			break
		}

		// A partial application is taken apart, to take its Betas again with the rest.
		for ; code == partialCode; code = heap[p] {
			stack[sp], p = heap[p+2], heap[p+1]
			sp++
			m.beta, m.steps = m.beta-1, m.steps-2
		}

		b := &m.code[code]
		switch b.runs {
		case function: // Beta and Let
			n, arity := 0, int(b.arity)
			for ; n < arity; n++ {
				arg := stack[sp-1-n]
				if arg < 0 {
					break
				}
				r[uint8(paramRegisters+n)] = arg
			}
			if n < arity && n == sp-1 { // there may be more arguments on the heap
				break loop
			}
			sp -= n
			m.beta += int64(n)
			if n < arity {
				for i := range n {
					heap[hp], heap[hp+1], heap[hp+2] = partialCode, p, r[uint8(paramRegisters+i)]&-word(b.used>>(i&15)&1)
					p, hp = word(hp), hp+3
				}
				m.steps += 2 * int64(n)
				continue
			}
		case thunk: // LookupX
			heap[p], stack[sp] = code|forced, ^p
			sp++
		case suspension:
		case neutral:
			sp--
			heap[hp], heap[hp+1], heap[hp+2] = neutralCode, p, stack[sp]
			p, hp = word(hp), hp+3
			m.steps++
			continue
		default:
			break loop
		}

		for i := range int(b.fields) {
			r[uint8(fieldRegisters+i)] = heap[int(p)+1+i]
		}
		m.last, r[imageRegister] = code, word(hp)
		for _, s := range b.image {
			heap[hp] = r[s.register] + s.offset
			hp++
		}
		for _, s := range b.pushes {
			stack[sp] = r[s.register] + s.offset
			sp++
		}
		p = r[b.head.register] + b.head.offset
		m.steps += int64(b.cost)
	}
	m.term, m.heap, m.stack = p, m.heap[:hp], m.stack[:sp]
}

// entersFacing reports whether an object with this code is entered, rather than
// returned, when it faces a continuation with that one.
func (m *machine) entersFacing(code, continuation word) bool {
	k, e := m.code[code].kind, m.code[continuation].kind
	return k == suspension || k == thunk && (e == exit || e == stack)
}
