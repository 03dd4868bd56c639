// Package types holds the formulas of second-order predicate logic and their
// unification.
//
//	i ::= x | n | f(i, …)        A ::= X(i, …) | A → B | ∀x.A | ∀X.A
//
// A bound name is a de Bruijn index and a free one is a *Symbol, so that
// substitution cannot capture. Formulas are graphs with sharing: nothing here
// unfolds one into a tree. A formula without eigenvariables or unknowns is
// immutable, and may be shared between goroutines. Two formulas are equal if
// they have one normal form, under abbreviations and equations.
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
	KindExists              // ∃Name. Args[0], which abbreviates a ∀ formula; Args[1] is its bound, if any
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
	}
	return fmt.Sprintf("a predicate of arity %d", s)
}

// A Type is a formula, an individual or a predicate. A predicate of arity n is
// always n λs around a formula.
type Type struct {
	Kind    Kind
	Bounded bool // a ∀x. D(x) → A that was written ∀x : D. A
	Written bool // a quantifier that prints as it is, even where an abbreviation would do
	holds   contents
	Sort    Sort  // of the name that a binder binds
	Index   int32 // of a bound name; for the head Zero, the value of the numeral
	loose   int32 // how many enclosing binders it can refer to
	rank    rank  // bounds the ranks of its eigenvariables and unknowns
	Head    *Symbol
	Name    string // the user's spelling of the name that a binder binds
	Args    []*Type
	frozen  *Type // a Freezer's copy, while it works
}

// contents says what a formula holds, without looking into the solutions of
// unknowns. Unlike a rank, it never changes.
type contents uint8

const (
	holdsInvalid contents = 1 << iota
	holdsEigen
	holdsUnknown
	holdsDefined
)

var contentsOfRole = [...]contents{
	Declared: 0, Abbreviation: 0, Defined: holdsDefined, Eigen: holdsEigen, Unknown: holdsUnknown, Arbitrary: 0,
}

// Invalid stands for a formula that an error has hidden.
var Invalid = &Type{holds: holdsInvalid}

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

// BindBounded returns ∀x : D. body or ∃x : D. body. The guard D(x) stands under
// the binder, as body does.
func BindBounded(kind Kind, name string, guard, body *Type) *Type {
	if kind == KindExists {
		return build(Type{Kind: kind, Name: name, Sort: Individual}, []*Type{body, guard})
	}
	return build(Type{Kind: kind, Name: name, Sort: Individual, Bounded: true}, []*Type{Arrow(guard, body)})
}

// build gives a node its parts, and derives what it caches about them.
func build(t Type, args []*Type) *Type {
	t.Args, t.holds, t.loose, t.rank, t.frozen = args, 0, 0, 0, nil
	for _, a := range args {
		t.holds |= a.holds
		t.loose = max(t.loose, a.loose)
		t.rank = max(t.rank, a.rank)
	}
	switch {
	case t.Kind == KindFree:
		t.holds |= contentsOfRole[t.Head.Role]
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

// Guard is the D(x) of ∀x : D. A or ∃x : D. A, under the binder. It is nil for
// any other formula.
func (t *Type) Guard() *Type {
	switch {
	case t.Bounded:
		return t.Body().Args[0]
	case t.Kind == KindExists && len(t.Args) == 2:
		return t.Args[1]
	}
	return nil
}

// HasInvalid reports whether an error has hidden some part of t. It does not
// look into the solutions of unknowns.
func (t *Type) HasInvalid() bool { return t.holds&holdsInvalid != 0 }

// IsWhole reports whether t holds the binder of each of its bound names.
func (t *Type) IsWhole() bool { return t.loose == 0 }

// IsOpen reports whether t may mention an eigenvariable or an unknown.
func (t *Type) IsOpen() bool { return t.holds&(holdsEigen|holdsUnknown) != 0 }

// IsFrozen reports whether t mentions no unknown, solved or not, so that no
// solver can change its meaning.
func (t *Type) IsFrozen() bool { return t.holds&holdsUnknown == 0 }

// IsIndividual reports whether t is an individual other than a bound name.
func (t *Type) IsIndividual() bool { return t.Kind == KindFree && t.Head.Individual }

// IsAtomic reports whether t is X(i, …), once abbreviations are unfolded. A type
// defined by equations of which none applies yet is not: it may be anything.
func (t *Type) IsAtomic() bool {
	t = Expose(t)
	return t.Kind == KindFree && t.Head.Role != Defined
}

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
	if t.IsIndividual() {
		return Individual
	}
	arity := Proposition
	for ; t.Kind == KindLambda; t = t.Body() {
		arity++
	}
	return arity
}
