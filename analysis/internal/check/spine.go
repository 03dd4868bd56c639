package check

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A spine is the context u1 · … · un · E, written so or as an application.
type spine struct {
	head   origin        // the term that it is cut against
	name   *syntax.Name  // that term, if it is a name that is applied
	args   []syntax.Expr // terms and instantiations
	last   int           // the index of the last term, or -1
	stacks []*syntax.Stack
	wanted *types.Type                                // of the result, if it is an application
	tail   func(given *types.Type) *kernel.Derivation // derives E
}

func lastTerm(args []syntax.Expr) int {
	for i, arg := range slices.Backward(args) {
		if !scope.IsInstance(arg) {
			return i
		}
	}
	return -1
}

// function is the span of what the i-th argument is given to.
func (s *spine) function(i int) source.Span {
	switch {
	case s.stacks != nil && (i > 0 || s.head.span.Len() == 0):
		return s.stacks[i].Span()
	case i == 0:
		return s.head.span
	default:
		return s.head.span.To(s.args[i-1].Span())
	}
}

// apply derives t u1 … un as μα.⟨t ‖ u1 · … · un · α⟩.
func (c *checker) apply(level core.Level, e *syntax.Apply, w want) *kernel.Derivation {
	args := c.reading.written(e.Args)
	s := &spine{head: c.source(askedByFunction, e.Head), args: args, wanted: w.t, last: lastTerm(args)}
	if s.last < 0 {
		t, d, _ := c.inferOwn(e.Head)
		return c.eliminate(level, e, s, 0, t, d, w, false)
	}
	s.tail = func(result *types.Type) *kernel.Derivation {
		return c.fit(fitting{actual: result, want: w, at: e, rule: kernel.ForallLeft, premise: derive(kernel.CoVar, w.t)})
	}
	s.name, _ = e.Head.(*syntax.Name)
	t, head := c.infer(e.Head)
	return mu(w.t, t, head, lift(c.spine(s, 0, t, false), t, core.LevelForcing, core.LevelContext))
}

// eliminate is the rule (∀e), for t @A1 … @An from the i-th instantiation on.
func (c *checker) eliminate(level core.Level, e *syntax.Apply, s *spine, i int, t *types.Type, d *kernel.Derivation, w want, forced bool) *kernel.Derivation {
	for ; i < len(s.args); i, forced = i+1, false {
		if isUnknown(t) && !forced {
			return c.postpone(&constraint{kind: specialised, unknown: t, formulas: []*types.Type{w.t}, phrases: s.args[i:]}, func(forced bool) *kernel.Derivation {
				return c.eliminate(level, e, s, i, t, d, w, forced)
			})
		}
		var witnesses []*types.Type
		witnesses, t = c.explicit(s, i, t)
		d = instantiation(kernel.ForallElim, t, witnesses, d)
	}
	c.record(e, Typing{Type: t, Expected: w.t})
	return c.fitTerm(level, e, t, d, w)
}

// stack derives u · E.
func (c *checker) stack(e *syntax.Stack, w want) *kernel.Derivation {
	s := &spine{head: w.from}
	if w.from.kind == givenByTerm {
		s.head.kind = askedByFunction
	}
	var rest syntax.Expr = e
	for more := true; more; e, more = rest.(*syntax.Stack) {
		s.args, s.stacks, rest = append(s.args, e.Arg), append(s.stacks, e), e.Rest
	}
	s.last = lastTerm(s.args)
	s.tail = func(result *types.Type) *kernel.Derivation {
		level := core.LevelCatchable
		if s.last < 0 {
			level = core.LevelForcing // no lift: @A · E has E's own level
		}
		return c.context(level, rest, want{t: result, from: w.from})
	}
	return c.spine(s, 0, w.t, false)
}

