package scope

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/sugar"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// Expand returns what the sugar e stands for, and records the names that this invents.
func (info *Info) Expand(e syntax.Expr) syntax.Expr { return sugar.Expand(e, (*inventor)(info)) }

type inventor Info

func (info *inventor) Invent(name *syntax.Name, role sugar.Role) {
	e := &Entity{Name: core.Name{Text: name.Text, Invented: true}, Kind: Variable, Binder: name, IsTuple: role == sugar.WholeTuple}
	if role == sugar.CoVariable {
		e.Kind = CoVariable
	}
	name.Index, info.entities = len(info.entities), append(info.entities, e)
}

// A Desugarer expands the sugar and erases the annotations of a declaration in
// which Resolve found no error.
type Desugarer struct {
	*Info
	// File and Offset place the declaration among a program's sites.
	File, Offset int
}

// Desugarer returns the one that places the declaration where info says.
func (info *Info) Desugarer() Desugarer { return Desugarer{info, info.File, info.Offset} }

// Term expands a term.
func (d Desugarer) Term(e syntax.Expr) core.Term {
	switch e := Erase(e).(type) {
	case *syntax.Name:
		if d.Of(e).Kind == Constant {
			return &core.Const{K: d.name(e)}
		}
		return &core.Var{X: d.name(e)}
	case *syntax.Hole:
		return &core.TermHole{Label: e.Label, Site: d.site(e.Span())}
	case *syntax.Mu:
		return &core.Mu{Alpha: d.name(e.Binder.Name), Body: d.command(e.Body), From: core.Origin{Site: d.site(e.Span())}}
	case *syntax.Lambda:
		if sugar.Of(e) != core.Written {
			return d.Term(d.Expand(e))
		}
		b := e.Binders[0]
		lambda := &core.Lambda{X: d.name(b.Name), Body: d.Term(e.Body), From: core.Origin{Site: d.site(e.Span())}}
		if d.Of(b.Name).IsTuple {
			lambda.From.Sugar = core.PatternLambda
		}
		return lambda
	case *syntax.Apply, *syntax.Let, *syntax.Catch, *syntax.Throw, *syntax.Numeral, *syntax.Tuple, *syntax.List:
		return d.sugar(e)
	case *syntax.Bad, *syntax.Paren, *syntax.Instance,
		*syntax.Stack, *syntax.MuTilde, *syntax.Update, *syntax.Command, *syntax.Closure:
	}
	panic("scope: the phrase is not a term")
}

// sugar expands e, and notes on the result what it was.
func (d Desugarer) sugar(e syntax.Expr) core.Term {
	t := d.Term(d.Expand(e))
	from := core.Origin{Sugar: sugar.Of(e), Witness: sugar.HasWitness(e), Site: d.site(e.Span())}
	if lambda, ok := t.(*core.Lambda); ok {
		lambda.From = from
	} else if from.Sugar != core.Tuple && from.Sugar != core.List { // those have their λ further down
		t.(*core.Mu).From = from
	}
	if from.Sugar == core.Match { // a run parts the λ from its μ
		branch := t.(*core.Mu).Body.Context.(*core.Stack).Arg.(*core.Lambda)
		branch.From.Branch, branch.From.Witness = true, from.Witness
	}
	return t
}

// Context expands a context.
func (d Desugarer) Context(e syntax.Expr) core.Context {
	switch e := Erase(e).(type) {
	case *syntax.Name:
		if d.Of(e).Kind == CoConstant {
			return &core.CoConst{Kappa: d.name(e)}
		}
		return &core.CoVar{Alpha: d.name(e)}
	case *syntax.Hole:
		return &core.ContextHole{Label: e.Label, Site: d.site(e.Span())}
	case *syntax.Stack:
		return &core.Stack{Arg: d.Term(e.Arg), Rest: d.Context(e.Rest).(core.Catchable)}
	case *syntax.MuTilde:
		return &core.MuTilde{X: d.name(e.Binder.Name), Body: d.command(e.Body)}
	case *syntax.Update:
		l := d.Closure(e.Body)
		return &core.Update{X: d.name(e.Binder.Name), F: l.Command.Context.(core.Forcing), Store: l.Store, Site: l.Command.Site}
	case *syntax.Bad, *syntax.Paren, *syntax.Instance, *syntax.Command, *syntax.Closure, *syntax.Lambda, *syntax.Mu,
		*syntax.Apply, *syntax.Let, *syntax.Catch, *syntax.Throw, *syntax.Numeral, *syntax.Tuple, *syntax.List:
	}
	panic("scope: the phrase is not a context")
}

// Closure expands a closure, a command, or a term t as ⟨t ‖ tp⟩.
func (d Desugarer) Closure(e syntax.Expr) *core.Closure {
	c, bindings := AsClosure(e)
	if c == nil {
		return &core.Closure{Command: d.cut(e, d.Term(e), &core.CoConst{Kappa: &Top.Name})}
	}
	store := make(core.Store, len(bindings))
	for i, b := range bindings {
		store[i].Name = d.name(b.Binder.Name)
		if d.Of(b.Binder.Name).Kind == CoVariable {
			store[i].Context = d.Context(b.Value).(core.Catchable)
		} else {
			store[i].Term = d.Term(b.Value)
		}
	}
	return &core.Closure{Command: d.command(c), Store: store}
}

func (d Desugarer) command(e syntax.Expr) *core.Command {
	c := Erase(e).(*syntax.Command)
	return d.cut(c, d.Term(c.Term), d.Context(c.Context))
}

func (d Desugarer) cut(from syntax.Expr, t core.Term, e core.Context) *core.Command {
	return &core.Command{Term: t, Context: e, Site: d.site(from.Span())}
}

func (d Desugarer) name(n *syntax.Name) *core.Name { return &d.Of(n).Name }

func (d Desugarer) site(s source.Span) core.Site {
	return core.Site{File: int32(d.File), Start: int32(d.Offset + s.Start), End: int32(d.Offset + s.End)}
}
