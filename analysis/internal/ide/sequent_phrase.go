package ide

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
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
			if e != nil && e.Key().Space == scope.Formulas {
				return b.formulaName(n, e)
			}
			if _, binds := path[i-1].(*syntax.Binder); !binds && e != nil {
				return b.name(n, e)
			} else if !binds {
				return b.unboundName(n)
			}
		case *syntax.Binder:
			return b.binder(n, path[:i], len(path) == i+2 && path[i+1] == n.Name)
		case *syntax.Binding:
			return b.store(path[i-1].(*syntax.Closure), n)
		case *syntax.Def:
			return b.definition(n)
		case *syntax.Directive:
			return b.directive(n)
		case *syntax.Instance, syntax.Formula:
			if numeral, ok := n.(*syntax.Numeral); ok && !inFormula(path[:i], numeral) {
				return b.phrase(numeral)
			}
			if bad, ok := n.(*syntax.Bad); ok && !inFormula(path[:i], bad) {
				return b.phrase(bad)
			}
		case syntax.Expr:
			return b.phrase(n)
		}
	}
	return nil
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
	case syntax.Expr, *syntax.Binding:
		return false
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
	rule, meaning := b.rule(e)
	s := b.start(level, rule, e.Span(), e.Span())
	_, s.Hole = e.(*syntax.Hole)
	s.Meaning = meaning
	if level == core.LevelCommand {
		s.Cut = b.Formula(typing.Type, false)
		return s
	}
	s.Type = b.Formula(typing.Type, level.IsContext())
	s.Normal = b.NormalForm(cmp.Or(typing.Expected, typing.Type))
	if expected := b.Formula(typing.Expected, level.IsContext()); expected != s.Type {
		s.Expected = expected
	}
	s.Rule = withQuantifier(rule, typing.Type, e)
	return s
}

// withQuantifier names rule, after the ∀ rule that follows it at the type t.
func withQuantifier(rule kernel.Rule, t *types.Type, e syntax.Expr) string {
	quantified := t != nil && types.Expose(t).Kind == types.KindForall
	apply, isApply := e.(*syntax.Apply)
	switch {
	case isApply && scope.Erase(apply) != e:
		return kernel.ForallElim.String()
	case quantified && rule == kernel.ArrowRight:
		return fmt.Sprintf("%v, %v", rule, kernel.ForallRight)
	case quantified && rule == kernel.ArrowLeft:
		return fmt.Sprintf("%v, %v", rule, kernel.ForallLeft)
	default:
		return rule.String()
	}
}

// rule returns the rule that introduces e and, for sugar, what it stands for.
func (b *sequents) rule(e syntax.Expr) (_ kernel.Rule, meaning string) {
	switch e := scope.Erase(e).(type) {
	case *syntax.Name:
		if entity := b.Info.Of(e); entity != nil {
			return check.Axiom(entity.Kind), ""
		}
	case *syntax.Lambda:
		return kernel.ArrowRight, ""
	case *syntax.Numeral:
		return kernel.ArrowRight, "n = λf x. f (… (f x))"
	case *syntax.Mu:
		return kernel.Mu, ""
	case *syntax.Apply:
		return kernel.Mu, "t u₁ … uₙ = μα. ⟨t ‖ u₁ · … · uₙ · α⟩"
	case *syntax.Let:
		return kernel.Mu, "let x = t in u = μα. ⟨t ‖ μ̃x. ⟨u ‖ α⟩⟩"
	case *syntax.Catch:
		return kernel.Mu, "catch β. t = μβ. ⟨t ‖ β⟩"
	case *syntax.Throw:
		return kernel.Mu, "throw β t = μα. ⟨t ‖ β⟩"
	case *syntax.Stack:
		return kernel.ArrowLeft, ""
	case *syntax.MuTilde:
		return kernel.MuTilde, ""
	case *syntax.Update:
		return kernel.Update, ""
	case *syntax.Command:
		return kernel.Cut, ""
	}
	return 0, ""
}

// binder returns the sequent of the phrase that a binder starts.
func (b *sequents) binder(binder *syntax.Binder, path []syntax.Node, onName bool) (s *Sequent) {
	switch parent := path[len(path)-1].(type) {
	case *syntax.Binding:
		s = b.store(path[len(path)-2].(*syntax.Closure), parent)
	case *syntax.Lambda:
		if binder == parent.Binders[0] {
			s = b.phrase(parent)
			break
		}
		span, t := binder.Span().To(parent.Span()), b.Types.Typings[binder].Type
		s = b.start(core.LevelStrongValue, kernel.ArrowRight, span, span)
		s.Phrase, s.Type, s.Rule = lambdaFrom(b.Decl.Text, parent, binder), b.Formula(t, false), withQuantifier(kernel.ArrowRight, t, parent)
	default:
		s = b.phrase(parent.(syntax.Expr))
	}
	if onName {
		s.Binds = b.Hypothesis(b.Info.Of(binder.Name)).String()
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
