package ide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/ide/rewrite"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// maxOperand is how many characters of an operand are quoted in an encoding.
const maxOperand = 40

// An explanation says what a part of a formula is. In its texts, ⟦A⟧ and ⟦B⟧ are
// the operands, and ⟦Z⟧ a name that the declaration does not use.
type explanation struct{ category, encoding, note string }

const anyFormula = " `⟦Z⟧` is any formula: what is to be concluded from it."

var connectives = [...]explanation{
	syntax.And: {"conjunction", "∀⟦Z⟧. (⟦A⟧ → ⟦B⟧ → ⟦Z⟧) → ⟦Z⟧",
		"It is proved by a tuple `(t, u)`, and used by a pattern `let (x, y) = p in …`." + anyFormula},
	syntax.Or: {"disjunction", "∀⟦Z⟧. (⟦A⟧ → ⟦Z⟧) → (⟦B⟧ → ⟦Z⟧) → ⟦Z⟧",
		"It is proved by std.logic's `inl t` or `inr u`, and used by cases: `d (λx. …) (λy. …)`." + anyFormula},
	syntax.Implies: {"implication", "", "It is proved by a `λ` that assumes `⟦A⟧`, and used by applying it to a proof of that."},
	syntax.Iff:     {"equivalence", "(⟦A⟧ → ⟦B⟧) ∧ (⟦B⟧ → ⟦A⟧)", "It is proved by a tuple of the two implications."},
	syntax.Equal: {"equation", "∀⟦Z⟧. ⟦Z⟧(⟦A⟧) → ⟦Z⟧(⟦B⟧)",
		"It is proved by `λp. p` if both sides compute to the same, and applied to rewrite. `⟦Z⟧` is any property of individuals."},
	syntax.Unequal: {"disequation", "¬(⟦A⟧ ≡ ⟦B⟧)", "It is proved by a `λ` that assumes the equation, and proves `⊥`."},
	syntax.Plus:    {"sum of individuals", "", "It computes on its left: `0 + y = y` and `s(x) + y = s(x + y)`, for any `x` and `y`."},
	syntax.Times:   {"product of individuals", "", "It computes on its left: `0 × y = 0` and `s(x) × y = y + x × y`, for any `x` and `y`."},
}

// formulaPart explains a part of a formula, or returns nil if it is missing.
func (b *sequents) formulaPart(f syntax.Formula) *Sequent {
	var x explanation
	var left, right string
	switch f := f.(type) {
	case *syntax.Bad:
		return nil
	case *syntax.Group:
		return b.formulaPart(f.Inner)
	case *syntax.Name:
		return b.nameInFormula(f)
	case *syntax.Call:
		return b.nameInFormula(f.Head)
	case *syntax.Numeral:
		x = explanation{"individual", successors(f.Value), "A numeral is `s` applied that many times to `0`."}
	case *syntax.Bottom:
		x = explanation{"falsity", "∀⟦Z⟧. ⟦Z⟧", "It has no closed proof, and a proof of it proves any formula `⟦Z⟧`."}
	case *syntax.Not:
		x, left = explanation{"negation", "⟦A⟧ → ⊥", "It is proved by a `λ` that assumes `⟦A⟧`, and proves `⊥`."}, b.operand(f.Operand)
	case *syntax.Binary:
		x, left, right = connectives[f.Op], b.operand(f.Left), b.operand(f.Right)
	case *syntax.Quantifier:
		x, left = b.quantifier(f), b.operand(f.Body)
		if !f.Exists {
			left = b.excerpt(f.Body, maxOperand)
		}
	case *syntax.Predicate:
		x = explanation{"predicate", "", "It is a formula with parameters, for a bound predicate to be instantiated by."}
	}
	fill := strings.NewReplacer("⟦A⟧", left, "⟦B⟧", right, "⟦Z⟧", rewrite.NewSupply(b.Decl, false).Name("Z")).Replace
	s := &Sequent{Span: b.File.Span(b.Index, f.Span()), Category: x.category, Phrase: b.excerpt(f, maxDeclaration), Notes: []string{fill(x.note)}}
	if x.encoding != "" {
		s.Meaning = b.excerpt(f, workspace.MaxPhrase) + " = " + fill(x.encoding)
	}
	return s
}

