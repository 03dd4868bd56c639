package kernel_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// No quantifier here is vacuous, so every mutant below is a wrong derivation.
const program = `
atom X, P(x)
symbol c
const a : X
coconst κ : X
type N(n) = ∀Z. (∀y. Z(y) → Z(s(y))) → Z(0) → Z(n)
def id = λx. x
def peirce : ∀A B. ((A → B) → A) → A = λg. μα. ⟨g ‖ (λx. μ_. ⟨x ‖ α⟩) · α⟩
def lem : ∀A. A ∨ ¬A = λl r. catch α. r (λx. throw α (l x))
def drinker : ∃x. P(x) → ∀y. ¬¬P(y) = λk. catch α. k @c (λp n. throw α (k (λq m. n q)))
def two : N(2) = 2
def used : X → X = id
symbol double(0) = 0, double(s(x)) = s(s(double(x)))
type Arity(0) = X, Arity(s(n)) = X → Arity(n)
def four : double(2) ≡ 2 × 2 = λp. p
def ignore : ∀n : N. Arity(n) = λn. n @Arity (λf _. f) a
#check ⟨id ‖ μ̃[f]. ⟨f ‖ y · α⟩[y := let z = a in f z][α := κ]⟩[w := a]
`

type proof struct {
	name  string
	check func(*kernel.Derivation) error
	root  *kernel.Derivation
}

func proofs(t *testing.T) (all []proof) {
	f := load(t, program)
	for _, d := range f.proved {
		all = append(all, proof{d.text, func(derivation *kernel.Derivation) error {
			if l, ok := d.Phrase.(*core.Closure); ok {
				return kernel.Closed(f.given, l, derivation)
			}
			return kernel.Term(f.given, d.Phrase.(core.Term), d.Type, derivation)
		}, d.Derivation})
	}
	return all
}

// mutants returns wrong versions of the last rule of d.
func mutants(d kernel.Derivation) map[string]kernel.Derivation {
	all := map[string]kernel.Derivation{}
	mutate := func(name string, change func(*kernel.Derivation)) {
		m := d
		m.Premises, m.Witnesses, m.Eigens = slices.Clone(d.Premises), slices.Clone(d.Witnesses), slices.Clone(d.Eigens)
		change(&m)
		all[name] = m
	}
	for rule := kernel.Const; rule <= kernel.Hole; rule++ {
		generalises := rule == kernel.Subsume && (d.Rule == kernel.ForallLeft || d.Rule == kernel.ForallElim || d.Rule == kernel.ForallRight)
		if rule != d.Rule && !generalises {
			mutate("rule "+rule.String(), func(m *kernel.Derivation) { m.Rule = rule })
		}
	}
	if d.Type != nil {
		mutate("another formula", func(m *kernel.Derivation) { m.Type = types.NewSymbol("W", 0).Value() })
		mutate("a longer formula", func(m *kernel.Derivation) { m.Type = types.Arrow(d.Type, d.Type) })
		mutate("the invalid formula", func(m *kernel.Derivation) { m.Type = types.Invalid })
		mutate("no formula", func(m *kernel.Derivation) { m.Type = nil })
	}
	mutate("a premise more", func(m *kernel.Derivation) { m.Premises = append(m.Premises, &d) })
	for i, p := range d.Premises {
		mutate(fmt.Sprint("without premise ", i), func(m *kernel.Derivation) { m.Premises = slices.Delete(m.Premises, i, i+1) })
		mutate(fmt.Sprint("nil for premise ", i), func(m *kernel.Derivation) { m.Premises[i] = nil })
		mutate(fmt.Sprint("only premise ", i), func(m *kernel.Derivation) { *m = *p })
	}
	if len(d.Premises) == 2 {
		mutate("swapped premises", func(m *kernel.Derivation) { slices.Reverse(m.Premises) })
	}
	for i, w := range d.Witnesses {
		mutate(fmt.Sprint("another witness ", i), func(m *kernel.Derivation) { m.Witnesses[i] = types.NewSymbol("W", types.SortOf(w)).Value() })
		mutate(fmt.Sprint("without witness ", i), func(m *kernel.Derivation) { m.Witnesses = slices.Delete(m.Witnesses, i, i+1) })
	}
	for i, x := range d.Eigens {
		mutate(fmt.Sprint("another variable ", i), func(m *kernel.Derivation) { m.Eigens[i] = types.NewEigen("W", x.Sort(), 1) })
		mutate(fmt.Sprint("without variable ", i), func(m *kernel.Derivation) { m.Eigens = slices.Delete(m.Eigens, i, i+1) })
	}
	return all
}

