package syntax

import "github.com/lvtau/lvtau/analysis/internal/source"

// A Node is a piece of surface syntax. Nodes are immutable.
type Node interface {
	Span() source.Span
}

// Extent is where a node stands in its declaration.
type Extent source.Span

// Span implements Node.
func (e Extent) Span() source.Span { return source.Span(e) }

// An Expr is a term, a context, a command or a closure. The grammar does not
// tell them apart, since a name's binder decides what it is.
//
//sumtype:decl
type Expr interface {
	Node
	expr()
}

type (
	// Name is a use or a binder of a name, in an expression or a formula.
	Name struct {
		Extent
		Text  string // in NFC; "_" binds nothing
		Index int    // distinct within the declaration, and below its Names
	}

	// Numeral is a Church numeral, or in a formula the individual s(…s(0)).
	Numeral struct {
		Extent
		Value int
		// Digits is the number without leading zeros. Only in what an #eval expects
		// can it be over the limit, and Value then stops just past that.
		Digits string
	}

	// Bad stands where an expression or a formula is missing or unreadable.
	// The declaration has a diagnostic for it.
	Bad struct{ Extent }

	// Hole is ? or ?name.
	Hole struct {
		Extent
		Label string // without the question mark
	}

	// Paren is (Inner), or (Inner : Type) when Type is set.
	Paren struct {
		Extent
		Inner Expr
		Type  Formula
	}

	// Tuple is (t, u, …), with at least two items. An item may be an *Instance.
	Tuple struct {
		Extent
		Items  []Expr
		Shares bool // some item is not a value: see IsValue
	}

	// List is [t, u, …].
	List struct {
		Extent
		Items  []Expr
		Shares bool // as in Tuple
	}

	// Lambda is λx (y z : A) @X. Body, with at least one binder.
	Lambda struct {
		Extent
		Binders []*Binder
		Body    Expr
	}

	// Mu is μα. Body.
	Mu struct {
		Extent
		Binder *Binder
		Body   Expr
	}

	// MuTilde is μ̃x. Body.
	MuTilde struct {
		Extent
		Binder *Binder
		Body   Expr
	}

	// Update is μ̃[x]. Body, where Body should be ⟨x ‖ F⟩τ.
	Update struct {
		Extent
		Binder *Binder
		Body   Expr
	}

	// Apply is Head u1 … un, with at least one argument. An argument may be
	// an *Instance.
	Apply struct {
		Extent
		Head Expr
		Args []Expr
	}

	// Instance is @Formula: an argument of an Apply, or the Arg of a Stack.
	Instance struct {
		Extent
		Formula Formula
	}

	// Stack is Arg · Rest.
	Stack struct {
		Extent
		Arg, Rest Expr
	}

	// Let is let x = Bound in Body, or the same with a pattern.
	Let struct {
		Extent
		Binder      *Binder
		Bound, Body Expr
	}

	// Catch is catch β. Body.
	Catch struct {
		Extent
		Binder *Binder
		Body   Expr
	}

	// Throw is throw Target Body. Target is a *Name or a *Bad.
	Throw struct {
		Extent
		Target, Body Expr
	}

	// Command is ⟨Term ‖ Context⟩.
	Command struct {
		Extent
		Term, Context Expr
	}

	// Closure is a command followed by at least one store binding.
	Closure struct {
		Extent
		Command *Command
		Store   []*Binding
	}
)

// A Binding is [n := Value] in a store.
type Binding struct {
	Extent
	Binder *Binder
	Value  Expr
}

// A Pattern is (x, @y, (z, _)), with at least two binders, none annotated.
type Pattern struct {
	Extent
	Binders []*Binder
}

// A Binder introduces one name, or those of a pattern. Its extent is the name,
// with its @ if any, or the pattern.
type Binder struct {
	Extent
	// With a Pattern, Name is unwritten, and stands for the whole tuple.
	Name    *Name
	Pattern *Pattern
	// Type is the annotation, if any. In (x y : A) both binders point to the
	// same node.
	Type Formula
	// Quantified marks the @X of λ@X. v.
	Quantified bool
	// Invented marks a binder that only the expansion of some sugar has.
	Invented bool
}

func (*Name) expr()     {}
func (*Numeral) expr()  {}
func (*Bad) expr()      {}
func (*Hole) expr()     {}
func (*Paren) expr()    {}
func (*Tuple) expr()    {}
func (*List) expr()     {}
func (*Lambda) expr()   {}
func (*Mu) expr()       {}
func (*MuTilde) expr()  {}
func (*Update) expr()   {}
func (*Apply) expr()    {}
func (*Instance) expr() {}
func (*Stack) expr()    {}
func (*Let) expr()      {}
func (*Catch) expr()    {}
func (*Throw) expr()    {}
func (*Command) expr()  {}
func (*Closure) expr()  {}
