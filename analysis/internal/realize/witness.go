package realize

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

// witnesses lists what Γ knows of that sort: its eigenvariables, and the
// individuals in its formulas and in the one that is played, with the smallest numbers.
func (s *spine) witnesses(sort types.Sort) (known []*types.Type) {
	note := func(w *types.Type) {
		if types.SortOf(w) == sort && !slices.ContainsFunc(known, func(k *types.Type) bool { return s.equal(k, w) }) {
			known = append(known, w)
		}
	}
	var individuals func(t *types.Type)
	individuals = func(t *types.Type) {
		if sort != types.Individual || !s.spend(1) {
			return
		}
		if t.IsWhole() {
			note(t)
		}
		if n, ok := t.Numeral(); ok && len(t.Args) == 0 && 0 < n && n <= maxCounted {
			individuals(types.Number(n - 1))
		}
		for _, part := range t.Args {
			individuals(part)
		}
	}
	individuals(types.Number(1))
	if s.arithmetic { // fresh individuals are of no use under equations
		individuals(types.Number(3))
	}
	for entry := s.scope; entry != nil && s.spend(1); entry = entry.outer {
		if entry.name == nil {
			note(entry.typ)
		}
		individuals(entry.typ)
	}
	individuals(s.Type)
	return known
}

// countingWitnesses lists those of a counting opponent for the quantifier q. A
// fresh predicate would have no constant at an individual that the player
// chooses, so it takes a constant formula, or a type that is defined by cases.
func (s *spine) countingWitnesses(q *types.Type) []*types.Type {
	if q.Sort == types.Individual {
		return s.witnesses(q.Sort)
	}
	atom := s.freshAtom(q.Name, types.Proposition)
	return append(s.byCases(q), types.Eta(int(q.Sort), func([]*types.Type) *types.Type { return atom }))
}

// byCases returns the predicates for q that look at one of their arguments:
//
//	Count(0) = X, Count(s(n)) = Y → Count(n)       IsZero(0) = X, IsZero(s(n)) = Y
func (p *play) byCases(q *types.Type) (predicates []*types.Type) {
	if p.cases == nil {
		x, y := p.freshAtom("X", types.Proposition), p.freshAtom("Y", types.Proposition)
		define := func(name string, successor func(*types.Symbol) *types.Type) {
			t := types.NewDefined(name, false, []types.Sort{types.Individual})
			t.Equations = []types.Equation{
				{Patterns: []types.Pattern{{Exact: true}}, Body: x},
				{Patterns: []types.Pattern{{Succs: 1, Name: "n"}}, Body: successor(t)},
			}
			p.cases = append(p.cases, t)
		}
		define("Count", func(t *types.Symbol) *types.Type { return types.Arrow(y, types.Apply(t, types.Bound(0))) })
		define("IsZero", func(*types.Symbol) *types.Type { return y })
	}
	for _, t := range p.cases {
		for i := range int(q.Sort) {
			predicates = append(predicates, types.Eta(int(q.Sort), func(args []*types.Type) *types.Type { return types.Apply(t, args[i]) }))
		}
	}
	return predicates
}
