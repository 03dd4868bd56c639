package exec

import (
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A FormulaError says what is wrong with a formula that was given on its own.
type FormulaError struct {
	Span          workspace.Span // in the formula
	Code, Message string
}

func (e *FormulaError) Error() string { return e.Message }

// A loneFormula is a formula outside any file.
type loneFormula struct {
	decl *syntax.Decl
	root syntax.Formula
}

func parseFormula(text string) (*loneFormula, error) {
	d := syntax.ParseFormula(text)
	if d.Errors != nil {
		return nil, formulaError(d.Errors[0].Span, d.Errors[0].Code, "%s", d.Errors[0].Message)
	}
	return &loneFormula{d, d.Form().(*syntax.Lone).Formula}, nil
}

func formulaError(at source.Span, code source.Code, format string, args ...any) error {
	return &FormulaError{workspace.Span(at), string(code), fmt.Sprintf(format, args...)}
}

// elaborate returns the formula, with its free names as lookup has them.
func (l *loneFormula) elaborate(lookup func(scope.Key) *scope.Entity) (*types.Type, error) {
	info := scope.Resolve(l.decl, lookup)
	result := check.Decl(l.decl, info, check.Options{})
	if errors := slices.Concat(workspace.AsErrors(info.Errors), result.Errors); len(errors) > 0 {
		return nil, formulaError(errors[0].Span, errors[0].Code, "%s", errors[0].Message)
	}
	if len(info.Unbound) > 0 {
		return nil, formulaError(info.Unbound[0].Span, source.Unbound, "`%s` is not bound", info.Unbound[0].Key.Text)
	}
	t := result.Type
	if t.HasInvalid() {
		return nil, formulaError(l.root.Span(), source.Unbound, "the formula uses an abbreviation that has an error")
	}
	return t, nil
}

// freeNames declares each free name as its first use asks: an atom, or among
// the arguments of one a function symbol.
func (l *loneFormula) freeNames() func(scope.Key) *scope.Entity {
	info := scope.Resolve(l.decl, func(scope.Key) *scope.Entity { return nil })
	declared, individuals := map[scope.Key]*scope.Entity{}, map[syntax.Node]bool{}
	declare := func(name *syntax.Name, arity int, individual bool) {
		e := &scope.Entity{Kind: scope.Atom, Symbol: types.NewSymbol(name.Text, types.Sort(arity))}
		if e.Text = name.Text; individual {
			e.Kind, e.Symbol = scope.Function, types.NewFunction(name.Text, arity)
		}
		bound := info.Of(name)
		if bound == scope.Succ && individual && arity == 1 {
			e = bound
		}
		if (bound == nil || bound == scope.Succ) && declared[e.Key()] == nil && e.Text != "_" {
			declared[e.Key()] = e
		}
	}
	syntax.Inspect(l.root, func(n syntax.Node) bool {
		switch f := n.(type) {
		case *syntax.Call:
			declare(f.Head, len(f.Args), individuals[f])
			for _, arg := range f.Args {
				individuals[arg] = true
			}
		case *syntax.Binary:
			individuals[f.Left], individuals[f.Right] = f.Op.JoinsIndividuals(), f.Op.JoinsIndividuals()
		case *syntax.Group:
			individuals[f.Inner] = individuals[f]
		case *syntax.Name:
			declare(f, 0, individuals[f])
		}
		return true
	})
	return func(key scope.Key) *scope.Entity { return declared[key] }
}

// requirePropositional refuses any quantifier but the leading ∀s.
func (l *loneFormula) requirePropositional() (err error) {
	leading := map[syntax.Node]bool{l.root: true}
	syntax.Inspect(l.root, func(n syntax.Node) bool {
		switch f := n.(type) {
		case *syntax.Group:
			leading[f.Inner] = leading[f]
		case *syntax.Quantifier:
			if leading[f.Body] = true; err == nil && (f.Exists || f.Domain != nil || !leading[f]) {
				err = formulaError(f.Span(), source.Category, "`%s` is outside the fragment that proof search decides\n"+
					"That is the formulas over → ∧ ∨ ¬ ↔ ⊥, with no quantifier but unbounded ∀s in front of the whole.",
					scope.Excerpt(f.Span().In(l.decl.Text), workspace.MaxPhrase))
			}
		}
		return err == nil
	})
	return err
}
