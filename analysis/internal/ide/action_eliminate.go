package ide

import (
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/ide/complete"
	"github.com/lvtau/lvtau/analysis/internal/types"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// eliminate offers a step that uses one of the nearest hypotheses: to take it
// apart by a pattern, to reason by induction on it, or to rewrite by it.
func (r *refiner) eliminate() {
	offered := 0
	inScope(r.Analysis, r.hole.Span(), complete.NewPattern(""), func(c candidate) bool {
		t := r.TypeOf(c.Entity)
		if complete.Variable.Admits(c.Kind) && (c.IsLocal() || c.Assumed) && workspace.IsKnown(t) {
			if r.takeApart(c.Text, t) || r.induct(c.Text, t) || r.rewrite(c.Text, t) {
				offered++
			}
		}
		return offered < 2*maxFitting
	})
}

// as offers a phrase under a title that says what it is for.
func (r *refiner) as(purpose, phrase string) bool {
	return r.put(purpose+": "+r.File.Spelled(r.Index, phrase), phrase)
}

func (r *refiner) takeApart(name string, t *types.Type) bool {
	pattern := patternFor(t, r.names().Name)
	return pattern != "" && r.as("Take "+name+" apart", fmt.Sprintf("let %s = %s in ?", pattern, name))
}

// patternFor writes the pattern for a proof of t, or returns "" if it is no tuple.
func patternFor(t *types.Type, fresh func(usual ...string) string) string {
	switch t = connectiveOf(t); {
	case t.Head == types.And:
		return fmt.Sprintf("(%s, %s)", fresh("x", "y", "z"), fresh("x", "y", "z"))
	case t.Head == types.Iff:
		return fmt.Sprintf("(%s, %s)", fresh("f", "g", "h"), fresh("f", "g", "h"))
	case t.Kind == types.KindExists && t.Guard() != nil:
		return fmt.Sprintf("(%s, %s)", fresh(t.Name), fresh("h"))
	case t.Kind == types.KindExists:
		return fmt.Sprintf("(@%s, %s)", fresh(t.Name), fresh("h"))
	}
	return ""
}

// connectiveOf unfolds the abbreviations at the head of t, but not ∧ or ↔.
func connectiveOf(t *types.Type) *types.Type {
	for t = types.Resolve(t); t.Is(types.Abbreviation) && !t.Head.IsBuiltIn(); {
		t = types.Resolve(types.Unfold(t))
	}
	return t
}

// induct offers induction on a variable of type N(i), if the goal mentions i.
func (r *refiner) induct(name string, t *types.Type) bool {
	parts := underPredicate(t)
	if len(parts) != 3 || types.Expose(parts[0]).Kind != types.KindForall || argumentOf(parts[1]) == nil || !r.mentions(argumentOf(parts[2])) {
		return false
	}
	return r.as("Reason by induction on "+name, fmt.Sprintf("%s (λ%s. ?) ?", name, r.names().Name("ih")))
}

// rewrite offers to replace, in the goal, one side of an equation by the other.
func (r *refiner) rewrite(name string, t *types.Type) (offered bool) {
	parts := underPredicate(t)
	if len(parts) != 2 || argumentOf(parts[0]) == nil || argumentOf(parts[1]) == nil {
		return false
	}
	p := newSequents(r.Analysis)
	p.MoveTo(r.hole.Span())
	left, right := argumentOf(parts[0]), argumentOf(parts[1])
	title := func(from, to *types.Type) string {
		return fmt.Sprintf("Rewrite %s to %s", p.Formula(from, false), p.Formula(to, false))
	}
	if r.mentions(left) {
		z := r.names().Name("z")
		phrases := []string{"sym " + name + " ?", fmt.Sprintf("%s @(λ%s. %[2]s ≡ %s) (λ%[2]s. %[2]s) ?", name, z, p.Formula(left, false))}
		if !r.isStandard("sym") {
			phrases = phrases[1:]
		}
		offered = slices.ContainsFunc(phrases, func(phrase string) bool { return r.as(title(left, right), phrase) })
	}
	return r.mentions(right) && r.as(title(right, left), name+" ?") || offered
}

// underPredicate returns A1, …, An for ∀Z. A1 → … → An, where Z has one argument.
func underPredicate(t *types.Type) (parts []*types.Type) {
	if t = types.Expose(t); t.Kind != types.KindForall || t.Sort != 1 {
		return nil
	}
	for t = types.Resolve(t.Body()); t.Kind == types.KindArrow; t = types.Resolve(t.Args[1]) {
		parts = append(parts, types.Resolve(t.Args[0]))
	}
	return append(parts, t)
}

// argumentOf returns the i of Z(i), for the Z of underPredicate, or else nil.
func argumentOf(t *types.Type) *types.Type {
	if t.Kind != types.KindBound || t.Index != 0 || len(t.Args) != 1 {
		return nil
	}
	return t.Args[0]
}

// mentions reports whether an individual, which may be nil, occurs in the goal.
func (r *refiner) mentions(individual *types.Type) bool {
	return individual != nil && !isOpen(r.goal) && types.Occurs(individual, r.goal)
}

// witnesses offers a tuple for ∃x. A with each of the nearest bound names of x's sort.
func (r *refiner) witnesses(sort types.Sort) {
	offered := 0
	for _, e := range slices.Backward(r.Info.Visible(r.hole.Span())) {
		if sortedClass(r.Analysis, e) != classOfSort(sort) || offered == maxFitting {
			continue
		}
		if r.with("(@" + e.Text + ", ?)") {
			offered++
		}
	}
	if sort == types.Individual {
		r.with("(@0, ?)")
	}
}

func classOfSort(sort types.Sort) Class {
	if sort == types.Individual {
		return ClassIndividual
	}
	return ClassBoundPredicate
}
