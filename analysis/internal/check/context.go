package check

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// command derives Γ ⊢c e.
func (c *checker) command(e syntax.Expr) *kernel.Derivation {
	command, ok := scope.Erase(e).(*syntax.Command)
	if !ok {
		c.misplaced(e)
		return gap()
	}
	return c.derived(command, c.cut(command))
}

// cut is the rule (c). A context that states its type gives the cut formula;
// otherwise the term does.
func (c *checker) cut(command *syntax.Command) *kernel.Derivation {
	t, e := command.Term, command.Context
	var term *kernel.Derivation
	level, isContext := c.contextLevel(e)
	w, context := want{t: types.Invalid}, gap()
	if isContext {
		w, context = c.declaredContext(unparen(e))
	}
	if w.t != nil {
		c.record(unparen(e), Typing{Type: w.t, IsContext: true})
		c.derived(unparen(e), context)
		term = c.term(t, w)
	} else {
		w.t, term = c.infer(t)
		w.from = c.source(givenByTerm, t)
		context = c.contextAt(e, w)
	}
	c.record(command, Typing{Type: w.t})
	return derive(kernel.Cut, w.t, term, lift(context, w.t, level, core.LevelContext))
}

// contextLevel returns the level of e. If e is no context, it checks what it can.
func (c *checker) contextLevel(e syntax.Expr) (_ core.Level, isContext bool) {
	switch level, known := c.info.Level(e); {
	case !known:
		return core.LevelForcing, true
	case level.IsContext():
		return level, true
	}
	c.misplaced(e)
	return core.LevelContext, false
}

// context derives Γ ⊢level e : w.t^⊥.
func (c *checker) context(level core.Level, e syntax.Expr, w want) *kernel.Derivation {
	own, ok := c.contextLevel(e)
	if !ok {
		return gap()
	}
	return lift(c.contextAt(e, w), w.t, own, level)
}

// contextAt derives Γ ⊢ e : w.t^⊥, at e's own level.
func (c *checker) contextAt(e syntax.Expr, w want) *kernel.Derivation {
	return c.derived(e, c.contextRule(e, w))
}

func (c *checker) contextRule(e syntax.Expr, w want) *kernel.Derivation {
	if declared, d := c.declaredContext(e); declared.t != nil {
		c.record(e, Typing{Type: declared.t, Expected: w.t, IsContext: true})
		return c.fit(fitting{actual: w.t, want: declared, given: w.from, at: e, isContext: true, rule: kernel.ForallLeft, premise: d})
	}
	c.record(e, Typing{Type: w.t, IsContext: true})
	switch e := e.(type) {
	case *syntax.Paren:
		return c.contextAt(e.Inner, w)
	case *syntax.Stack:
		return c.stack(e, w)
	case *syntax.MuTilde:
		return c.muTilde(e, w.t)
	case *syntax.Update:
		return c.update(e, w.t)
	case nil, *syntax.Hole, *syntax.Bad, *syntax.Instance:
		return derive(kernel.Hole, w.t)
	case *syntax.Name, *syntax.Command, *syntax.Closure, *syntax.Lambda, *syntax.Mu,
		*syntax.Apply, *syntax.Let, *syntax.Catch, *syntax.Throw, *syntax.Numeral, *syntax.Tuple, *syntax.List:
	}
	panic("check: the phrase is not a context")
}

// declaredContext derives the type of a context that states it, and otherwise
// returns a want without a type.
func (c *checker) declaredContext(e syntax.Expr) (want, *kernel.Derivation) {
	switch e := syntax.Node(e).(type) {
	case *syntax.Name:
		t, d := c.axiom(e)
		if alpha := c.info.Of(e); alpha != nil && alpha.IsLocal() && alpha.Binder.Extent == e.Extent {
			return c.wants[alpha], d // the user wrote no context here: sugar passes on what is asked of it
		}
		return want{t: t, from: c.source(askedByContext, e), outer: c.wants[c.info.Of(e)].outer}, d
	case *syntax.Paren:
		if e.Type != nil {
			w := c.annotatedContext(e.Type, e.Inner)
			return w, c.contextAt(e.Inner, w)
		}
	case *syntax.MuTilde:
		if t := e.Binder.Type; t != nil {
			w := want{t: c.formula(t), from: annotation(t)}
			return w, c.muTilde(e, w.t)
		}
	case *syntax.Update:
		if t := e.Binder.Type; t != nil {
			w := want{t: c.formula(t), from: annotation(t)}
			return w, c.update(e, w.t)
		}
	}
	return want{}, nil
}

func (c *checker) annotatedContext(signature syntax.Formula, e syntax.Expr) want {
	w := want{t: c.formula(signature), from: annotation(signature)}
	c.refuse(scope.Leading(signature), want{t: w.t, from: w.from, outer: e})
	return w
}

// muTilde is the rule (μ̃).
func (c *checker) muTilde(e *syntax.MuTilde, t *types.Type) *kernel.Derivation {
	c.assume(e.Binder, t)
	return derive(kernel.MuTilde, t, c.command(e.Body))
}

// update is the rule (μ̃[]).
func (c *checker) update(e *syntax.Update, t *types.Type) *kernel.Derivation {
	c.assume(e.Binder, t)
	command, store := scope.AsClosure(e.Body)
	if command == nil {
		c.misplaced(e.Body)
		return gap()
	}
	tau := c.store(store)
	c.record(command, Typing{Type: t})
	if c.partial { // the term may be other than x
		t, _ = c.infer(command.Term)
	} else {
		c.term(command.Term, want{t: t})
	}
	f := c.context(core.LevelForcing, command.Context, want{t: t, from: c.source(givenByTerm, command.Term)})
	return derive(kernel.Update, t, f, tau)
}

// store derives Γ ⊢τ τ : Γ', and assumes Γ'.
func (c *checker) store(bindings []*syntax.Binding) *kernel.Derivation {
	tau := derive(kernel.Empty, nil)
	for _, b := range bindings {
		if c.info.Of(b.Binder.Name).Kind != scope.CoVariable {
			t, d := c.boundTerm(b.Binder, b.Value)
			tau = derive(kernel.StoreTerm, t, tau, d)
			continue
		}
		w := want{t: c.unknown()}
		if b.Binder.Type != nil {
			w = c.annotatedContext(b.Binder.Type, b.Value)
		}
		tau = derive(kernel.StoreCatch, w.t, tau, c.context(core.LevelCatchable, b.Value, w))
		c.assume(b.Binder, w.t)
	}
	return tau
}
