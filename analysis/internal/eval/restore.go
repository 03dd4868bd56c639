package eval

import (
	"cmp"
	"slices"
)

// Restore renames x and τ′, so a frame that may be entered again is entered
// through a copy, and stays as it was.
//
// While the frame of x waits, nothing can touch the thunks at or after x: they
// are τ′, or belong to frames within it. A walk from the frame, children first
// and stopping at whatever is before x, finds for each object the lowest such
// thunk that it reaches. An object that reaches none needs no copy. Nor does an
// inner frame that reaches only its own, since it renames them itself. Either is
// given the highest place that it reaches before x, so that no later walk enters
// it. The rest are copied, and their places put in order at the end of the store.

// A copier is the walk's working memory, kept from one Restore to the next.
type copier struct {
	x      place
	visits []visit
	slots  []slot
}

// A visit is an object met by the walk. Until the walk ends, the object's
// header is moved|i, where i is the index of its visit.
type visit struct {
	object, header word
	parent         int32 // the visit to go back to
	next           word  // the field to walk next
	image          word  // the copy, or the object itself
	low, high      place // low is first if there is no such thunk
}

// A slot is a word of a copy that holds a place at or after x.
type slot struct {
	rank    uint64
	address word
}

// enterCopy gives v to a copy of the frame k.
func (m *machine) enterCopy(k, v word) {
	c, x := &m.copier, m.heap[k+nodeItem]
	c.x, c.visits, c.slots = m.place(x), c.visits[:0], c.slots[:0]

	// The copy of x is v itself.
	m.visit(x, -1)
	c.visits[0].image, c.visits[0].low = v, c.x

	rest := m.share(m.heap[k+nodeRest])
	m.walk(rest)
	m.jump(m.image(rest))
	for _, v := range c.visits {
		m.heap[v.object] = v.header
	}
	m.copied += int64(len(c.visits))

	end := m.object(variableCode, m.heap[k+nodeLast]) + 1
	m.addSlot(end)
	m.placeCopies()
	m.order.last = number(m.heap[end])
}

func (m *machine) visit(p word, parent int32) int32 {
	c := &m.copier
	i := int32(len(c.visits))
	extend(&m.memory, &c.visits, visit{object: p, header: m.heap[p], parent: parent, image: p})
	m.heap[p] = moved | i
	m.tick()
	return i
}

// visited returns the visit of p, if it has one.
func (m *machine) visited(p word) *visit {
	if m.isStatic(p) || m.heap[p]&moved == 0 {
		return nil
	}
	return &m.copier.visits[m.heap[p]&^moved]
}

func (m *machine) image(p word) word {
	if v := m.visited(p); v != nil {
		return v.image
	}
	return p
}

func (m *machine) needsVisit(p word) bool {
	return m.visited(p) == nil && !m.order.before(m.place(p), m.copier.x)
}

func (m *machine) walk(root word) {
	if !m.needsVisit(root) {
		return
	}
	for i := m.visit(root, -1); i >= 0; {
		v := &m.copier.visits[i]
		if v.next == m.width(v.header) {
			m.finish(v)
			i = v.parent
			continue
		}
		child := m.field(v.object, v.next)
		v.next++
		m.heap[v.object+v.next] = child
		if m.needsVisit(child) {
			i = m.visit(child, i)
		}
	}
}

// finish copies or shares an object whose children have been walked.
func (m *machine) finish(v *visit) {
	p, o := v.object, m.order
	if v.header&placed != 0 {
		v.low = m.place(p)
	}
	for _, child := range m.heap[p+1 : p+1+v.next] {
		low, high := first, m.place(child)
		if w := m.visited(child); w != nil {
			low, high = w.low, w.high
		}
		if low != first && (v.low == first || o.before(low, v.low)) {
			v.low = low
		}
		if o.before(v.high, high) {
			v.high = high
		}
	}
	isFrame := v.header == sharedFrame
	if isFrame && v.low == m.place(m.heap[p+nodeItem]) {
		v.low = first
	}
	if v.low == first {
		m.heap[p-1] = number(v.high)
		return
	}

	// A copied node is shared only if a copied closure holds it.
	header, isNode := v.header, isFrame || v.header == sharedStack
	if isNode {
		header -= shared
	}
	v.image = m.alloc(header, v.next)
	for i := word(1); i <= v.next; i++ {
		child := m.image(m.heap[p+i])
		if !isNode && child != m.heap[p+i] {
			m.share(child)
		}
		m.heap[v.image+i] = child
	}
	m.heap[v.image-1] = m.heap[p-1]
	m.addSlot(v.image - 1)
	if isFrame {
		m.addSlot(v.image + nodeLast)
	}
}

func (m *machine) addSlot(address word) {
	extend(&m.memory, &m.copier.slots, slot{m.order.rank(number(m.heap[address])), address})
}

// placeCopies gives the slots new places, in their old order.
func (m *machine) placeCopies() {
	slots := m.copier.slots
	slices.SortFunc(slots, func(a, b slot) int { return cmp.Compare(a.rank, b.rank) })
	for i, s := range slots {
		if i == 0 || s.rank != slots[i-1].rank {
			m.order.append()
		}
		m.heap[s.address] = number(m.order.last)
		m.tick()
	}
}
