package exercise

import (
	"fmt"
	"maps"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A renaming pairs the atoms and the symbols of a sheet with those of an answer,
// one to one and name for name. What an answer proves from its assumptions, the
// sheet can prove from its own, if one renaming takes all the formulas of the
// one to those of the other.
//
// Abbreviations are unfolded, and equations are compared and never applied: so
// ¬A is A → ⊥, and 2 + 2 is not 4.
type renaming struct {
	toAnswer, toSheet map[*types.Symbol]*types.Symbol
	unread            []*types.Symbol // of the sheet, with equations that are still to be compared
	known             map[[2]*types.Type]bool
	steps             int
	culprit           string // the name that made the last comparison fail, if one did
}

// maxSteps bounds a comparison, since abbreviations can unfold exponentially.
const maxSteps = 500_000

func newRenaming() *renaming {
	return &renaming{toAnswer: map[*types.Symbol]*types.Symbol{}, toSheet: map[*types.Symbol]*types.Symbol{}}
}

// extend returns a renaming that extends r and takes the sheet's a to the
// answer's b. If there is none, it may say which name is at fault.
func (r *renaming) extend(a, b *types.Type) (_ *renaming, why string) {
	next := &renaming{toAnswer: maps.Clone(r.toAnswer), toSheet: maps.Clone(r.toSheet), known: map[[2]*types.Type]bool{}}
	if !next.same(a, b) {
		switch {
		case next.steps > maxSteps:
			return nil, "it is too large to compare"
		case next.culprit != "":
			return nil, fmt.Sprintf("`%s` has another meaning", next.culprit)
		}
		return nil, ""
	}
	for i := 0; i < len(next.unread); i++ {
		if f := next.unread[i]; !next.sameEquations(f, next.toAnswer[f]) {
			return nil, fmt.Sprintf("`%s` has other equations", f.Name)
		}
	}
	return next, ""
}

func (r *renaming) same(a, b *types.Type) bool {
	if same, ok := r.known[[2]*types.Type{a, b}]; ok {
		return same
	}
	if r.steps++; r.steps > maxSteps {
		return false
	}
	same := r.compare(a, b)
	r.known[[2]*types.Type{a, b}] = same
	return same
}

func (r *renaming) compare(a, b *types.Type) bool {
	if m, ok := a.Numeral(); ok {
		n, ok := b.Numeral()
		return ok && m == n
	}
	switch {
	case a.Is(types.Abbreviation) && b.Is(types.Abbreviation) && a.Head.Name == b.Head.Name:
		alike := slices.Equal(a.Head.Params, b.Head.Params) && r.same(a.Head.Body, b.Head.Body)
		if alike && r.sameArgs(a, b) || r.same(types.Unfold(a), types.Unfold(b)) {
			return true
		}
		if !alike {
			r.blame(a.Head)
		}
		return false
	case a.Kind == types.KindExists && types.SameNode(a, b):
		return r.sameArgs(a, b)
	case types.Height(a) > 0 && types.Height(a) >= types.Height(b):
		return r.same(types.Unfold(a), b) || r.blameNamesake(a, b)
	case types.Height(b) > 0:
		return r.same(a, types.Unfold(b)) || r.blameNamesake(a, b)
	case a.Kind == types.KindFree && b.Kind == types.KindFree:
		return (r.pair(a.Head, b.Head) || r.blameNamesake(a, b)) && r.sameArgs(a, b)
	}
	return a.Kind != types.KindInvalid && types.SameNode(a, b) && r.sameArgs(a, b)
}

func (r *renaming) sameArgs(a, b *types.Type) bool { return slices.EqualFunc(a.Args, b.Args, r.same) }

// pair makes g the answer's f, if it can be.
func (r *renaming) pair(f, g *types.Symbol) bool {
	switch {
	case f.IsBuiltIn() || g.IsBuiltIn():
		return f == g
	case r.toAnswer[f] != nil || r.toSheet[g] != nil:
		return r.toAnswer[f] == g
	case f.Name != g.Name || f.Role != g.Role || f.Individual != g.Individual || !slices.Equal(f.Params, g.Params):
		return false
	}
	r.toAnswer[f], r.toSheet[g], r.unread = g, f, append(r.unread, f)
	return true
}

// sameEquations ignores their order, since they do not overlap.
func (r *renaming) sameEquations(f, g *types.Symbol) bool {
	samePattern := func(p, q types.Pattern) bool { return p.Succs == q.Succs && p.Exact == q.Exact }
	for _, e := range f.Equations {
		i := slices.IndexFunc(g.Equations, func(d types.Equation) bool { return slices.EqualFunc(e.Patterns, d.Patterns, samePattern) })
		if i < 0 || !r.same(e.Body, g.Equations[i].Body) {
			return false
		}
	}
	return len(f.Equations) == len(g.Equations)
}

// blame keeps the innermost name, which is the one that was changed.
func (r *renaming) blame(s *types.Symbol) {
	if r.culprit == "" {
		r.culprit = s.Name
	}
}

// blameNamesake is for formulas that were found to differ. It returns false.
func (r *renaming) blameNamesake(a, b *types.Type) bool {
	if a.Kind == types.KindFree && b.Kind == types.KindFree && a.Head.Name == b.Head.Name {
		r.blame(a.Head)
	}
	return false
}
