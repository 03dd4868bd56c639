package ide

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// maxDeclaration is how many characters of a declaration are quoted.
const maxDeclaration = 400

// sequents builds the sequents of one declaration that are read together.
type sequents struct {
	workspace.Printer
	bare bool // leave contexts out
}

func newSequents(a *workspace.Analysis) *sequents {
	return &sequents{Printer: workspace.Printer{Analysis: a}}
}

// at returns the sequent for the last node of path, or nil.
func (b *sequents) at(path []syntax.Node) *Sequent {
	for i, node := range slices.Backward(path) {
		switch n := node.(type) {
		case *syntax.Name:
			e := b.Info.Of(n)
			switch _, binds := path[i-1].(*syntax.Binder); {
			case e != nil && e.Key().Space == scope.Formulas:
				return b.formulaName(n, e)
			case binds:
			case e == nil:
				return b.unboundName(n)
			case e.Kind == scope.Variable && inFormula(path[:i], n) && !b.declares(n):
				return b.nameInFormula(n)
			default:
				return b.name(n, e)
			}
		case *syntax.Binder:
			if _, isPart := path[i-1].(*syntax.Pattern); !isPart {
				return b.binding(b.binder(n, path[:i]), path[i:])
			}
		case *syntax.Binding:
			return b.store(path[i-1].(*syntax.Closure), n)
		case *syntax.Def:
			return b.definition(n)
		case *syntax.Directive:
			return b.directive(n)
		case *syntax.Instance:
		case syntax.Formula:
			if !inFormula(path[:i], n) {
				return b.phraseOrDatum(n.(syntax.Expr))
			}
			if s := b.formulaPart(n); s != nil {
				return s
			}
		case syntax.Expr:
			return b.phraseOrDatum(n)
		}
	}
	return nil
}

// declares reports whether n is the name that its declaration gives a meaning.
func (b *sequents) declares(n *syntax.Name) bool {
	return slices.ContainsFunc(b.Info.Declared, func(d scope.Declaration) bool { return d.Name == n })
}

func (b *sequents) phraseOrDatum(e syntax.Expr) *Sequent {
	if !inDatum(b.Form(), e) {
		return b.phrase(e)
	}
	return &Sequent{
		Span: b.File.Span(b.Index, e.Span()), Category: "expected result", Phrase: b.excerpt(e, workspace.MaxPhrase),
		Notes: []string{"It is compared with the data that `#eval` prints, and `_` matches anything."},
	}
}

// inDatum reports whether n is in what an #eval expects, which is data and not a term.
func inDatum(form syntax.Form, n syntax.Node) bool {
	d, ok := form.(*syntax.Directive)
	return ok && d.Verb == syntax.Eval && d.Expected != nil && d.Expected.Span().Covers(n.Span())
}

// inFormula reports whether n, whose ancestors are path, is part of a formula.
func inFormula(path []syntax.Node, n syntax.Formula) bool {
	switch parent := path[len(path)-1].(type) {
	case *syntax.Paren:
		return parent.Type == n
	case *syntax.Def:
		return parent.Type == n
	case *syntax.Directive:
		return parent.Type == n
	case *syntax.Instance:
		return true
	case *syntax.Lambda:
		return slices.ContainsFunc(parent.Binders, func(b *syntax.Binder) bool { return b.Type == n })
	case syntax.Expr, *syntax.Binding:
		annotates := false // the binder of a let, a μ or a store
		syntax.Inspect(parent, func(child syntax.Node) bool {
			b, isBinder := child.(*syntax.Binder)
			annotates = annotates || isBinder && b.Type == n
			return child == parent
		})
		return annotates
	default:
		return true
	}
}

// start begins the sequent of the phrase at span, whose context is that of where.
func (b *sequents) start(level core.Level, rule kernel.Rule, span, where source.Span) *Sequent {
	s := &Sequent{
		Span: b.File.Span(b.Index, span), Level: level.Letter(), Category: level.String(), Rule: rule.String(),
		Phrase: cmp.Or(scope.Excerpt(span.In(b.Decl.Text), workspace.MaxPhrase), "…"), // half-typed code may lack it
	}
	b.MoveTo(where)
	if !b.bare {
		s.Context = b.Hypotheses(b.Info.Visible(where))
	}
	return s
}

// phrase returns the sequent of a term, a context, a command or a closure.
func (b *sequents) phrase(e syntax.Expr) *Sequent {
	if paren, ok := e.(*syntax.Paren); ok && paren.Type == nil {
		return b.phrase(paren.Inner)
	}
	if closure, ok := e.(*syntax.Closure); ok {
		return b.closure(closure)
	}
	typing := b.Types.Typings[e]
	level, known := b.Info.Level(e)
	if !known && typing.IsContext {
		level = core.LevelForcing
	}
	s := b.start(level, 0, e.Span(), e.Span())
	_, s.Hole = e.(*syntax.Hole)
	s.Rule, s.Meaning = b.rules(e, level), b.meaning(e)
	if level == core.LevelCommand {
		s.Cut = b.Formula(typing.Type, false)
		return s
	}
	s.Type = b.Formula(typing.Type, level.IsContext())
	s.Normal = b.NormalForm(cmp.Or(typing.Expected, typing.Type))
	if expected := b.Formula(typing.Expected, level.IsContext()); expected != s.Type {
		s.Expected = expected
	}
	return s
}

// binder returns the sequent of the phrase that a binder starts.
func (b *sequents) binder(binder *syntax.Binder, path []syntax.Node) (s *Sequent) {
	switch parent := path[len(path)-1].(type) {
	case *syntax.Binding:
		s = b.store(path[len(path)-2].(*syntax.Closure), parent)
	case *syntax.Lambda:
		if binder == parent.Binders[0] || binder.Pattern != nil {
			s = b.phrase(parent)
			break
		}
		span, t := binder.Span().To(parent.Span()), b.Types.Typings[binder].Type
		s = b.start(core.LevelStrongValue, kernel.ArrowRight, span, span)
		s.Phrase, s.Type, s.Rule = lambdaFrom(b.Decl.Text, parent, binder), b.Formula(t, false), b.rules(binder, core.LevelStrongValue)
	default:
		s = b.phrase(parent.(syntax.Expr))
	}
	return s
}

// binding adds to s the type of the name or the pattern that path ends in. Path starts at a binder.
func (b *sequents) binding(s *Sequent, path []syntax.Node) *Sequent {
	if binder, ok := path[max(len(path)-2, 0)].(*syntax.Binder); ok && len(path) > 1 {
		h := b.Hypothesis(b.Info.Of(binder.Name))
		if binder.Pattern != nil {
			h.Name = b.excerpt(binder, workspace.MaxPhrase)
		}
		s.Binds = h.String()
	}
	return s
}

// lambdaFrom writes e from one of its binders on, without their annotations.
func lambdaFrom(text string, e *syntax.Lambda, first *syntax.Binder) string {
	var names []string
	for _, b := range e.Binders[slices.Index(e.Binders, first):] {
		names = append(names, b.Span().In(text))
	}
	return scope.Excerpt("λ"+strings.Join(names, " ")+". "+e.Body.Span().In(text), workspace.MaxPhrase)
}
