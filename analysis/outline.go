package analysis

import (
	"cmp"
	"context"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/complete"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Symbol is a declared name or a directive.
type Symbol struct {
	Location        // of all that declares it, with its doc comment
	NameSpan Span   // within that
	Name     string // of a directive, its start
	Class    Class
	Type     string   // empty if it has none
	Children []Symbol // the names that its lets and stores bind, at any depth
}

// Outline lists f's symbols, in order. What is under #fail declares nothing.
func (f *File) Outline() []Symbol {
	symbols := make([]Symbol, 0, len(f.entries))
	for i, e := range f.entries {
		switch form := e.decl.Form.(type) {
		case *syntax.Fail:
		case *syntax.Directive:
			start := f.span(i, form.Span()).Start
			symbols = append(symbols, Symbol{
				Location: Location{f, f.withDoc(i)}, NameSpan: Span{start, start + len(Verb(form.Verb).String())},
				Name: scope.Excerpt(form.Span().In(e.decl.Text), maxPhrase), Class: ClassDirective, Children: f.localSymbols(i),
			})
		default:
			for _, d := range e.declared {
				if d.Entity.Text != "_" {
					s := f.symbol(global{i, d})
					if s.Class == ClassDefinition {
						s.Children = f.localSymbols(i)
					}
					symbols = append(symbols, s)
				}
			}
		}
	}
	return symbols
}

func (f *File) symbol(g global) Symbol {
	name, e := f.declaration(g), f.entries[g.decl]
	s := Symbol{Location: name, NameSpan: name.Span, Name: g.Entity.Text, Class: classOf(g.Entity)}
	if len(e.declared) == 1 {
		s.Span = f.withDoc(g.decl)
	}
	if isKnown(g.Entity.Type) {
		s.Type = cacheOf(e).printed.get(func() string { return newSequents(&analysed{file: f}).hypothesis(g.Entity).Type })
	}
	return s
}

func (f *File) localSymbols(i int) (symbols []Symbol) {
	var info *scope.Info
	add := func(name *syntax.Name, value syntax.Expr) {
		if info == nil {
			info = f.resolved(i)
		}
		if name.Text != "_" {
			whole := Location{f, f.trimmed(i, name.Span().To(value.Span()))}
			symbols = append(symbols, Symbol{Location: whole, NameSpan: f.span(i, name.Span()), Name: name.Text, Class: classOf(info.Of(name))})
		}
	}
	syntax.Inspect(f.syntax.Decls[i].Form, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Let:
			add(n.Binder.Name, n.Bound)
		case *syntax.Binding:
			add(n.Binder.Name, n.Value)
		}
		return true
	})
	return symbols
}

// maxListed is the most names that a search or a completion gives.
const maxListed = 200

// Search returns the declared names that best match a query, among the files at
// paths and all that they import.
func (s *Snapshot) Search(ctx context.Context, query string, paths []string) ([]Symbol, error) {
	files, err := s.withImports(ctx, paths)
	type hit struct {
		export
		match complete.Match
	}
	var hits []hit
	pattern := complete.NewPattern(query)
	for _, f := range files {
		for i, e := range f.entries {
			for _, d := range e.declared {
				if match := pattern.Match(d.Entity.Text); match != complete.NoMatch && f.Declares(d.Entity.Key(), d.Name) {
					hits = append(hits, hit{export{f, global{i, d}}, match})
				}
			}
		}
	}
	slices.SortStableFunc(hits, func(a, b hit) int { return cmp.Compare(a.match, b.match) })
	var symbols []Symbol
	for _, h := range hits[:min(len(hits), maxListed)] {
		symbols = append(symbols, h.file.symbol(h.global))
	}
	return symbols, err
}