// spine derives s from its i-th argument on, against t, by (∀l) and (→l). The
// result is fitted before the arguments are checked, so that what is expected
// of it reaches them and an error falls on the smallest phrase.
func (c *checker) spine(s *spine, i int, t *types.Type, forced bool) *kernel.Derivation {
	type pending struct {
		e    syntax.Expr
		t    *types.Type
		slot **kernel.Derivation
	}
	var arguments []pending
	var root *kernel.Derivation
	slot, failures := &root, c.failures
	extend := func(d *kernel.Derivation) {
		if *slot = d; d != nil {
			slot = &d.Premises[len(d.Premises)-1]
		}
	}
	for ; i < len(s.args); i, forced = i+1, false {
		if s.stacks != nil && i > 0 {
			c.record(s.stacks[i], Typing{Type: t, IsContext: true})
			c.recordDerivation(s.stacks[i], slot)
		}
		kind := specialised
		if !scope.IsInstance(s.args[i]) {
			kind = applied
			witnesses, instance := c.instantiate(t, -1, s.function(i))
			extend(instantiation(kernel.ForallLeft, t, witnesses, nil))
			if i == 0 && len(witnesses) > 0 && s.name != nil {
				c.record(s.name, Typing{Type: t, Expected: instance})
			}
			t = instance
		}
		unknown := t
		if u := types.Blocker(t); u != nil {
			kind, unknown = blocked, u.Value()
		}
		if isUnknown(unknown) && !forced {
			c.proposeGoal(s, i, unknown)
			k := &constraint{kind: kind, unknown: unknown, formulas: []*types.Type{s.wanted}, phrases: s.args[i:]}
			if s.stacks != nil {
				k.formulas, k.phrases = nil, []syntax.Expr{s.stacks[i]}
			}
			*slot = c.postpone(k, func(forced bool) *kernel.Derivation { return c.spine(s, i, t, forced) })
			break
		}
		if kind == specialised {
			witnesses, instance := c.explicit(s, i, t)
			extend(instantiation(kernel.ForallLeft, t, witnesses, nil))
			t = instance
			continue
		}
		a, b, failure := c.arrow(t, s.args[i].Span())
		if failure != nil {
			c.notFunction(s, i, t, failure)
		}
		d := derive(kernel.ArrowLeft, t, nil, nil)
		extend(d)
		arguments, t = append(arguments, pending{s.args[i], a, &d.Premises[0]}), b
		if i < s.last {
			extend(derive(kernel.LiftCatch, t, nil))
		}
	}
	if i == len(s.args) {
		*slot = s.tail(t)
	}
	failed := c.failures > failures
	for _, arg := range arguments {
		if failed && len(types.Unknowns(arg.t)) > 0 { // the result would have told what is wanted
			arg.t = types.Invalid
		}
		*arg.slot = c.argument(arg.e, want{t: arg.t, from: c.reason(s)}, t)
	}
	return root
}

// explicit instantiates the first ∀ of t by the i-th argument of s, which is @A.
func (c *checker) explicit(s *spine, i int, t *types.Type) (witnesses []*types.Type, instance *types.Type) {
	arg := s.args[i].(*syntax.Instance)
	q := types.Expose(t)
	if q.Kind != types.KindForall {
		if q.Kind != types.KindInvalid {
			c.notQuantified(s, arg, t)
		}
		return nil, types.Invalid
	}
	witness := c.elaborate(arg.Formula, q.Sort)
	if witness.HasInvalid() {
		return nil, types.Invalid
	}
	return []*types.Type{witness}, c.Substitute(q.Body(), witness)
}

// instantiate replaces the first n leading ∀s of t, or all if n is negative, by
// new unknowns. At is the phrase that has the type.
func (c *checker) instantiate(t *types.Type, n int, at source.Span) (witnesses []*types.Type, instance *types.Type) {
	quantifiers, body := types.Prefix(t, n)
	if len(quantifiers) == 0 {
		return nil, t
	}
	witnesses = make([]*types.Type, len(quantifiers))
	for i, q := range quantifiers {
		u := c.NewUnknown(q.Name, q.Sort, c.depth)
		u.Origin, u.Position = at, i
		witnesses[i] = u.Value()
	}
	return witnesses, c.Substitute(body, witnesses...)
}
