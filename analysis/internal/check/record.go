package check

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// An Opening is the variable that the rule (∀r) put for a quantifier of a formula.
type Opening struct {
	Variable *types.Symbol
	Formula  *types.Type
	Hidden   bool // by an abbreviation or a connective
}

// maxOpenings bounds the variables that are explained, of one run of quantifiers.
const maxOpenings = 32

// recordOpening notes where eigenvariables came from, so that a view can explain them.
func (c *checker) recordOpening(eigens []*types.Symbol, t *types.Type) {
	if c.Typings == nil {
		return
	}
	quantifiers, _ := types.Prefix(t, len(eigens))
	visible := countVisible(t)
	for i, x := range eigens[:min(len(eigens), maxOpenings)] {
		o := Opening{x, t, false}
		if i >= visible { // the formula is what is left of t there
			_, rest := types.Prefix(t, i)
			values := make([]*types.Type, i)
			for j := range values {
				values[j] = eigens[j].Value()
			}
			o.Formula = types.Substitute(rest, values...)
			o.Hidden = countVisible(o.Formula) == 0
		}
		if !quantifiers[i].Bounded { // Γ says what that one is
			c.Openings = append(c.Openings, o)
		}
	}
}

// recordDerivation notes where the derivation of a phrase will be, once it is complete.
func (c *checker) recordDerivation(n syntax.Node, slot **kernel.Derivation) {
	if c.Typings != nil {
		put(&c.derivations, n, slot)
	}
}

// derived notes that d derives n, and returns d.
func (c *checker) derived(n syntax.Node, d *kernel.Derivation) *kernel.Derivation {
	if c.Typings != nil {
		c.recordDerivation(n, new(d))
	}
	return d
}

// Rules returns the rules that end the derivation of a phrase, in the order in
// which they apply and without the lifts. A λ's binder stands for the λ from there
// on. It returns nil for a hole, and for a phrase that has an error of its own.
func (r *Result) Rules(n syntax.Node) (rules []kernel.Rule) {
	slot := r.derivations[n]
	if slot == nil {
		return nil
	}
	for d := *slot; d != nil && d.Rule != 0 && d.Rule != kernel.Hole; d = d.Premises[0] {
		if d.Rule.IsLift() {
			continue
		}
		if rules = append(rules, d.Rule); !slices.Contains(quantifierRules, d.Rule) {
			slices.Reverse(rules)
			return slices.Compact(rules)
		}
	}
	return nil
}

// quantifierRules have one premise, about the same phrase.
var quantifierRules = []kernel.Rule{kernel.ForallRight, kernel.ForallLeft, kernel.ForallElim, kernel.Subsume}

// StandsForIndividual reports whether a variable of type t, which may be nil, can stand in a formula.
func StandsForIndividual(t *types.Type) bool { return individualOf(t) != nil }
