package ide

import (
	"cmp"
	"context"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/ide/complete"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Symbol is a declared name or a directive.
type Symbol struct {
	workspace.Location                // of all that declares it, with its doc comment
	NameSpan           workspace.Span // within that
	Name               string         // of a directive, its start
	Class              Class
	Type               string   // empty if it has none
	Children           []Symbol // the names that its lets and stores bind, at any depth
}

// Outline lists f's symbols, in order, as far as memory allows. What is under #fail declares nothing.
func Outline(f *workspace.File) []Symbol {
	room := source.Room(symbolCost)
	symbols := make([]Symbol, 0, min(len(f.Entries()), room))
	for i, e := range f.Entries() {
		if len(symbols) >= room {
			break
		}
		switch form := e.Decl.Heading().(type) {
		case *syntax.Fail:
		case *syntax.Directive:
			start := f.Span(i, e.Decl.Span()).Start
			symbols = append(symbols, Symbol{
				Location: workspace.Location{File: f, Span: withDoc(f, i)}, NameSpan: workspace.Span{Start: start, End: start + len(form.Verb.String())},
				Name: scope.Excerpt(e.Decl.Span().In(e.Decl.Text), workspace.MaxPhrase), Class: ClassDirective, Children: localSymbols(f, i),
			})
		case nil, *syntax.Abbreviation, *syntax.Assume, *syntax.Atoms, *syntax.Constants, *syntax.Def, *syntax.Equations,
			*syntax.Import, *syntax.Lone, *syntax.Symbols, *syntax.Untyped:
			for _, d := range e.Declared {
				if d.Entity.Text != "_" {
					s := symbolOf(f, workspace.Global{Decl: i, Declaration: d})
					if s.Class == ClassDefinition {
						s.Children = localSymbols(f, i)
					}
					symbols = append(symbols, s)
				}
			}
		}
	}
	return symbols
}

func symbolOf(f *workspace.File, g workspace.Global) Symbol {
	name, e := f.NameLocation(g), f.Entries()[g.Decl]
	s := Symbol{Location: name, NameSpan: name.Span, Name: g.Entity.Text, Class: classOf(g.Entity)}
	if len(e.Declared) == 1 {
		s.Span = withDoc(f, g.Decl)
	}
	if workspace.IsKnown(g.Entity.Type) {
		s.Type = cacheOf(e).printed.getFor(f.ScopeVersion(g.Decl), func() string {
			return newSequents(&workspace.Analysis{File: f, Index: g.Decl, Types: new(check.Result)}).Hypothesis(g.Entity).Type
		})
	}
	return s
}

func localSymbols(f *workspace.File, i int) (symbols []Symbol) {
	var info *scope.Info
	d := f.Syntax().Decls[i].Whole()
	add := func(name *syntax.Name, value syntax.Expr) {
		if info == nil {
			info = f.ResolvedIn(i, d)
		}
		if name.Text != "_" {
			whole := workspace.Location{File: f, Span: trimmedSpan(f, i, name.Span().To(value.Span()))}
			symbols = append(symbols, Symbol{Location: whole, NameSpan: f.Span(i, name.Span()), Name: name.Text, Class: classOf(info.Of(name))})
		}
	}
	syntax.Inspect(d.Form(), func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Let:
			syntax.Inspect(n.Binder, func(part syntax.Node) bool { // all the names of a pattern
				if b, ok := part.(*syntax.Binder); ok {
					add(b.Name, n.Bound)
				}
				return true
			})
		case *syntax.Binding:
			add(n.Binder.Name, n.Value)
		}
		return true
	})
	return symbols
}

// MaxListed is the most names that a search or a completion gives.
const MaxListed = 200

// Search returns the declared names that best match a query, among the files at
// paths and all that they import.
func Search(ctx context.Context, s *workspace.Snapshot, query string, paths []string) ([]Symbol, error) {
	files, err := s.WithImports(ctx, paths)
	type hit struct {
		workspace.Export
		match complete.Match
	}
	var hits []hit
	pattern, counts := complete.NewPattern(query), map[complete.Match]int{}
	for _, f := range files {
		for i, e := range f.Entries() {
			for _, d := range e.Declared {
				if match := pattern.Match(d.Entity.Text); match != complete.NoMatch && counts[match] < MaxListed && f.Declares(d.Entity.Key(), d.Name) {
					counts[match]++
					hits = append(hits, hit{workspace.Export{File: f, Global: workspace.Global{Decl: i, Declaration: d}}, match})
				}
			}
		}
	}
	slices.SortStableFunc(hits, func(a, b hit) int { return cmp.Compare(a.match, b.match) })
	var symbols []Symbol
	for _, h := range hits[:min(len(hits), MaxListed)] {
		symbols = append(symbols, symbolOf(h.File, h.Global))
	}
	return symbols, err
}
