package eval

// A word is the address of an object or, if it is negative, a number (see
// [number]).
//
// An object is a header followed by its fields; if the store is ordered, its
// place comes just before the header. Each code c has a static object at
// address c, which never moves. It serves for the closures that capture nothing.
type word = int32

const wordSize = 4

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

func (m *machine) block(p word) *block { return m.blocks[m.heap[p]&codeMask] }

func (m *machine) kind(p word) kind { return m.code[m.heap[p]&codeMask].kind }

func (m *machine) isStatic(p word) bool { return int(p) < len(m.code) }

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
		if m.heap[next] < 0 && m.mayPoint(p, ^m.heap[next]) {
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
	grow(&m.memory, &m.heap, size)
	if len(m.heap)+size > maxHeap {
		panic(OutOfMemory)
	}
	if cap(m.heap) > maxHeap {
		resize(&m.memory, &m.heap, maxHeap)
	}
}

func (m *machine) object(header word, fields ...word) word {
	p := m.alloc(header, word(len(fields)))
	for i, w := range fields {
		m.heap[int(p)+1+i] = w
	}
	return p
}
