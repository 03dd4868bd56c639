package analysis

import (
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Target is a binder, or the start of a file.
type Target struct {
	Location
	Whole Span // around it: all that declares the name, or the file
}

// Definition returns the name or the import at offset, and where it leads. An
// unbound name leads to the declarations that it is ambiguous between, or to
// one that comes too late.
func (f *File) Definition(offset int) (from Span, to []Target) {
	for _, m := range f.Imports() {
		if m.File != nil && touch(m.Span, Span{offset, offset}) {
			return m.Span, []Target{m.File.target()}
		}
	}
	m, ok := f.mentionAt(offset)
	switch {
	case !ok || m.origin.builtIn != nil:
		return Span{}, nil
	case m.origin.file != nil:
		to = append(to, m.origin.target())
	default:
		for _, e := range f.environment(m.decl).exports(m.key) {
			to = append(to, e.origin().target())
		}
		if late, ok := f.Declared(m.key); ok && to == nil {
			to = append(to, export{f, late}.origin().target())
		}
	}
	return f.span(m.decl, m.name.Span()), to
}

func (f *File) target() Target { return Target{Location{File: f}, Span{0, len(f.Text())}} }

// target takes a global name with its declaration and doc comment, and a local
// one with its annotation and value.
func (o origin) target() Target {
	d, whole := o.file.syntax.Decls[o.decl], o.name.Span()
	if o.isDeclared() {
		return Target{o.location(), o.file.withDoc(o.decl)}
	}
	reach := func(b *syntax.Binder, last syntax.Node) {
		if b.Name == o.name && last != nil {
			whole.End = max(whole.End, last.Span().End)
		}
	}
	syntax.Inspect(d.Form, func(n syntax.Node) bool {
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
	return Target{o.location(), o.file.trimmed(o.decl, whole)}
}

// withDoc is the span of the i-th declaration and its doc comment.
func (f *File) withDoc(i int) Span {
	return f.trimmed(i, source.Span{End: f.syntax.Decls[i].Form.Span().End})
}

// trimmed is span, less the space at its end that was typed for a missing phrase.
func (f *File) trimmed(i int, s source.Span) Span {
	s.End = s.Start + len(strings.TrimRight(s.In(f.syntax.Decls[i].Text), " \t\r\n"))
	return f.span(i, s)
}
