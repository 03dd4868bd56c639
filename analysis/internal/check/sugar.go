package check

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/sugar"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// The derivation of a sugar is that of its expansion. What is here only guides
// inference through the expansions of tuples, lists and patterns, and reports
// their errors in the user's terms.

// expansions holds what the checker must remember of tuples, lists and patterns.
type expansions struct {
	components map[*scope.Entity]*component // by the variable that shares each
	// An error inside an expansion is told of the sugar. These are by the spans of such errors.
	built   map[source.Span]built
	matched map[source.Span]matched
}

// A built is a tuple or a list, and what is asked of it.
type built struct {
	kind core.Sugar
	want want
}

// A matched is a let with a pattern, and the type that it takes apart.
type matched struct {
	let *syntax.Let
	t   *types.Type
}

// expanded derives the sugar e, at its own level.
func (c *checker) expanded(level core.Level, e syntax.Expr, w want) *kernel.Derivation {
	return c.termAt(level, c.info.Expand(e), w)
}

// let derives any of the three kinds of let.
func (c *checker) let(e *syntax.Let, w want) *kernel.Derivation {
	if e == c.reading.let {
		return c.generalisedLet(e, w)
	}
	if e.Binder.Pattern != nil {
		t, d := c.infer(sugar.Bound(e))
		c.assume(e.Binder, t)
		if parts := e.Binder.Pattern.Binders; parts[len(parts)-1].Quantified {
			t = types.Invalid // package scope has reported it
		}
		return c.match(e, t, d, w, false)
	}
	if sugar.Of(e) == core.Component {
		return c.share(e, w)
	}
	return c.expanded(core.LevelTerm, e, w)
}

// data derives a tuple or a list. Like a λ, it waits to learn what is expected.
func (c *checker) data(level core.Level, e syntax.Expr, w want) *kernel.Derivation {
	if tuple, ok := e.(*syntax.Tuple); ok && syntax.IsInstance(tuple.Items[len(tuple.Items)-1]) {
		w.t = types.Invalid // package scope has reported it
	}
	if isUnknown(w.t) && !w.inferred {
		return c.postponeValue(e, w, func(w want) *kernel.Derivation { return c.data(level, e, w) })
	}
	if c.At = e.Span(); isUnknown(w.t) && sugar.HasWitness(e) {
		c.errorf(e.Span(), source.Mismatch, "the type of %s is not known here\n"+
			"A witness does not say what it is a witness of: give the tuple an annotation, as in `(… : ∃x. A)`.", c.quoteTuple(e.Span()))
		w.t = types.Invalid
	} else if isUnknown(w.t) {
		if c.Unify(w.t, c.usualType(e)) != nil {
			w.t = c.notData(e, w)
		}
	} else if !c.canBuild(e, w.t) {
		w.t = c.notData(e, w)
	}
	w.inferred = false
	put(&c.built, e.Span(), built{sugar.Of(e), w})
	return c.expanded(level, e, w)
}

// usualType returns ?A ∧ ?B for a tuple, and List(?A) for a list.
func (c *checker) usualType(e syntax.Expr) *types.Type {
	if sugar.Of(e) != core.List {
		return types.Apply(types.And, c.unknown(), c.unknown())
	}
	if named := c.info.List; named != nil && named.Symbol != nil && named.Symbol.Same(list) {
		return types.Apply(named.Symbol, c.unknown())
	}
	return types.Unfold(types.Apply(list, c.unknown()))
}

// list is std.list's List(A) = ∀L. L → (A → L → L) → L.
var list = func() *types.Symbol {
	l, a := types.Bound(0), types.Bound(1)
	body := types.Arrow(l, types.Arrow(types.Arrow(a, types.Arrow(l, l)), l))
	return types.NewAbbreviation("List", []types.Sort{types.Proposition}, types.Bind(types.KindForall, "L", types.Proposition, body))
}()

// A component is an item of a tuple or a list that a let shares. It is checked
// where its variable is used, since that is where its type is known.
type component struct {
	term  syntax.Expr
	cut   *kernel.Derivation // ⟨term ‖ μ̃x. …⟩
	whole want               // what is asked of the tuple or the list
}

