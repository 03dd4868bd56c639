package check

import (
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A goalKind says how a step that waits is related to its unknown ?U.
type goalKind uint8

const (
	producerGoal  goalKind = iota + 1 // a ∀ type flows into ?U
	numeralGoal                       // a numeral must have type ?U
	lambdaGoal                        // a λ must have type ?U
	consumerGoal                      // ?U flows into a known type
	applyGoal                         // ?U is given an argument
	instanceGoal                      // ?U is given @A
	flowGoal                          // one unknown flows into another
	predicateGoal                     // a type flows into or out of ?U(i, …)
)

// A goal is a step that waits for an unknown.
type goal struct {
	kind       goalKind
	from, into *types.Type // the two ends of the flow, where the kind has them
	at         source.Span

	depth  int
	resume func(forced bool) *kernel.Derivation // forced: go on though it is unsolved
	result *kernel.Derivation                   // handed out at once, and filled in at the end
	done   bool
}

// The goals to guess for first are those that tell the most about other unknowns.
const (
	openTypes = iota
	closedTypes
	predicates
	shapes
	instances
	flows
	priorities
)

func (g *goal) priority() int {
	switch g.kind {
	case producerGoal, numeralGoal, consumerGoal:
		if g.kind == producerGoal && isAbsurd(g.from) {
			return instances // ⊥ fits whatever is decided
		}
		if g.from.IsOpen() && g.into.IsOpen() {
			return openTypes
		}
		return closedTypes
	case predicateGoal:
		return predicates
	case lambdaGoal, applyGoal:
		return shapes
	case instanceGoal:
		return instances
	default:
		return flows
	}
}

// unknown returns what g waits for.
func (g *goal) unknown() *types.Symbol {
	if g.kind <= lambdaGoal || g.kind == predicateGoal && isUnknown(g.into) {
		return head(g.into)
	}
	return head(g.from)
}

// An agenda holds the goals of a declaration.
type agenda struct {
	queues   [priorities][]*goal
	waiting  map[*types.Symbol][]*goal
	woken    int // how many of the solved unknowns have had their goals resumed
	explored map[*types.Symbol]bool
	found    map[*kernel.Derivation]*kernel.Derivation // for the result of each finished goal
}

// postpone returns the derivation that resume will give, once g can go on.
func (c *checker) postpone(g *goal, resume func(forced bool) *kernel.Derivation) *kernel.Derivation {
	g.depth, g.resume, g.result = c.depth, resume, &kernel.Derivation{}
	c.queues[g.priority()] = append(c.queues[g.priority()], g)
	c.wait(g.unknown(), g)
	if g.kind == flowGoal {
		c.wait(head(g.into), g)
	}
	return g.result
}

func (c *checker) wait(u *types.Symbol, goals ...*goal) {
	others := c.waiting[u]
	if len(others) < len(goals) { // copy the shorter list
		others, goals = goals, others
	}
	put(&c.waiting, u, append(others, goals...))
}

func (c *checker) resume(g *goal, forced bool) {
	if g.done {
		return
	}
	depth := c.depth
	g.done, c.depth = true, g.depth
	put(&c.found, g.result, g.resume(forced))
	c.depth = depth
}

// wake resumes the goals whose unknowns have been solved.
func (c *checker) wake() {
	for c.woken < len(c.Solved) {
		u := c.Solved[c.woken]
		c.woken++
		goals := c.waiting[u]
		if goals == nil {
			continue
		}
		delete(c.waiting, u)
		if v := c.Resolve(u.Value()); isBlank(v) {
			c.wait(head(v), goals...)
			continue
		}
		for _, g := range goals {
			c.resume(g, false)
		}
	}
}

// next returns the most telling goal that still waits, or nil.
func (c *checker) next() *goal {
	for p := range c.queues {
		for ; len(c.queues[p]) > 0; c.queues[p] = c.queues[p][1:] {
			if g := c.queues[p][0]; !g.done {
				return g
			}
		}
	}
	return nil
}

func (c *checker) drain() {
	for c.wake(); c.next() != nil; c.wake() {
		c.guess(c.next())
	}
}

// solve finishes every goal, and fills in their derivations.
func (c *checker) solve() {
	c.drain()
	c.Finish()
	for result := range c.found {
		c.fill(result)
	}
}

// fill completes d if it is the result of a goal, which may have ended in another.
func (c *checker) fill(d *kernel.Derivation) {
	if found, ok := c.found[d]; ok {
		delete(c.found, d)
		c.fill(found)
		*d = *found
	}
}

// solveApart calls check, and finishes the goals that it leaves.
func (c *checker) solveApart(check func()) {
	c.wake()
	outer := c.queues
	c.queues = [priorities][]*goal{}
	check()
	c.drain()
	c.queues = outer
}
