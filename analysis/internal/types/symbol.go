package types

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// A Role says how a Symbol came to be.
type Role uint8

// The roles.
const (
	Declared     Role = iota // by atom or symbol
	Abbreviation             // by type, or a connective
	Eigen                    // the variable of a (∀r) rule
	Unknown                  // to be solved by unification
)

// A Symbol is a free name in formulas. Symbols are compared as pointers.
type Symbol struct {
	Name       string
	Role       Role
	Individual bool   // applied to its arguments, it is an individual and not a formula
	Params     []Sort // the sorts of its arguments

	// For an abbreviation.
	Body      *Type // under one binder for each parameter
	height    int   // above that of every abbreviation in Body
	injective bool  // equal instances have equal arguments

	// For an unknown.
	Origin   source.Span // the phrase that was instantiated, if any
	Position int         // how many quantifiers of that phrase come before its own
	SolvedAt source.Span // the phrase that decided it
	solution *Type

	rank rank
}

// NewSymbol declares a name of the given sort.
func NewSymbol(name string, sort Sort) *Symbol {
	s := &Symbol{Name: name}
	s.SetSort(sort)
	return s
}

// NewFunction declares a first-order function symbol.
func NewFunction(name string, arity int) *Symbol {
	s := NewSymbol(name, Sort(arity))
	s.Individual = true
	return s
}

// NewEigen returns an eigenvariable that only unknowns of at least that depth
// may mention.
func NewEigen(name string, sort Sort, depth int) *Symbol {
	s := NewSymbol(name, sort)
	s.Role, s.rank = Eigen, rankAt(depth, eigenOrder)
	return s
}

// NewAbbreviation declares name(params…) = body.
func NewAbbreviation(name string, params []Sort, body *Type) *Symbol {
	// Composing abbreviations that only return a parameter could otherwise make
	// one that takes exponentially many steps to unfold.
	projected := body
	for projected.Is(Abbreviation) && projected.Head.Body.Kind == KindBound {
		projected = Unfold(projected)
	}
	if projected.Kind == KindBound {
		body = projected
	}
	s := &Symbol{Name: name, Role: Abbreviation, Params: params, Body: body, height: 1}
	rigid := make([]bool, len(params))
	var walk func(t *Type, depth int32, isRigid bool)
	walk = func(t *Type, depth int32, isRigid bool) {
		switch {
		case t.Is(Abbreviation):
			s.height = max(s.height, t.Head.height+1)
			isRigid = isRigid && t.Head.injective
		case t.Kind == KindBound && t.Index >= depth:
			// A predicate parameter may ignore its arguments.
			isRigid = isRigid && len(t.Args) == 0
			rigid[t.Index-depth] = rigid[t.Index-depth] || isRigid
		case t.binds():
			depth++
		}
		for _, a := range t.Args {
			walk(a, depth, isRigid)
		}
	}
	walk(body, 0, true)
	s.injective = !slices.Contains(rigid, false)
	return s
}

// Sort is the sort of a variable.
func (s *Symbol) Sort() Sort {
	if s.Individual {
		return Individual
	}
	return Sort(len(s.Params))
}

// SetSort gives a variable its sort. Nothing may mention the variable yet.
func (s *Symbol) SetSort(sort Sort) {
	s.Individual = sort == Individual
	s.Params = slices.Repeat([]Sort{Individual}, int(max(sort, 0)))
}

// Value returns what s stands for as an argument: itself, or λx y. s(x, y).
func (s *Symbol) Value() *Type {
	return Eta(len(s.Params), func(args []*Type) *Type { return Apply(s, args...) })
}

// Eta returns the predicate λx1 … xn. body(x1, …, xn).
func Eta(n int, body func(args []*Type) *Type) *Type {
	args := make([]*Type, n)
	for i := range args {
		args[i] = Bound(n - 1 - i)
	}
	t := body(args)
	for range n {
		t = Bind(KindLambda, "x", Individual, t)
	}
	return t
}

// Same reports whether s and t were declared alike, so that either can stand
// for the other.
func (s *Symbol) Same(t *Symbol) bool {
	if s == nil || t == nil {
		return s == t
	}
	return s.Name == t.Name && s.Role == t.Role && s.Individual == t.Individual &&
		slices.Equal(s.Params, t.Params) && Identical(s.Body, t.Body)
}

// Identical reports whether a and b, which may be nil, are written alike.
func Identical(a, b *Type) bool {
	var seen map[[2]*Type]bool
	steps := 0
	var same func(a, b *Type) bool
	same = func(a, b *Type) bool {
		if a == b || seen[[2]*Type{a, b}] {
			return true
		}
		if steps++; steps > memoThreshold {
			put(&seen, [2]*Type{a, b}, true)
		}
		return a != nil && b != nil && SameNode(a, b) && a.Name == b.Name && slices.EqualFunc(a.Args, b.Args, same)
	}
	return same(a, b)
}
