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
	Defined                  // by equations, as + and × are
	Eigen                    // the variable of a (∀r) rule
	Unknown                  // to be solved by unification
	Arbitrary                // an unknown that was never solved, in a frozen formula
)

// A Symbol is a free name in formulas. Symbols are compared as pointers.
type Symbol struct {
	Name       string
	Module     string // of a declared symbol, the module or file to name it by where it is hidden
	Role       Role
	Individual bool   // applied to its arguments, it is an individual and not a formula
	Params     []Sort // the sorts of its arguments

	// For an abbreviation.
	Body      *Type // under one binder for each parameter
	height    int   // above that of every abbreviation in Body
	injective bool  // equal instances have equal arguments

	// For a symbol or a type that is defined by equations.
	Equations []Equation
	// Admitted is the kernel's own record of the equations, once it has checked
	// them. No other package can make one.
	Admitted any

	// For an eigenvariable whose ∀ is inside an abbreviation or a connective, the formula that was opened.
	HiddenIn *Type

	// For an unknown.
	Origin   source.Span // the phrase that was instantiated, if any
	Position int         // how many quantifiers of that phrase come before its own
	SolvedAt source.Span // the phrase that decided it
	solution *Type
	twin     *Symbol // links an unknown and the Arbitrary symbol that stands for it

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
		case t.Is(Defined):
			isRigid = false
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
	sameEquation := func(e, f Equation) bool {
		return slices.Equal(e.Patterns, f.Patterns) && identical(e.Body, f.Body, s, t)
	}
	return s.Name == t.Name && s.Role == t.Role && s.Individual == t.Individual && slices.Equal(s.Params, t.Params) &&
		Identical(s.Body, t.Body) && slices.EqualFunc(s.Equations, t.Equations, sameEquation)
}

// Identical reports whether a and b, which may be nil, are written alike.
func Identical(a, b *Type) bool { return identical(a, b, nil, nil) }

// identical is Identical, where f in a stands for g in b.
func identical(a, b *Type, f, g *Symbol) bool {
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
		if a == nil || b == nil || !SameNode(a, b) && (f == nil || a.Head != f || b.Head != g) {
			return false
		}
		return a.Name == b.Name && a.Bounded == b.Bounded && a.Written == b.Written &&
			slices.EqualFunc(a.Args, b.Args, same)
	}
	return same(a, b)
}
