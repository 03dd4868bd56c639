package ide

import (
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// name returns the sequent of a use of a name, or of a global's declaration.
func (b *sequents) name(n *syntax.Name, e *scope.Entity) *Sequent {
	s := b.phrase(n)
	if s.Type == "" {
		s.Type = b.Hypothesis(e).Type
	}
	kind := e.Kind.String()
	if e.Assumed {
		kind = "assumed " + kind
	}
	s.Category = fmt.Sprintf("%s (%s)", s.Category, kind)
	s.Doc, s.Verdict = b.doc(e), b.verdict(e)
	return s
}

// unboundName shows what is asked of a name that is still being typed.
func (b *sequents) unboundName(n *syntax.Name) *Sequent {
	if _, ok := b.Types.Typings[n]; !ok {
		return nil
	}
	s := b.phrase(n)
	s.Type, s.Expected = s.Expected, ""
	return s
}

// home returns the declaration of a global, or nil for any other name.
func (b *sequents) home(e *scope.Entity) *syntax.Decl {
	if home, ok := b.File.Find(e); ok {
		return home.File.Syntax().Decls[home.Decl]
	}
	if slices.ContainsFunc(b.Info.Declared, func(d scope.Declaration) bool { return d.Entity == e }) {
		return b.Decl
	}
	return nil
}

// verdict returns that of a definition, or nil for any other name.
func (b *sequents) verdict(e *scope.Entity) *workspace.Verdict {
	f, i := b.File, b.Index
	if home, ok := f.Find(e); ok {
		f, i = home.File, home.Decl
	} else if b.home(e) == nil {
		return nil
	}
	if v, ok := f.Verdict(i); ok {
		return &v
	}
	return nil
}

func (b *sequents) doc(e *scope.Entity) string {
	switch d := b.home(e); {
	case d != nil:
		return d.Doc
	case e == scope.Top:
		return "The top-level co-constant. Its type is inferred for each directive."
	case e == scope.Succ:
		return "The successor, on individuals."
	default:
		return ""
	}
}

func (b *sequents) formulaName(n *syntax.Name, e *scope.Entity) *Sequent {
	s := &Sequent{Span: b.File.Span(b.Index, n.Span()), Category: e.Kind.String(), Phrase: e.Text, Doc: b.doc(e)}
	if d := b.home(e); d != nil {
		s.Phrase = scope.Excerpt(d.Span().In(d.Text), maxDeclaration)
	} else if e.IsLocal() {
		s.Category = fmt.Sprintf("%s: %v", s.Category, b.Types.Sort(e))
	}
	return s
}
