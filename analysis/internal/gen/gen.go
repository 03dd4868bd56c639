// Package gen makes programs for tests: second-order definitions, which may be
// ill typed, and closed, simply typed closures.
//
// For those it reads the typing rules from conclusion to premises, choosing among those
// that fit. Left to chance, a run would reach a co-constant within a few steps,
// so it prefers the names in scope, and has two idioms besides: a thunk that
// returns twice, and a loop.
package gen

import (
	"math/rand/v2"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// Closure returns the closure of a seed, with about size commands. It is well
// typed under [Signature]. Its binders are distinct Names but reuse a few
// texts, those of the constants among them.
func Closure(seed uint64, size int) *core.Closure {
	g := generator{rand.New(rand.NewPCG(seed, uint64(size)))}
	tau, gamma := g.store(nil, size/2)
	return &core.Closure{Command: g.command(gamma, nil, size-size/2), Store: tau}
}

// Source returns a file whose last line is the directive verb, such as "#run",
// on l.
func Source(verb string, l *core.Closure) string {
	return Signature + verb + " " + core.Print(l) + "\n"
}

type generator struct{ *rand.Rand }

// A hypothesis is x : A, or α : A^⊥ if co is set.
type hypothesis struct {
	name *core.Name
	typ  *formula
	co   bool
}

// A context is Γ.
type context []hypothesis

func (gamma context) with(h hypothesis) context { return append(slices.Clip(gamma), h) }

func (g generator) variable(a *formula) hypothesis {
	return hypothesis{&core.Name{Text: pick(g, []string{"x", "y", "z", "f", "g", "x₁", "a"})}, a, false}
}

func (g generator) covariable(a *formula) hypothesis {
	return hypothesis{&core.Name{Text: pick(g, []string{"α", "β", "γ", "k", "α'", "κ"})}, a, true}
}

func (g generator) percent(n int) bool { return g.IntN(100) < n }

func pick[T any](g generator, from []T) T { return from[g.IntN(len(from))] }

// find returns a hypothesis that fits, more often a recent one.
func (g generator) find(gamma context, fits func(hypothesis) bool) (found hypothesis, ok bool) {
	for _, h := range slices.Backward(gamma) {
		if fits(h) {
			if found, ok = h, true; g.percent(65) {
				break
			}
		}
	}
	return found, ok
}

func (g generator) term(gamma context, a *formula, size int) core.Term {
	x, known := g.find(gamma, func(h hypothesis) bool { return !h.co && h.typ == a })
	switch {
	case known && (size <= 0 || g.percent(15)):
		return &core.Var{X: x.name}
	case size <= 0 || a.to != nil && g.percent(45):
		return g.strongValue(gamma, a, size)
	case a.to != nil && g.percent(50):
		return g.returningTwice(gamma, a, size)
	}
	alpha := g.covariable(a)
	return &core.Mu{Alpha: alpha.name, Body: g.command(gamma.with(alpha), a, size)}
}

func (g generator) strongValue(gamma context, a *formula, size int) core.StrongValue {
	if a.to == nil {
		return &core.Const{K: pick(g, a.constants)}
	}
	x := g.variable(a.from)
	return &core.Lambda{X: x.name, Body: g.term(gamma.with(x), a.to, size)}
}

// returningTwice returns μα.⟨λx.μ_.⟨t‖α⟩ ‖ α⟩. Calling the function that it
// returns enters its continuation again, with t.
func (g generator) returningTwice(gamma context, a *formula, size int) core.Term {
	alpha, x := g.covariable(a), g.variable(a.from)
	back := &core.CoVar{Alpha: alpha.name}
	again := &core.Command{Term: g.term(gamma.with(alpha).with(x), a, size-1), Context: back}
	first := &core.Lambda{X: x.name, Body: &core.Mu{Alpha: &core.Name{Text: "_"}, Body: again}}
	return &core.Mu{Alpha: alpha.name, Body: &core.Command{Term: first, Context: back}}
}

// command returns a command that mostly ends by returning the goal, if there
// is one, to a co-variable.
func (g generator) command(gamma context, goal *formula, size int) *core.Command {
	size--
	left := g.IntN(max(size, 0) + 1)
	f, callable := g.find(gamma, func(h hypothesis) bool { return !h.co && h.typ.to != nil })
	switch a := pick(g, formulas); {
	case size <= 0 && goal != nil && (!callable || g.percent(50)):
		return &core.Command{Term: g.term(gamma, goal, 0), Context: g.catchable(gamma, goal, goal, 0)}
	case callable && (size <= 0 || g.percent(45)):
		return &core.Command{Term: &core.Var{X: f.name}, Context: g.forcing(gamma, f.typ, goal, size)}
	case size > 0 && g.percent(15):
		body := g.strongValue(gamma, arrow(a, a), left)
		rest := &core.Stack{Arg: g.term(gamma, a, 0), Rest: g.catchable(gamma, a, goal, size-left)}
		return &core.Command{Term: numeral(2 + g.IntN(3)), Context: &core.Stack{Arg: body, Rest: rest}}
	case size > 0 && g.percent(70):
		x := g.variable(a)
		rest := &core.MuTilde{X: x.name, Body: g.command(gamma.with(x), goal, size-left)}
		return &core.Command{Term: g.term(gamma, a, left), Context: rest}
	default:
		return &core.Command{Term: g.term(gamma, a, left), Context: g.catchable(gamma, a, goal, size-left)}
	}
}

func (g generator) catchable(gamma context, a, goal *formula, size int) core.Catchable {
	alpha, known := g.find(gamma, func(h hypothesis) bool { return h.co && h.typ == a })
	switch {
	case known && (size <= 0 || a == goal || g.percent(40)):
		return &core.CoVar{Alpha: alpha.name}
	case size > 0 && g.percent(10):
		x := g.variable(a)
		tau, inner := g.store(gamma.with(x), size/2)
		return &core.Update{X: x.name, F: g.forcing(inner, a, goal, size/2), Store: tau}
	}
	return g.forcing(gamma, a, goal, size)
}

func (g generator) forcing(gamma context, a, goal *formula, size int) core.Forcing {
	if a.to == nil || a.coconstants != nil && g.percent(3) {
		return &core.CoConst{Kappa: pick(g, a.coconstants)}
	}
	rest := g.IntN(max(size, 0)/2 + 1)
	return &core.Stack{Arg: g.term(gamma, a.from, size-rest), Rest: g.catchable(gamma, a.to, goal, rest)}
}

// store returns τ, and Γ extended with what it binds.
func (g generator) store(gamma context, size int) (tau core.Store, extended context) {
	n := g.IntN(5)
	for range n {
		a := pick(g, formulas)
		if g.percent(20) {
			alpha := g.covariable(a)
			tau = append(tau, core.Bind(alpha.name, g.catchable(gamma, a, nil, size/n)))
			gamma = gamma.with(alpha)
		} else {
			x := g.variable(a)
			tau = append(tau, core.Bind(x.name, g.term(gamma, a, size/n)))
			gamma = gamma.with(x)
		}
	}
	return tau, gamma
}

// numeral returns λf.λx.f (… (f x)).
func numeral(n int) core.Term {
	f, x := &core.Name{Text: "f"}, &core.Name{Text: "x"}
	var body core.Term = &core.Var{X: x}
	for range n {
		alpha := &core.Name{Text: "α"}
		call := &core.Stack{Arg: body, Rest: &core.CoVar{Alpha: alpha}}
		body = &core.Mu{Alpha: alpha, Body: &core.Command{Term: &core.Var{X: f}, Context: call}}
	}
	return &core.Lambda{X: f, Body: &core.Lambda{X: x, Body: body}}
}
