package check

import (
	"fmt"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/sugar"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A type of the wrong shape would fail deep inside an expansion that the user
// never wrote, so the shape is tested first. The tests solve nothing.

// peel splits the implication under t's ∀s. If t may yet become one, both parts are invalid.
func peel(t *types.Type) (a, b *types.Type, ok bool) {
	_, t = types.Prefix(t, -1)
	if t = types.Expose(t); t.Kind == types.KindArrow {
		return t.Args[0], t.Args[1], true
	}
	return types.Invalid, types.Invalid, isUndecided(t)
}

func isUndecided(t *types.Type) bool {
	t = types.Expose(t)
	return t.Kind == types.KindInvalid || t.Kind == types.KindBound || isUnknown(t)
}

func isArrow(t *types.Type) bool { return types.Expose(t).Kind == types.KindArrow }

// takesPair returns the type of `k t u`, or with a witness of `k @i t`.
func takesPair(k *types.Type, witness bool) (result *types.Type, ok bool) {
	_, result, ok = peel(k)
	if witness {
		return result, ok && (isQuantified(k) || isUndecided(k))
	}
	_, result, second := peel(result)
	return result, ok && second
}

// canBuild reports whether the tuple or list e may have the type t.
func (c *checker) canBuild(e syntax.Expr, t *types.Type) bool {
	_, t = c.open(t, -1)
	first, result, ok := peel(t)
	if list, isList := e.(*syntax.List); isList {
		cons, result, second := peel(result)
		_, takesItems := takesPair(cons, false)
		return ok && second && (takesItems || len(list.Items) == 0) && !differ(first, result)
	}
	answer, takesItems := takesPair(first, sugar.HasWitness(e))
	return ok && takesItems && !differ(answer, result)
}

// differ reports whether a is an implication and b is an atom.
func differ(a, b *types.Type) bool {
	return isArrow(a) && types.Expose(b).Kind == types.KindFree && !isUnknown(b)
}

// canMatch reports whether the pattern of e may take apart a term of type t.
func canMatch(e *syntax.Let, t *types.Type) bool {
	k, result, ok := peel(t)
	answer, takesItems := takesPair(k, sugar.HasWitness(e))
	// A numeral or a proof of A ∨ B would take the λ, and then ask for more.
	return ok && takesItems && (!isArrow(result) || !isUndecided(answer))
}

// notData reports that the tuple or list e cannot have the type w.t.
func (c *checker) notData(e syntax.Expr, w want) *types.Type {
	advice := ""
	if sugar.Of(e) == core.Tuple {
		advice = c.tupleAdvice(w.t, "A proof of it is", "`(t, u)`", "`(@i, t)`")
	}
	p := c.printer(e.Span())
	headline := fmt.Sprintf("expected `%s`, found the %v %s%s", p.Print(w.t), sugar.Of(e), c.quoteTuple(e.Span()), advice)
	err := c.errorf(e.Span(), source.Mismatch, "%s", headline)
	c.explain(err, w)
	if tuple, ok := e.(*syntax.Tuple); ok && c.isTuple(w.t, true) && c.readsAsIndividual(tuple.Items[0]) && isWord(tuple.Items[0]) {
		at := tuple.Items[0].Span()
		c.answerUnbound(at)
		err.Fix = &source.Fix{Title: "Write `@" + at.In(c.decl.Text) + "`", Span: at, Text: "@" + at.In(c.decl.Text)}
	}
	return types.Invalid
}

// isWord reports whether e could follow an @ as it is.
func isWord(e syntax.Expr) bool {
	_, isName := e.(*syntax.Name)
	_, isNumeral := e.(*syntax.Numeral)
	return isName || isNumeral
}

// notTuple reports that the pattern of e cannot take apart a term of type t.
func (c *checker) notTuple(e *syntax.Let, t *types.Type) *types.Type {
	pattern := e.Binder.Span()
	if isUnknown(t) {
		c.errorf(pattern, source.Mismatch, "the type that the pattern %s takes apart is not known here\n"+
			"Give it an annotation, as in `let (@x, h) : ∃x. A = …`.", c.quoteTuple(pattern))
		return types.Invalid
	}
	err := c.errorf(pattern, source.Mismatch, "the pattern %s cannot take apart a term of type `%s`%s",
		c.quoteTuple(pattern), c.printer(pattern).Print(t), c.tupleAdvice(t, "Its pattern is", "`(x, y)`", "`(@x, h)`"))
	if at := e.Bound.Span(); at != pattern {
		err.note(at, "this has that type")
	}
	return types.Invalid
}

// isTuple reports whether t has just the form of the type of (t, u), or with a witness of (@i, t).
func (c *checker) isTuple(t *types.Type, witness bool) bool {
	k, result := c.consumer(t)
	answer, ok := takesPair(k, witness)
	answer, result = types.Expose(answer), types.Expose(result)
	return ok && !isUndecided(k) && result.Kind == types.KindFree && answer.Head == result.Head
}

// consumer returns the type that k has in a proof λk. … of t, and the type of the body.
func (c *checker) consumer(t *types.Type) (k, result *types.Type) {
	_, t = c.open(t, -1)
	k, result, _ = peel(t)
	return k, result
}

// tupleAdvice says which form of tuple has the type t, if either does.
func (c *checker) tupleAdvice(t *types.Type, lead, pair, witness string) string {
	k, _ := c.consumer(t)
	switch {
	case c.isTuple(t, true):
		return fmt.Sprintf("\n%s %s: the witness of an unbounded ∃ is marked by `@`.", lead, witness)
	case c.isTuple(t, false) && isQuantified(k):
		return fmt.Sprintf("\n%s %s, without `@`: the witness of `∃x : D. A` is given by its proof of `D(x)`.", lead, pair)
	case c.isTuple(t, false):
		return fmt.Sprintf("\n%s %s, without `@`.", lead, pair)
	}
	return "\nA tuple is a proof of `A ∧ B`, `A ↔ B` or an ∃."
}

// quoteTuple quotes a tuple, a list or a pattern, or the (u, w) that ends (t, u, w).
func (c *checker) quoteTuple(at source.Span) string {
	text := at.In(c.decl.Text)
	if !syntax.IsOperand(text) {
		text = "(" + text
	}
	return scope.Quote(text)
}
