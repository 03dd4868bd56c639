// Package core is the syntax of Figure 1: its nine categories as Go types.
//
//	v ::= λx.t | k      F ::= t·E | κ                  c ::= ⟨t‖e⟩
//	V ::= v | x         E ::= F | α | μ̃[x].⟨x‖F⟩τ      τ ::= ε | τ[x:=t] | τ[α:=E]
//	t ::= V | μα.c      e ::= E | μ̃x.c                 l ::= cτ
//
// Phrases are immutable, and carry no types. A λ or a μ remembers the sugar that
// it came from, for views alone.
package core

// A Name is a variable, a co-variable, a constant or a co-constant. Names are
// compared as pointers; Text is how the user spelled it.
type Name struct {
	Text     string
	Invented bool // by the expansion of some sugar

	// Written, if set, is the spelling of a user's α in a run, without counting the invented ones.
	Written string
}

// InSource returns the spelling of n in a view that shows no invented co-variable.
func (n *Name) InSource() string {
	if n.Written != "" {
		return n.Written
	}
	return n.Text
}

// A Site is the source that a phrase came from: a span of one of the
// program's files, counted from 1. The zero Site is nowhere.
type Site struct{ File, Start, End int32 }

type (
	// Lambda is λx.t.
	Lambda struct {
		X    *Name
		Body Term
		From Origin
	}
	// Const is k.
	Const struct {
		K *Name
	}
	// Var is x.
	Var struct {
		X *Name
	}
	// Mu is μα.c.
	Mu struct {
		Alpha *Name
		Body  *Command
		From  Origin
	}
	// TermHole is ?label in the place of a term. It is not in the paper.
	TermHole struct {
		Label string
		Site  Site
	}

	// Stack is t·E.
	Stack struct {
		Arg  Term
		Rest Catchable
	}
	// CoConst is κ.
	CoConst struct {
		Kappa *Name
	}
	// CoVar is α.
	CoVar struct {
		Alpha *Name
	}
	// Update is μ̃[x].⟨x‖F⟩τ. It binds x in F and τ, and τ's names in F.
	Update struct {
		X     *Name
		F     Forcing
		Store Store
		Site  Site
		// Forced is the step at which package machine made the frame, or 0.
		Forced int64
	}
	// MuTilde is μ̃x.c.
	MuTilde struct {
		X    *Name
		Body *Command
	}
	// ContextHole is ?label in the place of a context. Like a co-constant, it
	// forces the term that it meets. It is not in the paper.
	ContextHole struct {
		Label string
		Site  Site
	}

	// Command is ⟨t‖e⟩.
	Command struct {
		Term    Term
		Context Context
		Site    Site
	}
	// Closure is cτ.
	Closure struct {
		Command *Command
		Store   Store
	}
)

// A Store is τ. Each binding is in scope in those that follow it.
type Store []Binding

// A Binding is [x:=t] if Term is set, and otherwise [α:=E].
type Binding struct {
	Name    *Name
	Term    Term
	Context Catchable
}

// A Program is a closure to run, whose store starts with the definitions that
// it uses.
type Program struct {
	Closure *Closure
	Defs    int // how many leading bindings are definitions

	// Cases is set if the command's context is the stack that reads the value of an
	// #eval. It has a name for each argument, for views; "" leaves it as it is.
	Cases []string
}
