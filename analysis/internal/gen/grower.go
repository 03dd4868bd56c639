package gen

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// Prelude declares what a Grower's definitions use.
const Prelude = `import std.control
import std.eq
import std.list
atom X, Y, P(x)
const a, b : X
const d : Y
const p : P(0)
symbol double(0) = 0, double(s(x)) = s(s(double(x)))
symbol before(0) = 0, before(s(x)) = x
type IsZero(0) = X, IsZero(s(x)) = ⊥
type Arity(0) = X, Arity(s(n)) = X → Arity(n)
def succInj : ∀x y. s(x) ≡ s(y) → x ≡ y = λe. e @(λz. x ≡ before(z)) refl
def zeroNe : ∀x. 0 ≢ s(x) = λe. e @IsZero a
def ignore : ∀n : N. Arity(n) = λn. n @Arity (λf _. f) a
def addZero : ∀n : N. n + 0 ≡ n = λn. n @(λk. k + 0 ≡ k) (λih. congSucc ih) refl
def halve : ∀n : N. ∃h : N. n ≡ double(h) ∨ n ≡ s(double(h)) =
  λn. n @(λk. ∃h : N. k ≡ double(h) ∨ k ≡ s(double(h)))
    (λ(h, e). e (λeven. (h, inr (congSucc even))) (λodd. (succN h, inl (congSucc odd))))
    (0, inl refl)
`

var lemmas = strings.Fields("sym trans congSucc succInj zeroNe ignore addZero halve succN")

// A Grower writes random second-order definitions over those that were accepted
// so far. It knows nothing of types, so the checker alone decides.
type Grower struct {
	rand       *rand.Rand
	names      []string
	arithmetic bool
}

// NewGrower returns the Grower of a seed. With arithmetic it also writes
// equations, defined types, tuples and patterns.
func NewGrower(seed uint64, arithmetic bool) *Grower {
	names := `a b d p 0 2 true false id constant pair fst snd inl inr
		absurd lem peirce dne callcc succ succN nil cons map head witness unpack refl`
	if arithmetic {
		names = "a b p 0 1 2 3 refl refl id absurd callcc inl"
	}
	return &Grower{rand.New(rand.NewPCG(seed, 1)), strings.Fields(names), arithmetic}
}

// Definition returns a definition of name, which may be ill typed.
func (g *Grower) Definition(name string) string {
	signature := ""
	if g.rand.IntN(4) == 0 {
		signature = " : " + g.formula(1, nil)
	}
	return fmt.Sprintf("def %s%s = %s\n", name, signature, g.term(3, nil, nil, nil))
}

// Accept lets later definitions use name.
func (g *Grower) Accept(name string) { g.names = append(g.names, name) }

func (g *Grower) individual(depth int) string {
	if depth == 0 || g.rand.IntN(2) == 0 {
		return g.pick("0", "1", "2")
	}
	form := g.pick("(%s + %s)", "(%s × %s)", "s(%[2]s)", "double(%[2]s)", "before(%[2]s)")
	return fmt.Sprintf(form, g.individual(depth-1), g.individual(depth-1))
}

func (g *Grower) pick(from ...string) string { return from[g.rand.IntN(len(from))] }

func (g *Grower) formula(depth int, bound []string) string {
	if g.arithmetic && g.rand.IntN(3) == 0 {
		return fmt.Sprintf(g.pick("%s ≡ %s", "%s ≢ %s", "P(%[2]s)", "N(%[2]s)", "Arity(%[2]s)", "(∃n : N. n + %s ≡ %s)"), g.individual(1), g.individual(1))
	}
	if depth == 0 || g.rand.IntN(4) == 0 {
		return g.pick(slices.Concat(bound, bound, []string{"X", "X", "Y", "Nat", "Bool", "⊥", "P(0)", "N(1)"})...)
	}
	switch g.rand.IntN(8) {
	case 0, 1:
		name := fmt.Sprint("A", len(bound))
		return fmt.Sprintf("(%s%s. %s)", g.pick("∀", "∀", "∃"), name, g.formula(depth-1, append(slices.Clip(bound), name)))
	case 2:
		return fmt.Sprintf("List(%s)", g.formula(depth-1, bound))
	default:
		return fmt.Sprintf("(%s %s %s)", g.formula(depth-1, bound), g.pick("→", "→", "→", "∧", "∨"), g.formula(depth-1, bound))
	}
}

func (g *Grower) term(depth int, vars, covars, bound []string) string {
	if depth == 0 || g.rand.IntN(5) == 0 {
		if len(vars) > 0 && g.rand.IntN(2) == 0 {
			return g.pick(vars...)
		}
		return g.pick(g.names...)
	}
	sub := func() string { return g.term(depth-1, vars, covars, bound) }
	x, alpha := fmt.Sprint("x", len(vars)), fmt.Sprint("α", len(covars))
	under := func() string { return g.term(depth-1, append(slices.Clip(vars), x), covars, bound) }
	if g.arithmetic && g.rand.IntN(2) == 0 {
		switch y := x + "'"; g.rand.IntN(8) {
		case 0:
			return fmt.Sprintf("(%s, %s)", sub(), sub())
		case 1:
			return fmt.Sprintf("(let (%s, %s) = %s in %s)", x, y, sub(), g.term(depth-1, append(slices.Clip(vars), x, y), covars, bound))
		case 2:
			return fmt.Sprintf("(%s @(λz. %s))", sub(), g.pick("Arity(z)", "IsZero(z)", "N(z)", "z ≡ "+g.individual(1), "double(z) ≡ "+g.individual(1)))
		case 3:
			return fmt.Sprintf("(%s : ∀n. %s)", sub(), g.pick("X", "X → X", "Arity(n) → Arity(n)", "n ≡ n", "n + 0 ≡ n"))
		case 4:
			return fmt.Sprintf("(%s @(%s))", g.pick("refl", "addZero", "ignore", "zeroNe", "halve"), g.individual(2))
		default:
			return fmt.Sprintf("(%s %s)", g.pick(lemmas...), sub())
		}
	}
	switch n := g.rand.IntN(16); {
	case n < 2:
		return fmt.Sprintf("(λ%s. %s)", x, under())
	case n == 2:
		return fmt.Sprintf("(λ(%s : %s). %s)", x, g.formula(2, bound), under())
	case n == 3:
		name := fmt.Sprint("A", len(bound))
		bound = append(slices.Clip(bound), name)
		return fmt.Sprintf("(λ@%s (%s : %s). %s)", name, x, g.formula(1, bound), under())
	case n == 4:
		return fmt.Sprintf("(let %s = %s in %s)", x, sub(), under())
	case n == 5 || n == 6:
		return fmt.Sprintf("(catch %s. %s)", alpha, g.term(depth-1, vars, append(slices.Clip(covars), alpha), bound))
	case (n == 7 || n == 8) && len(covars) > 0:
		return fmt.Sprintf("(throw %s %s)", g.pick(covars...), sub())
	case n == 9:
		return fmt.Sprintf("(%s @(%s))", sub(), g.formula(1, bound))
	case n == 10:
		return fmt.Sprintf("(%s : %s)", sub(), g.formula(1, bound))
	case n == 11:
		return fmt.Sprintf("(μ%s. ⟨%s ‖ μ̃[%s]. ⟨%[3]s ‖ %s · %[1]s⟩⟩)", alpha, sub(), x, under())
	case n < 14:
		return fmt.Sprintf("(%s %s)", sub(), sub())
	default:
		return fmt.Sprintf("(%s %s %s)", sub(), sub(), sub())
	}
}
