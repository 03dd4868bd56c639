package eval

const (
	// minRoom is how many words, at least, a long run allocates between
	// collections. Both halves then fit in a processor's second cache.
	minRoom = 1 << 16

	// ampleRoom is how many it may allocate, however little is live, if that
	// makes collecting cheaper.
	ampleRoom = 1 << 21

	// headroom is the room that is left past m.full, for the step that crosses it.
	headroom = 256

	// chunk is how many words most objects fit in.
	chunk = 8
)

// A collector moves the live objects from young on, breadth first (Cheney).
type collector struct {
	code     []shape
	from, to []word
	young    word
	base     word // the address that to[0] will have
	top      word // how much of to is filled
	prefix   word
}

// collect frees what the term and the stack do not reach.
func (m *machine) collect() {
	if m.isMinorDue() {
		m.collectYoung()
	} else {
		m.collectAll()
	}
}

// collectAll moves all that is live to the other half of the heap.
func (m *machine) collectAll() {
	m.young, m.remembered = word(len(m.code)), null
	c := m.newCollector(0, cap(m.heap))
	c.top = word(copy(c.to, c.from[:len(m.code)]))
	m.evacuate(&c)
	m.heap, m.spare = c.to[:c.top], c.from
	if m.order != nil {
		m.order.sweep()
	}
	m.makeRoom()
}

// newCollector prepares to move objects to base and on. If the other half is too
// small for that, it gets the given capacity.
func (m *machine) newCollector(base word, capacity int) collector {
	size := len(m.heap) - int(base)
	if cap(m.spare) < size {
		m.spare = m.spare[:0]
		resize(&m.memory, &m.spare, capacity)
	}
	return collector{code: m.code, from: m.heap, to: m.spare[:size], young: m.young, base: base, prefix: m.prefix}
}

// evacuate moves all that the roots reach.
func (m *machine) evacuate(c *collector) {
	p := c.top + c.prefix
	m.term = c.forward(m.term)
	for i, w := range m.stack {
		if w < 0 {
			m.stack[i] = ^c.forward(^w)
		} else {
			m.stack[i] = c.forward(w)
		}
		m.tick()
	}
	for note := m.remembered; note != null; note = c.from[note+1] {
		x := c.from[note]
		c.from[x] = ^c.forward(^c.from[x])
	}
	for to := c.to; p < c.top; p += 1 + c.prefix {
		if m.order != nil {
			m.order.keep(to, p)
		}
		for range m.width(to[p]) {
			p++
			to[p] = c.forward(to[p])
		}
		m.tick()
	}
}

// forward returns the new address of p.
func (c *collector) forward(p word) word {
	if p < c.young {
		return p
	}
	return c.move(p)
}

func (c *collector) move(p word) word {
	from := c.from
	if from[p] < 0 {
		// Every thunk on the path is pointed at its end, so that no path is
		// followed twice.
		end := p
		for end >= c.young && from[end] < 0 {
			end = ^from[end]
		}
		for p != end {
			p, from[p] = ^from[p], ^end
		}
		if p < c.young {
			return p
		}
	}
	header := from[p]
	if header&moved != 0 {
		return header &^ moved
	}
	size := c.prefix + 1
	if header&forced == 0 {
		size += c.code[header&codeMask].fields
	}
	object, image := from[p-c.prefix:cap(from)], c.to[c.top:cap(c.to)]
	if size <= chunk && len(object) >= chunk && len(image) >= chunk {
		words := [chunk]word(object) // too many words cost less than a loop
		*(*[chunk]word)(image) = words
	} else {
		copy(image, object[:size])
	}
	q := c.base + c.top + c.prefix
	c.top, from[p] = c.top+size, moved|q
	return q
}

// makeRoom decides when to collect next. The room is in proportion to the work
// of a collection, as far as the limit allows. It starts small, for small runs.
func (m *machine) makeRoom() {
	if cap(m.stack) > 4*len(m.stack)+minRoom {
		resize(&m.memory, &m.stack, 2*len(m.stack)+headroom)
	}
	live, work := len(m.heap), len(m.heap)+len(m.stack)
	room := max(2*live+len(m.stack), min(2*m.limit+headroom, max(minRoom, min(12*work, ampleRoom))))

	// Both halves need the room, and the other arrays are left as much again.
	free := m.memory.available()/wordSize + cap(m.heap) + cap(m.spare) - 2*(live+headroom)
	room = min(room, free/4, maxHeap-live-headroom)
	if room <= work/16 {
		panic(OutOfMemory)
	}
	m.limit = live + room
	m.startNursery()

	size, tight := m.limit+headroom, m.memory.available() < 2*max(m.memory.used, 2*wordSize*m.limit)
	isExcessive := func(half []word) bool { return cap(half) > 4*size || cap(half) > size && tight }
	mustResize := cap(m.heap) < size || isExcessive(m.heap)
	if isExcessive(m.spare) || mustResize && !m.memory.remaps {
		discard(&m.memory, &m.spare) // which leaves room to copy the heap
	}
	if mustResize {
		if !tight && cap(m.heap) < size {
			size = min(size+size/2, maxHeap) // or a heap that grows slowly would move at each collection
		}
		resize(&m.memory, &m.heap, size)
	}
}
