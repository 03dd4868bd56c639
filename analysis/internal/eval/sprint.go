package eval

// Most steps of most runs enter a block that only allocates and pushes. sprint
// takes those steps with the machine's state in local variables and no calls,
// and leaves any other to step.

// The bounds on a block that sprint runs. They fit in slack.
const (
	maxImage    = 128
	maxPushes   = 64
	maxCaptured = 64
)

// A fused block is a block as sprint wants it.
type fused struct {
	kind   kind // record, if the block is left to step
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

// The registers of sprint.
const (
	zeroRegister   = iota
	imageRegister  // the address of the block's image
	paramRegisters // and those that follow it
	fieldRegisters = paramRegisters + maxArity
)

func (p *program) fused() []fused {
	code := make([]fused, len(p.blocks))
	for i := range p.blocks {
		code[i] = fuse(&p.blocks[i])
	}
	return code
}

func fuse(b *block) fused {
	slow := fused{kind: record, fields: b.fields}
	if b.fields > maxCaptured {
		return slow
	}
	f := fused{kind: b.kind, arity: uint8(len(b.params)), fields: b.fields, cost: b.cost + 2*int32(len(b.params))}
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

func (m *machine) sprint() {
	m.stack = grow(&m.memory, m.stack, 2*maxPushes)
	var (
		r     = &m.registers
		heap  = m.heap[:cap(m.heap)]
		stack = m.stack[:cap(m.stack)]
		hp    = len(m.heap)
		sp    = len(m.stack)
		p     = m.term
	)
sprinting:
	for m.steps <= m.pause && hp <= m.full && sp+maxPushes < len(stack) {
		code := heap[p]
		for code < 0 { // as resolve
			next := heap[^code]
			if next < 0 {
				heap[p] = next
			}
			p, code = ^code, next
		}
		if top := stack[sp-1]; top < 0 { // Restore
			if sp == 1 {
				break
			}
			heap[^top] = ^p
			sp--
			m.steps++
			continue
		}

		b := &m.code[code]
		switch b.kind {
		case thunk: // LookupX
			heap[p] = code | forced
			stack[sp] = ^p
			sp++
		case suspension:
		case function: // Beta and Let
			n := 0
			for ; n < int(b.arity) && stack[sp-1-n] >= 0; n++ {
				r[uint8(paramRegisters+n)] = stack[sp-1-n]
			}
			sp -= n
			m.beta += int64(n)
			if n < int(b.arity) {
				if sp == 1 { // there may be more arguments on the heap
					sp += n
					m.beta -= int64(n)
					break sprinting
				}
				for i := range n {
					heap[hp], heap[hp+1], heap[hp+2] = partialCode, p, r[uint8(paramRegisters+i)]*word(b.used>>i&1)
					p, hp = word(hp), hp+3
				}
				m.steps += 2 * int64(n)
				continue
			}
		case partial: // undo its last Beta, to take it again with the others
			stack[sp], p = heap[p+2], heap[p+1]
			sp++
			m.beta, m.steps = m.beta-1, m.steps-2
			continue
		default:
			break sprinting
		}

		for i, w := range heap[p+1 : p+1+b.fields] {
			r[uint8(fieldRegisters+i)] = w
		}
		r[imageRegister] = word(hp)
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
		m.last = code
	}
	m.term, m.heap, m.stack = p, heap[:hp], stack[:sp]
}
