package realize

import (
	"fmt"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// inhabitants are the constant and the co-constant that opponents have for an
// atomic formula. One of each is enough, since no term can tell two apart.
type inhabitants struct {
	constant   *core.Const
	coconstant *core.CoConst
}

// hasInhabitants reports whether opponents may have a constant for the exposed
// formula a. It must be atomic, have no eigenvariable, and compute to the end:
// P(n + 0) and P(n) differ as normal forms, but are one formula for any number n.
func (p *play) hasInhabitants(a *types.Type) bool {
	return a.Kind == types.KindFree && !a.IsOpen() && !types.Computes(p.solver.Normalize(a))
}

// inhabitants returns those of a formula that has them.
func (p *play) inhabitants(a *types.Type) inhabitants {
	for _, known := range p.atoms[a.Head] {
		if p.spend(1); p.equal(p.Signature[known.constant.K], a) {
			return known
		}
	}
	a = p.solver.Normalize(a)
	// No source can spell these. A refutation gives them readable names.
	k, kappa := &core.Name{Text: fmt.Sprint("k#", len(p.Signature))}, &core.Name{Text: fmt.Sprint("κ#", len(p.Signature))}
	p.Signature[k], p.Signature[kappa] = a, a
	fresh := inhabitants{&core.Const{K: k}, &core.CoConst{Kappa: kappa}}
	p.atoms[a.Head] = append(p.atoms[a.Head], fresh)
	return fresh
}

// freshAtom returns a new atom, predicate or individual, named like a quantifier.
func (p *play) freshAtom(name string, sort types.Sort) *types.Type {
	s := types.NewSymbol(name, sort)
	if s.Name == "" || s.Name == "_" {
		s.Name = types.FreshName(sort, 0)
	}
	p.fresh[s] = true
	return s.Value()
}
