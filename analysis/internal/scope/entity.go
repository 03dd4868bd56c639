// Package scope finds the binder of each name in a declaration, sorts its
// phrases into the nine categories, and expands its sugar into package core.
package scope

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Namespace is one of the two sets of names that cannot shadow each other.
type Namespace uint8

// The namespaces.
const (
	Phrases  Namespace = iota // variables, co-variables, constants and co-constants
	Formulas                  // predicates and individuals
)

// A Key is a name in its namespace.
type Key struct {
	Space Namespace
	Text  string
}

// A Kind is what a binder makes of its name.
type Kind uint8

// The kinds. The first five are in the namespace Phrases.
const (
	Unsorted Kind = iota // bound in a store to something that has an error
	Variable
	CoVariable
	Constant
	CoConstant
	Atom
	Function
	Abbreviation
	Quantified // bound by ∀, ∃, λ@, a predicate's λ, or as a parameter
)

func (k Kind) String() string {
	return [...]string{
		"name", "variable", "co-variable", "constant", "co-constant",
		"atom", "function symbol", "abbreviation", "bound name",
	}[k]
}

// IsDual reports whether a name of this kind is a context, and so expects its type.
func (k Kind) IsDual() bool { return k == CoVariable || k == CoConstant }

// An Entity is what a name stands for. Entities are compared as pointers.
type Entity struct {
	core.Name
	Kind    Kind
	Assumed bool // a variable of #assume, which has no binding in the store
	IsTuple bool // the unwritten variable that a pattern takes apart

	// A local has a binder, and is visible in Scope outside Hidden.
	Binder        *syntax.Name
	Scope, Hidden source.Span

	// A global has no place of its own, so that it can outlive edits of its
	// declaration: File says where to look it up. A built-in has no File.
	File   string
	Type   *types.Type   // of a definition, a constant or a co-constant
	Symbol *types.Symbol // of an atom, a function symbol or an abbreviation
	// Provisional is a type that the kernel accepts for a definition that has
	// none yet, because of a hole.
	Provisional *types.Type
}

// The built-in names.
var (
	Top  = &Entity{Name: core.Name{Text: "tp"}, Kind: CoConstant}
	Succ = &Entity{Name: core.Name{Text: "s"}, Kind: Function, Symbol: types.Succ}
)

// Key returns the name of e.
func (e *Entity) Key() Key {
	if e.Kind >= Atom {
		return Key{Formulas, e.Text}
	}
	return Key{Phrases, e.Text}
}

// IsLocal reports whether e is bound inside a declaration.
func (e *Entity) IsLocal() bool { return e.Binder != nil }

// Sees reports whether the local e is in scope throughout span.
func (e *Entity) Sees(span source.Span) bool {
	return e.Scope.Covers(span) && (e.Hidden.Len() == 0 || !e.Hidden.Covers(span))
}

// Same reports whether users of the global e could not tell it from f.
func (e *Entity) Same(f *Entity) bool {
	return e.Text == f.Text && e.Kind == f.Kind && e.Assumed == f.Assumed &&
		types.Identical(e.Type, f.Type) && types.Identical(e.Provisional, f.Provisional) && e.Symbol.Same(f.Symbol)
}
