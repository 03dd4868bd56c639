package exec

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/realize"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// Interpretation returns an edit that writes the realizability interpretation
// of a type, at its six levels, in a comment above its declaration. The type is
// the smallest that covers the selection or, at a bare position, the whole one.
func Interpretation(f *workspace.File, selection workspace.Span) (workspace.Edit, bool) {
	a := f.AnalysisAt(selection.Start)
	if a.Decl.Heading() == nil || len(a.Decl.Errors) > 0 {
		return workspace.Edit{}, false
	}
	start := f.Syntax().Starts[a.Index]
	for _, formula := range formulasAround(a, source.Span(selection).Shift(-start)) {
		if t, err := elaborateInside(a, formula); err == nil {
			comment := "{-\n" + realize.Interpretation(t, f.FormulaScope(a.Index)) + "-}\n"
			if edits, ok := f.Embed(workspace.Edit{Span: workspace.Span{Start: start, End: start}, Text: strings.ReplaceAll(comment, "\n", f.LineEnd())}); ok {
				return edits[0], true
			}
		}
	}
	return workspace.Edit{}, false
}

// formulasAround lists the formulas and individuals that cover at, the one
// that is most likely meant first.
func formulasAround(a *workspace.Analysis, at source.Span) (formulas []syntax.Formula) {
	path := syntax.PathTo(a.Decl.Form(), at.Start)
	if at.Len() == 0 && len(path) > 0 && path[len(path)-1] == a.Decl.Form() || len(path) == 0 {
		path = syntax.PathTo(a.Decl.Form(), at.Start-1) // just after the type
	}
	for _, node := range path {
		formula, ok := node.(syntax.Formula)
		if name, isName := node.(*syntax.Name); isName { // in a term it is none
			ok = a.Info.Of(name) != nil && a.Info.Of(name).Key().Space == scope.Formulas
		}
		if ok && node.Span().Covers(at) {
			formulas = append(formulas, formula)
		}
	}
	if at.Len() > 0 {
		slices.Reverse(formulas)
	}
	return formulas[:min(len(formulas), maxCandidates)]
}

// maxCandidates bounds the individuals that are passed over on the way out to a formula.
const maxCandidates = 16

// elaborateInside returns a formula of the declaration, taking the names that are
// bound around it as declared.
func elaborateInside(a *workspace.Analysis, formula syntax.Formula) (*types.Type, error) {
	l, err := parseFormula(formula.Span().In(a.Decl.Text))
	if err != nil {
		return nil, err
	}
	locals := map[scope.Key]*scope.Entity{}
	for _, e := range a.Info.Visible(formula.Span()) {
		if e.Kind == scope.Quantified {
			locals[e.Key()] = &scope.Entity{Name: e.Name, Kind: scope.Atom, Symbol: types.NewSymbol(e.Text, a.Types.Sort(e))}
		}
	}
	env := a.File.Environment(a.Index)
	return l.elaborate(func(key scope.Key) *scope.Entity {
		if e := locals[key]; e != nil {
			return e
		}
		return env.Lookup(key)
	})
}
