package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// An origin is the phrase that a wanted type came from.
type origin struct {
	kind   originKind
	span   source.Span
	global *scope.Entity // the phrase, if it is a global's name
	// predicate is the ?P of the result ?P(i), if an argument's type mentions it.
	predicate *types.Symbol
	// sharedIn is what is asked of a tuple or a list, if the let that shares this item
	// stands outside a ∀ of that type.
	sharedIn *want
	witness  source.Span // the pattern that takes an ∃ apart, if this is the type of its body
}

type originKind uint8

const (
	askedByAnnotation originKind = iota + 1
	askedByFunction
	askedByArgument
	askedByContext
	givenByTerm
)

func annotation(f syntax.Formula) origin { return origin{kind: askedByAnnotation, span: f.Span()} }

func (c *checker) source(kind originKind, e syntax.Expr) origin {
	o := origin{kind: kind, span: e.Span()}
	if name, ok := e.(*syntax.Name); ok {
		if entity := c.info.Of(name); entity != nil && entity.File != "" {
			o.global = entity
		}
	}
	return o
}

// errorf reports an error, unless the phrase has one already.
func (c *checker) errorf(at source.Span, code source.Code, format string, args ...any) *Error {
	c.partial = true
	if c.failures++; c.reported[at] {
		return &Error{}
	}
	set(c, &c.reported, at, true)
	c.Errors = append(c.Errors, Error{Diagnostic: source.Diagnostic{Span: at, Code: code, Message: fmt.Sprintf(format, args...)}})
	return &c.Errors[len(c.Errors)-1]
}

func (c *checker) hasScopeError(at source.Span) bool {
	return slices.ContainsFunc(c.info.Errors, func(d source.Diagnostic) bool { return d.Span == at })
}

func (e *Error) note(at source.Span, format string, args ...any) {
	e.Related = append(e.Related, source.Note{Span: at, Message: fmt.Sprintf(format, args...)})
}

func (c *checker) quote(s source.Span) string { return scope.Quote(s.In(c.decl.Text)) }

func (c *checker) internal(at source.Span, err error) {
	c.errorf(at, source.Internal, "internal error: %v\nThis is a fault in lvtau, not in your program. Please report it with this declaration.", err)
}

// clash reports that the phrase at does not have the type that w asks for.
// Headline says what was expected and what was found, with p's names.
func (c *checker) clash(at source.Span, p *types.Printer, headline string, w want, failure *types.Failure) {
	if failure.Reason == types.Escape && w.from.sharedIn != nil {
		c.notGeneralised(*w.from.sharedIn, nil)
		return
	}
	if whole, ok := c.built[at]; ok {
		p = c.printer(at)
		headline = fmt.Sprintf("expected `%s`, found the %v %s, which does not have that type", p.Print(whole.want.t), whole.kind, c.quoteTuple(at))
		w = whole.want
	}
	if guess := w.from.predicate; c.guessed[guess] {
		if c.misfits[guess] { // the predicate, and so the first error, may be the cause
			c.failures++
			return
		}
		set(c, &c.misfits, guess, true)
	}
	if whole, inNumeral := c.numerals[at]; inNumeral { // the user never wrote its parts
		p = c.printer(at)
		headline = fmt.Sprintf("expected `%s`, found the numeral %s, which does not have that type", p.Print(whole.t), c.quote(at))
		headline += failure.Explain(p)
		w = whole
	}
	code, advice := source.Mismatch, ""
	switch s := failure.Symbol; failure.Reason {
	case types.Cycle:
		code, advice = source.InfiniteType, fmt.Sprintf("\n`%s` would have to contain itself.", p.Name(s))
	case types.Escape:
		code, advice = source.Escape, fmt.Sprintf("\nThe bound name `%s` would escape its ∀: a type from outside it cannot mention `%[1]s`.", p.Name(s))
		if w.from.witness.Len() > 0 {
			advice += fmt.Sprintf("\nThe witness that the pattern %s opens is known only in its body: to return it, make a tuple again.", c.quoteTuple(w.from.witness))
		}
	case types.Clash, types.Stuck:
	case types.Predicate:
		if len(c.Errors)+len(c.info.Errors)+len(c.info.Unbound)+len(c.decl.Errors) > 0 {
			c.failures, c.partial = c.failures+1, true // the other error may have hidden the predicate
			return
		}
		advice = fmt.Sprintf("\nThe predicate `%s` cannot be guessed.", p.Name(s))
		if s.Origin.Len() > 0 {
			advice += fmt.Sprintf(" Give it with `@` after %s, as in `%s`.", c.quote(s.Origin), c.instanceExample(s))
		}
	}
	err := c.errorf(at, code, "%s%s%s", headline, advice, explainUnwritten(p))
	if failure.Reason == types.Predicate && failure.Symbol.Origin.Len() > 0 {
		err.note(failure.Symbol.Origin, "put `@` after this")
	}
	c.explain(err, w)
	c.explainGuess(err, p, w.from.predicate)
}

