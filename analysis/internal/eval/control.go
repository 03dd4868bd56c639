package eval

// The fields of the nodes of a continuation.
const (
	nodeRest = 1 + iota
	nodeItem // the argument, or the thunk being forced
	nodeLast // of a frame in an ordered store
)

func (m *machine) push(w word) { extend(&m.memory, &m.stack, w) }

func (m *machine) jump(k word) { m.stack = append(m.stack[:0], ^k) }

// bottom is the continuation under the stack.
func (m *machine) bottom() word { return ^m.stack[0] }

// spill moves the stack to the heap, and returns it as a continuation. A word
// is moved at most once, so capturing takes constant time on average.
func (m *machine) spill() word {
	k := m.bottom()
	for _, w := range m.stack[1:] {
		if w < 0 {
			k = m.object(frameCode, k, ^w, null)
		} else {
			k = m.object(stackCode, k, w)
		}
	}
	m.jump(k)
	return k
}

// share notes that k can now be reached other than from the stack.
func (m *machine) share(k word) word {
	for p := k; m.heap[p] == stackCode || m.heap[p] == frameCode; p = m.heap[p+nodeRest] {
		m.heap[p] += shared
	}
	return k
}

func (m *machine) hasArgument() bool {
	if top := len(m.stack) - 1; top > 0 {
		return m.stack[top] >= 0
	}
	return m.kind(m.bottom()) == stack
}

// pop takes the argument that the term faces.
func (m *machine) pop() word {
	if top := len(m.stack) - 1; top > 0 {
		t := m.stack[top]
		m.stack = m.stack[:top]
		return t
	}
	k := m.bottom()
	if m.heap[k] == enteredStack {
		m.restart(null)
	}
	t := m.heap[k+nodeItem]
	m.jump(m.heap[k+nodeRest])
	if m.strategy == Need && m.order == nil {
		m.markEntered(k, enteredStack, null)
	}
	return t
}

// markEntered marks k as entered in place. It will never be entered again, so it lets
// go of what it held.
func (m *machine) markEntered(k, code, item word) {
	clear(m.heap[k+1 : k+1+m.width(code)])
	m.heap[k], m.heap[k+nodeItem] = code, item
}

// restore is Restore, if the weak value v faces a frame.
func (m *machine) restore(v word) bool {
	if top := len(m.stack) - 1; top > 0 {
		x := ^m.stack[top]
		if x < 0 {
			return false
		}
		m.update(x, v)
		m.stack = m.stack[:top]
		m.steps++
		return true
	}
	switch k := m.bottom(); m.kind(k) {
	case frame:
		m.enterFrame(k, v)
		m.steps++
	case overwrite:
		m.heap[m.heap[k+nodeItem]+1] = v
		m.jump(m.heap[k+nodeRest])
		m.steps++
	case receiver:
		m.reserveLocals(m.block(k))
		m.locals[0] = v
		m.enter(k, m.block(k))
	default:
		return false
	}
	return true
}

// enterFrame gives v to the frame k, which is on the heap.
func (m *machine) enterFrame(k, v word) {
	x := m.heap[k+nodeItem]
	if m.heap[k] == enteredFrame {
		m.restart(number(x))
	}
	code := m.heap[x] & codeMask
	if m.order != nil {
		again := m.heap[k] == sharedFrame && (m.speculation.copyAll || m.speculation.reentered[code])
		if again || !m.order.before(m.order.last, m.place(x)) {
			m.enterCopy(k, v)
			return
		}
		m.order.last = number(m.heap[k+nodeLast])
	}
	m.update(x, v)
	m.jump(m.heap[k+nodeRest])
	m.markEntered(k, enteredFrame, number(code))
}

// detach pushes the frame of x in an ordered store, which then ends before x.
func (m *machine) detach(x word) {
	rest, last := m.spill(), m.order.last
	m.order.last = m.order.previous(m.place(x))
	m.jump(m.object(frameCode, rest, x, number(last)))
}
