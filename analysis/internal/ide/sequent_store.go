package ide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// store returns the sequent of l's store, up to the binding last.
func (b *sequents) store(l *syntax.Closure, last *syntax.Binding) *Sequent {
	rule := kernel.StoreTerm
	if b.Info.Of(last.Binder.Name).Kind == scope.CoVariable {
		rule = kernel.StoreCatch
	}
	s := b.start(core.LevelStore, rule, l.Store[0].Span().To(last.Span()), l.Store[0].Span())
	var bound []*scope.Entity
	for _, binding := range l.Store[:slices.Index(l.Store, last)+1] {
		bound = append(bound, b.Info.Of(binding.Binder.Name))
	}
	s.Type, s.Within = b.storeType(b.Hypotheses(bound)...), b.closure(l)
	return s
}

func (b *sequents) storeType(bound ...workspace.Hypothesis) string {
	if b.File.Untyped() {
		return ""
	}
	entries := make([]string, len(bound))
	for i, h := range bound {
		entries[i] = h.String()
	}
	return "(" + strings.Join(entries, ", ") + ")"
}

func (b *sequents) closure(l *syntax.Closure) *Sequent {
	return b.start(core.LevelClosure, kernel.Closure, l.Span(), l.Store[0].Span())
}

// definition shows def x = t as the store [x := t].
func (b *sequents) definition(def *syntax.Def) *Sequent {
	if def.Name == nil {
		return nil
	}
	s := b.start(core.LevelStore, kernel.StoreTerm, def.Span(), def.Span())
	s.Phrase = fmt.Sprintf("[%s := %s]", def.Name.Text, scope.Excerpt(def.Body.Span().In(b.Decl.Text), workspace.MaxPhrase))
	s.Type, s.Doc = b.storeType(b.Hypothesis(b.Info.Of(def.Name))), b.Decl.Doc
	s.Verdict = b.verdict(b.Info.Of(def.Name))
	return s
}

func (b *sequents) directive(d *syntax.Directive) *Sequent {
	command, _ := scope.AsClosure(d.Subject)
	if command == nil && d.Verb != syntax.Run {
		return b.phrase(d.Subject)
	}
	s := b.start(core.LevelClosure, kernel.Closure, d.Subject.Span(), d.Span())
	if command == nil {
		s.Phrase, s.Cut = "⟨"+s.Phrase+" ‖ tp⟩", b.Formula(b.Types.Type, false)
	} else {
		s.Cut = b.Formula(b.Types.Typings[command].Type, false)
	}
	return s
}
