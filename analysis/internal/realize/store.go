// Package realize is the paper's realizability interpretation, as something to
// run: its operations on stores, its poles, orthogonality, and a search for a
// context-in-store to which a term is not orthogonal.
package realize

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Signature is S: the type of each constant and co-constant. That of tp is
// nil, as it takes anything.
type Signature map[*core.Name]*types.Type

// Closed reports whether FV(p) = ∅, for a store, a closure or any other phrase.
func (s Signature) Closed(p core.Phrase) bool {
	return !slices.ContainsFunc(core.Free(p), func(n *core.Name) bool {
		_, constant := s[n]
		return !constant
	})
}

// Independent is τ # τ': the two bind no name in common.
func Independent(tau, other core.Store) bool { return len(common(tau, other)) == 0 }

// Compatible is τ ⋄ τ': the two bind their common names to the same phrases.
// They must also bind them in the same order, which the paper leaves implicit;
// Join has no case for any others.
func Compatible(tau, other core.Store) bool {
	return slices.EqualFunc(common(tau, other), common(other, tau), func(a, b core.Binding) bool {
		// Equal compares free names by their text, which does not tell them apart.
		return a.Name == b.Name && core.Equal(a.Value(), b.Value()) && slices.Equal(core.Free(a.Value()), core.Free(b.Value()))
	})
}

// Extends is τ ◁ τ': larger is compatible with tau, and binds all its names.
func Extends(tau, larger core.Store) bool {
	return len(common(tau, larger)) == len(tau) && Compatible(tau, larger)
}

// Join is the union of two compatible stores:
//
//	join(τ₀[x:=t]τ₁, τ₀'[x:=t]τ₁') = τ₀ τ₀' [x:=t] join(τ₁, τ₁')    if τ₀ # τ₀'
//	join(τ, τ')                    = τ τ'                            if τ # τ'
func Join(tau, other core.Store) core.Store {
	joined := make(core.Store, 0, len(tau)+len(other))
	for _, shared := range common(tau, other) {
		binds := func(b core.Binding) bool { return b.Name == shared.Name }
		i, j := slices.IndexFunc(tau, binds), slices.IndexFunc(other, binds)
		joined = append(append(append(joined, tau[:i]...), other[:j]...), shared)
		tau, other = tau[i+1:], other[j+1:]
	}
	return append(append(joined, tau...), other...)
}

// common returns the bindings of tau whose names other binds too.
func common(tau, other core.Store) (shared core.Store) {
	domain := make(map[*core.Name]bool, len(other))
	for _, b := range other {
		domain[b.Name] = true
	}
	for _, b := range tau {
		if domain[b.Name] {
			shared = append(shared, b)
		}
	}
	return shared
}
