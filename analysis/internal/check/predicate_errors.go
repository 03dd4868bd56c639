package check

import (
	"fmt"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// maxOccurrences bounds the occurrences whose subsets blameGuess tries.
const maxOccurrences = 6

// blameGuess is for a group that cannot be solved. If its next guess is a
// predicate from a goal, and that guess is at fault, it reports so and goes on.
func (c *checker) blameGuess() bool {
	k := c.next()
	if k == nil || k.kind != goal || k.optional || len(c.upstream) > 0 {
		return false
	}
	result, goal := conclusions(k.lower(), k.upper())
	individuals, p := result.Args, result.Head
	if len(types.Unknowns(result)) > 1 && !k.deferred {
		return false
	}
	whole, n := c.Abstract(goal, individuals, nil)
	if _, normal := c.AbstractNormal(goal, individuals); n+normal == 0 && !c.Would(func() bool {
		_, matched := c.Match(goal, individuals)
		return matched || c.Unify(k.lower(), k.upper()) == nil
	}) {
		c.absentFromGoal(k, result)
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

// absentFromGoal reports that the goal k has nothing to abstract for ?P(i).
func (c *checker) absentFromGoal(k *constraint, result *types.Type) {
	errors := len(c.Errors)
	if c.resume(k, true); len(c.Errors) > errors { // it says that ?P cannot be guessed
		i := result.Args[0]
		c.Errors[errors].Message += fmt.Sprintf("\nIt would be taken from the goal, but `%s` does not occur there.", c.printer(k.fitting.at.Span()).Print(i))
	}
	c.abandon(result)
}

// abandon lets the arguments agree with any predicate, if result is a ?P(i) that
// an error keeps the goal from deciding.
func (c *checker) abandon(result *types.Type) {
	if p := head(result); p != nil && len(p.Params) > 0 {
		c.MakeConstant(p, types.Invalid)
	}
}

// wrongGuess reports that the predicate p must be right, and not the one guessed.
func (c *checker) wrongGuess(p *types.Symbol, guessed, right *types.Type) {
	printer := c.printer(p.Origin)
	instance := "@(" + printer.Print(right) + ")"
	err := c.errorf(p.Origin, source.Mismatch, "the predicate of %s cannot be taken from the goal: the arguments do not fit `%s`\n"+
		"They fit `%s`, which leaves some occurrences as they are. Give it with `@`.", c.quote(p.Origin), printer.Print(guessed), printer.Print(right))
	if p.Position == 0 && c.isWritable(right, printer) {
		err.Fix = &source.Fix{Title: "Give the predicate " + instance, Span: p.Origin, Text: p.Origin.In(c.decl.Text) + " " + instance}
	}
}

// isWritable reports whether what p has printed for t would be read back as t.
func (c *checker) isWritable(t *types.Type, p *types.Printer) bool {
	writable := p.Scope != nil && !p.Qualified && !strings.Contains(p.Print(t), types.Ellipsis)
	new(types.Variables).Visit(t, func(x *types.Symbol) { writable = writable && p.Scope.Meaning(p.Name(x)) == x })
	return writable
}

// explainGuess adds to err that its expected type rests on p, if p was guessed.
func (c *checker) explainGuess(err *Error, printer *types.Printer, p *types.Symbol) {
	if c.guessed[p] && strings.HasPrefix(printer.Print(p.Value()), "λ") { // a plain name needs no explaining
		err.Message += fmt.Sprintf("\nThe predicate of %s was taken from the goal: `%s`. To use another, give it with `@`.",
			c.quote(p.Origin), printer.Print(p.Value()))
	}
}
