// Package sugar defines each sugar once, as the surface syntax that it stands for.
//
// Package scope follows these definitions to the core phrase, package check to
// the derivation, and package rewrite to source text. An expansion shares the
// user's own nodes, and gives the nodes that it adds the extent of the sugar.
// Names are resolved before, so an expansion cannot capture one.
package sugar

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// Of returns the sugar that e is, or core.Written if it is none.
func Of(e syntax.Expr) core.Sugar {
	switch e := e.(type) {
	case *syntax.Apply:
		if slices.ContainsFunc(e.Args, func(arg syntax.Expr) bool { return !syntax.IsInstance(arg) }) {
			return core.Application
		}
	case *syntax.Lambda:
		if slices.ContainsFunc(e.Binders, hasPattern) {
			return core.PatternLambda
		}
		if len(e.Binders) > 1 {
			return core.Binders
		}
	case *syntax.Let:
		if hasPattern(e.Binder) {
			return core.Match
		}
		if e.Binder.Invented {
			return core.Component
		}
		return core.Let
	case *syntax.Catch:
		return core.Catch
	case *syntax.Throw:
		return core.Throw
	case *syntax.Numeral:
		return core.Numeral
	case *syntax.Tuple:
		return core.Tuple
	case *syntax.List:
		return core.List
	case *syntax.Name, *syntax.Hole, *syntax.Bad, *syntax.Paren, *syntax.Instance,
		*syntax.Mu, *syntax.MuTilde, *syntax.Update, *syntax.Stack, *syntax.Command, *syntax.Closure:
	}
	return core.Written
}

// HasWitness reports whether e is a tuple that starts with @i, or a let whose pattern does.
func HasWitness(e syntax.Expr) bool {
	if tuple, ok := e.(*syntax.Tuple); ok {
		return syntax.IsInstance(tuple.Items[0])
	}
	let, ok := e.(*syntax.Let)
	return ok && hasPattern(let.Binder) && let.Binder.Pattern.Binders[0].Quantified
}

func hasPattern(b *syntax.Binder) bool { return b.Pattern != nil }

// A Supply invents the names that expansions bind.
type Supply interface {
	// Invent fills in a name whose Text is the usual one for its role.
	Invent(name *syntax.Name, role Role)
}

// A Role is what an invented name is for.
type Role uint8

// The roles.
const (
	Variable Role = iota
	CoVariable
	WholeTuple // a variable that a pattern takes apart
)

// Expand returns what the sugar e stands for, which may be sugar in its turn.
func Expand(e syntax.Expr, names Supply) syntax.Expr {
	x := expansion{names, syntax.Extent(e.Span())}
	switch Of(e) {
	case core.Application:
		return x.application(e.(*syntax.Apply))
	case core.Binders:
		return x.binders(e.(*syntax.Lambda))
	case core.Let, core.Component:
		return x.let(e.(*syntax.Let))
	case core.Catch:
		return x.catch(e.(*syntax.Catch))
	case core.Throw:
		return x.throw(e.(*syntax.Throw))
	case core.Numeral:
		return x.numeral(e.(*syntax.Numeral))
	case core.Tuple:
		return x.tuple(e.(*syntax.Tuple))
	case core.List:
		return x.list(e.(*syntax.List))
	case core.Match:
		return x.match(e.(*syntax.Let))
	case core.PatternLambda:
		return x.patternLambda(e.(*syntax.Lambda))
	case core.Written:
	}
	panic("sugar: the phrase is not sugar")
}

// An expansion builds syntax in the place of one sugar.
type expansion struct {
	names Supply
	at    syntax.Extent
}

func (x expansion) invent(usual string, at syntax.Extent, role Role) *syntax.Binder {
	both := &struct { // in one allocation, as every application needs them
		syntax.Binder
		name syntax.Name
	}{name: syntax.Name{Extent: at, Text: usual}}
	both.Binder = syntax.Binder{Extent: at, Name: &both.name, Invented: true}
	x.names.Invent(&both.name, role)
	return &both.Binder
}

func (x expansion) variable(usual string) *syntax.Binder { return x.invent(usual, x.at, Variable) }

func (x expansion) coVariable() *syntax.Binder { return x.invent("α", x.at, CoVariable) }

// mu is μα. ⟨t ‖ e⟩.
func (x expansion) mu(alpha *syntax.Binder, t, e syntax.Expr) syntax.Expr {
	return &syntax.Mu{Extent: x.at, Binder: alpha, Body: &syntax.Command{Extent: x.at, Term: t, Context: e}}
}

// returning is ⟨t ‖ α⟩, in the place of t.
func returning(t syntax.Expr, alpha *syntax.Binder) *syntax.Command {
	return &syntax.Command{Extent: syntax.Extent(t.Span()), Term: t, Context: use(alpha)}
}

// use returns an occurrence of b's name, with the binder's own extent.
func use(b *syntax.Binder) *syntax.Name { return new(*b.Name) }

func (x expansion) lambda(body syntax.Expr, binders ...*syntax.Binder) syntax.Expr {
	return &syntax.Lambda{Extent: x.at, Binders: binders, Body: body}
}

func (x expansion) apply(head syntax.Expr, args ...syntax.Expr) syntax.Expr {
	return &syntax.Apply{Extent: x.at, Head: head, Args: args}
}

// Bound returns the t of `let x : A = t`, as (t : A): t may use the names that A quantifies.
func Bound(e *syntax.Let) syntax.Expr {
	if e.Binder.Type == nil {
		return e.Bound
	}
	return &syntax.Paren{Extent: syntax.Extent(e.Bound.Span()), Inner: e.Bound, Type: e.Binder.Type}
}
