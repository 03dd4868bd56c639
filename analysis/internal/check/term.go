package check

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/sugar"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A want is the type that a place asks of a term, or gives to a context.
type want struct {
	t    *types.Type
	from origin
	// outer is the outermost μ, plain or in sugar, that has passed t inwards. If
	// t cannot be had without generalising, that is the term to blame.
	outer syntax.Expr
	// inferred says that t is a new unknown, which a λ should not wait for.
	inferred bool
	// opened holds the eigenvariables of a signature, for λ@X to name again.
	opened []*types.Symbol
}

// term derives Γ ⊢t e : w.t.
func (c *checker) term(e syntax.Expr, w want) *kernel.Derivation {
	level, ok := c.termLevel(e)
	if !ok {
		return gap()
	}
	return lift(c.termAt(level, e, w), w.t, level, core.LevelTerm)
}

// termLevel returns the level of e. If e is no term, it checks what it can.
func (c *checker) termLevel(e syntax.Expr) (_ core.Level, isTerm bool) {
	level, _ := c.info.Level(e)
	if !level.IsTerm() {
		c.misplaced(e)
	}
	return level, level.IsTerm()
}

// misplaced checks the inside of a phrase that has a category error.
func (c *checker) misplaced(e syntax.Expr) {
	level, _ := c.info.Level(e)
	switch command, store := scope.AsClosure(e); {
	case command != nil:
		c.store(store)
		c.command(command)
	case level.IsContext():
		c.contextAt(e, want{t: types.Invalid})
	default:
		c.termAt(level, e, want{t: types.Invalid})
	}
}

// termAt derives Γ ⊢level e : w.t, at e's own level.
func (c *checker) termAt(level core.Level, e syntax.Expr, w want) *kernel.Derivation {
	return c.derived(e, c.termRule(level, e, w))
}

func (c *checker) termRule(level core.Level, e syntax.Expr, w want) *kernel.Derivation {
	if x, ok := e.(*syntax.Name); ok && c.components[c.info.Of(x)] != nil {
		return c.sharedTerm(x, c.components[c.info.Of(x)], w)
	}
	if t, d := c.declaredTerm(level, e); t != nil {
		c.record(e, Typing{Type: t, Expected: w.t})
		return c.fitTerm(level, e, t, d, w)
	}
	c.record(e, Typing{Type: w.t})
	if level == core.LevelTerm && w.outer == nil {
		w.outer = e
		if n := countVisible(w.t); n > 0 && c.reading.generalised != nil && e == c.reading.generalised.outer {
			_, w.t = c.open(w.t, n)
			defer c.deeper()()
		} else if n > 0 {
			c.nonValues = append(c.nonValues, w)
		}
	}
	switch e := e.(type) {
	case *syntax.Paren:
		return c.termAt(level, e.Inner, w)
	case *syntax.Lambda:
		if sugar.Of(e) == core.PatternLambda {
			return c.expanded(level, e, w)
		}
		return c.lambda(e, 0, w)
	case *syntax.Numeral:
		return c.numeral(e, w)
	case *syntax.Apply:
		return c.apply(level, e, w)
	case *syntax.Mu:
		return c.mu(e.Binder, e.Body, w)
	case *syntax.Let:
		return c.let(e, w)
	case *syntax.Tuple, *syntax.List:
		return c.data(level, e, w)
	case *syntax.Catch, *syntax.Throw:
		return c.expanded(level, e, w)
	case nil, *syntax.Hole, *syntax.Bad, *syntax.Instance:
		return derive(kernel.Hole, w.t)
	case *syntax.Name, *syntax.Stack, *syntax.MuTilde, *syntax.Update, *syntax.Command, *syntax.Closure:
	}
	panic("check: the phrase is not a term")
}

// declaredTerm derives the type of a term that states it, and otherwise
// returns nil.
func (c *checker) declaredTerm(level core.Level, e syntax.Expr) (*types.Type, *kernel.Derivation) {
	switch e := syntax.Node(e).(type) {
	case *syntax.Name:
		return c.axiom(e)
	case *syntax.Paren:
		if e.Type != nil {
			t := c.formula(e.Type)
			return t, c.signed(level, e.Inner, e.Type, t)
		}
	case *syntax.Mu:
		if t := e.Binder.Type; t != nil {
			w := want{t: c.formula(t), from: annotation(t), outer: e}
			return w.t, c.mu(e.Binder, e.Body, w)
		}
	case *syntax.Catch:
		if t := e.Binder.Type; t != nil {
			w := want{t: c.formula(t), from: annotation(t), outer: e}
			mu := c.info.Expand(e).(*syntax.Mu)
			return w.t, c.mu(mu.Binder, mu.Body, w)
		}
	}
	return nil, nil
}

