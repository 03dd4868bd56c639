package check

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A fitting asks for A ≤ B: a term of type A is in a place that wants B, or a
// context that wants B is given A.
type fitting struct {
	actual  *types.Type
	want    want
	rule    kernel.Rule
	premise *kernel.Derivation
	isValue bool // the term is a strong value, so (∀r) can do what otherwise needs (≤)

	at        syntax.Expr // the phrase to blame
	isContext bool        // which is the context that wants the type
	given     origin      // and then, where the type came from
}

func (c *checker) fitTerm(level core.Level, e syntax.Expr, t *types.Type, d *kernel.Derivation, w want) *kernel.Derivation {
	return c.fit(fitting{actual: t, want: w, at: e, rule: kernel.ForallElim, premise: d, isValue: level == core.LevelStrongValue})
}

// fit derives A ≤ B. It waits while an unknown hides which quantifiers either has.
func (c *checker) fit(f fitting) *kernel.Derivation {
	actual, wanted := c.Resolve(f.actual), c.Resolve(f.want.t)
	switch fromAny, intoAny := isFlexible(actual), isFlexible(wanted); {
	case wanted.Kind == types.KindInvalid:
		c.abandon(actual)
	case actual.Kind == types.KindInvalid || actual == wanted:
	case intoAny && (fromAny || f.isResult()):
		return c.postponeFit(link, actual, f)
	case intoAny && isQuantified(actual):
		return c.postponeFit(lowerBound, wanted, f)
	case intoAny:
		if w, ok := c.laterClash(f); ok {
			f.want = w
		}
	case isUnknown(wanted):
		return c.postponeFit(predicate, wanted, f)
	case fromAny:
		return c.postponeFit(upperBound, actual, f)
	case f.isResult():
		result, _ := conclusions(actual, wanted)
		return c.postponeFit(goal, result, f)
	case isUnknown(actual):
		return c.postponeFit(predicate, actual, f)
	}
	return c.fitNow(f, true)
}

func (c *checker) postponeFit(kind constraintKind, unknown *types.Type, f fitting) *kernel.Derivation {
	return c.postpone(&constraint{kind: kind, unknown: unknown, fitting: &f}, func(forced bool) *kernel.Derivation {
		if forced {
			return c.fitNow(f, kind != equation)
		}
		return c.fit(f)
	})
}

// maxLookahead bounds the constraints that laterClash reads.
const maxLookahead = 16

// laterClash looks for a term around f.at that would fail with f's type, as
// `id d` does at X if d has type Y. It returns what that term is asked for, so
// that the error falls on the smaller phrase.
func (c *checker) laterClash(f fitting) (_ want, found bool) {
	if f.isContext || isUnknown(f.actual) {
		return want{}, false
	}
	u, left := head(f.want.t), maxLookahead
	for next := c.waiting[u]; len(next) > 0 && left > 0; left-- {
		k := next[0]
		switch next = next[1:]; {
		case k.done || k.fitting == nil || k.fitting.isContext || head(k.lower()) != u:
		case k.kind == link && isFlexible(k.upper()):
			u = head(k.upper())
			next = c.waiting[u]
		case k.kind == upperBound && k.fitting.at.Span().Covers(f.at.Span()) && !isQuantified(k.upper()):
			return k.fitting.want, c.Would(func() bool {
				failure := c.Unify(f.actual, k.upper())
				return failure != nil && failure.Reason == types.Clash
			})
		}
	}
	return want{}, false
}

// fitNow derives A ≤ B with the quantifiers that A and B show. If it is cautious,
// it still waits where an unknown keeps the equations from applying.
func (c *checker) fitNow(f fitting, cautious bool) *kernel.Derivation {
	c.At, c.Cautious = f.at.Span(), cautious
	eigens, body, witnesses, failure := c.below(f.actual, f.want.t)
	c.Cautious = false
	conclusion := f.want.t
	if f.rule == kernel.ForallLeft {
		conclusion = f.actual
	}
	switch {
	case failure != nil && failure.Reason == types.Stuck && cautious:
		return c.postponeFit(equation, failure.Symbol.Value(), f)
	case failure != nil:
		c.notBelow(f, failure)
		return gap()
	case len(eigens) == 0:
		return instantiation(f.rule, conclusion, witnesses, f.premise)
	case f.isValue:
		return forallRight(f.want.t, eigens, instantiation(f.rule, body, witnesses, f.premise))
	}
	d := derive(kernel.Subsume, conclusion, f.premise)
	d.Eigens, d.Witnesses = eigens, witnesses
	return d
}

// below decides a ≤ b. If instantiating a is not enough, it first opens b into
// body, with eigenvariables too deep for the unknowns of a to become.
func (c *checker) below(a, b *types.Type) (eigens []*types.Symbol, body *types.Type, witnesses []*types.Type, _ *types.Failure) {
	at := c.At
	witnesses, failure := c.subsume(a, b, at)
	if failure != nil && failure.Reason == types.Predicate && !isQuantified(b) {
		if witnesses, instance := c.instantiate(a, -1, at); len(witnesses) > 0 && c.concludesGoal(instance, b) {
			return nil, b, witnesses, nil
		}
	}
	if failure == nil || failure.Reason == types.Stuck || !isQuantified(b) {
		return nil, b, witnesses, failure
	}
	eigens, body = c.open(b, -1)
	defer c.deeper()()
	witnesses, inner := c.subsume(a, body, at)
	if inner == nil || inner.Reason == types.Stuck {
		return eigens, body, witnesses, inner
	}
	if failure.Reason == types.Clash && inner.InvolvesEquations() { // it has names for the parts that differ
		failure = inner
	}
	return nil, b, nil, failure
}

// subsume unifies wanted with actual less the leading quantifiers that it has
// too many, and returns their witnesses. If it fails, it solves nothing.
func (c *checker) subsume(actual, wanted *types.Type, at source.Span) (witnesses []*types.Type, failure *types.Failure) {
	if failure = c.Unify(actual, wanted); failure == nil || failure.Reason == types.Stuck {
		return nil, failure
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
