package check

import (
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// isResult reports whether f is ?P(i) ≤ B for the result of the application that
// made ?P, and not for some use of a hypothesis inside its arguments.
func (f *fitting) isResult() bool {
	p := head(f.actual)
	return p != nil && len(p.Params) > 0 && (f.isContext || contains(f.at.Span(), p.Origin))
}

// argument checks an argument of an application whose result has the type result.
// If that is ?P(i), the goal has its say on ?P before any argument that mentions it.
func (c *checker) argument(e syntax.Expr, w want, result *types.Type) *kernel.Derivation {
	p := head(result)
	if p == nil || len(p.Params) == 0 || !slices.Contains(types.Unknowns(w.t), p) {
		return c.term(e, w)
	}
	k := &constraint{kind: argument, unknown: result, formulas: []*types.Type{w.t}, phrases: []syntax.Expr{e}}
	return c.postpone(k, func(bool) *kernel.Derivation {
		w := w
		w.from.predicate = p
		return c.term(e, w)
	})
}

// predicateChoices yields the ways to go on with k, which waits for the predicate p.
func (c *checker) predicateChoices(k *constraint, p *types.Symbol, yield func(choice) bool) {
	force := candidate{source: k}.take(c)
	if k.kind != goal {
		_ = yield(force) && yield(c.putOff(k))
		return
	}
	goal, individuals := k.upper(), k.lower().Args
	abstraction := func() bool {
		predicate, n := c.Abstract(goal, individuals, nil)
		return n > 0 && c.takeFromGoal(k, p.Value(), predicate)
	}
	order := []choice{
		func() bool { return c.takeFromGoal(k, k.lower(), goal) }, // ?P(i) = Q(j) as ?P = Q and i = j
		abstraction,
		func() bool { return c.Try(func() bool { return c.Match(goal, individuals) && abstraction() }) },
		func() bool {
			predicate, n := c.AbstractNormal(goal, individuals)
			return n > 0 && c.takeFromGoal(k, p.Value(), predicate)
		},
		c.putOff(k), // so that the arguments decide
		func() bool { return c.takeFromGoal(k, p.Value(), constantly(p, goal)) },
		force,
	}
	for _, choice := range order {
		if !yield(choice) {
			return
		}
	}
}

// constantly returns the predicate of p's arity that is always t.
func constantly(p *types.Symbol, t *types.Type) *types.Type {
	return types.Eta(len(p.Params), func([]*types.Type) *types.Type { return t })
}

// takeFromGoal solves the predicate of the goal k by unifying a and b.
func (c *checker) takeFromGoal(k *constraint, a, b *types.Type) bool {
	p := head(k.unknown)
	if c.At = k.fitting.at.Span(); c.Unify(a, b) != nil {
		return false
	}
	set(c, &c.guessed, p, true)
	return true
}

// maxOccurrences bounds the occurrences whose subsets blameGuess tries.
const maxOccurrences = 6

// blameGuess is for a group that cannot be solved. If its next guess is a
// predicate from a goal, and that guess is at fault, it reports so and goes on.
func (c *checker) blameGuess() bool {
	k := c.next()
	if k == nil || k.kind != goal || len(c.upstream) > 0 || len(types.Unknowns(k.lower())) > 1 && !k.deferred {
		return false
	}
	goal, individuals, p := k.upper(), k.lower().Args, head(k.unknown)
	whole, n := c.Abstract(goal, individuals, nil)
	if _, normal := c.AbstractNormal(goal, individuals); n+normal == 0 && c.Would(func() bool { return c.Unify(k.lower(), goal) != nil }) {
		c.resume(k, true) // which says that the predicate cannot be guessed
		c.Unify(p.Value(), constantly(p, types.Invalid))
		return true
	}
	budget := c.Remaining()
	defer func() { c.Allow(budget - c.Remaining()) }()
	c.Allow(baseSearch)
	for subset := 1; n <= maxOccurrences && subset < 1<<n-1 && c.Remaining() > budget; subset++ {
		part, _ := c.Abstract(goal, individuals, func(i int) bool { return subset>>i&1 == 1 })
		if c.try(func() bool {
			ok := c.takeFromGoal(k, p.Value(), part)
			c.propagate()
			return ok && c.firstChoices(keepForalls)
		}) {
			c.wrongGuess(p, whole, part)
			return true
		}
	}
	return false
}

// wrongGuess reports that the predicate p must be right, and not the one guessed.
func (c *checker) wrongGuess(p *types.Symbol, guessed, right *types.Type) {
	printer := c.printer(p.Origin)
	instance := "@(" + printer.Print(right) + ")"
	err := c.errorf(p.Origin, source.Mismatch, "the predicate of %s cannot be taken from the goal: the arguments do not fit `%s`\n"+
		"They fit `%s`, which leaves some occurrences as they are. Give it with `@`.", c.quote(p.Origin), printer.Print(guessed), printer.Print(right))
	if p.Position == 0 && !printer.Qualified && c.isWritable(right, p.Origin) {
		err.Fix = &source.Fix{Title: "Give the predicate " + instance, Span: p.Origin, Text: p.Origin.In(c.decl.Text) + " " + instance}
	}
}

// isWritable reports whether each variable of t has its own name in scope at a place.
func (c *checker) isWritable(t *types.Type, at source.Span) bool {
	named := map[*types.Symbol]bool{}
	for _, e := range c.info.Visible(at) {
		var x *types.Symbol
		if v := c.bound[e]; v != nil {
			x = v.eigen
		} else if t := c.Locals[e]; t != nil && len(types.Resolve(t).Args) == 1 { // it stands for i in D(i)
			x = types.Resolve(types.Resolve(t).Args[0]).Head
		}
		named[x] = named[x] || x != nil && x.Name == e.Text
	}
	writable := true
	new(types.Variables).Visit(t, func(x *types.Symbol) { writable = writable && named[x] })
	return writable
}

// explainGuess adds to err that its expected type rests on p, if p was guessed.
func (c *checker) explainGuess(err *Error, printer *types.Printer, p *types.Symbol) {
	if c.guessed[p] {
		err.Message += fmt.Sprintf("\nThe predicate of %s was taken from the goal: `%s`. To use another, give it with `@`.",
			c.quote(p.Origin), printer.Print(p.Value()))
	}
}
