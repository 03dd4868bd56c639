package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// An Inferred is the type of a definition or a binder that does not state it.
type Inferred struct {
	Name  Span
	Type  string // with ^⊥ for a co-variable
	Local bool
}

// InferredTypes lists those of the names that end in part, in order. If ctx
// ends, it stops early.
func (f *File) InferredTypes(ctx context.Context, part Span) (all []Inferred) {
	first, end := f.declarationsIn(part)
	env := f.environment(first)
	for i := first; i < end && ctx.Err() == nil && !f.untyped; i++ {
		env.moveTo(i)
		for _, t := range cacheOf(f.entries[i]).inferred.get(func() []Inferred { return env.inferred() }) {
			if t.Name = f.span(i, source.Span(t.Name)); touch(part, Span{t.Name.End, t.Name.End}) {
				all = append(all, t)
			}
		}
	}
	return all
}

// inferred lists the types of env's declaration, with spans relative to it.
func (env *environment) inferred() (all []Inferred) {
	d := env.file.syntax.Decls[env.decl]
	if len(d.Errors) > 0 { // they would be the types of a guess
		return nil
	}
	b := newSequents(env.try(d, false))
	add := func(name *syntax.Name, stated syntax.Formula) {
		e := b.info.Of(name)
		if t := b.typeOf(e); stated == nil && name.Text != "_" && isKnown(t) {
			all = append(all, Inferred{Span(name.Span()), b.hypothesis(e).Type, e.IsLocal()})
		}
	}
	syntax.Inspect(d.Form, func(n syntax.Node) bool {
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
