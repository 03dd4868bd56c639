package check

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A fitting is a type on its way to a place that wants one. It may lose leading
// quantifiers, by (∀e) on the term or by (∀l) on the context.
type fitting struct {
	actual  *types.Type
	want    want
	rule    kernel.Rule
	premise *kernel.Derivation
	isValue bool // the term is a strong value, and so may gain quantifiers too

	at        syntax.Expr // the phrase to blame
	isContext bool        // which is the context that wants the type
	given     origin      // and then, where the type came from
}

func (c *checker) fitTerm(level core.Level, e syntax.Expr, t *types.Type, d *kernel.Derivation, w want) *kernel.Derivation {
	return c.fit(fitting{actual: t, want: w, at: e, rule: kernel.ForallElim, premise: d, isValue: level == core.LevelStrongValue})
}

// fit waits for as long as it cannot tell how many quantifiers to drop.
func (c *checker) fit(f fitting) *kernel.Derivation {
	actual, wanted := c.Resolve(f.actual), c.Resolve(f.want.t)
	g := goal{from: actual, into: wanted}
	switch fromUnknown, intoUnknown := isBlank(actual), isBlank(wanted); {
	case actual.Kind == types.KindInvalid || wanted.Kind == types.KindInvalid:
	case fromUnknown && intoUnknown:
		g.kind = flowGoal
	case !intoUnknown && (isUnknown(wanted) || isUnknown(actual) && !fromUnknown) && !c.policy.eager:
		g.kind, c.waited = predicateGoal, true // an ∃ that is expected may still tell the predicate
	case fromUnknown && !c.policy.eager:
		g.kind, c.waited = consumerGoal, true
	case intoUnknown && isQuantified(actual):
		g.kind = producerGoal
	}
	if g.kind == 0 || actual == wanted {
		return c.fitNow(f)
	}
	return c.postponeFit(g, f)
}

func (c *checker) postponeFit(g goal, f fitting) *kernel.Derivation {
	g.at = f.at.Span()
	return c.postpone(&g, func(forced bool) *kernel.Derivation {
		if forced {
			return c.fitNow(f)
		}
		return c.fit(f)
	})
}

func (c *checker) fitNow(f fitting) *kernel.Derivation {
	at := f.at.Span()
	c.At = at
	witnesses, failure := c.subsume(f.actual, f.want.t, at)
	if failure == nil {
		conclusion := f.want.t
		if f.rule == kernel.ForallLeft {
			conclusion = f.actual
		}
		return instantiation(f.rule, conclusion, witnesses, f.premise)
	}
	if !isQuantified(f.want.t) {
		c.mismatch(f, failure)
		return gap()
	}
	if f.isValue {
		eigens, t := c.open(f.want.t, -1)
		defer c.deeper()()
		if witnesses, failure = c.subsume(f.actual, t, at); failure == nil {
			return forallRight(f.want.t, eigens, instantiation(f.rule, t, witnesses, f.premise))
		}
	} else if c.wouldGeneralise(f, 0) {
		if f.want.outer == nil && !f.isContext {
			f.want.outer = f.at
		}
		c.notGeneralised(f.want, &f)
		return gap()
	}
	c.mismatch(f, failure)
	return gap()
}

// wouldGeneralise reports whether f fails only for want of the rule (∀r), with
// its eigenvariables at that depth.
func (c *checker) wouldGeneralise(f fitting, depth int) bool {
	defer c.deeper()()
	return c.Would(func() bool {
		_, t := c.openAt(f.want.t, -1, depth)
		_, failure := c.subsume(f.actual, t, source.Span{})
		return failure == nil
	})
}

// subsume unifies wanted with actual less the leading quantifiers that it has
// too many, and returns their witnesses. If it fails, it solves nothing.
func (c *checker) subsume(actual, wanted *types.Type, at source.Span) (witnesses []*types.Type, failure *types.Failure) {
	if failure = c.Unify(actual, wanted); failure == nil {
		return nil, nil
	}
	quantifiers, _ := types.Prefix(actual, -1)
	counts := []int{len(quantifiers) - countQuantifiers(wanted)}
	switch {
	case isAbsurd(actual):
		counts[0] = len(quantifiers)
	case isUnknown(wanted): // an unknown predicate may be an abbreviation
		counts = []int{countVisible(actual), len(quantifiers)}
	}
	for _, n := range counts {
		if n > 0 {
			var instance *types.Type
			witnesses, instance = c.instantiate(actual, n, at)
			if failure = c.Unify(instance, wanted); failure == nil {
				return witnesses, nil
			}
		}
	}
	return nil, failure
}

// isUnknown reports whether the head of t is still to be solved.
func isUnknown(t *types.Type) bool { return head(t) != nil }

// isBlank reports whether t is an unknown that could be any formula at all.
func isBlank(t *types.Type) bool {
	u := head(t)
	return u != nil && len(u.Params) == 0
}

// head returns the unknown at the head of t, or nil.
func head(t *types.Type) *types.Symbol {
	t = types.Resolve(t)
	// Only an abbreviation that returns its parameter can hide one.
	for t.Is(types.Abbreviation) && t.Head.Body.Kind == types.KindBound {
		t = types.Resolve(types.Unfold(t))
	}
	if t.Is(types.Unknown) {
		return t.Head
	}
	return nil
}

func isQuantified(t *types.Type) bool { return types.Expose(t).Kind == types.KindForall }

// isAbsurd reports whether t is like ⊥: its body is one of its own bound names.
func isAbsurd(t *types.Type) bool {
	_, body := types.Prefix(t, -1)
	body = types.Expose(body)
	return body.Kind == types.KindBound && len(body.Args) == 0
}

func countQuantifiers(t *types.Type) int {
	quantifiers, _ := types.Prefix(t, -1)
	return len(quantifiers)
}

// countVisible counts the leading ∀s that no abbreviation hides.
func countVisible(t *types.Type) (n int) {
	for t = types.Resolve(t); t.Kind == types.KindForall; t = types.Resolve(t.Body()) {
		n++
	}
	return n
}
