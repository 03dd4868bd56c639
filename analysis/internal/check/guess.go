package check

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Types flow from producers (arguments, bodies) through an unknown to consumers
// (expected types, uses), and may lose quantifiers at each step. So the safest
// guess is the producers' type with its ∀s kept, which any consumer can
// instantiate. Of several producers the one with the fewest quantifiers decides,
// since the others can come down to it. A λ has no type of its own to offer,
// and takes the consumers'.

// A drop is how many of a producer's leading quantifiers a guess instantiates.
type drop int

const (
	keepAll     drop = iota // none, even beside a λ
	dropNone                // none, but beside a λ as dropVisible
	dropVisible             // those that no abbreviation hides
	dropAll
)

// The parties of an unknown are the goals that wait for it, by kind.
type parties struct {
	producers, absurd, numerals, lambdas, sources []*goal
	consumers, uses                               []*goal
}

func (c *checker) partiesOf(u *types.Symbol) (p parties) {
	for _, g := range c.waiting[u] {
		list := &p.uses
		switch {
		case g.done:
			continue
		case g.kind == producerGoal && isAbsurd(g.from):
			list = &p.absurd
		case g.kind == producerGoal:
			list = &p.producers
		case g.kind == numeralGoal:
			list = &p.numerals
		case g.kind == lambdaGoal:
			list = &p.lambdas
		case g.kind == consumerGoal:
			list = &p.consumers
		case g.kind == flowGoal && head(g.into) == u:
			list = &p.sources
		}
		*list = append(*list, g)
	}
	return p
}

// guess makes progress on g, or on another goal that should come before it.
func (c *checker) guess(g *goal) {
	u := g.unknown()
	if g.kind == flowGoal || len(u.Params) > 0 { // nothing better is known
		c.resume(g, true)
		return
	}
	p := c.partiesOf(u)
	offers := len(p.producers) + len(p.numerals) + len(p.lambdas) + len(p.sources)
	switch {
	case len(p.consumers) == 1 && len(p.uses) == 0 && (offers > 1 || isQuantified(p.consumers[0].into)):
		c.resume(p.consumers[0], true) // nothing else could use a more general type
	case c.fromProducers(u, p):
	case len(p.consumers) > 0:
		c.resume(mostGeneral(p.consumers), true)
	case len(p.lambdas) > 0:
		c.resume(p.lambdas[0], true)
	default:
		c.resume(g, true)
	}
}

func mostGeneral(consumers []*goal) *goal {
	return slices.MaxFunc(consumers, func(a, b *goal) int { return countQuantifiers(a.into) - countQuantifiers(b.into) })
}

// fromProducers solves u, or an unknown that flows into it, from the types
// that it is offered. It reports whether there were any.
func (c *checker) fromProducers(u *types.Symbol, p parties) (progress bool) {
	put(&c.explored, u, true)
	for _, g := range p.sources {
		if v := head(g.from); !g.done && v != nil && !c.explored[v] && c.fromProducers(v, c.partiesOf(v)) {
			progress = true
			c.wake()
		}
	}
	if progress {
		if head(u.Value()) != u {
			return true
		}
		p = c.partiesOf(u)
	}
	wantsForall := len(p.consumers) > 0 && isQuantified(mostGeneral(p.consumers).into)
	switch {
	case len(p.producers) > 0:
		c.agree(u, p, wantsForall)
	case len(p.numerals) > 0 && !wantsForall:
		c.resume(p.numerals[0], true)
	case len(p.absurd) > 0 && len(p.numerals)+len(p.lambdas)+len(p.sources) == 0 && c.policy.drop <= dropNone:
		c.keptForall = true
		c.resume(p.absurd[0], true)
	default:
		return progress
	}
	return true
}

// agree solves u with the most general type that suits all its producers.
func (c *checker) agree(u *types.Symbol, p parties, wantsForall bool) {
	least := slices.MinFunc(p.producers, func(a, b *goal) int { return countQuantifiers(a.from) - countQuantifiers(b.from) })
	first := max(c.policy.drop, dropNone)
	// Beside λx. a, id is at X → X. Beside λf x. x, a Nat stays one, and so does a numeral.
	if c.policy.drop == dropNone && len(p.lambdas)+len(p.numerals) > 0 && !wantsForall && !c.isNumerals(least.from) {
		first = dropVisible
	}
	drops := []int{dropNone: 0, dropVisible: countVisible(least.from), dropAll: -1}[first:]
	c.keptForall = true
	depth := c.depth
	c.depth, c.At = least.depth, least.at
	agreed := slices.ContainsFunc(drops, func(n int) bool {
		return c.Try(func() bool {
			_, t := c.instantiate(least.from, n, least.at)
			return c.Unify(u.Value(), t) == nil && c.suits(t, p.producers)
		})
	})
	if c.depth = depth; !agreed {
		c.resume(least, true)
	}
}

// suits reports whether every producer can come down to t. It solves nothing.
func (c *checker) suits(t *types.Type, producers []*goal) bool {
	return c.Would(func() bool {
		return !slices.ContainsFunc(producers, func(g *goal) bool {
			_, failure := c.subsume(g.from, t, g.at)
			return failure != nil
		})
	})
}

// isNumerals reports whether t is the numerals' type. It solves nothing.
func (c *checker) isNumerals(t *types.Type) bool {
	return c.Would(func() bool { return c.Unify(t, types.Numerals) == nil })
}
