package ide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/ide/complete"
	"github.com/lvtau/lvtau/analysis/internal/ide/rewrite"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A menu must be short, and quick to make.
const (
	maxConsidered = 300 // of the nearest names
	maxFitting    = 4   // hypotheses, and targets of a throw
	maxIntroduced = 8   // binders of a λ
)

// A refiner offers phrases for one hole.
type refiner struct {
	*workspace.Analysis
	offers  *offers
	hole    *syntax.Hole
	goal    *types.Type // nil in untyped code
	operand bool        // the hole is part of an application
}

// refine offers to fill the hole at span, or to take a step towards its goal.
func (o *offers) refine(span workspace.Span) {
	f := o.file
	i := f.Syntax().DeclAt(span.Start)
	d := f.Syntax().Decls[i]
	path := syntax.PathTo(d.Form(), span.Start-f.Syntax().Starts[i])
	r := refiner{offers: o, Analysis: f.Environment(i).Try(d, true), hole: path[len(path)-1].(*syntax.Hole)}
	r.goal = r.Types.Typings[r.hole].Type
	_, r.operand = path[len(path)-2].(*syntax.Apply)
	if place := complete.PhrasePlace(path); place&complete.Term != 0 {
		r.term()
	} else if place&complete.Context != 0 {
		r.context()
	}
}

// with offers the first of the phrases that adds no error.
func (r *refiner) with(phrases ...string) bool {
	return slices.ContainsFunc(phrases, func(phrase string) bool {
		verb := "Fill"
		if strings.Contains(phrase, "?") {
			verb = "Refine"
		}
		return r.put(verb+" the hole with "+r.File.Spelled(r.Index, phrase), phrase)
	})
}

func (r *refiner) put(title, phrase string) bool {
	if r.operand && !syntax.IsOperand(phrase) {
		phrase = "(" + phrase + ")"
	}
	return r.offers.replace(title, r.Index, r.hole.Span(), phrase)
}

func (r *refiner) names() *rewrite.Supply {
	return rewrite.NewSupply(r.Decl, r.File.IsASCII(r.Index))
}

// nearby returns the nearest names that may stand at place, best first.
func (r *refiner) nearby(place complete.Place) (found []candidate) {
	inScope(r.Analysis, r.hole.Span(), complete.NewPattern(""), func(c candidate) bool {
		if place.Admits(c.Kind) {
			weigh(r.Analysis, &c, r.goal)
			found = append(found, c)
		}
		return len(found) < maxConsidered
	})
	rank(found)
	return found
}

// use offers the best few of the names that fit and pass the test, with a hole for
// each argument.
func (r *refiner) use(names []candidate, test func(candidate) bool) {
	names = slices.DeleteFunc(slices.Clone(names), func(c candidate) bool { return c.relevance == check.Irrelevant || !test(c) })
	for _, c := range names[:min(len(names), maxFitting)] {
		r.with(c.Text + strings.Repeat(" ?", c.arguments))
	}
}

// term leaves out the globals that would fit whatever the goal.
func (r *refiner) term() {
	names := r.nearby(complete.Term)
	r.use(names, func(c candidate) bool { return c.IsLocal() || c.relevance == check.AsItIs && !isOpen(r.goal) })
	if isOpen(r.goal) {
		r.with("λ" + r.names().Name("x", "y", "z") + ". ?")
	} else {
		r.introduce(r.goal)
		r.use(names, func(c candidate) bool { return !c.IsLocal() && c.relevance == check.Applied })
	}
	r.eliminate()
	alpha := r.names().CoVariable()
	r.with("catch " + alpha + ". ?")
	targets := r.nearby(complete.CoVariable)
	for _, c := range targets[:min(len(targets), maxFitting)] {
		r.with("throw " + c.Text + " ?")
	}
	r.with("μ" + alpha + ". ⟨? ‖ ?⟩")
}

