package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

const whyValues = "∀ is introduced on strong values only: a λ or a constant.\n" +
	"Any other term is evaluated once and shared, and a jump back into it could fix it at one type."

// notBelow reports that f has failed, by the value restriction if (∀r) is all that it lacks.
func (c *checker) notBelow(f fitting, failure *types.Failure) {
	if c.trials > 0 { // it will be taken back, so spare the message
		c.failures++
		return
	}
	if w, ok := c.openedTwice(f); ok {
		c.notGeneralised(w, nil)
		return
	}
	if f.isValue || !isQuantified(f.want.t) || !c.wouldGeneralise(f) {
		c.mismatch(f, failure)
		return
	}
	if f.want.outer == nil && !f.isContext {
		f.want.outer = f.at
	}
	c.notGeneralised(f.want, &f)
}

// noteUnderMu remembers the written ∀s that a λ opens, if a μ has passed them inwards.
func (c *checker) noteUnderMu(w want, eigens []*types.Symbol) {
	if w.outer != nil {
		for _, x := range eigens[:min(countVisible(w.t), len(eigens))] {
			put(&c.underMu, x, w)
		}
	}
}

// openedTwice reports whether the sides of f have two variables for one ∀ of a μ,
// and returns what the μ is asked for. Generalising the μ would have made one.
func (c *checker) openedTwice(f fitting) (w want, found bool) {
	if len(c.underMu) == 0 {
		return want{}, false
	}
	var wanted []*types.Symbol
	new(types.Variables).Visit(f.want.t, func(x *types.Symbol) { wanted = append(wanted, x) })
	new(types.Variables).Visit(f.actual, func(x *types.Symbol) {
		if v, ok := c.underMu[x]; ok && !slices.Contains(wanted, x) &&
			slices.ContainsFunc(wanted, func(y *types.Symbol) bool { return y.Name == x.Name && c.underMu[y].outer == v.outer }) {
			w, found = v, true
		}
	})
	return w, found
}

// wouldGeneralise reports whether f would hold if any unknown could become the
// variable of a ∀.
func (c *checker) wouldGeneralise(f fitting) bool {
	return c.Would(func() bool {
		_, t := c.openAt(f.want.t, -1, 0)
		_, failure := c.subsume(f.actual, t, source.Span{})
		return failure == nil
	})
}

// notGeneralised reports that w.outer would need the rule (∀r) to have the type
// w.t. F, if not nil, is where that showed.
func (c *checker) notGeneralised(w want, f *fitting) {
	if w.outer == nil {
		p := c.printer(f.at.Span())
		err := c.errorf(f.at.Span(), source.ValueRestriction, "%s expects `%s`, but is given `%s`, which cannot be generalised here\n%s",
			c.quote(f.at.Span()), p.Print(w.t), p.Print(f.actual), whyValues)
		c.explain(err, want{t: f.actual, from: f.given})
		return
	}
	e := unparen(w.outer)
	p := c.printer(e.Span())
	err := c.errorf(e.Span(), source.ValueRestriction, "expected `%s`, but %s is %s, which cannot be generalised\n%s",
		p.Print(w.t), c.quote(e.Span()), c.describe(e), whyValues)
	c.explain(err, w)
	err.Message += c.adviseSubsuming(e)
	if f != nil && !f.isContext {
		err.note(f.at.Span(), "this has type `%s`", p.Print(f.actual))
	}
	// A variable's unknowns are older than the ∀, and would escape from an η-expansion too.
	if _, isName := e.(*syntax.Name); f == nil || !isName || e != f.at {
		c.offerEta(err, e, w.t)
	}
	adviseRestating(err, p, w.t)
}

// adviseRestating names the cures for a ∀ over an atomic formula, which no λ proves.
func adviseRestating(err *Error, p *types.Printer, t *types.Type) {
	quantifiers, body := types.Prefix(t, -1)
	if len(quantifiers) != countVisible(t) || len(quantifiers) == 0 || types.Expose(body).Kind == types.KindArrow {
		return
	}
	negated := types.Apply(types.Not, types.Apply(types.Not, body))
	for _, q := range slices.Backward(quantifiers) {
		negated = types.Bind(types.KindForall, q.Name, q.Sort, negated)
	}
	err.Message += fmt.Sprintf("\nNo λ has an atomic type, so η-expansion cannot help. State `%s`", p.Print(negated))
	if last := quantifiers[len(quantifiers)-1]; last.Sort == types.Individual {
		err.Message += fmt.Sprintf(", or use a bounded quantifier, `∀%s : D. …`", last.Name)
	}
	err.Message += ", whose proof starts with a λ."
}

