package eval

// A variable used n blocks inside its binder is captured n times, which for
// thousands of variables and thousands of blocks is quadratic. So captures are
// paid for from a budget that grows with the program. Should it run out, the
// variables that could not be paid for are far, and the program is compiled
// again. This time each far variable is put on a chain, whose newest link is an
// ordinary variable, and is found by following O(log n) pointers (Myers'
// random-access stack). The price is that a live link keeps all those before it.

const (
	nearby        = 8 // captures that each use pays for
	initialBudget = 1 << 16
)

type captureBudget struct {
	variables int // how many have been defined; both passes number them alike
	budget    int
	found     map[int]bool // what the first pass cannot afford; nil in the second
	far       map[int]bool // the same, in the second pass
}

// withinBudget pays for capturing v in distance blocks.
func (f *captureBudget) withinBudget(v *variable, distance int) bool {
	f.budget += nearby
	if f.found != nil && distance > f.budget {
		f.found[v.number] = true
		return false
	}
	f.budget -= distance
	return true
}

// A link describes an object of linkCode. The nil link is the empty chain.
type link struct {
	parent, jump *link
	depth        int
	self         *variable
}

// The fields of a link.
const (
	linkParent = iota
	linkJump
	linkValue
)

// extend puts value on the chain.
func (c *compiler) extend(value operand) *link {
	l := &link{parent: c.last, jump: c.last}
	var parent, jump operand
	if p := c.last; p != nil {
		if j := p.jump; j != nil && j.jump != nil && p.depth-j.depth == j.depth-j.jump.depth {
			l.jump = j.jump
		}
		l.depth, parent, jump = p.depth+1, c.reach(p.depth), c.reach(l.jump.depth)
	}
	l.self = &variable{depth: len(c.open) - 1, at: c.alloc(linkCode, parent, jump, value), capture: noCapture}
	c.last = l
	return l
}

// reach finds the link at depth.
func (c *compiler) reach(depth int) operand {
	at := c.use(c.last.self)
	c.last.path(depth, func(field word) { at = c.field(at, field) })
	return at
}

// path gives the fields that lead from l to the link at depth.
func (l *link) path(depth int, follow func(field word)) {
	for l.depth > depth {
		if l.jump.depth >= depth {
			follow(linkJump)
			l = l.jump
		} else {
			follow(linkParent)
			l = l.parent
		}
	}
}

func (c *compiler) field(of operand, n word) operand {
	return c.emit(op{action: opField, from: of, n: n})
}
