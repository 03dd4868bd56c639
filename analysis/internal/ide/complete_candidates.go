package ide

import (
	"cmp"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/ide/complete"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A candidate is a name that is in scope somewhere, and how well it would do there.
type candidate struct {
	*scope.Entity
	match     complete.Match
	relevance check.Relevance
	arguments int // that it needs first
}

// inScope calls each on the names that can be used at span and that match
// pattern, nearest first, until it returns false.
func inScope(a *workspace.Analysis, span source.Span, pattern complete.Pattern, each func(candidate) bool) {
	more, taken := true, map[scope.Key]bool{}
	offer := func(e *scope.Entity, isVisible func(scope.Key) bool) bool {
		if match := pattern.Match(e.Text); more && match != complete.NoMatch && !taken[e.Key()] && isVisible(e.Key()) {
			more = each(candidate{Entity: e, match: match})
		}
		return more
	}
	for _, e := range slices.Backward(a.Info.Visible(span)) {
		offer(e, func(scope.Key) bool { return true })
		taken[e.Key()] = true
	}
	if _, ok := a.Form().(*syntax.Equations); ok { // they may use the names that they define
		for _, d := range a.Info.Declared {
			offer(d.Entity, func(scope.Key) bool { return true })
			taken[d.Entity.Key()] = true
		}
	}
	env := a.File.Environment(a.Index)
	isUndeclared := func(key scope.Key) bool { return env.Lookup(key) == nil }
	if _, ok := a.Form().(*syntax.Directive); ok {
		offer(scope.Top, isUndeclared)
	}
	env.Visible(func(e *scope.Entity) bool { return offer(e, func(key scope.Key) bool { return env.Lookup(key) == e }) })
	offer(scope.Succ, isUndeclared)
}

// maxWeighed is how many of the nearest names are compared with the expected type.
const maxWeighed = 2000

// candidatesFor returns the best names for a place, and any that is typed in full.
func candidatesFor(a *workspace.Analysis, at source.Span, place complete.Place, goal *types.Type, typed string) (found []candidate) {
	admits, isIndividual := admission(a, place), admission(a, complete.Individual)
	// In a context, a term may start a stack, whose first argument it then is.
	mayStack := place&complete.Argument != 0 && (isOpen(goal) || implication(goal) != nil)
	var argument *types.Type
	if mayStack && !isOpen(goal) && implication(goal).Args[0].IsWhole() {
		argument = implication(goal).Args[0]
	}
	inScope(a, at, complete.NewPattern(typed), func(c candidate) bool {
		isArgument := mayStack && complete.Term.Admits(c.Kind)
		switch {
		case place&complete.OperandFirst != 0 && !admits(c.Entity) && isIndividual(c.Entity):
			c.relevance = check.Irrelevant // after the predicates
		case !isArgument && !admits(c.Entity):
			return true
		case len(found) >= maxWeighed && c.match != complete.Exact:
			if c.relevance = check.Irrelevant; c.match > complete.Prefix || len(found) >= maxWeighed+MaxListed {
				return typed != ""
			}
		case isArgument:
			weigh(a, &c, argument)
			c.relevance = min(c.relevance+1, check.Irrelevant) // after the contexts that fit
		default:
			weigh(a, &c, goal)
		}
		found = append(found, c)
		return true
	})
	rank(found)
	if i := slices.IndexFunc(found, func(c candidate) bool { return c.match == complete.Exact }); i >= MaxListed {
		found[MaxListed-1] = found[i]
	}
	return found[:min(len(found), MaxListed)]
}

// admission tells which names may stand at place. A bound name has no sort
// until it is used.
func admission(a *workspace.Analysis, place complete.Place) func(*scope.Entity) bool {
	used := map[*scope.Entity]bool{}
	eachName(a.Decl, func(n *syntax.Name) {
		if e := a.Info.Of(n); e != nil && e.Kind == scope.Quantified && e.Binder != n {
			used[e] = true
		}
	})
	return func(e *scope.Entity) bool {
		switch {
		case e.Kind == scope.Variable && place&complete.Individual != 0: // of type D(i), it stands for i
			return (e.IsLocal() || e.Assumed) && check.StandsForIndividual(a.TypeOf(e))
		case place&complete.Unary != 0 && e.Symbol != nil:
			return !e.Symbol.Individual && slices.Equal(e.Symbol.Params, []types.Sort{types.Individual})
		case !used[e]:
			return place.Admits(e.Kind)
		case sortedClass(a, e) == ClassIndividual:
			return place&complete.Individual != 0
		default:
			return place&complete.Predicate != 0
		}
	}
}

// weigh sets how well c suits a place whose type is goal, which may be nil. The
// analysis must be one that no one else sees.
func weigh(a *workspace.Analysis, c *candidate, goal *types.Type) {
	switch t := a.TypeOf(c.Entity); {
	case !workspace.IsKnown(goal) || t == nil && c.Entity == scope.Top:
		c.relevance = check.AsItIs
	case !workspace.IsKnown(t):
		c.relevance = check.Irrelevant
	case complete.Context.Admits(c.Kind):
		if c.relevance, _ = check.RelevanceOf(goal, t); c.relevance != check.AsItIs {
			c.relevance = check.Irrelevant
		}
	default:
		c.relevance, c.arguments = check.RelevanceOf(t, goal)
	}
}

// rank puts the best candidates first. Equals stay nearest first.
func rank(candidates []candidate) {
	slices.SortStableFunc(candidates, func(c, d candidate) int {
		return cmp.Or(cmp.Compare(c.relevance, d.relevance), cmp.Compare(c.match, d.match))
	})
}

// implication returns what t is under its ∀s, if that is an implication, or else nil.
func implication(t *types.Type) *types.Type {
	for range source.MaxNesting {
		if t = types.Expose(t); t.Kind != types.KindForall {
			break
		}
		t = t.Body()
	}
	if t.Kind != types.KindArrow {
		return nil
	}
	return t
}

// isOpen reports whether a goal, which may be nil, could still be any formula.
func isOpen(goal *types.Type) bool {
	return !workspace.IsKnown(goal) || types.Expose(goal).Is(types.Unknown)
}
