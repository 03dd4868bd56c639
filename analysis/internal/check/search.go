package check

import (
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// The limits of backtracking in one group.
const (
	baseSearch      = 30_000 // solver steps
	unitSearch      = 20     // more, for each step that its first choices took
	choiceCost      = 20     // what each choice is charged, besides its unifications
	maxDeferrals    = 2      // unknowns left for later, on one branch
	maxSearchErrors = 10     // with that many errors, a declaration backtracks no more
)

// solveAll finishes the constraints of the current group.
func (c *checker) solveAll() {
	c.propagate()
	for _, g := range c.independent() {
		// If nothing works, the errors are those that the first choices lead to.
		if c.group = g; !c.solveGroup() {
			for c.blameGuess() || c.guess() {
				c.propagate()
			}
		}
	}
}

// solveGroup finishes the group without an error, or else changes nothing.
func (c *checker) solveGroup() bool {
	budget := c.Remaining()
	if c.firstChoices(keepForalls) {
		return true
	}
	if len(c.Errors) >= maxSearchErrors {
		return false
	}
	defer func() { c.Allow(budget - c.Remaining()) }()
	floor := c.Remaining()
	c.Allow(baseSearch + unitSearch*(budget-floor))
	return c.firstChoices(dropWritten) || c.firstChoices(dropAll) || c.firstChoices(keepBesideValues) || c.search(floor)
}

// firstChoices is solveGroup for the one branch that always takes the first choice.
func (c *checker) firstChoices(p preference) bool {
	outer, failures := c.preference, c.failures
	defer func() { c.preference = outer }()
	c.preference = max(p, outer)
	return c.try(func() bool {
		for c.failures == failures && c.guess() {
			c.propagate()
		}
		return true
	})
}

// search finishes the group without an error, or else changes nothing. It gives
// up when the solver's budget falls to floor.
func (c *checker) search(floor int) bool {
	for choice := range c.choices {
		if c.Allow(-choiceCost); c.Remaining() <= floor {
			return false
		}
		if c.try(func() bool {
			errors := c.failures
			if !choice() {
				return false
			}
			if c.propagate(); c.failures > errors {
				return false
			}
			for _, g := range c.independent() {
				if c.group = g; !c.search(floor) {
					return false
				}
			}
			return true
		}) {
			return true
		}
	}
	return false
}

// try calls f, and takes back all that it did if it returns false or finds an error.
func (c *checker) try(f func() bool) bool {
	before, errors, failures, partial, changes := c.agenda, len(c.Errors), c.failures, c.partial, len(c.trail)
	c.trials++
	ok := c.Try(func() bool { return f() && c.failures == failures })
	c.trials--
	if ok {
		return true
	}
	for i := len(c.trail) - 1; i >= changes; i-- {
		c.trail[i]()
	}
	for _, k := range c.resumed[len(before.resumed):] {
		k.done = false
	}
	c.agenda, c.Errors, c.failures, c.partial, c.trail = before, c.Errors[:errors], failures, partial, c.trail[:changes]
	return false
}

// onUndo has undo called if the try that is under way fails.
func (c *checker) onUndo(undo func()) {
	if c.trials > 0 {
		c.trail = append(c.trail, undo)
	}
}

// set is m[k] = v, for a map that backtracking must restore.
func set[K comparable, V any](c *checker, m *map[K]V, k K, v V) {
	if c.trials > 0 {
		old := (*m)[k]
		c.onUndo(func() { (*m)[k] = old })
	}
	put(m, k, v)
}

// independent splits the current group into groups that share no unknown, so
// that no guess in one can matter to another.
func (c *checker) independent() []group {
	var pending []*constraint
	for p, queue := range c.queues {
		for _, k := range queue {
			if k.waitsIn(priority(p)) {
				pending = append(pending, k)
			}
		}
	}
	if len(pending) == 0 {
		return nil
	}
	if len(pending) == 1 {
		return []group{c.group}
	}
	p := types.NewPartition(len(pending))
	for i, k := range pending {
		c.reach(k, func(t *types.Type) { p.Add(i, t) })
	}
	c.Allow(-p.Steps)
	var groups []group
	index := make([]int, len(pending)) // for each class, 1 + the index of its group
	for i, k := range pending {
		class := p.Class(i)
		if index[class] == 0 {
			groups = append(groups, group{deferrals: c.deferrals})
			index[class] = len(groups)
		}
		groups[index[class]-1].add(k)
	}
	for _, u := range c.upstream {
		if class, ok := p.ClassOf(u); ok {
			g := &groups[index[class]-1]
			g.upstream = append(g.upstream, u)
		}
	}
	return groups
}

// reach visits the types whose unknowns k can read or solve.
func (c *checker) reach(k *constraint, visit func(*types.Type)) {
	visit(k.unknown)
	if f := k.fitting; f != nil {
		visit(f.actual)
		visit(f.want.t)
	}
	for _, t := range k.formulas {
		visit(t)
	}
	for _, e := range k.phrases {
		syntax.Inspect(e, func(n syntax.Node) bool {
			if name, ok := n.(*syntax.Name); ok {
				if entity := c.info.Of(name); entity == scope.Top {
					visit(c.top())
				} else if t := c.Locals[entity]; t != nil {
					visit(t)
				}
			}
			return true
		})
	}
}
