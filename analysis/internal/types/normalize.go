package types

import (
	"fmt"
	"slices"
)

// withinLimits returns what compute does with a new evaluator, or otherwise if
// that goes past the limits. Unification is what reports a limit.
func withinLimits(otherwise *Type, compute func(*evaluator) *Type) (t *Type) {
	e := new(evaluator)
	defer func() {
		if e.exhausted {
			_, t = recover(), otherwise
		}
	}()
	return compute(e)
}

// arguments returns the normal forms of the arguments that the equations of the
// defined type t look into.
func (e *evaluator) arguments(t *Type) []value {
	args := make([]value, len(t.Args))
	for i, a := range t.Args {
		if t.Head.inspects(i) {
			args[i] = e.number(a)
		}
	}
	return args
}

// unfold applies equations to the defined type t for as long as it stays one.
// It returns nil if none applies.
func (e *evaluator) unfold(t *Type) (unfolded *Type) {
	for ; t.isDefinedType(); t = Resolve(unfolded) {
		values := e.arguments(t)
		body := e.match(t.Head, values)
		if body == nil {
			break
		}
		variables := slices.Clone(t.Args)
		for i, v := range values {
			if t.Head.inspects(i) {
				variables[i] = v.term()
			}
		}
		var steps int
		unfolded, steps = substitute(body, variables)
		e.spend(UnfoldingSteps + steps + largeSubstitutionSteps*max(steps-smallSubstitution, 0) + e.accumulated(t))
	}
	return unfolded
}

// A node past the first few of a substitution takes as long as many steps of arithmetic.
const smallSubstitution, largeSubstitutionSteps = 64, 32

// accumulated is the cost of those arguments of t that have grown since the last
// unfolding. It keeps them as shallow as other formulas, since walks recurse on them.
func (e *evaluator) accumulated(t *Type) (steps int) {
	for i, arg := range t.Args {
		if len(arg.Args) > 0 && !t.Head.inspects(i) && !slices.Contains(e.lastUnfolded, arg) {
			steps += RememberedCallSteps
		}
	}
	e.lastUnfolded = t.Args
	return steps
}

func (e *evaluator) expose(t *Type) *Type {
	for {
		t = exposeAbbreviations(t)
		unfolded := e.unfold(t)
		if unfolded == nil {
			return t
		}
		t = unfolded
	}
}

// blocker returns the unknown whose solution may make an equation apply to t.
func (e *evaluator) blocker(t *Type) *Symbol {
	if t.isDefinedType() {
		for _, v := range e.arguments(t) {
			if u := v.blocker(); u != nil {
				return u
			}
		}
	}
	return nil
}

// Blocker returns the unknown that keeps a defined type at the head of t from
// unfolding, as ?n does in Arity(?n). It returns nil if there is none.
func Blocker(t *Type) (u *Symbol) {
	if t = exposeAbbreviations(t); t.isDefinedType() {
		withinLimits(nil, func(e *evaluator) *Type {
			u = e.blocker(e.expose(t))
			return nil
		})
	}
	return u
}

// Normalize applies equations throughout t, and keeps its abbreviations. It
// returns t itself if none bears on it, or if that goes past the limits.
func Normalize(t *Type) *Type {
	if !Computes(t) {
		return t
	}
	return withinLimits(t, func(e *evaluator) *Type { return e.normalize(t) })
}

// Expose is the function Expose, charged to the solver's budget.
func (s *Solver) Expose(t *Type) *Type { return s.evaluator.expose(t) }

// Prefix is the function Prefix, charged to the solver's budget.
func (s *Solver) Prefix(t *Type, n int) (quantifiers []*Type, body *Type) {
	return prefix(t, n, s.Expose)
}

// Normalize is the function Normalize, charged to the solver's budget.
func (s *Solver) Normalize(t *Type) *Type {
	if !Computes(t) {
		return t
	}
	return s.evaluator.normalize(t)
}

func (e *evaluator) normalize(t *Type) *Type {
	r := rewriter{leave: func(*Type, []*Type, int32) *Type { return nil }}
	r.enter = func(t *Type, _ int32) (*Type, bool) {
		t = Resolve(t)
		if unfolded := e.unfold(t); unfolded != nil {
			e.spend(RememberedCallSteps)
			t = Resolve(unfolded)
		}
		if t.IsIndividual() {
			return e.number(t).term(), false
		}
		return t, t.holds&(holdsDefined|holdsUnknown) != 0
	}
	return r.rewrite(t, 0)
}

// NormalForm prints the normal form of t, or returns "" if t reads the same.
func (p *Printer) NormalForm(t *Type) string {
	if t.HasInvalid() { // nothing is known of what it computes to
		return ""
	}
	if normal := Normalize(t); normal != t {
		if text := p.Print(normal); text != p.Print(t) {
			return text
		}
	}
	return ""
}

// InvolvesEquations reports whether the parts that differ use a defined symbol.
func (f *Failure) InvolvesEquations() bool { return f.left != nil }

// Explain says what the equations make of the parts that differ, in a line that
// starts with a line break. It is empty if equations have no part in the
// failure. The whole formulas serve when those parts stand under a binder.
func (f *Failure) Explain(p *Printer, whole ...*Type) string {
	if !f.InvolvesEquations() {
		return ""
	}
	parts, named := whole, f.left.IsWhole() && f.right.IsWhole()
	if named {
		parts = []*Type{f.left, f.right}
	}
	var facts []string
	other := ""
	for _, t := range parts {
		if normal := p.NormalForm(t); normal != "" {
			facts = append(facts, fmt.Sprintf("`%s` is `%s`", p.Print(t), normal))
		} else if named {
			other = fmt.Sprintf(", and not `%s`", p.Print(t))
		}
	}
	switch {
	case len(facts) > 1:
		return fmt.Sprintf("\nBy the equations, %s, but %s.", facts[0], facts[1])
	case len(facts) == 1:
		return fmt.Sprintf("\nBy the equations, %s%s.", facts[0], other)
	case named && f.left.IsIndividual() && f.right.IsIndividual():
		return fmt.Sprintf("\nNo equation makes `%s` and `%s` the same. If they are equal, prove it and rewrite.", p.Print(f.left), p.Print(f.right))
	case named:
		return fmt.Sprintf("\nNo equation makes `%s` and `%s` the same.", p.Print(f.left), p.Print(f.right))
	}
	return ""
}