// inferOwn derives a type for e at its own level, where none is expected.
func (c *checker) inferOwn(e syntax.Expr) (*types.Type, *kernel.Derivation, core.Level) {
	level, ok := c.termLevel(e)
	if !ok {
		return types.Invalid, gap(), core.LevelTerm
	}
	t, d := c.declaredTerm(level, unparen(e))
	if t == nil {
		t = c.unknown()
		return t, c.termAt(level, e, want{t: t, inferred: true}), level
	}
	c.record(unparen(e), Typing{Type: t})
	return t, c.derived(unparen(e), d), level
}

// infer derives Γ ⊢t e : A for some A.
func (c *checker) infer(e syntax.Expr) (*types.Type, *kernel.Derivation) {
	t, d, level := c.inferOwn(e)
	return t, lift(d, t, level, core.LevelTerm)
}

// boundTerm checks the term that a let or a store gives to b, and assumes b.
func (c *checker) boundTerm(b *syntax.Binder, e syntax.Expr) (t *types.Type, d *kernel.Derivation) {
	if b.Type == nil {
		t, d = c.infer(e)
	} else {
		t = c.formula(b.Type)
		d = c.signedTerm(e, b.Type, t)
	}
	c.assume(b, t)
	return t, d
}

// signedTerm is signed, at level t.
func (c *checker) signedTerm(e syntax.Expr, signature syntax.Formula, t *types.Type) *kernel.Derivation {
	level, _ := c.info.Level(e)
	if !level.IsTerm() {
		level = core.LevelTerm // signed reports nothing for it
	}
	return lift(c.signed(level, e, signature, t), t, level, core.LevelTerm)
}

// signed checks e against its signature, whose leading ∀ names it may use.
func (c *checker) signed(level core.Level, e syntax.Expr, signature syntax.Formula, t *types.Type) *kernel.Derivation {
	w := want{t: t, from: annotation(signature)}
	names := scope.Leading(signature)
	if len(names) > 0 && level == core.LevelStrongValue {
		w.opened, w.t = c.open(t, len(names))
		c.recordOpening(w.opened, t)
		for i, name := range names {
			v := c.bound[c.info.Of(name)]
			v.eigen, v.sortedAt = w.opened[i], name.Span()
		}
		defer c.deeper()()
		d := c.termAt(level, e, w)
		c.recordGeneral(e, t)
		return c.derived(unparen(e), forallRight(t, w.opened, d))
	}
	c.refuse(names, want{t: t, from: w.from, outer: e})
	if actual, _ := c.info.Level(e); actual != level {
		c.misplaced(e)
		return gap()
	}
	return c.termAt(level, e, w)
}

// refuse makes it an error to use the names, which only (∀r) could introduce.
func (c *checker) refuse(names []*syntax.Name, w want) {
	for _, name := range names {
		c.bound[c.info.Of(name)].refused = &w
	}
}

// recordGeneral shows a λ with the quantifiers that its signature gave it.
func (c *checker) recordGeneral(e syntax.Expr, t *types.Type) {
	if typing, ok := c.Typings[unparen(e)]; ok && typing.Expected == nil {
		c.record(unparen(e), Typing{Type: t})
	}
}

// mu is the rule (μ).
func (c *checker) mu(alpha *syntax.Binder, body syntax.Expr, w want) *kernel.Derivation {
	c.assumeWant(alpha, w)
	return derive(kernel.Mu, w.t, c.command(body))
}

// assumeWant makes the co-variable alpha ask for w, as its μ's place did.
func (c *checker) assumeWant(alpha *syntax.Binder, w want) {
	w.inferred = false
	c.assume(alpha, w.t)
	put(&c.wants, c.info.Of(alpha.Name), w)
}

// unparen strips e of the parentheses that carry no annotation.
func unparen(e syntax.Expr) syntax.Expr {
	for {
		p, ok := e.(*syntax.Paren)
		if !ok || p.Type != nil {
			return e
		}
		e = p.Inner
	}
}
