package eval

import (
	"sort"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// A variable is a word that a block computes, and that one or more names stand
// for. A closure captures just the variables that it uses.
type variable struct {
	number int
	used   bool

	// The innermost open block that has the word, and where. It starts as the
	// block that computes it, and moves inwards as others capture it.
	depth int
	at    operand

	capture int   // the op that has to capture it if it is used, or noCapture
	link    *link // if it is far
}

const noCapture = -1

// define makes a variable of a word that the innermost block has.
func (c *compiler) define(at operand, capture int) *variable {
	c.variables++
	v := &variable{number: c.variables, depth: len(c.open) - 1, at: at, capture: capture}
	if c.far[v.number] {
		v.link = c.extend(c.use(v))
	}
	return v
}

// variable returns what x stands for. If nothing binds it, it is an assumption.
func (c *compiler) variable(x *core.Var) *variable {
	if v := c.scope.now(x.X); v != nil {
		return v
	}
	return &variable{at: c.constant(assumed, x), capture: noCapture}
}

// use returns where the innermost block finds v, once every block on the way
// has captured it.
func (c *compiler) use(v *variable) operand {
	if !v.used && v.capture != noCapture {
		c.open[v.depth].ops[v.capture].action = opCapture
	}
	v.used = true
	if v.at.home == static {
		return v.at
	}
	if distance := len(c.open) - 1 - v.depth; distance > nearby && v.link != nil {
		return c.field(c.reach(v.link.depth), linkValue)
	} else if !c.withinBudget(v, distance) {
		return operand{}
	}
	for _, d := range c.open[v.depth+1:] {
		d.captured, d.outside = append(d.captured, v), append(d.outside, v.at)
		v.depth, v.at = v.depth+1, operand{captured, int32(len(d.captured) - 1)}
	}
	return v.at
}

// bind makes x stand for v until the end of the innermost block.
func (c *compiler) bind(x *core.Name, v *variable) {
	c.bound = append(c.bound, x)
	c.scope.bind(x, v)
}

// leave takes the innermost block's names and captures out of scope.
func (c *compiler) leave() {
	for _, x := range c.bound {
		c.scope.unbind(x)
	}
	for i, v := range c.captured {
		v.depth, v.at = v.depth-1, c.outside[i]
	}
}

// A scope knows what each name stood for at each moment of the compilation,
// which lets a closure be read back long after.
type scope struct {
	clock   int
	history map[*core.Name][]meaning
}

type meaning struct {
	since    int
	variable *variable
	shadowed int // the index of the meaning that this one hides, or -1
}

func newScope() scope { return scope{history: map[*core.Name][]meaning{}} }

func (s *scope) bind(x *core.Name, v *variable) {
	s.clock++
	past := s.history[x]
	if past == nil {
		past = make([]meaning, 0, 2) // most names are bound once, and unbound
	}
	s.history[x] = append(past, meaning{s.clock, v, len(past) - 1})
}

func (s *scope) unbind(x *core.Name) {
	s.clock++
	past, restored := s.history[x], meaning{shadowed: -1}
	if i := past[len(past)-1].shadowed; i >= 0 {
		restored = past[i]
	}
	restored.since = s.clock
	s.history[x] = append(past, restored)
}

// now returns what x stands for, or nil if it is free.
func (s *scope) now(x *core.Name) *variable {
	if past := s.history[x]; len(past) > 0 {
		return past[len(past)-1].variable
	}
	return nil
}

// at returns what x stood for at clock, or nil if it was free.
func (s *scope) at(x *core.Name, clock int) *variable {
	past := s.history[x]
	if i := sort.Search(len(past), func(i int) bool { return past[i].since > clock }); i > 0 {
		return past[i-1].variable
	}
	return nil
}
