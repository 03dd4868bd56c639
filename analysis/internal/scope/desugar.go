package scope

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Desugarer expands the sugar and erases the annotations of a declaration in
// which Resolve found no error.
type Desugarer struct {
	*Info
	// File and Offset place the declaration among a program's sites.
	File, Offset int
}

// Term expands a term.
func (d Desugarer) Term(e syntax.Expr) core.Term {
	switch e := Erase(e).(type) {
	case *syntax.Name:
		if d.Of(e).Kind == Constant {
			return &core.Const{K: d.name(e)}
		}
		return &core.Var{X: d.name(e)}
	case *syntax.Lambda:
		t := d.Term(e.Body)
		for _, b := range slices.Backward(e.Binders) {
			if !b.Quantified {
				t = &core.Lambda{X: d.name(b.Name), Body: t}
			}
		}
		return t
	case *syntax.Mu:
		return &core.Mu{Alpha: d.name(e.Binder.Name), Body: d.command(e.Body)}
	case *syntax.Apply: // μα.⟨t ‖ u1·…·un·α⟩
		return d.mu(e, d.Term(e.Head), func(stack core.Catchable) core.Context {
			for _, arg := range slices.Backward(e.Args) {
				if !IsInstance(arg) {
					stack = &core.Stack{Arg: d.Term(arg), Rest: stack}
				}
			}
			return stack
		})
	case *syntax.Let: // μα.⟨t ‖ μ̃x.⟨u ‖ α⟩⟩
		return d.mu(e, d.Term(e.Bound), func(alpha core.Catchable) core.Context {
			return &core.MuTilde{X: d.name(e.Binder.Name), Body: d.cut(e.Body, d.Term(e.Body), alpha)}
		})
	case *syntax.Catch: // μβ.⟨t ‖ β⟩
		beta := d.name(e.Binder.Name)
		return &core.Mu{Alpha: beta, Body: d.cut(e.Body, d.Term(e.Body), &core.CoVar{Alpha: beta})}
	case *syntax.Throw: // μα.⟨t ‖ β⟩
		return d.mu(e, d.Term(e.Body), func(core.Catchable) core.Context { return d.Context(e.Target) })
	case *syntax.Numeral:
		return d.Term(d.Church(e))
	default:
		hole := e.(*syntax.Hole)
		return &core.TermHole{Label: hole.Label, Site: d.site(hole.Span())}
	}
}

// Context expands a context.
func (d Desugarer) Context(e syntax.Expr) core.Context {
	switch e := Erase(e).(type) {
	case *syntax.Name:
		if d.Of(e).Kind == CoConstant {
			return &core.CoConst{Kappa: d.name(e)}
		}
		return &core.CoVar{Alpha: d.name(e)}
	case *syntax.Stack:
		return &core.Stack{Arg: d.Term(e.Arg), Rest: d.Context(e.Rest).(core.Catchable)}
	case *syntax.MuTilde:
		return &core.MuTilde{X: d.name(e.Binder.Name), Body: d.command(e.Body)}
	case *syntax.Update:
		l := d.Closure(e.Body)
		return &core.Update{X: d.name(e.Binder.Name), F: l.Command.Context.(core.Forcing), Store: l.Store, Site: l.Command.Site}
	default:
		hole := e.(*syntax.Hole)
		return &core.ContextHole{Label: hole.Label, Site: d.site(hole.Span())}
	}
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

// mu returns μα.⟨t ‖ context(α)⟩ for a fresh α.
func (d Desugarer) mu(from syntax.Expr, t core.Term, context func(alpha core.Catchable) core.Context) core.Term {
	alpha := &core.Name{Text: "α"}
	return &core.Mu{Alpha: alpha, Body: d.cut(from, t, context(&core.CoVar{Alpha: alpha}))}
}

func (d Desugarer) cut(from syntax.Expr, t core.Term, e core.Context) *core.Command {
	return &core.Command{Term: t, Context: e, Site: d.site(from.Span())}
}

func (d Desugarer) name(n *syntax.Name) *core.Name { return &d.Of(n).Name }

func (d Desugarer) site(s source.Span) core.Site {
	return core.Site{File: int32(d.File), Start: int32(d.Offset + s.Start), End: int32(d.Offset + s.End)}
}

// Church returns λf x. f (… (f x)) for a numeral, and records its names in
// info. Every part has the numeral's span.
func (info *Info) Church(n *syntax.Numeral) *syntax.Lambda {
	binder := func(text string) *syntax.Binder {
		name := &syntax.Name{Extent: n.Extent, Text: text, Index: len(info.entities)}
		info.entities = append(info.entities, &Entity{Name: core.Name{Text: text}, Kind: Variable, Binder: name})
		return &syntax.Binder{Extent: n.Extent, Name: name}
	}
	f, x := binder("f"), binder("x")
	var body syntax.Expr = x.Name
	for range n.Value {
		body = &syntax.Apply{Extent: n.Extent, Head: f.Name, Args: []syntax.Expr{body}}
	}
	return &syntax.Lambda{Extent: n.Extent, Binders: []*syntax.Binder{f, x}, Body: body}
}