// share derives let x = t in u for a component t. The expansion is checked with
// a gap for t, which sharedTerm fills.
func (c *checker) share(e *syntax.Let, w want) *kernel.Derivation {
	mu := c.info.Expand(e).(*syntax.Mu)
	rest := mu.Body.(*syntax.Command).Context
	a := c.unknown()
	cut := derive(kernel.Cut, a, gap(), nil)
	put(&c.components, c.info.Of(e.Binder.Name), &component{e.Bound, cut, w})
	c.assumeWant(mu.Binder, w)
	cut.Premises[1] = c.contextAt(rest, want{t: a})
	return derive(kernel.Mu, w.t, cut)
}

// sharedTerm checks a component against what is asked of its variable x.
func (c *checker) sharedTerm(x *syntax.Name, part *component, w want) *kernel.Derivation {
	a := part.cut.Type
	if c.At = x.Span(); c.Unify(a, w.t) == nil {
		part.cut.Premises[0] = c.term(part.term, w)
		return derive(kernel.Var, w.t)
	}
	// w.t mentions a name that is bound inside the let.
	w.from.sharedIn = &part.whole
	part.cut.Premises[0] = c.term(part.term, want{t: a, inferred: true})
	return c.fitTerm(core.LevelWeakValue, x, a, derive(kernel.Var, a), w)
}

// match derives let (x, y) = t in u, once the type of t is known. D derives t.
func (c *checker) match(e *syntax.Let, t *types.Type, d *kernel.Derivation, w want, forced bool) *kernel.Derivation {
	if isUnknown(t) && !forced {
		k := &constraint{kind: applied, unknown: t, formulas: []*types.Type{w.t}, phrases: []syntax.Expr{e}}
		return c.postpone(k, func(forced bool) *kernel.Derivation {
			return c.match(e, t, d, w, forced)
		})
	}
	if c.At = e.Binder.Span(); isUnknown(t) && !sugar.HasWitness(e) {
		c.Unify(t, c.usualType(e))
	}
	var whole *kernel.Derivation
	switch {
	case isUnknown(t) || !canMatch(e, t):
	case !c.isTuple(t, !sugar.HasWitness(e)) || c.isTuple(t, sugar.HasWitness(e)):
		return c.takeApart(e, t, d, w)
	// It is the pattern of the other form of ∃, though its expansion may still have a type.
	case c.try(func() bool { whole = c.takeApart(e, t, d, w); return true }):
		return whole
	}
	return c.takeApart(e, c.notTuple(e, t), d, w)
}

// takeApart derives the application t (λx y. u) with a variable for t, and then
// puts t's derivation d in the variable's place.
func (c *checker) takeApart(e *syntax.Let, t *types.Type, d *kernel.Derivation, w want) *kernel.Derivation {
	witnesses, instance := c.instantiate(t, -1, e.Bound.Span())
	if _, result, _ := peel(instance); isFlexible(result) {
		c.Unify(result, w.t) // so that w reaches u; if it fails, so will the application
	}
	call := *c.info.Expand(e).(*syntax.Apply)
	call.Head = e.Binder.Name
	lambda := call.Args[0].(*syntax.Lambda)
	for i := range lambda.Binders {
		put(&c.matched, from(lambda, i), matched{e, t})
	}
	defer c.assume(e.Binder, c.Locals[c.info.Of(e.Binder.Name)])
	c.assume(e.Binder, instance)
	reason := w.from
	if k, _, _ := peel(instance); isQuantified(k) && !reason.witness.Covers(e.Binder.Span()) { // not the (y, z) of (x, y, z)
		reason.witness = e.Binder.Span()
	}
	put(&c.wants, c.info.Of(e.Binder.Name), want{from: reason})
	whole := c.apply(core.LevelTerm, &call, w)
	whole.Premises[0].Premises[0] = instantiation(kernel.ForallElim, instance, witnesses, d)
	return whole
}

// reason returns why the arguments of s are asked for their types. If sugar made
// the application, that is why the sugar is asked for its own.
func (c *checker) reason(s *spine) origin {
	if s.name != nil {
		if e := c.info.Of(s.name); e != nil && e.Invented {
			return c.wants[e].from
		}
	}
	return s.head
}

// assumptions gives the names of an #assume their type.
func (c *checker) assumptions(f *syntax.Assume) {
	c.Type = c.formula(f.Type)
	for _, name := range f.Names {
		c.info.Of(name).Type = c.Type
	}
}
