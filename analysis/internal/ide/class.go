package ide

import (
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/types"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Class says what a word is, for an editor to pick its colour or its icon.
type Class int

// The classes of names, and then of the other things that editors list.
const (
	ClassVariable Class = iota // a local one
	ClassDefinition
	ClassCoVariable
	ClassConstant
	ClassCoConstant
	ClassPredicate // an atom or an abbreviation
	ClassBoundPredicate
	ClassIndividual // a function symbol or a bound name

	ClassDirective
	ClassKeyword
	ClassModule
	ClassFile
	ClassNotation
)

// classOf classifies e, as far as its binder tells.
func classOf(e *scope.Entity) Class {
	if e.Kind == scope.Variable && !e.IsLocal() {
		return ClassDefinition
	}
	return [...]Class{
		scope.Unsorted: ClassVariable, scope.Variable: ClassVariable, scope.CoVariable: ClassCoVariable,
		scope.Constant: ClassConstant, scope.CoConstant: ClassCoConstant,
		scope.Atom: ClassPredicate, scope.Abbreviation: ClassPredicate,
		scope.Function: ClassIndividual, scope.Quantified: ClassBoundPredicate,
	}[e.Kind]
}

// sortedClass is classOf, corrected by the sort that a bound name gets from its uses.
func sortedClass(a *workspace.Analysis, e *scope.Entity) Class {
	if e.Kind == scope.Quantified && a.Types.Sort(e) == types.Individual {
		return ClassIndividual
	}
	return classOf(e)
}
