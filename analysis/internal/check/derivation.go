package check

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Axiom returns the rule that types a name of that kind.
func Axiom(kind scope.Kind) kernel.Rule { return axioms[kind] }

var axioms = [...]kernel.Rule{
	scope.Variable: kernel.Var, scope.CoVariable: kernel.CoVar,
	scope.Constant: kernel.Const, scope.CoConstant: kernel.CoConst,
}

func derive(rule kernel.Rule, t *types.Type, premises ...*kernel.Derivation) *kernel.Derivation {
	return &kernel.Derivation{Rule: rule, Type: t, Premises: premises}
}

// gap stands for the derivation of a phrase that has an error.
func gap() *kernel.Derivation { return derive(kernel.Hole, types.Invalid) }

// lift brings d, whose formula is t, from one level to a higher one.
func lift(d *kernel.Derivation, t *types.Type, from, to core.Level) *kernel.Derivation {
	for level := from + 1; level <= to; level++ {
		d = derive(kernel.Lifts[level], t, d)
	}
	return d
}

func forallRight(t *types.Type, eigens []*types.Symbol, premise *kernel.Derivation) *kernel.Derivation {
	if len(eigens) == 0 {
		return premise
	}
	d := derive(kernel.ForallRight, t, premise)
	d.Eigens = eigens
	return d
}

// instantiation is (∀l) or (∀e), with the conclusion t.
func instantiation(rule kernel.Rule, t *types.Type, witnesses []*types.Type, premise *kernel.Derivation) *kernel.Derivation {
	if len(witnesses) == 0 {
		return premise
	}
	d := derive(rule, t, premise)
	d.Witnesses = witnesses
	return d
}

// axiom is (k), (κ), (x) or (α).
func (c *checker) axiom(n *syntax.Name) (*types.Type, *kernel.Derivation) {
	t := c.typeOf(n)
	if e := c.info.Of(n); e != nil {
		return t, derive(axioms[e.Kind], t)
	}
	return t, gap()
}

// mu derives μα.⟨term ‖ context⟩ : t, with the cut formula a.
func mu(t, a *types.Type, term, context *kernel.Derivation) *kernel.Derivation {
	return derive(kernel.Mu, t, derive(kernel.Cut, a, term, context))
}
