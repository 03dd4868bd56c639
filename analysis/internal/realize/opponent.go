package realize

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Opponents are the well-typed contexts-in-store (E|τ) of this grammar, where ?
// is a term that is not chosen yet:
//
//	E ::= κ | α | ? · E | x · E | μ̃[y]. ⟨y ‖ ? · E⟩     with [x := ?] in τ, or bound by μ̃x
//	? ::= k | x | λx. ? | μα. ⟨x ‖ E⟩ | μα. ⟨? ‖ β⟩
//
// So they call what they are given, throw, share a thunk (x) or a partial
// application (y), and return twice (to an α that a λ has kept). The size of an
// opponent counts its uses of variables, its throws, what it shares, and the
// quantifiers that it instantiates with anything but a fresh atom (witness.go).

// A gap is a ? with its sequent.
type gap struct {
	scope     *scope
	goal      *types.Type
	valueOnly bool      // it stands in ⟨? ‖ β⟩, where a μ would add nothing
	filling   core.Term // nil until it is chosen
}

// A scope is Γ, innermost first. An entry is x : A, or α : A^⊥, or with no name
// something that may instantiate a quantifier.
type scope struct {
	outer *scope
	name  *core.Name
	co    bool
	typ   *types.Type
}

func (s *scope) variable(text string, a *types.Type) *scope {
	return &scope{outer: s, name: &core.Name{Text: text}, typ: a}
}

func (s *scope) witness(w *types.Type) *scope { return &scope{outer: s, typ: w} }

// fillings calls try on each way to fill g that has at most the size room.
func (p *play) fillings(g *gap, room int, try func(t core.Term, size int)) {
	p.strongValue(g, try)
	if !p.afford(1, room) {
		return
	}
	for x := g.scope; x != nil; x = x.outer {
		if x.name != nil && !x.co && p.equal(x.typ, g.goal) {
			try(&core.Var{X: x.name}, 1)
		}
	}
	if g.valueOnly {
		return
	}

	alpha := &scope{outer: g.scope, name: &core.Name{Text: "α"}, co: true, typ: g.goal}
	mu := func(c *core.Command, size int) { try(&core.Mu{Alpha: alpha.name, Body: c}, 1+size) }
	for x := alpha; x != nil; x = x.outer {
		switch {
		case x.name == nil:
		case !x.co:
			p.contexts(x.typ, alpha, alpha.name, room-1, func(e ContextInStore, size int) {
				mu(under(e.Store, &core.Command{Term: &core.Var{X: x.name}, Context: e.Context}), size)
			})
		case x != alpha || p.solver.Expose(g.goal).Kind != types.KindFree: // a constant cannot keep α for later
			value := p.hole(&gap{scope: alpha, goal: x.typ, valueOnly: true})
			mu(&core.Command{Term: value, Context: &core.CoVar{Alpha: x.name}}, 0)
		}
	}
}

// strongValue calls try on the λ or the constant that fits g, if one does.
func (p *play) strongValue(g *gap, try func(core.Term, int)) {
	quantifiers, body := p.solver.Prefix(g.goal, -1)
	inner, eigens := g.scope, make([]*types.Type, len(quantifiers))
	for i, q := range quantifiers {
		eigens[i] = types.NewEigen(q.Name, q.Sort, 0).Value()
		inner = inner.witness(eigens[i])
	}
	switch a := p.solver.Expose(types.Substitute(body, eigens...)); {
	case a.Kind == types.KindArrow:
		x := inner.variable("x", a.Args[0])
		try(&core.Lambda{X: x.name, Body: p.hole(&gap{scope: x, goal: a.Args[1]})}, 0)
	case p.hasInhabitants(a):
		try(p.inhabitants(a).constant, 0)
	}
}

// under turns the bindings of tau into μ̃s around c.
func under(tau core.Store, c *core.Command) *core.Command {
	for _, b := range slices.Backward(tau) {
		c = &core.Command{Term: b.Term, Context: &core.MuTilde{X: b.Name, Body: c}}
	}
	return c
}
