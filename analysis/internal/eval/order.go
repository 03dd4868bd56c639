package eval

import "math/bits"

// A place is a position in the paper's store. A bound thunk has one of its own.
// Any other object has one that is at or after those of the thunks that it
// refers to freely. The first place is before every thunk.
type place = int32

const first place = 0

func (m *machine) place(p word) place {
	if m.isStatic(p) {
		return first
	}
	return number(m.heap[p-1])
}

// An order is a circular list of places that compares two in constant time, and
// inserts one in logarithmic time on average (Dietz and Sleator). Labels grow
// along the list, modulo 2⁶⁴ and counting from the first place. When there is
// no label left after a place, the fewest successors whose labels are sparse
// enough are spread evenly.
type order struct {
	memory *memory
	nodes  []node
	free   place // a list through next; first if it is empty
	last   place // the end of the store: new bindings go just after it
}

type node struct {
	label          uint64
	previous, next place
}

func newOrder(mem *memory) *order {
	o := &order{memory: mem}
	extend(mem, &o.nodes, node{})
	return o
}

func (o *order) rank(p place) uint64 { return o.nodes[p].label - o.nodes[first].label }

func (o *order) before(p, q place) bool { return o.rank(p) < o.rank(q) }

func (o *order) previous(p place) place { return o.nodes[p].previous }

// span is the number of labels from p up to q, all round if they are the same.
func (o *order) span(p, q place) uint64 {
	if p == q {
		return 1<<64 - 1
	}
	return o.nodes[q].label - o.nodes[p].label
}

// append makes a new last place.
func (o *order) append() place {
	p, next := o.last, o.nodes[o.last].next
	if o.span(p, next) < 2 {
		o.spread(p)
	}
	// Places come in runs, so leave most of a wide gap to those that follow.
	gap := o.span(p, next)
	n := node{o.nodes[p].label + gap>>max(1, bits.Len64(gap)/8), p, next}

	if o.last = o.free; o.free == first {
		o.last = place(len(o.nodes))
		extend(o.memory, &o.nodes, n)
	} else {
		o.free, o.nodes[o.last] = o.nodes[o.free].next, n
	}
	o.nodes[p].next, o.nodes[next].previous = o.last, o.last
	return o.last
}

// spread makes room after p.
func (o *order) spread(p place) {
	n, end := uint64(1), o.nodes[p].next
	for ; end != p && o.span(p, end)>>8 <= n*n; n++ {
		end = o.nodes[end].next
	}
	o.relabel(p, end, n)
}

// relabel spaces evenly the n places from p up to end.
func (o *order) relabel(p, end place, n uint64) {
	label, gap := o.nodes[p].label, o.span(p, end)/n
	for q := o.nodes[p].next; q != end; q = o.nodes[q].next {
		label += gap
		o.nodes[q].label = label
	}
}

// kept marks a place for sweep, which then mends the field that holds the mark.
const kept place = -1

// keep marks the places that the live object p names.
func (o *order) keep(heap []word, p word) {
	o.nodes[number(heap[p-1])].previous = kept
	if header := heap[p]; header == frameCode || header == sharedFrame {
		o.nodes[number(heap[p+nodeLast])].previous = kept
	}
}

// sweep frees the places that are not marked.
func (o *order) sweep() {
	o.nodes[o.last].previous = kept
	n, previous := uint64(1), first
	for p := o.nodes[first].next; p != first; {
		next := o.nodes[p].next
		if o.nodes[p].previous == kept {
			o.nodes[p].previous, o.nodes[previous].next = previous, p
			n, previous = n+1, p
		} else {
			o.nodes[p].next, o.free = o.free, p
		}
		p = next
	}
	o.nodes[first].previous, o.nodes[previous].next = previous, first
	o.relabel(first, first, n)
}
