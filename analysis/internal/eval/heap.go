package eval

// A word is the address of an object or, if it is negative, a number (see
// [number]).
//
// An object is a header followed by its fields; if the store is ordered, its
// place comes just before the header. Each code c has a static object at
// address c, which never moves. It serves for the closures that capture nothing.
type word = int32

// A header is a code with these flags. A negative header, ^v, is what remains
// of a thunk that has returned the weak value v.
const (
	moved  word = 1 << (30 - iota) // the rest of the header says where to
	forced                         // a thunk being forced: it has no fields left
	placed                         // in an ordered store, a thunk that Let has bound

	codeMask = placed - 1
	maxHeap  = int(moved) // words
)

// number makes a word that the collector leaves alone, and is its own inverse.
func number(n int32) word { return ^n }

func (m *machine) block(p word) *block { return &m.blocks[m.heap[p]&codeMask] }

func (m *machine) isStatic(p word) bool { return int(p) < len(m.blocks) }

// width is the number of fields that follow a header.
func (m *machine) width(header word) word {
	if header&forced != 0 {
		return 0
	}
	return m.code[header&codeMask].fields
}

// resolve follows p past the thunks that have returned, and shortens the path.
func (m *machine) resolve(p word) word {
	for p >= 0 && m.heap[p] < 0 {
		next := ^m.heap[p]
		if m.heap[next] < 0 {
			m.heap[p] = m.heap[next]
		}
		p = next
	}
	return p
}

func (m *machine) field(p, i word) word { return m.resolve(m.heap[p+1+i]) }

// alloc makes an object with room for n fields. It never collects, so addresses
// stay valid, though m.heap may move.
func (m *machine) alloc(header, n word) word {
	size := int(m.prefix + 1 + n)
	if len(m.heap)+size > cap(m.heap) {
		m.growHeap(size)
	}
	p := word(len(m.heap)) + m.prefix
	m.heap = m.heap[:len(m.heap)+size]
	if m.order != nil {
		m.heap[p-1] = number(m.order.last)
	}
	m.heap[p] = header
	return p
}

func (m *machine) growHeap(size int) {
	m.heap = grow(&m.memory, m.heap, size)
	if len(m.heap)+size > maxHeap {
		panic(OutOfMemory)
	}
	if cap(m.heap) > maxHeap {
		m.heap = resize(&m.memory, m.heap, maxHeap)
	}
}

func (m *machine) object(header word, fields ...word) word {
	p := m.alloc(header, word(len(fields)))
	for i, w := range fields {
		m.heap[int(p)+1+i] = w
	}
	return p
}

const (
	// nursery is how many words, at least, a long run allocates between
	// collections. Both halves then fit in a processor's second cache.
	nursery = 1 << 16

	// slack is the room that is left past m.full, for the step that crosses it.
	slack = 256
)

// collect is Cheney's copying collector. The roots are the term and the stack.
func (m *machine) collect() {
	if cap(m.spare) < len(m.heap) {
		m.spare = resize(&m.memory, m.spare[:0], cap(m.heap))
	}
	to := m.spare[:copy(m.spare[:len(m.blocks)], m.heap)]
	m.spare, m.heap = m.heap, to

	m.term = m.evacuate(m.term)
	for i, w := range m.stack {
		if w < 0 {
			m.stack[i] = ^m.evacuate(^w)
		} else {
			m.stack[i] = m.evacuate(w)
		}
		m.tick()
	}
	for p := word(len(m.blocks)) + m.prefix; int(p) < len(m.heap); p += 1 + m.prefix {
		if m.order != nil {
			m.keepPlaces(p)
		}
		for range m.width(m.heap[p]) {
			p++
			m.heap[p] = m.evacuate(m.heap[p])
		}
		m.tick()
	}
	if m.order != nil {
		m.order.sweep()
	}
	m.makeRoom()
}

// evacuate moves the object at p from the spare half to the heap.
func (m *machine) evacuate(p word) word {
	from := m.spare
	for !m.isStatic(p) {
		header := from[p]
		switch {
		case header < 0:
			// Every thunk on a path is pointed at its end, so no path is
			// followed twice.
			end := ^header
			for from[end] < 0 {
				end = ^from[end]
			}
			for p != end {
				p, from[p] = ^from[p], ^end
			}
		case header&moved != 0:
			return header &^ moved
		default:
			to := word(len(m.heap)) + m.prefix
			for _, w := range from[p-m.prefix : p+1+m.width(header)] {
				m.heap = append(m.heap, w) //nolint:staticcheck // quicker than memmove for a few words
			}
			from[p] = moved | to
			return to
		}
	}
	return p
}

// makeRoom decides when to collect next. The room is in proportion to the work
// of a collection, as far as the limit allows.
func (m *machine) makeRoom() {
	if cap(m.stack) > 4*len(m.stack)+nursery {
		m.stack = resize(&m.memory, m.stack, 2*len(m.stack)+slack)
	}
	live, work := len(m.heap), len(m.heap)+len(m.stack)
	room := max(2*live+len(m.stack), min(2*m.full+slack, nursery))

	// Both halves need the room, and the other arrays are left as much again.
	free := m.memory.available()/4 + cap(m.heap) + cap(m.spare) - 2*(live+slack)
	room = min(room, free/4, maxHeap-live-slack)
	if room <= work/16 {
		panic(OutOfMemory)
	}
	m.full = live + room

	size := m.full + slack
	if cap(m.spare) > size+size/4 {
		m.spare = resize(&m.memory, m.spare[:0], size)
	}
	if cap(m.heap) < size || cap(m.heap) > size+size/4 {
		m.heap = resize(&m.memory, m.heap, size)
	}
}

// tick counts work that is not a step, so that it can be interrupted.
func (m *machine) tick() {
	if m.ticks++; m.ticks%pollEvery == 0 {
		m.poll()
	}
}
