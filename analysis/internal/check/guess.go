package check

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A choice is one way to make progress when every constraint waits. If it does
// not apply, it changes nothing and returns false.
type choice func() bool

// guess takes the first choice that applies, unless the group is finished.
func (c *checker) guess() bool {
	for choice := range c.choices {
		if choice() {
			return true
		}
	}
	return false
}

// choices yields the ways to decide the next unknown, best first.
func (c *checker) choices(yield func(choice) bool) {
	k, b, first := c.nextGuess()
	if k == nil {
		return
	}
	if u := head(k.unknown); len(u.Params) > 0 {
		c.predicateChoices(k, u, yield)
		return
	}
	if !yield(first.take(c)) {
		return
	}
	for _, other := range b.candidates() {
		if other != first && !yield(other.take(c)) {
			return
		}
	}
	if c.deferrals < maxDeferrals {
		yield(func() bool {
			c.deferrals++
			return c.putOff(first.source)()
		})
	}
}

// A preference says how many of a lower bound's ∀s the first choice instantiates.
type preference int

const (
	keepForalls preference = iota // none, so that the unknown is polymorphic
	dropWritten                   // those that no abbreviation hides
	dropAll
	keepBesideValues // none, even where a λ must then be polymorphic
)

// A candidate is a type for a flexible unknown: the one that a constraint gives it.
type candidate struct {
	source *constraint
	drop   int // how many leading ∀s to instantiate, if source is a lower bound
}

func (n candidate) take(c *checker) choice {
	return func() bool {
		k := n.source
		if n.drop == 0 {
			c.resume(k, true)
			return true
		}
		return c.Try(func() bool { return c.instantiateBound(n) != nil })
	}
}

// instantiateBound solves the unknown of a lower bound with an instance of the
// bound, which it returns, or else returns nil.
func (c *checker) instantiateBound(n candidate) *types.Type {
	k, depth := n.source, c.depth
	c.depth, c.At = k.depth, k.fitting.at.Span()
	_, t := c.instantiate(k.lower(), n.drop, c.At)
	if c.depth = depth; c.Unify(k.unknown, t) != nil {
		return nil
	}
	return t
}

// putOff leaves k until the rest of its group has been guessed for.
func (c *checker) putOff(k *constraint) choice {
	return func() bool {
		if k.deferred || k.kind == required {
			return false
		}
		k.deferred = true
		c.onUndo(func() { k.deferred = false })
		c.add(k)
		return true
	}
}

// The bounds of a flexible unknown are the constraints that wait for it, by kind.
type bounds struct {
	lower, absurd, numerals, values, inflows []*constraint // what it must be above
	upper, uses                              []*constraint // what it must be below
}

// boundsOf leaves out the constraints that were put off.
func (c *checker) boundsOf(u *types.Symbol) (b bounds) {
	for _, k := range c.waiting[u] {
		list := &b.uses
		switch {
		case k.done || k.deferred || k.kind == required:
			continue
		case k.isAbsurd():
			list = &b.absurd
		case k.kind == lowerBound:
			list = &b.lower
		case k.kind == numeralAt:
			list = &b.numerals
		case k.kind == valueAt:
			list = &b.values
		case k.kind == upperBound:
			list = &b.upper
		case k.kind == link && head(k.upper()) == u:
			list = &b.inflows
		}
		*list = append(*list, k)
	}
	return b
}

// nextGuess returns a constraint of the unknown to decide, or nil if none waits,
// and for a flexible unknown its bounds and its best candidate.
func (c *checker) nextGuess() (*constraint, bounds, candidate) {
	for {
		for ; len(c.upstream) > 0; c.upstream = c.upstream[1:] {
			if u := c.upstream[0]; head(u.Value()) == u {
				b := c.boundsOf(u)
				if best := c.fromBelow(b); best.source != nil {
					return best.source, b, best
				}
			}
		}
		k := c.next()
		if k == nil || !k.kind.isBound() || k.deferred || !isFlexible(k.unknown) {
			return k, bounds{}, candidate{source: k}
		}
		u := head(k.unknown)
		b := c.boundsOf(u)
		below := len(b.lower) + len(b.numerals) + len(b.values) + len(b.inflows)
		if len(b.upper) == 1 && len(b.uses) == 0 && (below > 1 || isQuantified(b.upper[0].upper())) {
			return k, b, candidate{source: b.upper[0]} // nothing could use a more general type
		}
		if c.explore(u, b); len(c.upstream) > 1 {
			continue
		}
		c.upstream = nil
		best := c.fromBelow(b)
		switch {
		case best.source != nil:
		case len(b.upper) > 0:
			best.source = mostGeneral(b.upper)
		case len(b.values) > 0:
			best.source = b.values[0]
		default:
			best.source = k
		}
		return k, b, best
	}
}

