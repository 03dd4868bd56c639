package analysis

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/realize"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Interpretation returns an edit that writes the realizability interpretation
// of a type, at its six levels, in a comment above its declaration. The type is
// the smallest that covers the selection or, at a bare position, the whole one.
func (f *File) Interpretation(selection Span) (Edit, bool) {
	a := f.analysedAt(selection.Start)
	if a.decl.Form == nil || len(a.decl.Errors) > 0 {
		return Edit{}, false
	}
	start := f.syntax.Starts[a.index]
	for _, formula := range a.formulasAround(source.Span(selection).Shift(-start)) {
		if t, err := a.elaborate(formula); err == nil {
			comment := "{-\n" + realize.Interpretation(t) + "-}\n"
			return Edit{Span{start, start}, strings.ReplaceAll(comment, "\n", f.lineEnd())}, true
		}
	}
	return Edit{}, false
}

// formulasAround lists the formulas and individuals that cover at, the one
// that is most likely meant first.
func (a *analysed) formulasAround(at source.Span) (formulas []syntax.Formula) {
	path := syntax.PathTo(a.decl.Form, at.Start)
	if at.Len() == 0 && len(path) > 0 && path[len(path)-1] == a.decl.Form || len(path) == 0 {
		path = syntax.PathTo(a.decl.Form, at.Start-1) // just after the type
	}
	for _, node := range path {
		formula, ok := node.(syntax.Formula)
		if name, isName := node.(*syntax.Name); isName { // in a term it is none
			ok = a.info.Of(name) != nil && a.info.Of(name).Key().Space == scope.Formulas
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

// elaborate returns a formula of the declaration, taking the names that are
// bound around it as declared.
func (a *analysed) elaborate(formula syntax.Formula) (*types.Type, error) {
	l, err := parseFormula(formula.Span().In(a.decl.Text))
	if err != nil {
		return nil, err
	}
	locals := map[scope.Key]*scope.Entity{}
	for _, e := range a.info.Visible(formula.Span()) {
		if e.Kind == scope.Quantified {
			locals[e.Key()] = &scope.Entity{Name: e.Name, Kind: scope.Atom, Symbol: types.NewSymbol(e.Text, a.types.Sort(e))}
		}
	}
	env := a.file.environment(a.index)
	return l.elaborate(func(key scope.Key) *scope.Entity {
		if e := locals[key]; e != nil {
			return e
		}
		return env.lookup(key)
	})
}
