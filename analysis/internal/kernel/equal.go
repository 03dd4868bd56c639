package kernel

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

// equal reports whether a and b have one normal form under abbreviations and
// equations, the spelling of bound names aside.
func (k *kernel) equal(a, b *types.Type) bool {
	switch {
	case a.Kind == types.KindInvalid || b.Kind == types.KindInvalid:
		return false
	case a == b:
		return true
	case a.IsIndividual() || b.IsIndividual():
		return types.Identical(a, b) || k.normal(a) == k.normal(b)
	case k.pairs.Met(a, b):
		return true
	case types.Decomposes(a, b):
		return slices.EqualFunc(a.Args, b.Args, k.equal)
	case types.Height(a) > types.Height(b):
		return k.equal(types.Unfold(a), b)
	case types.Height(b) > 0:
		return k.equal(a, types.Unfold(b))
	case !a.Is(types.Defined) && !b.Is(types.Defined):
		return false
	case types.Identical(a, b):
		return true
	}
	k.spend(types.RememberedCallSteps)
	if x, y := k.expose(a), k.expose(b); x != a || y != b {
		return k.equal(x, y)
	}
	return types.SameNode(a, b) && slices.EqualFunc(a.Args, b.Args, k.equal)
}

// expose unfolds the head of a until it is one of the paper's, or a defined
// type to which no equation applies.
func (k *kernel) expose(a *types.Type) *types.Type {
	for {
		for types.Height(a) > 0 {
			a = types.Unfold(a)
		}
		if !a.Is(types.Defined) || a.IsIndividual() {
			return a
		}
		k.spend(types.UnfoldingSteps)
		d, args := definitionOf(a.Head), make([]number, len(a.Args))
		for _, i := range d.inspected {
			args[i] = k.normal(a.Args[i])
		}
		body := k.match(d, args)
		if body == nil {
			return a
		}
		variables := slices.Clone(a.Args)
		for _, i := range d.inspected {
			variables[i] = args[i].individual()
		}
		a = types.Substitute(body, variables...)
	}
}
