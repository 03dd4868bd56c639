package check

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// isResult reports whether f is ?P(i) ≤ B for the result of the application that
// made ?P, and not for some use of a hypothesis inside its arguments. The result
// of a partial application, … → ?P(i), counts if B has as many arrows and a
// known conclusion.
func (f *fitting) isResult() bool {
	result, goal := conclusions(f.actual, f.want.t)
	p := head(result)
	return p != nil && len(p.Params) > 0 && (isUnknown(f.actual) || !isUnknown(goal)) && (f.isContext || f.at.Span().Covers(p.Origin))
}

// conclusions strips a and b of as many premises as both have.
func conclusions(a, b *types.Type) (_, _ *types.Type) {
	for a = types.Resolve(a); a.Kind == types.KindArrow && a.IsOpen() && types.Expose(b).Kind == types.KindArrow; {
		a, b = types.Resolve(a.Args[1]), types.Expose(b).Args[1]
	}
	return a, types.Resolve(b)
}

// concludesGoal unifies … → ?P(i) with … → B by taking ?P from B. So an equation
// x ≡ y, given no argument, proves B(x) → B(y).
func (c *checker) concludesGoal(a, b *types.Type) bool {
	result, goal := conclusions(a, b)
	return result.Is(types.Unknown) && len(result.Args) > 0 && c.Try(func() bool {
		predicate, n := c.Abstract(goal, result.Args, nil)
		return n > 0 && c.Unify(result.Head.Value(), predicate) == nil && c.Unify(a, b) == nil
	})
}

// proposeGoal is for a spine whose result ?P(i) is applied to more arguments,
// from the i-th on. If those are variables, the goal for ?P is that their types
// imply what is wanted, so `n step base h` proves a statement with h as its premise.
func (c *checker) proposeGoal(s *spine, i int, result *types.Type) {
	if p := head(result); p == nil || len(p.Params) == 0 || s.wanted == nil || isUnknown(s.wanted) {
		return
	}
	t := s.wanted
	for _, arg := range slices.Backward(s.args[i:]) {
		name, ok := arg.(*syntax.Name)
		if !ok {
			return
		}
		t = types.Arrow(c.typeOf(name), t)
	}
	k := &constraint{kind: goal, unknown: result, fitting: &fitting{actual: result, want: want{t: t}, at: s.args[i]}, optional: true}
	c.postpone(k, func(bool) *kernel.Derivation { return gap() })
}

// argument checks an argument of an application whose result has the type result.
// If that is ?P(i), the goal has its say on ?P before any argument that mentions it.
func (c *checker) argument(e syntax.Expr, w want, result *types.Type) *kernel.Derivation {
	p := head(result)
	if p == nil || len(p.Params) == 0 || !slices.Contains(types.Unknowns(w.t), p) {
		return c.term(e, w)
	}
	k := &constraint{kind: argument, unknown: result, formulas: []*types.Type{w.t}, phrases: []syntax.Expr{e}}
	return c.postpone(k, func(bool) *kernel.Derivation {
		w := w
		w.from.predicate = p
		return c.term(e, w)
	})
}

// predicateChoices yields the ways to go on with k, which waits for the predicate p.
func (c *checker) predicateChoices(k *constraint, p *types.Symbol, yield func(choice) bool) {
	force := candidate{source: k}.take(c)
	if k.kind != goal {
		_ = yield(force) && yield(c.putOff(k)) && yield(func() bool { return c.iterate(k, p) })
		return
	}
	result, goal := conclusions(k.lower(), k.upper())
	individuals := result.Args
	order := []choice{
		func() bool { return c.takeFromGoal(k, k.lower(), k.upper()) }, // ?P(i) = Q(j) as ?P = Q and i = j
		func() bool {
			predicate, n := c.Abstract(goal, individuals, nil)
			return n > 0 && c.takeFromGoal(k, p.Value(), predicate)
		},
		func() bool {
			return c.Try(func() bool {
				parts, matched := c.Match(goal, individuals)
				predicate, _ := c.Abstract(goal, parts, nil)
				return matched && c.takeFromGoal(k, p.Value(), predicate)
			})
		},
		func() bool {
			predicate, n := c.AbstractNormal(goal, individuals)
			return n > 0 && c.takeFromGoal(k, p.Value(), predicate)
		},
		c.putOff(k), // so that the arguments decide
		func() bool { return c.takeFromGoal(k, p.Value(), constantly(p, goal)) },
		force,
	}
	for _, choice := range order {
		if !yield(choice) {
			return
		}
	}
}

// constantly returns the predicate of p's arity that is always t.
func constantly(p *types.Symbol, t *types.Type) *types.Type {
	return types.Eta(len(p.Params), func([]*types.Type) *types.Type { return t })
}

// iterate makes p ignore its individuals, if k is the step of an induction that
// has no goal. So `n succ 0` is a number, for n : N(i).
func (c *checker) iterate(k *constraint, p *types.Symbol) bool {
	return k.kind == argument && isQuantified(k.formulas[0]) && c.MakeConstant(p, c.NewUnknown(p.Name, types.Proposition, k.depth).Value())
}

// takeFromGoal solves the predicate of the goal k by unifying a and b.
func (c *checker) takeFromGoal(k *constraint, a, b *types.Type) bool {
	p := head(k.unknown)
	if c.At = k.fitting.at.Span(); c.Unify(a, b) != nil {
		return false
	}
	set(c, &c.guessed, p, true)
	if head(k.unknown) == p { // the two sides met without deciding it
		c.resume(k, true)
	}
	return true
}