// explore appends to upstream the unknowns that flow into u, and then u.
func (c *checker) explore(u *types.Symbol, b bounds) {
	set(c, &c.explored, u, true)
	for _, k := range b.inflows {
		if v := head(k.lower()); v != nil && !c.explored[v] {
			c.explore(v, c.boundsOf(v))
		}
	}
	c.upstream = append(c.upstream, u)
}

// fromBelow returns the most general type that is above all the lower bounds,
// since any use can instantiate it. Its source is nil if they give none.
func (c *checker) fromBelow(b bounds) candidate {
	wantsForall := len(b.upper) > 0 && isQuantified(mostGeneral(b.upper).upper())
	switch {
	case len(b.lower) > 0:
		all := instancesOf(leastGeneral(b.lower))
		tried := all
		if c.preference != keepBesideValues {
			tried = all[c.preference:]
		}
		// A λ is seldom as general as its neighbour: in `if b id (λx. a)`, id must
		// lose its ∀. But a numeral, or a λ beside one, is most likely a number.
		if c.preference == keepForalls && len(b.values)+len(b.numerals) > 0 && !wantsForall && !c.isNumerals(all[0].source.lower()) {
			tried = all[dropWritten:]
		}
		if i := slices.IndexFunc(tried, func(n candidate) bool { return c.isAbove(n, b.lower) }); i >= 0 {
			return tried[i]
		}
		return all[0]
	case len(b.numerals) > 0 && !wantsForall:
		return candidate{source: b.numerals[0]}
	case len(b.absurd) > 0 && len(b.numerals)+len(b.values)+len(b.inflows) == 0 && (c.preference == keepForalls || c.preference == keepBesideValues):
		return candidate{source: b.absurd[0]}
	}
	return candidate{}
}

// candidates lists what is worth trying for an unknown.
func (b bounds) candidates() (all []candidate) {
	if len(b.lower) > 0 {
		all = slices.Compact(instancesOf(leastGeneral(b.lower)))
	}
	if len(b.upper) > 0 {
		all = append(all, candidate{source: mostGeneral(b.upper)})
	}
	return all
}

// instancesOf gives the candidate that each preference makes of a lower bound.
func instancesOf(k *constraint) []candidate {
	return []candidate{keepForalls: {k, 0}, dropWritten: {k, countVisible(k.lower())}, dropAll: {k, countQuantifiers(k.lower())}}
}

func mostGeneral(upper []*constraint) *constraint {
	return slices.MaxFunc(upper, func(a, b *constraint) int { return countQuantifiers(a.upper()) - countQuantifiers(b.upper()) })
}

func leastGeneral(lower []*constraint) *constraint {
	return slices.MinFunc(lower, func(a, b *constraint) int { return countQuantifiers(a.lower()) - countQuantifiers(b.lower()) })
}

// isAbove reports whether n is above each of the lower bounds. It solves nothing.
func (c *checker) isAbove(n candidate, lower []*constraint) bool {
	depth := c.depth
	defer func() { c.depth = depth }()
	c.depth = n.source.depth
	return c.Would(func() bool {
		t := c.instantiateBound(n)
		return t != nil && !slices.ContainsFunc(lower, func(k *constraint) bool {
			_, failure := c.subsume(k.lower(), t, k.fitting.at.Span())
			return failure != nil
		})
	})
}

// isNumerals reports whether t is the numerals' type. It solves nothing.
func (c *checker) isNumerals(t *types.Type) bool {
	return c.Would(func() bool { return c.Unify(t, types.Numerals) == nil })
}
