package kernel

import "github.com/lvtau/lvtau/analysis/internal/types"

// A Rule is a typing rule.
type Rule uint8

// The rules, with their premises in the order that a Derivation holds them.
const (
	Const       Rule = iota + 1 // (k)    none
	CoConst                     // (κ)    none
	Var                         // (x)    none
	CoVar                       // (α)    none
	ArrowRight                  // (→r)   Γ,x:A ⊢t t : B
	ArrowLeft                   // (→l)   Γ ⊢t u : A    Γ ⊢E E : B^⊥
	Mu                          // (μ)    Γ,α:A^⊥ ⊢c c
	MuTilde                     // (μ̃)    Γ,x:A ⊢c c
	Update                      // (μ̃[])  Γ,x:A,Γ' ⊢F F : A^⊥    Γ,x:A ⊢τ τ : Γ'
	LiftWeak                    // (↑V)   Γ ⊢v v : A
	LiftTerm                    // (↑t)   Γ ⊢V V : A
	LiftCatch                   // (↑E)   Γ ⊢F F : A^⊥
	LiftContext                 // (↑e)   Γ ⊢E E : A^⊥
	Cut                         // (c)    Γ ⊢t t : A    Γ ⊢e e : A^⊥
	Closure                     // (l)    Γ,Γ' ⊢c c    Γ ⊢τ τ : Γ'
	Empty                       // (ε)    none
	StoreTerm                   // (τt)   Γ ⊢τ τ : Γ'    Γ,Γ' ⊢t t : A
	StoreCatch                  // (τE)   Γ ⊢τ τ : Γ'    Γ,Γ' ⊢E E : A^⊥
	ForallRight                 // (∀r)   Γ ⊢v v : A
	ForallLeft                  // (∀l)   the same context, at the same level, against A[B/X]
	ForallElim                  // (∀e)   the same term, at the same level, of type ∀X.A
	Subsume                     // (≤)    the same term of type A ≤ Type, or the same context against B ≥ Type
	Hole                        // (?)    none: a part that is still to be written
)

var ruleNames = [...]string{
	"", "k", "κ", "x", "α", "→r", "→l", "μ", "μ̃", "μ̃[]", "↑V", "↑t", "↑E", "↑e",
	"c", "l", "ε", "τt", "τE", "∀r", "∀l", "∀e", "≤", "?",
}

func (r Rule) String() string { return ruleNames[r] }

// IsLift reports whether r only moves a phrase to the next level.
func (r Rule) IsLift() bool { return LiftWeak <= r && r <= LiftContext }

// A Derivation is a tree of rules. It holds neither phrases nor contexts: it is
// read beside the phrase that it types, which supplies both. The root of a
// term's derivation is at level t.
type Derivation struct {
	Rule Rule
	// Type is the A of the conclusion t : A or e : A^⊥. For (c) it is the cut
	// formula, for (τt) and (τE) that of the last binding, and for (l) and (ε) nil.
	Type     *types.Type
	Premises []*Derivation

	// One node stands for a run of one ∀ rule, outermost quantifier first, since
	// a formula for each step would take quadratic space. In (≤), which shows
	// A ≤ B, the eigenvariables open B, and then the witnesses instantiate A.
	Eigens    []*types.Symbol // of (∀r) and (≤)
	Witnesses []*types.Type   // of (∀l), (∀e) and (≤)
}