func (c *checker) quantifiedNonValue(b *syntax.Binder, w want) {
	e := w.outer
	err := c.errorf(e.Span(), source.ValueRestriction, "`λ@%s` needs a strong value, but %s is %s\n%s",
		b.Name.Text, c.quote(e.Span()), c.describe(e), whyValues)
	err.Message += c.adviseSubsuming(e)
	c.offerEta(err, e, w.t)
}

// adviseSubsuming names the cure, on a line of its own, for a variable that is
// instantiated only to be generalised again.
func (c *checker) adviseSubsuming(e syntax.Expr) string {
	apply, ok := unparen(e).(*syntax.Apply)
	if level, _ := c.info.Level(e); !ok || level != core.LevelWeakValue {
		return ""
	}
	return fmt.Sprintf("\nTry %s with no `@`: subsumption renames, swaps and merges its ∀s by itself.", c.quote(apply.Head.Span()))
}

func (c *checker) undetermined(f *syntax.Def, t *types.Type) {
	err := c.errorf(f.Body.Span(), source.ValueRestriction, "the type `%s` is undetermined, and %s is %s, which cannot be generalised\n%s\n"+
		"A signature can settle the type.", c.printer(f.Span()).Print(t), c.quote(f.Body.Span()), c.describe(f.Body), whyValues)
	c.offerEta(err, f.Body, t)
}

// offerEta offers λx. e x, if e is a term and t an implication under its ∀s.
func (c *checker) offerEta(err *Error, e syntax.Expr, t *types.Type) {
	_, body := types.Prefix(t, -1)
	if level, _ := c.info.Level(e); !level.IsTerm() || err.Code == "" || types.Expose(body).Kind != types.KindArrow {
		return
	}
	text := e.Span().In(c.decl.Text)
	x := unusedName(e)
	switch e.(type) {
	case *syntax.Name, *syntax.Apply, *syntax.Paren, *syntax.Hole, *syntax.Tuple, *syntax.List:
		if endsOpen(e) {
			text = "(" + text + ")"
		}
	case nil, *syntax.Bad, *syntax.Catch, *syntax.Closure, *syntax.Command, *syntax.Instance, *syntax.Lambda, *syntax.Let,
		*syntax.Mu, *syntax.MuTilde, *syntax.Numeral, *syntax.Stack, *syntax.Throw, *syntax.Update:
		text = "(" + text + ")"
	}
	expansion := fmt.Sprintf("λ%s. %s %[1]s", x, text)
	err.Message += fmt.Sprintf("\nIts η-expansion %s is a strong value, at the price of sharing.", scope.Quote(expansion))
	if c.isOperand(e) {
		expansion = "(" + expansion + ")"
	}
	err.Fix = &source.Fix{Title: "η-expand to " + strings.Trim(scope.Quote(expansion), "`"), Span: e.Span(), Text: expansion}
}

// unusedName returns a name that is written nowhere in e.
func unusedName(e syntax.Expr) string {
	written := map[string]bool{}
	syntax.Inspect(e, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			written[name.Text] = true
		}
		return true
	})
	for n := 0; ; n++ {
		if name := types.FreshName(types.Individual, n); !written[name] {
			return name
		}
	}
}

// endsOpen reports whether e ends in a λ that would swallow another argument.
func endsOpen(e syntax.Expr) bool {
	apply, ok := e.(*syntax.Apply)
	if !ok {
		return false
	}
	switch apply.Args[len(apply.Args)-1].(type) {
	case *syntax.Name, *syntax.Numeral, *syntax.Paren, *syntax.Hole, *syntax.Instance, *syntax.Tuple, *syntax.List:
		return false
	case nil, *syntax.Apply, *syntax.Bad, *syntax.Catch, *syntax.Closure, *syntax.Command, *syntax.Lambda, *syntax.Let,
		*syntax.Mu, *syntax.MuTilde, *syntax.Stack, *syntax.Throw, *syntax.Update:
	}
	return true
}

// isOperand reports whether e stands bare in an application.
func (c *checker) isOperand(e syntax.Expr) bool {
	path := syntax.PathTo(c.decl.Form(), e.Span().Start)
	for i := 1; i < len(path); i++ {
		if path[i] == e {
			_, ok := path[i-1].(*syntax.Apply)
			return ok
		}
	}
	return false
}

// describe says what kind of non-value e is.
func (c *checker) describe(e syntax.Expr) string {
	switch level, _ := c.info.Level(e); {
	case level.IsContext():
		return "a context"
	case level == core.LevelWeakValue:
		return "a variable"
	}
	switch syntax.Node(scope.Erase(e)).(type) {
	case *syntax.Tuple:
		return "a tuple with an item that is not a value"
	case *syntax.List:
		return "a list with an item that is not a value"
	case *syntax.Apply:
		return "an application"
	case *syntax.Hole:
		return "a hole"
	default:
		return "a μ"
	}
}
