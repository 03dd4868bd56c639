package kernel

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

func (k *kernel) forallRight(level core.Level, p core.Phrase, d *Derivation) {
	k.rule(d, ForallRight, 1)
	k.require(level == core.LevelStrongValue, d, "only a strong value is generalised")
	k.mention(d.Type)
	k.typed(level, p, k.instance(d.Type, k.eigenvariables(d), d), d.Premises[0])
}

// subsume checks (≤): a term of type A has the type B, and a context that
// expects B accepts A, if A ≤ B. Any proof of that can first use the rule for
// A ≤ ∀X. B, then the one for ∀X. A ≤ B, and end in A ≤ A.
func (k *kernel) subsume(level core.Level, p core.Phrase, d *Derivation) {
	k.rule(d, Subsume, 1)
	premise := k.frozen(d.Premises[0].Type)
	k.require(premise != nil, d, "the premise has no formula")
	a, b := premise, d.Type
	if level.IsContext() {
		a, b = b, a
	}
	k.mention(a)
	k.mention(b)
	if len(d.Eigens) > 0 {
		b = k.instance(b, k.eigenvariables(d), d)
	}
	if len(d.Witnesses) > 0 {
		a = k.instance(a, d.Witnesses, d)
	}
	k.require(k.equal(a, b), d, "the one formula is not an instance of the other")
	k.typed(level, p, premise, d.Premises[0])
}

// eigenvariables returns those of d, which must all be new.
func (k *kernel) eigenvariables(d *Derivation) []*types.Type {
	values := make([]*types.Type, len(d.Eigens))
	for i, x := range d.Eigens {
		k.require(x.Role == types.Eigen && !k.mentioned[x], d, "the variable is free in Γ, S or a formula of the rule")
		k.mentioned[x] = true
		values[i] = x.Value()
	}
	return values
}

// instance returns A[values/X…] for ∀X…. A. A later value may be for a
// quantifier that an earlier one brings.
func (k *kernel) instance(a *types.Type, values []*types.Type, d *Derivation) *types.Type {
	k.require(len(values) > 0, d, "there is nothing to instantiate with")
	for len(values) > 0 {
		n := 0
		for ; n < len(values); n++ {
			q := k.expose(a)
			if q.Kind != types.KindForall {
				break
			}
			k.require(k.frozen(values[n]).IsWhole() && types.SortOf(values[n]) == q.Sort, d, "the witness is of the wrong sort")
			a = q.Body()
		}
		k.require(n > 0, d, "the formula has too few quantifiers")
		a, values = types.Substitute(a, values[:n]...), values[n:]
	}
	return a
}
