package ide

import (
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Target is a binder, or the start of a file.
type Target struct {
	workspace.Location
	Whole workspace.Span // around it: all that declares the name, or the file
}

// Definition returns the name or the import at offset, and where it leads. An
// unbound name leads to the declarations that it is ambiguous between, or to
// one that comes too late.
func Definition(f *workspace.File, offset int) (from workspace.Span, to []Target) {
	for _, m := range f.Imports() {
		if m.File != nil && workspace.Touch(m.Span, workspace.Span{Start: offset, End: offset}) {
			return m.Span, []Target{fileTarget(m.File)}
		}
	}
	m, ok := mentionAt(f, offset)
	switch {
	case !ok || m.origin.builtIn != nil:
		return workspace.Span{}, nil
	case m.origin.file != nil:
		to = append(to, m.origin.target())
	default:
		for _, e := range f.Environment(m.decl).Exports(m.key) {
			to = append(to, exportOrigin(e).target())
		}
		if late, ok := f.Declared(m.key); ok && to == nil {
			to = append(to, exportOrigin(workspace.Export{File: f, Global: late}).target())
		}
	}
	return f.Span(m.decl, m.name.Span()), to
}

func fileTarget(f *workspace.File) Target {
	return Target{workspace.Location{File: f}, workspace.Span{Start: 0, End: len(f.Text())}}
}

// target takes a global name with its declaration and doc comment, and a local
// one with its annotation and value.
func (o origin) target() Target {
	d, whole := o.file.Syntax().Decls[o.decl], o.name.Span()
	if o.isDeclared() {
		return Target{o.location(), withDoc(o.file, o.decl)}
	}
	reach := func(b *syntax.Binder, last syntax.Node) {
		if b.Name == o.name && last != nil {
			whole.End = max(whole.End, last.Span().End)
		}
	}
	syntax.Inspect(d.Form(), func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Binder:
			reach(n, n.Type)
		case *syntax.Let:
			reach(n.Binder, n.Bound)
		case *syntax.Binding:
			reach(n.Binder, n.Value)
		}
		return true
	})
	return Target{o.location(), trimmedSpan(o.file, o.decl, whole)}
}

// withDoc is the span of the i-th declaration and its doc comment.
func withDoc(f *workspace.File, i int) workspace.Span {
	return trimmedSpan(f, i, source.Span{End: f.Syntax().Decls[i].Span().End})
}

// trimmedSpan is span, less the space at its end that was typed for a missing phrase.
func trimmedSpan(f *workspace.File, i int, s source.Span) workspace.Span {
	s.End = s.Start + len(strings.TrimRight(s.In(f.Syntax().Decls[i].Text), " \t\r\n"))
	return f.Span(i, s)
}
