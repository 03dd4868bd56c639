package eval

// nurserySize is how many words are allocated between minor collections.
const nurserySize = 1 << 17

// generations splits the heap into the objects that have survived a collection
// and the nursery after them, which a minor collection empties on its own. An
// old object can come to refer to a young one only as a thunk that returns.
type generations struct {
	leastNursery int  // nurserySize, except in tests
	young        word // the address of the first young object
	remembered   word // the old thunks that have returned: a list of (thunk, next) in the nursery
	limit        int  // the length of the heap at which to collect all of it
}

// update makes the thunk x stand for the weak value v.
func (m *machine) update(x, v word) {
	m.heap[x] = ^v
	if x < m.young {
		m.remembered = m.object(x, m.remembered)
	}
}

// mayPoint reports whether x, which has returned, may be pointed at v without
// being remembered again.
func (g *generations) mayPoint(x, v word) bool { return x >= g.young || v < g.young }

// nursery is the room for young objects. A minor collection reads the whole
// stack, so the room grows with that.
func (m *machine) nursery() int { return m.leastNursery + 4*len(m.stack) }

// startNursery makes all objects old, if a minor collection would come before
// the next major one. While little is live, major ones are cheap, and cheaper than
// keeping all that dead old thunks lead to.
func (m *machine) startNursery() {
	m.full = m.limit
	if end := len(m.heap) + m.nursery(); m.isPlain() && end < m.limit && len(m.heap) > 2*m.leastNursery {
		m.young, m.full = word(len(m.heap)), end
	}
}

func (m *machine) isMinorDue() bool { return m.full < m.limit }

// collectYoung moves the live young objects to just after the old ones.
func (m *machine) collectYoung() {
	c := m.newCollector(m.young, min(cap(m.heap), 2*(len(m.heap)-int(m.young))))
	m.evacuate(&c)
	m.heap, m.remembered = append(m.heap[:m.young], c.to[:c.top]...), null
	m.startNursery()
}