func TestMutantsAreRejected(t *testing.T) {
	covered := map[kernel.Rule]bool{}
	for _, p := range proofs(t) {
		var walk func(d *kernel.Derivation)
		walk = func(d *kernel.Derivation) {
			covered[d.Rule] = true
			original := *d
			for name, mutant := range mutants(original) {
				if *d = mutant; p.check(p.root) == nil {
					t.Errorf("%saccepted with %s at (%v)", p.name, name, original.Rule)
				}
			}
			*d = original
			if d.Rule == kernel.ForallLeft || d.Rule == kernel.ForallElim { // each is a case of (≤)
				d.Rule, covered[kernel.Subsume] = kernel.Subsume, true
			}
			for _, premise := range d.Premises {
				walk(premise)
			}
		}
		walk(p.root)
		if err := p.check(p.root); err != nil {
			t.Errorf("%s%v", p.name, err)
		}
	}
	for rule := kernel.Const; rule < kernel.Hole; rule++ {
		if !covered[rule] {
			t.Errorf("no derivation uses (%v)", rule)
		}
	}
}

func by(rule kernel.Rule, a *types.Type, premises ...*kernel.Derivation) *kernel.Derivation {
	return &kernel.Derivation{Rule: rule, Type: a, Premises: premises}
}

// TestSideConditions builds derivations that are right but for a side condition.
func TestSideConditions(t *testing.T) {
	x, y, k, kappa := &core.Name{Text: "x"}, &core.Name{Text: "y"}, &core.Name{Text: "k"}, &core.Name{Text: "κ"}
	atom, eigen := types.NewSymbol("X", 0), types.NewEigen("A", 0, 1)
	X, A := atom.Value(), eigen.Value()
	forall := func(body *types.Type) *types.Type { return types.Bind(types.KindForall, "A", 0, body) }
	id := forall(types.Arrow(types.Bound(0), types.Bound(0)))
	variable := func(a *types.Type) *kernel.Derivation { return by(kernel.LiftTerm, a, by(kernel.Var, a)) }
	value := func(d *kernel.Derivation) *kernel.Derivation {
		return by(kernel.LiftTerm, d.Type, by(kernel.LiftWeak, d.Type, d))
	}
	generalise := func(a *types.Type, over *types.Symbol, d *kernel.Derivation) *kernel.Derivation {
		return &kernel.Derivation{Rule: kernel.ForallRight, Type: a, Eigens: []*types.Symbol{over}, Premises: []*kernel.Derivation{d}}
	}
	identityAt := func(a *types.Type) *kernel.Derivation { return by(kernel.ArrowRight, types.Arrow(a, a), variable(a)) }
	lambda := func(body *core.Name) core.Term { return &core.Lambda{X: x, Body: &core.Var{X: body}} }
	given := func(name *core.Name, rule kernel.Rule, a *types.Type) []kernel.Hypothesis {
		return []kernel.Hypothesis{{Name: name, Rule: rule, Type: a}}
	}

	for _, c := range []struct {
		name  string
		given []kernel.Hypothesis
		term  core.Term
		d     *kernel.Derivation
		want  string
	}{
		{"right", nil, lambda(x), value(generalise(id, eigen, identityAt(A))), ""},
		{"free in Γ", given(y, kernel.Var, A), lambda(y), value(generalise(id, eigen, identityAt(A))), "is free in"},
		{"free in S", given(kappa, kernel.CoConst, A), lambda(x), value(generalise(id, eigen, identityAt(A))), "is free in"},
		{"free in the conclusion", nil, lambda(x), value(generalise(forall(types.Arrow(types.Bound(0), A)), eigen, identityAt(A))), "is free in"},
		{"an atom", nil, lambda(x), value(generalise(id, atom, identityAt(X))), "is free in"},
		{"a variable", given(y, kernel.Var, X), &core.Var{X: y}, by(kernel.LiftTerm, forall(X), generalise(forall(X), eigen, by(kernel.Var, X))), "only a strong value"},
		{"a λ at level t", nil, lambda(x), generalise(id, eigen, value(identityAt(A))), "only a strong value"},
		{"not atomic", given(k, kernel.Const, id), &core.Const{K: k}, value(by(kernel.Const, id)), "not atomic"},
		{"out of scope", nil, lambda(y), value(identityAt(X)), "not in scope"},
		{"a co-variable", given(y, kernel.CoVar, X), &core.Var{X: y}, variable(X), "not in scope"},
		{"an individual for a formula", given(y, kernel.Var, forall(X)), &core.Var{X: y}, &kernel.Derivation{
			Rule: kernel.ForallElim, Type: X, Witnesses: []*types.Type{types.Number(0)}, Premises: []*kernel.Derivation{variable(forall(X))},
		}, "wrong sort"},
	} {
		err := kernel.Term(c.given, c.term, c.d.Type, c.d)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.want)
		}
	}
}