// instanceExample shows how to give the unknown predicate u, as in e @(λx. …).
func (c *checker) instanceExample(u *types.Symbol) string {
	params := make([]string, len(u.Params))
	for i := range params {
		params[i] = types.FreshName(types.Individual, i)
	}
	return fmt.Sprintf("%s %s@(λ%s. …)", scope.Excerpt(u.Origin.In(c.decl.Text), 24),
		strings.Repeat("@… ", min(u.Position, 8)), strings.Join(params, " "))
}

// explain says where w came from.
func (c *checker) explain(err *Error, w want) {
	switch at := w.from.span; w.from.kind {
	case askedByAnnotation:
		err.note(at, "expected because of this type")
	case askedByFunction:
		err.note(at, "expected because it is an argument of %s", c.quote(at))
	case askedByArgument:
		err.note(at, "a function is expected because of this argument")
	case askedByContext:
		err.note(at, "expected by the context %s", c.quote(at))
	case givenByTerm:
		err.note(at, "expected because of the type of %s", c.quote(at))
	}
	err.Cause = w.from.global
	if w.t.Is(types.Unknown) && !isUnknown(w.t) {
		if at := w.t.Head.SolvedAt; at.Len() > 0 && at != err.Span && at != w.from.span {
			err.note(at, "inferred from %s", c.quote(at))
		}
	}
}

func (c *checker) mismatch(f fitting, failure *types.Failure) {
	p, at := c.printer(f.at.Span()), f.at.Span()
	if f.isContext {
		headline := fmt.Sprintf("expected a context of type `%s`, found %s of type `%s`", p.PrintDual(f.actual), c.quote(at), p.PrintDual(f.want.t))
		c.clash(at, p, headline+failure.Explain(p, f.actual, f.want.t), want{t: f.actual, from: f.given}, failure)
		return
	}
	c.clash(at, p, fmt.Sprintf("expected `%s`, found %s of type `%s`", p.Print(f.want.t), c.quote(at), p.Print(f.actual))+
		failure.Explain(p, f.want.t, f.actual)+c.explainUnfolding(p, f.want.t, f.actual)+
		explainNumbers(p, f.want.t, f.actual)+explainBounded(f.want.t, f.actual), f.want, failure)
}

func (c *checker) unexpectedLambda(at source.Span, w want, failure *types.Failure) {
	if m, ok := c.matched[at]; ok {
		c.notTuple(m.let, m.t)
		return
	}
	p, found := c.printer(at), c.quote(at)
	if !strings.ContainsAny(found[:min(len(found), 5)], "λ\\𝜆") { // it starts at a later binder
		found = "`λ" + found[1:]
	}
	c.clash(at, p, fmt.Sprintf("expected `%s`, found the function %s", p.Print(w.t), found)+computed(p, w.t)+c.adviseDropping(at), w, failure)
}

func (c *checker) wrongAnnotation(b *syntax.Binder, stated *types.Type, w want, failure *types.Failure) {
	p := c.printer(b.Span())
	c.clash(b.Type.Span(), p, fmt.Sprintf("expected `%s` for `%s`, found `%s`", p.Print(w.t), b.Name.Text, p.Print(stated))+
		failure.Explain(p, w.t, stated), w, failure)
}

func (c *checker) notFunction(s *spine, i int, t *types.Type, failure *types.Failure) {
	if name, ok := s.args[i].(*syntax.Name); ok && c.info.Of(name) == nil {
		c.failures++ // what it is may be the mistake, and has its own error
		return
	}
	p, at, arg := c.printer(s.args[i].Span()), s.function(i), s.args[i].Span()
	headline := fmt.Sprintf("expected a function to apply to %s, found %s of type `%s`", c.quote(arg), c.quote(at), p.Print(t))
	w := want{t: t, from: origin{kind: askedByArgument, span: arg, global: s.head.global}}
	if s.stacks != nil && at == s.stacks[i].Span() {
		headline = fmt.Sprintf("expected a context of type `%s`, found %s, which expects a function", p.PrintDual(t), c.quote(at))
		if w.from = s.head; w.from.kind == askedByFunction {
			w.from.kind = givenByTerm
		}
	}
	c.clash(at, p, headline+computed(p, t)+c.explainUnfolding(p, t, types.Invalid), w, failure)
}

// computed says, on a line of its own, what the equations make of a defined type.
func computed(p *types.Printer, t *types.Type) string {
	if t = types.Resolve(t); !t.Is(types.Defined) {
		return ""
	}
	if normal := p.NormalForm(t); normal != "" {
		return fmt.Sprintf("\nBy the equations, `%s` is `%s`.", p.Print(t), normal)
	}
	return fmt.Sprintf("\nNo equation of `%s` applies to these arguments.", p.Name(t.Head))
}

func (c *checker) notQuantified(s *spine, arg *syntax.Instance, t *types.Type) {
	advice := ""
	if isUnknown(t) {
		advice = "\nThe type is not known here: give the term an annotation."
	}
	err := c.errorf(arg.Span(), source.Mismatch, "expected a ∀ type to instantiate with %s, found `%s`%s",
		c.quote(arg.Span()), c.printer(arg.Span()).Print(t), advice)
	if s.head.span.Len() > 0 {
		err.note(s.head.span, "the type comes from here")
	}
	err.Cause = s.head.global
}
