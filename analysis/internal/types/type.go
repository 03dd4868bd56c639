// Package types holds the formulas of second-order predicate logic and their
// unification.
//
//	i ::= x | f(i, …)        A ::= X(i, …) | A → B | ∀x.A | ∀X.A
//
// A bound name is a de Bruijn index and a free one is a *Symbol, so that
// substitution cannot capture. Formulas are graphs with sharing: nothing here
// unfolds one into a tree. A formula without eigenvariables or unknowns is
// immutable, and may be shared between goroutines.
package types

import "fmt"

// A Kind is the form of a Type.
type Kind uint8

// The kinds.
const (
	KindInvalid Kind = iota // the result of an error; it agrees with everything
	KindFree                // Head(Args…)
	KindBound               // the Index-th enclosing binder, applied to Args
	KindArrow               // Args[0] → Args[1]
	KindForall              // ∀Name. Args[0]
	KindExists              // ∃Name. Args[0], which abbreviates a ∀ formula
	KindLambda              // λName. Args[0], a predicate
)

// A Sort says what a name stands for: an Individual, or a predicate of that
// many arguments.
type Sort int32

// The sorts that have names.
const (
	Individual  Sort = -1
	Proposition Sort = 0
)

func (s Sort) String() string {
	switch s {
	case Individual:
		return "an individual"
	case Proposition:
		return "a formula"
	default:
		return fmt.Sprintf("a predicate of arity %d", s)
	}
}

// A Type is a formula, an individual or a predicate. A predicate of arity n is
// always n λs around a formula.
type Type struct {
	Kind    Kind
	invalid bool // some part is Invalid
	Sort    Sort // of the name that a binder binds
	Index   int32
	loose   int32 // how many enclosing binders it can refer to
	rank    rank  // bounds the ranks of its eigenvariables and unknowns
	Head    *Symbol
	Name    string // the user's spelling of the name that a binder binds
	Args    []*Type
}

// Invalid stands for a formula that an error has hidden.
var Invalid = &Type{invalid: true}

// Apply returns head(args…).
func Apply(head *Symbol, args ...*Type) *Type {
	return build(Type{Kind: KindFree, Head: head}, args)
}

// Bound returns the index-th enclosing binder's name, applied to args.
func Bound(index int, args ...*Type) *Type {
	return build(Type{Kind: KindBound, Index: int32(index)}, args)
}

// Arrow returns a → b.
func Arrow(a, b *Type) *Type { return build(Type{Kind: KindArrow}, []*Type{a, b}) }

// Bind returns a ∀, an ∃ or a λ around body.
func Bind(kind Kind, name string, sort Sort, body *Type) *Type {
	return build(Type{Kind: kind, Name: name, Sort: sort}, []*Type{body})
}

// build gives a node its parts, and derives what it caches about them.
func build(t Type, args []*Type) *Type {
	t.Args, t.invalid, t.loose, t.rank = args, false, 0, 0
	for _, a := range args {
		t.invalid = t.invalid || a.invalid
		t.loose = max(t.loose, a.loose)
		t.rank = max(t.rank, a.rank)
	}
	switch {
	case t.Kind == KindFree:
		t.rank = max(t.rank, t.Head.rank)
	case t.Kind == KindBound:
		t.loose = max(t.loose, t.Index+1)
	case t.binds():
		t.loose = max(t.loose-1, 0)
	}
	return &t
}

// Body is the formula under a binder.
func (t *Type) Body() *Type { return t.Args[0] }

// HasInvalid reports whether an error has hidden some part of t. It does not
// look into the solutions of unknowns.
func (t *Type) HasInvalid() bool { return t.invalid }

// IsWhole reports whether t holds the binder of each of its bound names.
func (t *Type) IsWhole() bool { return t.loose == 0 }

// IsOpen reports whether t may mention an eigenvariable or an unknown.
func (t *Type) IsOpen() bool { return t.rank > 0 }

// IsAtomic reports whether t is X(i, …), once abbreviations are unfolded.
func (t *Type) IsAtomic() bool { return Expose(t).Kind == KindFree }

// Is reports whether t is a symbol of that role, applied to its arguments.
func (t *Type) Is(role Role) bool { return t.Kind == KindFree && t.Head.Role == role }

func (t *Type) binds() bool { return t.Kind >= KindForall }

// SameNode reports whether a and b have the same form, their parts and the
// spelling of bound names aside.
func SameNode(a, b *Type) bool {
	return a.Kind == b.Kind && a.Head == b.Head && a.Index == b.Index &&
		a.Sort == b.Sort && len(a.Args) == len(b.Args)
}

// SortOf returns the sort of t, which must have no loose bound name at its head.
func SortOf(t *Type) Sort {
	if t.Kind == KindFree && t.Head.Individual {
		return Individual
	}
	arity := Proposition
	for ; t.Kind == KindLambda; t = t.Body() {
		arity++
	}
	return arity
}
