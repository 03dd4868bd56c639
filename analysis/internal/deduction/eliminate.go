package deduction

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A use is one thing that a context does to a term: it gives it a witness or an
// argument, or else takes it at a greater type.
type use struct {
	witness *types.Type
	arg     typed
	result  *types.Type // nil for a witness that is not the last of its rule
}

func instances(witnesses []*types.Type, result *types.Type) []use {
	uses := make([]use, len(witnesses))
	for i, w := range witnesses {
		if uses[i].witness = w; i == len(uses)-1 {
			uses[i].result = result
		}
	}
	return uses
}

// usesOf reads the stack that e starts with, and returns what follows it.
func usesOf(e core.Context, d *kernel.Derivation) (uses []use, end core.Context, dEnd *kernel.Derivation) {
	for ; ; d = d.Premises[len(d.Premises)-1] {
		switch d = withoutLifts(d); {
		case d.Rule == kernel.Subsume && len(d.Eigens) > 0:
			uses = append(uses, use{result: d.Premises[0].Type})
		case d.Rule == kernel.Subsume || d.Rule == kernel.ForallLeft:
			uses = append(uses, instances(d.Witnesses, d.Premises[0].Type)...)
		case d.Rule == kernel.ArrowLeft:
			stack := e.(*core.Stack)
			uses, e = append(uses, use{arg: typed{stack.Arg, d.Premises[0]}, result: d.Premises[1].Type}), stack.Rest
		default:
			return uses, e, d
		}
	}
}

func arguments(uses []use) (args []typed) {
	for _, u := range uses {
		if u.arg.term != nil {
			args = append(args, u.arg)
		}
	}
	return args
}

// A spine is a term that has had some of its uses.
type spine struct {
	term core.Term
	a    *types.Type
	rest []use
}

// take applies the term to its next n uses.
func (s *spine) take(n int) (taken []use) {
	taken, s.rest = s.rest[:n], s.rest[n:]
	var pending []*types.Type
	for _, u := range taken {
		if pending = append(pending, u.witness); u.result != nil {
			s.a, pending = u.result, nil
		}
		if u.arg.term != nil {
			s.term = apply(s.term, u.arg.term)
		}
	}
	for len(pending) > 0 {
		quantifiers, body := types.Expose(s.a), 1
		for ; body < len(pending) && quantifiers.Body().Kind == types.KindForall; body++ {
			quantifiers = quantifiers.Body()
		}
		s.a, pending = types.Substitute(quantifiers.Body(), pending[:body]...), pending[body:]
	}
	return taken
}

// through returns how many uses it takes to give the term n arguments, or 0 if
// it is not given as many.
func (s *spine) through(n int) int {
	for i, u := range s.rest {
		if u.arg.term != nil {
			if n--; n == 0 {
				return i + 1
			}
		}
	}
	return 0
}

func apply(f, arg core.Term) core.Term {
	alpha := new(core.Name)
	c := &core.Command{Term: f, Context: &core.Stack{Arg: arg, Rest: &core.CoVar{Alpha: alpha}}}
	return &core.Mu{Alpha: alpha, Body: c, From: core.Origin{Sugar: core.Application}}
}

// eliminate reads a term and its uses as a chain of rules.
func (r *reader) eliminate(head typed, uses []use) *node {
	for {
		d := withoutLifts(head.d)
		if head.d = d; d.Rule == kernel.ForallElim || d.Rule == kernel.Subsume && len(d.Eigens) == 0 {
			head.d, uses = d.Premises[0], slices.Concat(instances(d.Witnesses, d.Type), uses)
		} else if item, isShared := r.shared[core.NameOf(head.term)]; isShared && d.Rule == kernel.Var {
			head = item
		} else {
			break
		}
	}
	s := &spine{head.term, head.d.Type, uses}
	var n *node
	if head.d.Rule == kernel.Var || head.d.Rule == kernel.Const {
		n = r.name(s, core.NameOf(head.term))
	} else {
		n = r.term(head)
	}
	for len(s.rest) > 0 {
		if r.Rules < 0 {
			s.take(len(s.rest))
			n = r.conclude(rule{}, s.term, s.a)
			n.cutShort, r.proof.CutShort = true, true
			break
		}
		n = r.elimination(n, s)
	}
	return n
}

// elimination reads the next uses of s, which major derives, as one rule.
func (r *reader) elimination(major *node, s *spine) *node {
	a, c := s.a, r.connective(s.a)
	n := &node{premises: []*node{major}, site: r.site}
	branches := c.branches()
	switch first := s.rest[0]; {
	case first.witness == nil && first.arg.term == nil:
		n.rule = subsumption
		s.take(1)
	case first.witness == nil:
		if n.rule = named("→E"); c.kind == negation {
			n.rule = named("¬E")
		}
		r.explain(a)
		n.premises = append(n.premises, r.term(s.take(1)[0].arg))
	case c.kind == falsity:
		n.rule = named("⊥E")
		s.take(1)
	case branches != nil && s.through(len(branches)) > 0:
		if n.rule = named(c.sign() + "E"); c.kind == natural {
			n.rule = named("induction")
		}
		r.explainIf(c.kind != natural && c.kind != equality, a)
		r.cases(n, arguments(s.take(s.through(len(branches)))), branches)
		if len(branches) == 1 {
			r.absorbPatterns(n)
		}
	default:
		r.explain(a)
		r.instantiate(n, s)
	}
	r.Rules--
	n.phrase, n.formula = s.term, r.formula(s.a)
	return n
}

