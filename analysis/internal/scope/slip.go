package scope

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// Two slips parse as an application that is not what was meant. Each gets one
// error, in the place of the several that would follow from that reading.

// application resolves t u1 … un.
func (r *resolver) application(e *syntax.Apply) {
	if r.muOfTerm(e.Head, e.Args) {
		return
	}
	r.expect(e.Head, aTerm)
	r.offerThrow(e)
	for i := 0; i < len(e.Args); i++ {
		switch arg, rest := e.Args[i], e.Args[i+1:]; {
		case r.muOfTerm(arg, rest):
			return
		case len(rest) > 0 && r.splitInstance(arg, rest[0]):
			i++
		default:
			r.argument(arg)
		}
	}
}

// continuation returns the error just reported, if it is that e is a co-variable
// or a co-constant where a term belongs.
func (r *resolver) continuation(e syntax.Expr) *source.Diagnostic {
	name, ok := e.(*syntax.Name)
	if n := len(r.Errors); ok && n > 0 && r.Errors[n-1].Span == e.Span() && r.Of(name) != nil && r.Of(name).Kind.IsDual() {
		return &r.Errors[n-1]
	}
	return nil
}

// offerFunction offers `λx. throw k x` for a continuation k that is used as a term.
func (r *resolver) offerFunction(e syntax.Expr) {
	if err := r.continuation(e); err != nil {
		k, x := e.Span().In(r.text), "x"
		if k == x {
			x = "y"
		}
		function := fmt.Sprintf("λ%s. throw %s %[1]s", x, k)
		err.Message += fmt.Sprintf("\nA continuation is not a function. The function that jumps to it is `%s`.", function)
		err.Fix = &source.Fix{Title: "Write `" + function + "`", Span: e.Span(), Text: "(" + function + ")"}
	}
}

// offerThrow offers `throw k t` for `k t`, in place of the function.
func (r *resolver) offerThrow(e *syntax.Apply) {
	if err := r.continuation(e.Head); err != nil && len(e.Args) == 1 {
		throw := "throw " + e.Head.Span().In(r.text)
		headline, _, _ := strings.Cut(err.Message, "\n")
		err.Message = headline + fmt.Sprintf("\nA continuation is not a function. To jump to it, write `%s t`.", throw)
		err.Fix = &source.Fix{Title: "Write `" + throw + "`", Span: e.Head.Span(), Text: throw}
	}
}

// muOfTerm resolves `μk. t u`, if that is what e and the arguments after it are.
// The body of a μ is one command, so the grammar leaves u outside.
func (r *resolver) muOfTerm(e syntax.Expr, args []syntax.Expr) bool {
	mu, ok := e.(*syntax.Mu)
	if !ok || isHole(mu.Body) || !isTermShaped(mu.Body) {
		return false
	}
	whole := mu.Span()
	if len(args) > 0 {
		whole = whole.To(args[len(args)-1].Span())
	}
	defer r.leave(len(r.shadowed))
	r.formula(mu.Binder.Type)
	k := r.local(mu.Binder.Name, Unsorted, source.Span{Start: mu.Binder.End, End: whole.End})
	r.bind(k)
	r.expr(mu.Body)
	for _, arg := range args {
		r.argument(arg)
	}
	if level, _ := r.Level(mu.Body); !level.IsTerm() { // it is the name of a context
		r.require(mu.Body, aCommand)
		return true
	}
	body := syntax.Extent{Start: mu.Body.Span().Start, End: whole.End}
	d := r.errorf(body, source.Category, "expected a command (c), found the term %s\n"+
		"The body of `μ` is a cut `⟨t ‖ e⟩`. To name the continuation of a term, write `catch %s. t`.", r.quote(body), k.Text)
	d.Fix = &source.Fix{Title: "Write `catch " + k.Text + ".`", Span: whole, Text: r.asCatch(mu, args, whole)}
	return true
}

func isTermShaped(e syntax.Expr) bool {
	switch syntax.Node(Erase(e)).(type) {
	case *syntax.Bad, *syntax.Command, *syntax.Closure, *syntax.Stack, *syntax.MuTilde, *syntax.Update:
		return false
	default:
		return true
	}
}

// asCatch writes `μk. t` as `catch k. t`, and each `k u` in it as `throw k u`.
func (r *resolver) asCatch(mu *syntax.Mu, args []syntax.Expr, whole source.Span) string {
	var text strings.Builder
	done := whole.Start
	for t := range syntax.Tokens(whole.In(r.text)) {
		done += t.Span.End
		break
	}
	text.WriteString("catch")
	if r.text[done] != ' ' {
		text.WriteString(" ")
	}
	throw := func(head syntax.Expr) {
		if name, ok := head.(*syntax.Name); ok && r.Of(name) == r.Of(mu.Binder.Name) {
			text.WriteString(r.text[done:name.Start] + "throw ")
			done = name.Start
		}
	}
	if len(args) > 0 {
		throw(mu.Body)
	}
	for _, part := range slices.Concat([]syntax.Expr{mu.Body}, args) {
		syntax.Inspect(part, func(n syntax.Node) bool {
			if apply, ok := n.(*syntax.Apply); ok {
				throw(apply.Head)
			}
			return true
		})
	}
	return text.String() + r.text[done:whole.End]
}

// splitInstance reports `@f(c)`, if that is what arg and next are. The grammar
// reads it as `@f` and the term `(c)`, which `@P(x)` may well mean.
func (r *resolver) splitInstance(arg, next syntax.Expr) bool {
	instance, ok := arg.(*syntax.Instance)
	if !ok || instance.End != next.Span().Start || r.text[instance.End] != '(' {
		return false
	}
	head, ok := instance.Formula.(*syntax.Name)
	if !ok {
		return false
	}
	f := r.lookUp(Key{Formulas, head.Text})
	if f == nil {
		return false
	}
	isSlip, isPlain := f.Kind == Function && f.Symbol != nil && len(f.Symbol.Params) > 0, true
	syntax.Inspect(next, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Name:
			isSlip = isSlip || r.lookUp(Key{Phrases, n.Text}) == nil && r.lookUp(Key{Formulas, n.Text}) != nil
		case *syntax.Paren:
			isPlain = isPlain && n.Type == nil
		case *syntax.Tuple, *syntax.Apply, *syntax.Numeral:
		default:
			isPlain = false
		}
		return true
	})
	if !isSlip || !isPlain {
		return false
	}
	call := head.Span().To(next.Span())
	cure := "@(" + call.In(r.text) + ")"
	d := r.errorf(syntax.Extent(instance.Span().To(call)), source.Syntax, "`@` takes a name alone, or else parentheses: write %s", Quote(cure))
	d.Fix = &source.Fix{Title: "Write " + Quote(cure), Span: d.Span, Text: cure}
	return true
}
