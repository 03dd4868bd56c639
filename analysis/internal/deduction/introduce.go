package deduction

import (
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A constructor is a variable of a connective's encoding, such as the l of
// λl r. t, which stands for one of its introduction rules.
type constructor struct {
	rule  rule
	arity int
	of    connective
}

// introduce reads v : a. The eigenvariables open a, and d derives what is left.
func (r *reader) introduce(v core.Term, a *types.Type, eigens []*types.Symbol, d *kernel.Derivation) *node {
	sugar := core.OriginOf(v).Sugar
	switch c := r.connective(a); {
	case sugar == core.Numeral:
		return r.conclude(named("numeral"), v, a)
	case len(eigens) > 1: // those of an encoding come last
	case sugar == core.Tuple || sugar == core.List:
		if n := r.data(v, a, c, d); n != nil {
			return n
		}
	case len(eigens) == 0 && d.Rule == kernel.ArrowRight:
	case len(eigens) == 0:
		return r.term(typed{v, d})
	case c.kind == equality && isIdentity(v):
		return r.conclude(named("≡I"), v, a)
	case c.constructors() != nil:
		if n := r.encoded(v, a, c, eigens[0], d); n != nil {
			return n
		}
	}
	r.explain(a)
	if len(eigens) == 0 {
		return r.lambda(v.(*core.Lambda), a, d)
	}
	return r.generalize(v, a, eigens, d)
}

func isIdentity(v core.Term) bool {
	lambda, ok := v.(*core.Lambda)
	return ok && core.NameOf(lambda.Body) == lambda.X
}

// lambda is (→I) or (¬I).
func (r *reader) lambda(v *core.Lambda, a *types.Type, d *kernel.Derivation) *node {
	binds := r.bind(v.X)
	n := r.conclude(arrowIntro, v, a, r.term(typed{v.Body, d.Premises[0]}))
	if n.binds = binds; r.connective(a).kind == negation {
		n.rule = named("¬I")
	}
	return n.absorb()
}

// generalize is (∀I), for the quantifiers that a shows. A bounded one takes its λ along.
func (r *reader) generalize(v core.Term, a *types.Type, eigens []*types.Symbol, d *kernel.Derivation) *node {
	count, last := 1, types.Expose(a)
	for ; count < len(eigens) && last.Body().Kind == types.KindForall; count++ {
		last = last.Body()
	}
	n, values := r.conclude(forallIntro, v, a), make([]*types.Type, count)
	for i, x := range eigens[:count] {
		values[i], n.note = x.Value(), append(n.note, r.Printer.Name(x))
	}
	switch lambda, _ := v.(*core.Lambda); {
	case count < len(eigens):
		n.premises = []*node{r.introduce(v, types.Substitute(last.Body(), values...), eigens[count:], d)}
	case last.Bounded && d.Rule == kernel.ArrowRight && isPlain(lambda):
		n.binds = r.bind(lambda.X)
		n.premises = []*node{r.term(typed{lambda.Body, d.Premises[0]})}
	default:
		n.premises = []*node{r.term(typed{v, d})}
	}
	return n.absorb()
}

// absorb makes one rule of a run of (→I), or of (∀I).
func (n *node) absorb() *node {
	if above := n.premises[0]; above.rule == n.rule && (n.rule == arrowIntro || n.rule == forallIntro) {
		n.note, n.binds, n.premises = slices.Concat(n.note, above.note), slices.Concat(n.binds, above.binds), above.premises
	}
	return n
}

// isPlain reports whether the user wrote the λ as one.
func isPlain(v *core.Lambda) bool {
	return v != nil && (v.From.Sugar == core.Written || v.From.Sugar == core.PatternLambda)
}

// An opening is what lies under some λs, and the ∀ rules among them.
type opening struct {
	body   typed
	eigens []*types.Symbol
	binds  []*core.Name
	wholes []*core.Name // those of binds that a pattern takes apart
}

// open goes under n λs, if t starts with as many. Only the first may be sugar.
func open(t typed, n int) (o opening, ok bool) {
	for o.body = t; len(o.binds) < n; {
		d := withoutLifts(o.body.d)
		lambda, _ := o.body.term.(*core.Lambda)
		switch {
		case d.Rule == kernel.ForallRight:
			o.eigens, o.body.d = append(o.eigens, d.Eigens...), d.Premises[0]
		case d.Rule == kernel.ArrowRight && (len(o.binds) == 0 || isPlain(lambda)):
			if lambda.From.Sugar == core.PatternLambda {
				o.wholes = append(o.wholes, lambda.X)
			}
			o.binds, o.body = append(o.binds, lambda.X), typed{lambda.Body, d.Premises[0]}
		default:
			return o, false
		}
	}
	return o, true
}

// encoded reads λl r. t, or λk. t, as a proof of a in which the binders are the
// introduction rules. It is the instance of the derivation that has a for z.
func (r *reader) encoded(v core.Term, a *types.Type, c connective, z *types.Symbol, d *kernel.Derivation) *node {
	constructors := c.constructors()
	o, ok := open(typed{v, d}, len(constructors))
	if !ok {
		return nil
	}
	r.readAs(z, a)
	r.explain(a)
	for i, k := range r.bind(o.binds...) {
		r.constructors[k] = constructors[i]
	}
	body := r.term(o.body)
	if slices.ContainsFunc(constructors, func(k constructor) bool { return k.rule == body.rule }) && isCallOf(o.body.term, o.binds) {
		body.phrase, body.site, body.formula = v, r.site, r.formula(a)
		return body
	}
	if !r.Logic {
		roles := fmt.Sprintf("`%s` is the rule %s", o.binds[0].Text, constructors[0].rule.source)
		if len(o.binds) == 2 {
			roles += fmt.Sprintf(" and `%s` the rule %s", o.binds[1].Text, constructors[1].rule.source)
		}
		r.remark(fmt.Sprintf("In the proof of `%s`, %s: the result type of its encoding is read as that formula.", r.formula(a), roles))
	}
	n := r.conclude(rule{"def " + c.sign(), ""}, v, a, body)
	n.binds = o.binds
	return n
}

func isCallOf(t core.Term, functions []*core.Name) bool {
	mu, ok := t.(*core.Mu)
	return ok && slices.Contains(functions, core.NameOf(mu.Body.Term))
}

// data reads a tuple λk. k t u or a list λn c. c t (c u n) as one rule on its items.
func (r *reader) data(v core.Term, a *types.Type, c connective, d *kernel.Derivation) *node {
	isList := core.OriginOf(v).Sugar == core.List
	n, lambdas := r.conclude(named("tuple"), v, a), 1
	if isList {
		n.rule, lambdas = named("list"), 2
	} else if k := c.constructors(); len(k) == 1 {
		n.rule = k[0].rule
	}
	o, ok := open(typed{v, d}, lambdas)
	var items []typed
	for call := o.body; ok && core.NameOf(call.term) == nil; {
		call.d = withoutLifts(call.d)
		if ok = call.d.Rule == kernel.Mu; !ok {
			break
		}
		uses, _, _ := usesOf(call.term.(*core.Mu).Body.Context, call.d.Premises[0].Premises[1])
		args := arguments(uses)
		if !isList {
			items, n.note = args, r.witnesses(c, uses)
			break
		}
		items, call = append(items, args[0]), args[1]
	}
	if !ok {
		return nil
	}
	r.explainIf(!isList, a)
	for _, item := range items {
		n.premises = append(n.premises, r.term(item))
	}
	return n
}

// witnesses is the note of (∃I), whose constructor has these uses.
func (r *reader) witnesses(c connective, uses []use) []string {
	if c.kind == existence && len(uses) > 0 && uses[0].witness != nil {
		return []string{c.head.Name + " := " + r.formula(uses[0].witness)}
	}
	return nil
}