// instantiate is (∀E), for the quantifiers that the formula shows. A bounded one
// takes its argument along.
func (r *reader) instantiate(n *node, s *spine) {
	n.rule = forallElim
	count := 0
	for q := types.Expose(s.a); q.Kind == types.KindForall && count < len(s.rest) && s.rest[count].witness != nil; {
		if len(n.note) <= longestNote {
			n.note = append(n.note, q.Name+" := "+r.formula(s.rest[count].witness))
		}
		count++
		bounded := q.Bounded
		if q = q.Body(); bounded && count < len(s.rest) && s.rest[count].arg.term != nil {
			q, count = q.Args[1], count+1
		}
	}
	for _, arg := range arguments(s.take(count)) {
		n.premises = append(n.premises, r.term(arg))
	}
}

// cases adds each branch as a premise, under as many hypotheses as it binds.
func (r *reader) cases(n *node, args []typed, hypotheses []int) {
	for i, arg := range args {
		if lambda, _ := arg.term.(*core.Lambda); isPlain(lambda) {
			if o, ok := open(arg, hypotheses[i]); ok {
				for _, x := range o.eigens {
					n.note = append(n.note, r.Printer.Name(x))
				}
				for _, x := range o.wholes {
					r.wholes[x] = true
				}
				arg, n.binds = o.body, append(n.binds, r.bind(o.binds...)...)
			}
		}
		n.premises = append(n.premises, r.term(arg))
	}
}

// absorbPatterns makes one rule of the eliminations of a nested pattern, whose
// inner tuples have no names.
func (r *reader) absorbPatterns(n *node) {
	for len(n.premises[1].premises) == 2 {
		inner := n.premises[1]
		whole := inner.premises[0].uses
		if whole == nil || !r.wholes[whole.name] || !slices.Contains(n.binds, whole.name) {
			return
		}
		for name := range strings.SplitSeq(inner.rule.source, "/") {
			if !strings.Contains(n.rule.source, name) {
				n.rule = named(n.rule.source + "/" + name)
			}
		}
		n.binds = append(slices.DeleteFunc(n.binds, func(x *core.Name) bool { return x == whole.name }), inner.binds...)
		n.note, n.premises[1] = append(n.note, inner.note...), inner.premises[1]
	}
}

// A derivedRule is a standard definition that is a connective's rule. Its
// premises bind so many hypotheses each.
type derivedRule struct {
	name     string
	premises []int
}

var derivedRules = map[string]derivedRule{
	"std.logic.pair": {"∧I", []int{0, 0}}, "std.logic.iff": {"↔I", []int{0, 0}},
	"std.logic.fst": {"∧E₁", []int{0}}, "std.logic.snd": {"∧E₂", []int{0}},
	"std.logic.inl": {"∨I₁", []int{0}}, "std.logic.inr": {"∨I₂", []int{0}}, "std.logic.case": {"∨E", []int{0, 1, 1}},
	"std.logic.witness": {"∃I", []int{0}}, "std.logic.unpack": {"∃E", []int{0, 1}}, "std.logic.absurd": {"⊥E", []int{0}},
	"std.eq.refl": {"≡I", nil}, "std.eq.subst": {"≡E", []int{0, 0}},
}

// name reads the name at the head of s, with the uses that are a part of its rule.
func (r *reader) name(s *spine, x *core.Name) *node {
	if k, ok := r.constructors[x]; ok {
		n := r.conclude(k.rule, nil, nil)
		uses := s.take(s.through(k.arity))
		n.note = r.witnesses(k.of, uses)
		for _, arg := range arguments(uses) {
			n.premises = append(n.premises, r.term(arg))
		}
		n.phrase, n.formula = s.term, r.formula(s.a)
		return n
	}
	if r.order[x] != 0 {
		n := r.conclude(axiom, s.term, s.a)
		n.uses = r.hypothesis(x, s.a, false)
		return n
	}

	declared, count := s.a, 0
	for a := declared; count < len(s.rest); count++ {
		if u := s.rest[count]; u.witness != nil && a.Kind == types.KindForall {
			a = a.Body()
		} else if u.arg.term != nil && a.Kind == types.KindArrow {
			a = a.Args[1]
		} else {
			break
		}
	}
	args := arguments(s.take(count))
	n := r.conclude(named(x.Text), s.term, s.a)
	derived, ok := derivedRules[r.Library[x]+"."+x.Text]
	if !ok || len(derived.premises) != len(args) {
		derived = derivedRule{x.Text, make([]int, len(args))}
		if !r.listed[x] {
			r.listed[x], r.proof.Definitions = true, append(r.proof.Definitions, x.Text+" : "+r.formula(declared))
		}
	}
	if n.rule = named(derived.name); derived.name == x.Text && len(args) == 0 {
		n.rule.source = "" // the term says as much
	}
	r.cases(n, args, derived.premises)
	return n
}
