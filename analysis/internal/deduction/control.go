package deduction

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// mu reads μα.c : A, which may be any sugar but a value.
func (r *reader) mu(t *core.Mu, d *kernel.Derivation) *node {
	cut := d.Premises[0]
	head := typed{t.Body.Term, cut.Premises[0]}
	uses, end, dEnd := usesOf(t.Body.Context, cut.Premises[1])
	var n *node
	switch t.From.Sugar {
	case core.Application, core.Match:
		n = r.eliminate(head, uses)
	case core.Component:
		r.shared[end.(*core.MuTilde).X] = head
		n = r.returned(end.(*core.MuTilde).Body, dEnd.Premises[0])
	case core.Let:
		let, bound := end.(*core.MuTilde), r.eliminate(head, uses)
		binds := r.bind(let.X)
		n = r.conclude(letRule, t, d.Type, bound, r.returned(let.Body, dEnd.Premises[0]))
		n.binds = binds
	case core.Binders, core.Numeral, core.Tuple, core.List, core.PatternLambda:
		panic("deduction: a μ has the sugar of a λ")
	case core.Catch, core.Throw, core.Written: // which differ only in where their command ends
		binds := r.bind(t.Alpha)
		n = r.conclude(muRule, t, d.Type, r.command(t.Body, cut))
		n.binds = binds
		if c := n.premises[0]; c.uses != nil {
			n.premises, n.uses = c.premises, c.uses
			if c.uses.name == t.Alpha {
				n.rule, n.uses = catchRule, nil
			} else if r.hypotheses[t.Alpha] == nil {
				n.rule, n.binds = throwRule, nil
			}
		}
	}
	n.phrase = t
	return n
}

// returned reads ⟨t ‖ α⟩, the body of a let, as t.
func (r *reader) returned(c *core.Command, cut *kernel.Derivation) *node {
	uses, _, _ := usesOf(c.Context, cut.Premises[1])
	return r.eliminate(typed{c.Term, cut.Premises[0]}, uses)
}

func (r *reader) command(c *core.Command, cut *kernel.Derivation) *node {
	return r.against(c, typed{c.Term, cut.Premises[0]}, c.Context, cut.Premises[1])
}

// against reads the phrase that cuts t against e.
func (r *reader) against(whole core.Phrase, t typed, e core.Context, d *kernel.Derivation) *node {
	uses, end, d := usesOf(e, d)
	n := r.conclude(commandRule, whole, nil, r.eliminate(t, uses))
	switch end := end.(type) {
	case *core.MuTilde:
		n.rule, n.binds = rule{"μ̃", letRule.logic}, r.bind(end.X)
		n.premises = append(n.premises, r.command(end.Body, d.Premises[0]))
	case *core.Update:
		n.rule, n.binds = rule{"μ̃[]", letRule.logic}, r.bind(end.X)
		x := variable(end.X, d.Type)
		c := &core.Command{Term: x.term, Context: end.F}
		n.premises = append(n.premises, r.stored(&core.Closure{Command: c, Store: end.Store}, d.Premises[1], func() *node {
			return r.against(c, x, end.F, d.Premises[0])
		}))
	case *core.ContextHole:
		n.rule = named("?")
	case *core.CoVar, *core.CoConst:
		n.uses = r.hypothesis(core.NameOf(end), d.Type, true)
	case *core.Stack, *core.Caught, *core.Overwrite, core.Ellipsis:
		panic("deduction: no stack of a program ends so")
	}
	return n
}

func variable(x *core.Name, a *types.Type) typed {
	return typed{&core.Var{X: x}, &kernel.Derivation{Rule: kernel.Var, Type: a}}
}

// closure reads cτ. The ⟨t ‖ tp⟩ of a directive on a term is read as t.
func (r *reader) closure(l *core.Closure, d *kernel.Derivation) *node {
	n := r.stored(l, d.Premises[1], func() *node { return r.command(l.Command, d.Premises[0]) })
	if kappa, ok := l.Command.Context.(*core.CoConst); ok && kappa.Kappa.Text == "tp" && len(l.Store) == 0 {
		return n.premises[0]
	}
	return n
}

// stored reads l, where d derives its store. Each binding is a premise.
func (r *reader) stored(l *core.Closure, d *kernel.Derivation, command func() *node) *node {
	if len(l.Store) == 0 {
		return command()
	}
	rules := make([]*kernel.Derivation, len(l.Store))
	for i := range slices.Backward(l.Store) {
		rules[i], d = d, d.Premises[0]
	}
	n := r.conclude(storeRule, l, nil)
	for i, b := range l.Store {
		if d := rules[i]; b.Term != nil {
			n.premises = append(n.premises, r.term(typed{b.Term, d.Premises[1]}))
		} else { // a context is a command with a hole
			hole := variable(r.bind(&core.Name{Text: "□"})[0], d.Type)
			n.premises = append(n.premises, r.against(&core.Command{Term: hole.term, Context: b.Context}, hole, b.Context, d.Premises[1]))
			n.binds = append(n.binds, core.NameOf(hole.term))
		}
		n.binds = append(n.binds, r.bind(b.Name)...)
	}
	n.premises = append(n.premises, command())
	return n
}
