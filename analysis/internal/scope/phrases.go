package scope

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

func (r *resolver) expr(e syntax.Expr) {
	mark := len(r.shadowed)
	switch e := e.(type) {
	case *syntax.Name:
		r.use(e, Phrases)
	case *syntax.Hole:
		r.Holes = append(r.Holes, e)
	case *syntax.Paren:
		if e.Type == nil {
			r.expr(e.Inner)
		} else {
			r.signed(e.Inner, e.Type, aTyped)
		}
	case *syntax.Lambda:
		for i, b := range e.Binders {
			if i == 0 || b.Type != e.Binders[i-1].Type {
				r.formula(b.Type)
			}
			r.parameter(b, after(b, e))
		}
		r.patterns(after(e.Binders[len(e.Binders)-1], e), e.Binders...)
		r.expect(e.Body, aTerm)
	case *syntax.Tuple:
		r.tuple(e)
	case *syntax.List:
		r.list(e)
	case *syntax.Mu:
		if !r.muOfTerm(e, nil) {
			r.binder(e.Binder, CoVariable, e)
			r.expect(e.Body, aCommand)
		}
	case *syntax.MuTilde:
		r.binder(e.Binder, Variable, e)
		r.expect(e.Body, aCommand)
	case *syntax.Update:
		r.update(e)
	case *syntax.Apply:
		r.application(e)
	case *syntax.Instance:
		r.formula(e.Formula)
		r.errorf(e, source.Category, "the instantiation %s needs a term before it, or `· E` after it", r.quote(e))
	case *syntax.Stack:
		r.argument(e.Arg)
		r.expect(e.Rest, aCatchable)
	case *syntax.Let:
		r.signed(e.Bound, e.Binder.Type, aTerm)
		body := source.Span{Start: min(e.Bound.Span().End+1, e.End), End: e.End}
		r.parameter(e.Binder, body)
		r.patterns(body, e.Binder)
		r.expect(e.Body, aTerm)
	case *syntax.Catch:
		r.binder(e.Binder, CoVariable, e)
		r.expect(e.Body, aTerm)
	case *syntax.Throw:
		r.expr(e.Target)
		errors := len(r.Errors)
		r.requireName(e.Target, "after `throw`, expected a co-variable or a co-constant", CoVariable, CoConstant)
		if k, ok := e.Target.(*syntax.Name); ok && len(r.Errors) > errors && r.Of(k).Kind == Variable {
			r.Errors[errors].Message += "\nA continuation that is a function, as that of `callcc` is, is applied: write `" + k.Text + " t`."
		}
		r.expect(e.Body, aTerm)
	case *syntax.Command:
		r.expect(e.Term, aTerm)
		r.expect(e.Context, aContext)
	case *syntax.Closure:
		r.store(e)
		r.expr(e.Command)
	case nil, *syntax.Numeral, *syntax.Bad:
	}
	r.leave(mark)
}

func (r *resolver) argument(arg syntax.Expr) {
	if instance, ok := arg.(*syntax.Instance); ok {
		r.operand(instance.Formula)
	} else {
		r.expect(arg, aTerm)
	}
}

func (r *resolver) binder(b *syntax.Binder, kind Kind, phrase syntax.Expr) {
	r.formula(b.Type)
	r.bind(r.local(b.Name, kind, after(b, phrase)))
}

// signed resolves e with the leading ∀ names of its signature, if it has one,
// in scope.
func (r *resolver) signed(e syntax.Expr, signature syntax.Formula, want place) {
	mark := len(r.shadowed)
	r.formula(signature)
	for _, name := range Leading(signature) {
		entity := r.Of(name)
		if body := e.Span(); body.Start >= entity.Scope.End {
			entity.Scope.End = body.End
		} else {
			entity.Hidden = source.Span{Start: body.End, End: entity.Scope.Start}
			entity.Scope.Start = body.Start
		}
		r.bind(entity)
	}
	r.expect(e, want)
	r.leave(mark)
}

// store binds the names of l's store. Each is in scope in the bindings to its
// right and in the command.
func (r *resolver) store(l *syntax.Closure) {
	for _, b := range l.Store {
		r.signed(b.Value, b.Binder.Type, aStored)
		kind := Unsorted
		switch level, known := r.Level(b.Value); {
		case level.IsContext():
			kind = CoVariable
		case known && level.IsTerm() || isHole(b.Value):
			kind = Variable
		}
		e := r.local(b.Binder.Name, kind, l.Span())
		e.Hidden = source.Span{Start: l.Command.End, End: b.End}
		r.bind(e)
	}
}

// update resolves μ̃[x].⟨x‖F⟩τ, and insists on that shape.
func (r *resolver) update(e *syntax.Update) {
	r.binder(e.Binder, Variable, e)
	errors := len(r.Errors)
	r.expect(e.Body, aClosure)
	c, _ := AsClosure(e.Body)
	if c == nil {
		return
	}
	x, isName := Erase(c.Term).(*syntax.Name)
	if isName && r.Of(x) == nil {
		return
	}
	if !r.reported(errors, c.Term) && (!isName || r.Of(x) != r.Of(e.Binder.Name)) {
		r.errorf(c.Term, source.Category, "expected the variable `%[1]s` that `μ̃[%[1]s]` binds, found %[2]s\n"+
			"The form is `μ̃[x]. ⟨x ‖ F⟩τ`, where τ does not bind x again.", e.Binder.Name.Text, r.describe(c.Term))
	}
	if !r.reported(errors, c.Context) {
		r.require(c.Context, aForcing)
	}
}

// reported reports whether e is the place of one of the errors from index on.
func (r *resolver) reported(index int, e syntax.Expr) bool {
	return slices.ContainsFunc(r.Errors[index:], func(d source.Diagnostic) bool { return d.Span == e.Span() })
}

// bare strips e of its parentheses and their annotations.
func bare(e syntax.Expr) syntax.Expr {
	for {
		p, ok := e.(*syntax.Paren)
		if !ok {
			return e
		}
		e = p.Inner
	}
}

func isHole(e syntax.Expr) bool {
	_, ok := Erase(e).(*syntax.Hole)
	return ok
}
