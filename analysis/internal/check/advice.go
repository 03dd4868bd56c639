package check

import (
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// An Advice is what the checker knows of an unbound name.
type Advice struct {
	Reported bool   // one of the checker's errors is about it
	Text     string // a line that names the cure
	Fix      *source.Fix
}

// answerUnbound says that an error of the checker explains the unbound names in a phrase.
func (c *checker) answerUnbound(at source.Span) {
	for _, u := range c.info.Unbound {
		if at.Covers(u.Span) {
			set(c, &c.Advice, u.Span, Advice{Reported: true})
		}
	}
}

// adviseDropping names the cure, on a line of its own, if a λ around a phrase has
// a binder that is named after the variable of an unbounded ∀.
func (c *checker) adviseDropping(at source.Span) string {
	implicit := map[string]bool{}
	syntax.Inspect(c.decl.Form(), func(n syntax.Node) bool {
		if q, ok := n.(*syntax.Quantifier); ok && !q.Exists && q.Domain == nil {
			for _, name := range q.Names {
				implicit[name.Text] = true
			}
		}
		return true
	})
	for _, n := range syntax.PathTo(c.decl.Form(), at.Start) {
		lambda, ok := n.(*syntax.Lambda)
		for i := 0; ok && i < len(lambda.Binders); i++ {
			if b := lambda.Binders[i]; !b.Quantified && b.Pattern == nil && b.Span().End <= at.Start && implicit[b.Name.Text] {
				return fmt.Sprintf("\nThe λ has a binder too many: an unbounded `∀%s` takes none. Drop `%[1]s`, or write `@%[1]s`.", b.Name.Text)
			}
		}
	}
	return ""
}

// explainBounded says, on a line of its own, how to prove or use a bounded ∃ that
// has met a conjunction or an unbounded one.
func explainBounded(wanted, actual *types.Type) string {
	isBounded := func(t *types.Type) bool { return t.Kind == types.KindExists && t.Guard() != nil }
	isPair := func(t *types.Type) bool { return t.Head == types.And || t.Kind == types.KindExists && t.Guard() == nil }
	switch wanted, actual = types.Resolve(wanted), types.Resolve(actual); {
	case isBounded(wanted) && isPair(actual):
		return "\nA bounded ∃ is proved by a tuple, `(t, u)`."
	case isBounded(actual) && isPair(wanted):
		return "\nA bounded ∃ is taken apart by a pattern, as in `let (x, h) = … in …`."
	}
	return ""
}

// adviseNaming offers λ@x for the unbound names that are variables of the ∀s
// opened at e's i-th binder. An inner λ comes later, and so takes precedence.
func (c *checker) adviseNaming(e *syntax.Lambda, i int, leading, eigens []*types.Symbol) {
	b := e.Binders[i]
	for _, u := range c.info.Unbound {
		opened := slices.Concat(leading, eigens) // a λ@ names the leading ones again first
		n := slices.IndexFunc(opened, func(x *types.Symbol) bool { return x.Name == u.Key.Text })
		if n < 0 || u.Key.Space != scope.Formulas || !from(e, i).Covers(u.Span) {
			continue
		}
		advice := Advice{Text: fmt.Sprintf("`%s` belongs to an inner ∀, and only a signature's leading ∀s are in scope. Name it with `λ@%[1]s`.", u.Key.Text)}
		if b.Type == nil && b.Span().Start > e.Span().Start { // it is written, and outside parentheses
			binders := ""
			for _, x := range opened[:n+1] {
				binders += "@" + x.Name + " "
			}
			advice.Fix = &source.Fix{Title: "Name it with `λ@" + u.Key.Text + "`", Span: b.Span(), Text: binders + b.Span().In(c.decl.Text)}
		}
		put(&c.Advice, u.Span, advice)
	}
}

// noteUnfolding remembers b if the last ∀ opened for it is the hidden ∀P of an
// abbreviation such as x ≡ y. That is sound, but more often the λ has a binder too many.
func (c *checker) noteUnfolding(b *syntax.Binder, last *types.Symbol) {
	if last.Sort() > 0 && !b.Invented && last.HiddenIn != nil {
		put(&c.unfoldings, last, b)
	}
}

// explainUnfolding says, on lines of their own, where a hidden predicate comes from
// if it heads just one of two types that clash.
func (c *checker) explainUnfolding(p *types.Printer, a, b *types.Type) string {
	x, y := types.Resolve(a).Head, types.Resolve(b).Head
	if _, ok := c.unfoldings[x]; !ok {
		x, y = y, x
	}
	binder, ok := c.unfoldings[x]
	if !ok || x == y {
		return ""
	}
	name := p.Name(x)
	p.Unwritten = slices.DeleteFunc(p.Unwritten, func(s *types.Symbol) bool { return s == x })
	return fmt.Sprintf("\n`%s` comes from unfolding `%s`, to give the binder `%s` a type. Has the λ a binder too many?\n"+
		"A bounded `∀x : N.` takes one, but an unbounded `∀x.` takes none, or `λ@x`.", name, p.Print(x.HiddenIn), binder.Name.Text)
}

// explainUnwritten says, a line each, where the names come from that p has printed and the user never wrote.
func explainUnwritten(p *types.Printer) (lines string) {
	const most = 3
	for i := 0; i < min(len(p.Unwritten), most); i++ { // a formula may bring in another
		x := p.Unwritten[i]
		lines += fmt.Sprintf("\n`%s` comes from unfolding `%s`, and nothing is known about it.", p.Name(x), p.Print(x.HiddenIn))
	}
	return lines
}