// introduce offers the introduction rules of t's connective: as tuples or by their
// standard names if those will do, and otherwise as the λs that encode them.
func (r *refiner) introduce(t *types.Type) {
	k := r.names().Name("k")
	for range maxConsidered {
		switch t = types.Resolve(t); {
		case t.Head == types.And || t.Head == types.Iff || t.Kind == types.KindExists && t.Guard() != nil:
			r.with("(?, ?)")
		case t.Head == types.Or:
			r.with(r.standard("inl", "?", "λ%[1]s _. %[1]s ?", k)...)
			r.with(r.standard("inr", "?", "λ_ %[1]s. %[1]s ?", k)...)
		case t.Kind == types.KindExists:
			r.witnesses(t.Sort)
			r.with(fmt.Sprintf("λ%[1]s. %[1]s ?", k))
		case t.Kind == types.KindArrow || isBoundedForall(t):
			r.lambdas(t)
		case t.Kind == types.KindForall:
			t = t.Body()
			continue
		case t.Is(types.Abbreviation):
			t = types.Unfold(t)
			continue
		case t.Is(types.Defined) && t.IsWhole() && types.Normalize(t) != t:
			t = types.Normalize(t)
			continue
		}
		return
	}
}

// standard returns a name applied to holes, if it is that of the standard
// library here, and then its encoding with the variable k.
func (r *refiner) standard(name, holes, encoding, k string) []string {
	phrases := []string{name + " " + holes, fmt.Sprintf(encoding, k)}
	if !r.isStandard(name) {
		return phrases[1:]
	}
	return phrases
}

// isStandard reports whether a name is that of the standard library at the hole.
func (r *refiner) isStandard(name string) bool {
	var meant *scope.Entity
	inScope(r.Analysis, r.hole.Span(), complete.NewPattern(name), func(c candidate) bool {
		if c.match == complete.Exact && complete.Term.Admits(c.Kind) {
			meant = c.Entity
		}
		return meant == nil
	})
	return meant != nil && isStandard(meant)
}

// lambdas offers to introduce the first premise of t, and all that it shows: by
// names, and by patterns. The name for ∀x : D is x.
func (r *refiner) lambdas(t *types.Type) {
	for _, byPattern := range []bool{false, true} {
		var binders []string
		for t, names := t, r.names(); len(binders) < maxIntroduced && (t.Kind == types.KindArrow || t.Head == types.Not || isBoundedForall(t)); {
			usual := []string{"x", "y", "z"}
			if isBoundedForall(t) {
				usual, t = []string{t.Name}, types.Resolve(t.Body())
				if r.isFree(usual[0]) && !slices.Contains(binders, usual[0]) {
					binders, t = append(binders, usual[0]), types.Resolve(t.Args[1])
					continue
				}
			}
			premise, binder := types.Resolve(t.Args[0]), ""
			if premise.Kind == types.KindArrow || premise.Head == types.Not {
				usual = []string{"f", "g", "h"}
			} else if byPattern {
				binder = patternFor(premise, names.Name)
			}
			if binder == "" {
				binder = names.Name(usual...)
			}
			binders, t = append(binders, binder), types.Resolve(types.Expose(t).Args[1])
		}
		r.with("λ" + strings.Join(binders, " ") + ". ?")
		r.with("λ" + binders[0] + ". ?")
	}
}

func isBoundedForall(t *types.Type) bool { return t.Kind == types.KindForall && t.Bounded }

// isFree reports whether no local variable at the hole has that name.
func (r *refiner) isFree(name string) bool {
	return name != "_" && !slices.ContainsFunc(r.Info.Visible(r.hole.Span()), func(e *scope.Entity) bool { return e.Text == name })
}

func (r *refiner) context() {
	r.use(r.nearby(complete.Context), func(candidate) bool { return true })
	if isOpen(r.goal) || implication(r.goal) != nil {
		r.with("? · ?")
	}
	r.with("μ̃" + r.names().Name("x", "y", "z") + ". ⟨? ‖ ?⟩")
}
