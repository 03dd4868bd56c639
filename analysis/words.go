package analysis

import (
	"context"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Word is a name that has a binder.
type Word struct {
	Span     Span
	Class    Class
	Binds    bool // it is the binder
	Standard bool // it is built in, or from the standard library
}

// Words classifies the names in part, in order. If ctx ends, it stops early.
func (f *File) Words(ctx context.Context, part Span) []Word {
	const usual = 8 // names in a declaration
	first, end := f.declarationsIn(part)
	words := make([]Word, 0, usual*(end-first))
	env := f.environment(first)
	for i := first; i < end && ctx.Err() == nil; i++ {
		env.moveTo(i)
		for _, w := range cacheOf(f.entries[i]).words.get(func() []Word { return env.words() }) {
			if w.Span = f.span(i, source.Span(w.Span)); w.Span.Start < part.End && part.Start < w.Span.End {
				words = append(words, w)
			}
		}
	}
	return words
}

// words classifies the names of env's declaration, with spans relative to it.
func (env *environment) words() (words []Word) {
	d := env.file.syntax.Decls[env.decl]
	info, class := env.file.resolved(env.decl), classOf
	if slices.ContainsFunc(info.Locals, func(e *scope.Entity) bool { return e.Kind == scope.Quantified }) {
		a := env.try(d, false)
		info, class = a.info, func(e *scope.Entity) Class { return a.class(e) }
	}
	eachName(d, func(n *syntax.Name) {
		if e := info.Of(n); e != nil {
			words = append(words, Word{Span(n.Span()), class(e), env.file.originOf(env.decl, n, e).name == n, isStandard(e)})
		}
	})
	return words
}

func isStandard(e *scope.Entity) bool { return isBuiltIn(e) || strings.HasPrefix(e.File, "<std.") }