// nameInFormula explains a name, which may be a variable that stands for an individual.
func (b *sequents) nameInFormula(n *syntax.Name) *Sequent {
	e := b.Info.Of(n)
	if e == nil {
		return nil
	}
	if e.Key().Space == scope.Formulas {
		return b.formulaName(n, e)
	}
	s := b.name(n, e)
	s.Notes = append(s.Notes, fmt.Sprintf("Here `%s` stands for the individual that its type is about.", e.Text))
	return s
}

func (b *sequents) quantifier(q *syntax.Quantifier) explanation {
	var names []string
	for _, n := range q.Names {
		names = append(names, n.Text)
	}
	x := names[0]
	switch {
	case !q.Exists && q.Domain == nil:
		return explanation{"universal quantification", "",
			"It is introduced on a strong value, and instantiated implicitly or by `@`. Neither leaves a trace in a run."}
	case !q.Exists:
		encoding := ""
		for _, x := range names {
			encoding += fmt.Sprintf("∀%s. %s(%[1]s) → ", x, b.excerpt(q.Domain, maxOperand))
		}
		return explanation{"bounded universal quantification", encoding + "⟦A⟧", fmt.Sprintf(
			"It is proved by `λ%s. …`, whose variable proves `%s(%[1]s)`, and used by applying it to such a proof.", x, b.excerpt(q.Domain, maxOperand))}
	}
	body, bound := "⟦A⟧", ""
	if q.Domain != nil {
		bound = " : " + b.excerpt(q.Domain, maxOperand)
	}
	if len(names) > 1 {
		body = fmt.Sprintf("(∃%s%s. ⟦A⟧)", strings.Join(names[1:], " "), bound)
	}
	if q.Domain == nil {
		return explanation{"existential quantification", fmt.Sprintf("∀⟦Z⟧. (∀%s. %s → ⟦Z⟧) → ⟦Z⟧", x, body),
			fmt.Sprintf("It is proved by a tuple `(@…, t)` of a witness and a proof, and used by a pattern `let (@%s, h) = p in …`.", x) + anyFormula}
	}
	guard := fmt.Sprintf("%s(%s)", b.excerpt(q.Domain, maxOperand), x)
	return explanation{"bounded existential quantification", fmt.Sprintf("∀⟦Z⟧. (∀%s. %s → %s → ⟦Z⟧) → ⟦Z⟧", x, guard, body),
		fmt.Sprintf("It is proved by a tuple `(d, t)`, where `d` proves `%s` of the witness, and used by a pattern `let (%s, h) = p in …`.", guard, x) + anyFormula}
}

// successors writes a small numeral as s(…s(0)).
func successors(n int) string {
	const most = 8
	if n == 0 || n > most {
		return ""
	}
	return strings.Repeat("s(", n) + "0" + strings.Repeat(")", n)
}

func (b *sequents) excerpt(n syntax.Node, limit int) string {
	return scope.Excerpt(n.Span().In(b.Decl.Text), limit)
}

// operand writes f so that it can stand before an arrow.
func (b *sequents) operand(f syntax.Formula) string {
	if text := b.excerpt(f, maxOperand); isTight(f) && !strings.HasSuffix(text, "…") {
		return text
	}
	return "(" + b.excerpt(f, maxOperand) + ")"
}

func isTight(f syntax.Formula) bool {
	switch f := f.(type) {
	case *syntax.Binary:
		return !slices.Contains([]syntax.Connective{syntax.Implies, syntax.Iff}, f.Op) && isTight(f.Right)
	case *syntax.Not:
		return isTight(f.Operand)
	case *syntax.Quantifier, *syntax.Predicate:
		return false
	case *syntax.Name, *syntax.Numeral, *syntax.Bottom, *syntax.Call, *syntax.Group, *syntax.Bad:
	}
	return true
}
