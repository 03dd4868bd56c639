package scope

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// Info is what Resolve learns about a declaration.
type Info struct {
	entities []*Entity // by syntax.Name.Index

	Locals   []*Entity     // each after those that are in scope at its binder
	Declared []Declaration // the globals that it declares, still without types
	Uses     []Use         // all that it asked of its surroundings, each once
	Unbound  []Unbound
	Errors   []source.Diagnostic // other than unbound names
	Holes    []*syntax.Hole
	List     *Entity // the global of that name, if the declaration has a list

	// File and Offset place the declaration among a program's sites. The caller
	// sets them before checking, if the phrase that the kernel reads is to run.
	File, Offset int
}

// A Declaration is a global at the place that declares it.
type Declaration struct {
	Name   *syntax.Name
	Entity *Entity
}

// A Use is a name that was looked up outside the declaration, and what was
// found, if anything.
type Use struct {
	Key    Key
	Entity *Entity
}

// An Unbound is a name with no binder. Its message is left to the caller, who
// knows the globals that it may have meant.
type Unbound struct {
	Key  Key
	Span source.Span
}

// Of returns the entity that n binds or refers to, or nil if it is unbound.
func (info *Info) Of(n *syntax.Name) *Entity { return info.entities[n.Index] }

// Visible returns the locals that are in scope throughout span and are not
// shadowed, outermost first.
func (info *Info) Visible(span source.Span) []*Entity {
	innermost := map[Key]*Entity{}
	for _, e := range info.Locals {
		if e.Sees(span) && e.Text != "_" {
			innermost[e.Key()] = e
		}
	}
	var visible []*Entity
	for _, e := range info.Locals {
		if innermost[e.Key()] == e {
			visible = append(visible, e)
		}
	}
	return visible
}

// Erase is [syntax.Erase].
func Erase(e syntax.Expr) syntax.Expr { return syntax.Erase(e) }

// IsInstance is [syntax.IsInstance].
func IsInstance(e syntax.Expr) bool { return syntax.IsInstance(e) }

// Level returns the smallest category that holds e. It is not known for a hole
// or a phrase with an error, which fit anywhere; they count as terms.
func (info *Info) Level(e syntax.Expr) (level core.Level, known bool) {
	whole := e
	switch e := Erase(e).(type) {
	case *syntax.Hole:
		switch syntax.Node(bare(whole)).(type) {
		case *syntax.Stack: // @A · ?
			return core.LevelForcing, true
		case *syntax.Apply, *syntax.Lambda: // ? @A
			return core.LevelTerm, true
		}
	case *syntax.Name:
		if entity := info.Of(e); entity != nil && entity.Kind != Unsorted {
			return nameLevels[entity.Kind], true
		}
	case *syntax.Lambda, *syntax.Numeral:
		return core.LevelStrongValue, true
	case *syntax.Tuple, *syntax.List:
		if syntax.IsValue(e) {
			return core.LevelStrongValue, true
		}
		return core.LevelTerm, true
	case *syntax.Mu, *syntax.Apply, *syntax.Let, *syntax.Catch, *syntax.Throw:
		return core.LevelTerm, true
	case *syntax.Stack:
		return core.LevelForcing, true
	case *syntax.Update:
		return core.LevelCatchable, true
	case *syntax.MuTilde:
		return core.LevelContext, true
	case *syntax.Command:
		return core.LevelCommand, true
	case *syntax.Closure:
		return core.LevelClosure, true
	case nil, *syntax.Bad, *syntax.Paren, *syntax.Instance:
	}
	return core.LevelTerm, false
}

var nameLevels = [...]core.Level{
	Variable: core.LevelWeakValue, CoVariable: core.LevelCatchable,
	Constant: core.LevelStrongValue, CoConstant: core.LevelForcing,
}

// AsClosure splits a command or a closure, and returns nil for anything else.
func AsClosure(e syntax.Expr) (*syntax.Command, []*syntax.Binding) {
	switch e := syntax.Node(Erase(e)).(type) {
	case *syntax.Command:
		return e, nil
	case *syntax.Closure:
		return e.Command, e.Store
	default:
		return nil, nil
	}
}

// Leading returns the names of the unbounded ∀s that f starts with.
func Leading(f syntax.Formula) (names []*syntax.Name) {
	for {
		switch g := syntax.Node(f).(type) {
		case *syntax.Group:
			f = g.Inner
		case *syntax.Quantifier:
			if g.Exists || g.Domain != nil {
				return names
			}
			names, f = append(names, g.Names...), g.Body
		default:
			return names
		}
	}
}

// Inner returns the declaration under any number of #fail, and how many there are.
func Inner(form syntax.Form) (inner syntax.Form, fails int) {
	for {
		fail, ok := form.(*syntax.Fail)
		if !ok {
			return form, fails
		}
		form, fails = fail.Inner, fails+1
	}
}
