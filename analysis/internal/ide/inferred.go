package ide

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// An Inferred is the type of a definition or a binder that does not state it.
type Inferred struct {
	Name  workspace.Span
	Type  string // with ^⊥ for a co-variable
	Local bool
}

// InferredTypes lists those of the names that end in part, in order. If ctx
// ends or memory is short, it stops early.
func InferredTypes(ctx context.Context, f *workspace.File, part workspace.Span) (all []Inferred) {
	first, end := f.DeclarationsIn(part)
	env, room := f.Environment(first), source.Room(inferredCost)
	for i := first; i < end && len(all) < room && ctx.Err() == nil && !f.Untyped(); i++ {
		env.MoveTo(i)
		for _, t := range cacheOf(f.Entries()[i]).inferred.getFor(f.ScopeVersion(i), func() []Inferred { return inferredOf(env) }) {
			if t.Name = f.Span(i, source.Span(t.Name)); workspace.Touch(part, workspace.Span{Start: t.Name.End, End: t.Name.End}) {
				all = append(all, t)
			}
		}
	}
	return all
}

// inferredOf lists the types of env's declaration, with spans relative to it.
func inferredOf(env *workspace.Environment) (all []Inferred) {
	d := env.File.Syntax().Decls[env.Decl].Whole()
	if len(d.Errors) > 0 { // they would be the types of a guess
		return nil
	}
	b := newSequents(env.Try(d, false))
	add := func(name *syntax.Name, stated syntax.Formula) {
		e := b.Info.Of(name)
		if t := b.TypeOf(e); stated == nil && name.Text != "_" && workspace.IsKnown(t) {
			b.MoveTo(name.Span())
			all = append(all, Inferred{workspace.Span(name.Span()), b.Hypothesis(e).Type, e.IsLocal()})
		}
	}
	syntax.Inspect(d.Form(), func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Def:
			add(n.Name, n.Type)
		case *syntax.Binder:
			add(n.Name, n.Type)
		}
		return true
	})
	return all
}
