package check

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A constraint is a step of checking that waits for an unknown.
type constraint struct {
	kind    constraintKind
	unknown *types.Type // headed by what it waits for
	fitting *fitting    // if the step is A ≤ B

	// All that the step can read or solve, besides its fitting: see independent.
	formulas []*types.Type
	phrases  []syntax.Expr

	depth  int
	resume func(forced bool) *kernel.Derivation // forced: go on though the unknown is unsolved
	result *kernel.Derivation                   // handed out at once, and filled in at the end
	found  *kernel.Derivation

	optional bool // it only proposes a guess, and asks for nothing
	done     bool
	deferred bool // it has been sent to the back of the agenda
}

// A constraintKind says what a constraint asks of its unknown ?U.
type constraintKind uint8

const (
	lowerBound  constraintKind = iota + 1 // ∀X. A ≤ ?U
	upperBound                            // ?U ≤ B
	link                                  // ?U ≤ ?V
	numeralAt                             // a numeral has type ?U
	valueAt                               // a λ, a tuple or a list has type ?U
	applied                               // ?U is given an argument
	specialised                           // ?U is given @A
	predicate                             // ?U(i) ≤ B, or A ≤ ?U(i)
	equation                              // A ≤ B, where ?U keeps an equation from applying
	blocked                               // ?U keeps a type defined by cases from showing its shape
	goal                                  // ?U(i) is an application's result, and ?U(i) ≤ B
	argument                              // an argument of that application, whose type mentions ?U
	required                              // ?U must be solved, since it is in a type that cannot be generalised
)

// isBound reports whether a guess for the kind weighs the unknown's other bounds.
func (k constraintKind) isBound() bool { return k != link && k <= specialised }

// A priority orders guesses: first those that tell the most about other unknowns.
type priority uint8

const (
	goals priority = iota
	equations
	openBounds
	closedBounds
	heldArguments
	predicates
	shapes
	instances
	links
	deferred
	requirements
	priorities
)

var priorityOf = [...]priority{
	goal: goals, argument: heldArguments, equation: equations, blocked: instances,
	lowerBound: closedBounds, upperBound: closedBounds, numeralAt: closedBounds,
	predicate: predicates, valueAt: shapes, applied: shapes, specialised: instances, link: links, required: requirements,
}

func (k *constraint) priority() priority {
	p := priorityOf[k.kind]
	switch {
	case k.deferred:
		return deferred
	case k.isAbsurd():
		return instances // ⊥ fits whatever is decided
	case p == closedBounds && k.fitting != nil && k.lower().IsOpen() && k.upper().IsOpen():
		return openBounds
	}
	return p
}

// lower and upper are the A and the B of A ≤ B.
func (k *constraint) lower() *types.Type { return types.Resolve(k.fitting.actual) }
func (k *constraint) upper() *types.Type { return types.Resolve(k.fitting.want.t) }

func (k *constraint) isAbsurd() bool { return k.kind == lowerBound && isAbsurd(k.lower()) }

// A group is a set of constraints, in the order in which to guess for them.
type group struct {
	queues [priorities][]*constraint
	// upstream lists unknowns to decide first, since they flow into the next one.
	upstream  []*types.Symbol
	deferrals int // how many of its unknowns the search has left for later
}

func (g *group) add(k *constraint) {
	p := k.priority()
	g.queues[p] = append(g.queues[p], k)
}

// next returns the first constraint that still waits, or nil.
func (g *group) next() *constraint {
	for p := range g.queues {
		for ; len(g.queues[p]) > 0; g.queues[p] = g.queues[p][1:] {
			if k := g.queues[p][0]; k.waitsIn(priority(p)) {
				return k
			}
		}
	}
	return nil
}

func (k *constraint) waitsIn(queue priority) bool {
	return !k.done && k.deferred == (queue == deferred)
}

// An agenda holds the constraints of a declaration.
type agenda struct {
	group    // the one being solved, which new constraints join
	waiting  map[*types.Symbol][]*constraint
	woken    int // how many of the solved unknowns have had their constraints resumed
	resumed  []*constraint
	explored map[*types.Symbol]bool // the unknowns that have been in upstream
}

// postpone returns the derivation that resume will give, once k can go on.
// Backtracking may call resume again, so it must not change what it captures.
func (c *checker) postpone(k *constraint, resume func(forced bool) *kernel.Derivation) *kernel.Derivation {
	k.depth, k.resume, k.result = c.depth, resume, &kernel.Derivation{}
	c.add(k)
	c.wait(head(k.unknown), k)
	if k.kind == link {
		c.wait(head(k.upper()), k)
	}
	return k.result
}

// postponeValue checks e once w.t is known. If it never is, w.inferred is set.
func (c *checker) postponeValue(e syntax.Expr, w want, check func(want) *kernel.Derivation) *kernel.Derivation {
	return c.postpone(&constraint{kind: valueAt, unknown: w.t, phrases: []syntax.Expr{e}}, func(forced bool) *kernel.Derivation {
		w := w
		w.inferred = forced
		return check(w)
	})
}

// requireSolved makes guesses that leave an unknown in t count as wrong.
func (c *checker) requireSolved(t *types.Type) {
	for _, u := range types.Unknowns(t) {
		instance := types.Apply(u, slices.Repeat([]*types.Type{types.Number(0)}, len(u.Params))...)
		c.postpone(&constraint{kind: required, unknown: instance}, func(forced bool) *kernel.Derivation {
			if forced {
				c.failures++
			} else {
				c.requireSolved(instance)
			}
			return gap()
		})
	}
}

func (c *checker) wait(u *types.Symbol, constraints ...*constraint) {
	others := c.waiting[u]
	if len(others) < len(constraints) { // copy the shorter list
		others, constraints = constraints, others
	}
	set(c, &c.waiting, u, append(others, constraints...))
}

func (c *checker) resume(k *constraint, forced bool) {
	if k.done {
		return
	}
	depth := c.depth
	k.done, c.depth = true, k.depth
	c.resumed = append(c.resumed, k)
	k.found = k.resume(forced)
	c.depth = depth
}

// propagate resumes the constraints whose unknowns have been solved.
func (c *checker) propagate() {
	for c.woken < len(c.Solved) {
		u := c.Solved[c.woken]
		c.woken++
		constraints := c.waiting[u]
		if constraints == nil {
			continue
		}
		if v := c.Resolve(u.Value()); isFlexible(v) {
			c.wait(head(v), constraints...)
			continue
		}
		for _, k := range constraints {
			c.resume(k, false)
		}
	}
}

// solve finishes every constraint, and fills in their derivations.
func (c *checker) solve() {
	c.solveAll()
	c.Finish()
	found := make(map[*kernel.Derivation]*kernel.Derivation, len(c.resumed))
	for _, k := range c.resumed {
		found[k.result] = k.found
	}
	for _, k := range c.resumed {
		fill(k.result, found)
	}
	c.resumed = nil
}

// fill completes d if it is the result of a constraint, which may have ended in another.
func fill(d *kernel.Derivation, found map[*kernel.Derivation]*kernel.Derivation) {
	if whole, ok := found[d]; ok {
		delete(found, d)
		fill(whole, found)
		*d = *whole
	}
}

// solveApart calls check, and finishes the constraints that it leaves.
func (c *checker) solveApart(check func()) {
	c.propagate()
	outer := c.group
	c.group = group{}
	check()
	c.solveAll()
	c.group = outer
}
