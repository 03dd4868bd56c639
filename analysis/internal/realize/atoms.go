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

// inhabitants returns those of the atomic formula a, which has no eigenvariable.
func (p *play) inhabitants(a *types.Type) inhabitants {
	for _, known := range p.atoms[a.Head] {
		if p.spend(1); p.equal(p.Signature[known.constant.K], a) {
			return known
		}
	}
	// No source can spell these. A refutation gives them readable names.
	k, kappa := &core.Name{Text: fmt.Sprint("k#", len(p.Signature))}, &core.Name{Text: fmt.Sprint("κ#", len(p.Signature))}
	p.Signature[k], p.Signature[kappa] = a, a
	fresh := inhabitants{&core.Const{K: k}, &core.CoConst{Kappa: kappa}}
	p.atoms[a.Head] = append(p.atoms[a.Head], fresh)
	return fresh
}

// freshAtom returns a new atom, predicate or individual for the quantifier q.
func (p *play) freshAtom(q *types.Type) *types.Type {
	s := types.NewSymbol(q.Name, q.Sort)
	if s.Name == "" || s.Name == "_" {
		s.Name = types.FreshName(q.Sort, 0)
	}
	p.fresh[s] = true
	return s.Value()
}
