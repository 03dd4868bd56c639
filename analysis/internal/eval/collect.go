package eval

const (
	// minNursery is how many words, at least, a long run allocates between
	// collections. Both halves then fit in a processor's second cache.
	minNursery = 1 << 16

	// maxNursery is how many it may allocate, however little is live, if that
	// makes collecting cheaper.
	maxNursery = 1 << 21

	// headroom is the room that is left past m.full, for the step that crosses it.
	headroom = 256
)

// A collector moves the live objects to the other half of the heap, breadth
// first (Cheney).
type collector struct {
	code     []fused
	from, to []word
	top      word // how much of to is filled
	prefix   word
}

// collect frees all that the term and the stack do not reach.
func (m *machine) collect() {
	if cap(m.spare) < len(m.heap) {
		m.spare = m.spare[:0]
		resize(&m.memory, &m.spare, cap(m.heap))
	}
	c := collector{code: m.code, from: m.heap, to: m.spare[:len(m.heap)], prefix: m.prefix}
	c.top = word(copy(c.to, c.from[:len(m.code)]))
	m.heap, m.spare = c.to, c.from

	m.term = c.forward(m.term)
	for i, w := range m.stack {
		if w < 0 {
			m.stack[i] = ^c.forward(^w)
		} else {
			m.stack[i] = c.forward(w)
		}
		m.tick()
	}
	for p := word(len(m.code)) + m.prefix; p < c.top; p += 1 + m.prefix {
		if m.order != nil {
			m.keepPlaces(p)
		}
		for range m.width(c.to[p]) {
			p++
			c.to[p] = c.forward(c.to[p])
		}
		m.tick()
	}
	m.heap = c.to[:c.top]
	if m.order != nil {
		m.order.sweep()
	}
	m.makeRoom()
}

// forward returns the new address of p.
func (c *collector) forward(p word) word {
	if int(p) < len(c.code) {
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
		for from[end] < 0 {
			end = ^from[end]
		}
		for p != end {
			p, from[p] = ^from[p], ^end
		}
		if int(p) < len(c.code) {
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
	for i := range size { // quicker than copy for a few words
		c.to[c.top+i] = from[p-c.prefix+i]
	}
	q := c.top + c.prefix
	c.top, from[p] = c.top+size, moved|q
	return q
}

// makeRoom decides when to collect next. The room is in proportion to the work
// of a collection, as far as the limit allows. It starts small, for small runs.
func (m *machine) makeRoom() {
	if cap(m.stack) > 4*len(m.stack)+minNursery {
		resize(&m.memory, &m.stack, 2*len(m.stack)+headroom)
	}
	live, work := len(m.heap), len(m.heap)+len(m.stack)
	room := max(2*live+len(m.stack), min(2*m.full+headroom, max(minNursery, min(12*work, maxNursery))))

	// Both halves need the room, and the other arrays are left as much again.
	free := m.memory.available()/wordSize + cap(m.heap) + cap(m.spare) - 2*(live+headroom)
	room = min(room, free/4, maxHeap-live-headroom)
	if room <= work/16 {
		panic(OutOfMemory)
	}
	m.full = live + room

	size, tight := m.full+headroom, m.memory.available() < 2*m.memory.used
	isExcessive := func(half []word) bool { return cap(half) > 4*size || cap(half) > size && tight }
	mustResize := cap(m.heap) < size || isExcessive(m.heap)
	if isExcessive(m.spare) || mustResize && !m.memory.remaps {
		discard(&m.memory, &m.spare) // which leaves room to copy the heap
	}
	if mustResize {
		resize(&m.memory, &m.heap, size)
	}
}
