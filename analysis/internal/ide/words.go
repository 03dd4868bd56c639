package ide

import (
	"context"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Word is a name that has a binder.
type Word struct {
	Span     workspace.Span
	Class    Class
	Binds    bool // it is the binder
	Standard bool // it is built in, or from the standard library
}

// Words classifies the names in part, in order. If ctx ends or memory is short, it stops early.
func Words(ctx context.Context, f *workspace.File, part workspace.Span) []Word {
	const usual = 8 // names in a declaration
	first, end := f.DeclarationsIn(part)
	room := source.Room(wordCost)
	words := make([]Word, 0, min(usual*(end-first), room))
	env := f.Environment(first)
	for i := first; i < end && len(words) < room && ctx.Err() == nil; i++ {
		env.MoveTo(i)
		for _, w := range cacheOf(f.Entries()[i]).words.get(func() []Word { return wordsOf(env) }) {
			if w.Span = f.Span(i, source.Span(w.Span)); w.Span.Start < part.End && part.Start < w.Span.End {
				words = append(words, w)
			}
		}
	}
	return words
}

// wordsOf classifies the names of env's declaration, with spans relative to it.
func wordsOf(env *workspace.Environment) (words []Word) {
	d := env.File.Syntax().Decls[env.Decl].Whole()
	info, class := env.File.ResolvedIn(env.Decl, d), classOf
	if slices.ContainsFunc(info.Locals, func(e *scope.Entity) bool { return e.Kind == scope.Quantified }) {
		a := env.Try(d, false)
		info, class = a.Info, func(e *scope.Entity) Class { return sortedClass(a, e) }
	}
	eachName(d, func(n *syntax.Name) {
		if e := info.Of(n); e != nil {
			words = append(words, Word{workspace.Span(n.Span()), class(e), originOf(env.File, env.Decl, n, e).name == n, isStandard(e)})
		}
	})
	return words
}

func isStandard(e *scope.Entity) bool { return isBuiltIn(e) || strings.HasPrefix(e.File, "<std.") }
