package rewrite

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// maxNumeral is the largest numeral that is worth writing out.
const maxNumeral = 100

// Sugar names the sugar that n, which is not part of a formula, is. It returns ""
// for anything else.
func Sugar(n syntax.Node) string {
	switch n := n.(type) {
	case *syntax.Apply:
		if slices.ContainsFunc(n.Args, func(arg syntax.Expr) bool { return !scope.IsInstance(arg) }) {
			return "application"
		}
	case *syntax.Lambda:
		if len(n.Binders) > 1 {
			return "λ"
		}
	case *syntax.Numeral:
		if n.Value <= maxNumeral {
			return "numeral"
		}
	case *syntax.Let:
		return "let"
	case *syntax.Catch:
		return "catch"
	case *syntax.Throw:
		return "throw"
	}
	return ""
}

// Options adjust Expand.
type Options struct {
	Deep          bool // expand the sugar of the parts too
	TypedNumerals bool // state the ∀ type that a numeral has and a bare λ may lack
}

// Expand returns the text of n, a node of d, with its sugar expanded. The result
// can stand wherever n did.
func Expand(d *syntax.Decl, n syntax.Node, names *Supply, o Options) string {
	x := expander{text: d.Text, done: n.Span().Start, names: names, Options: o, formulas: map[syntax.Node]bool{}}
	if !x.expand(n) {
		x.part(n)
	}
	return x.String()
}

// An expander copies text from left to right, and writes around what it copies.
type expander struct {
	strings.Builder
	Options
	text     string
	done     int // how much of text has been dealt with
	names    *Supply
	formulas map[syntax.Node]bool // where a numeral is an individual
}

func (x *expander) write(pieces ...string) {
	for _, piece := range pieces {
		x.WriteString(piece)
	}
}

func (x *expander) copyTo(offset int) {
	x.WriteString(x.text[x.done:offset])
	x.done = offset
}

// skipTo drops the code up to offset, but keeps its comments and its last line break.
func (x *expander) skipTo(offset int) {
	gap, end := x.text[x.done:offset], 0
	x.done = offset
	afterComment := false
	for t := range syntax.Tokens(gap) {
		if afterComment {
			x.write(gap[end:t.Span.Start])
		}
		if afterComment, end = t.Kind == syntax.CommentToken, t.Span.End; afterComment {
			x.write(" ", t.Span.In(gap))
		}
	}
	if afterComment || strings.ContainsAny(gap[end:], "\r\n") {
		x.write(gap[end:])
	}
}

// part copies up to the end of n.
func (x *expander) part(n syntax.Node) {
	syntax.Inspect(n, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Binder, *syntax.Instance:
			return false
		case *syntax.Paren:
			x.formulas[n.Type] = true
		}
		return x.Deep && !x.formulas[n] && !x.expand(n)
	})
	x.copyTo(n.Span().End)
}

// expand writes up to the end of n and returns true, if n is sugar.
func (x *expander) expand(n syntax.Node) bool {
	if Sugar(n) == "" {
		return false
	}
	x.copyTo(n.Span().Start)
	switch n := n.(type) {
	case *syntax.Apply:
		x.apply(n)
	case *syntax.Lambda:
		for _, b := range n.Binders {
			x.write("λ", x.binder(b, x.source(b)), ". ")
		}
		x.skipTo(n.Body.Span().Start)
		x.part(n.Body)
	case *syntax.Numeral:
		x.numeral(n)
	case *syntax.Let:
		x.let(n)
	case *syntax.Catch:
		beta := x.source(n.Binder)
		if beta == "_" {
			beta = x.names.CoVariable()
		}
		x.write("μ", x.binder(n.Binder, beta), ". ")
		x.cut(n.Body, beta)
	case *syntax.Throw:
		x.write("μ_. ")
		x.cut(n.Body, x.source(n.Target))
	}
	return true
}

func (x *expander) source(n syntax.Node) string { return n.Span().In(x.text) }

// binder writes name with b's annotation.
func (x *expander) binder(b *syntax.Binder, name string) string {
	if b.Type == nil {
		return name
	}
	return "(" + name + " : " + x.source(b.Type) + ")"
}

// cut writes ⟨t ‖ context⟩, in place of all up to the end of t.
func (x *expander) cut(t syntax.Expr, context string) {
	x.write("⟨")
	x.skipTo(t.Span().Start)
	x.part(t)
	x.write(" ‖ ", context, "⟩")
}

// apply writes μα. ⟨t ‖ u1 · … · un · α⟩.
func (x *expander) apply(e *syntax.Apply) {
	alpha, sign := x.names.CoVariable(), " ‖"
	x.write("μ", alpha, ". ⟨")
	x.part(e.Head)
	for _, arg := range e.Args {
		if x.write(sign); x.done == arg.Span().Start {
			x.write(" ")
		}
		x.part(arg)
		sign = " ·"
	}
	x.write(" · ", alpha, "⟩")
}

// let writes μα. ⟨t ‖ μ̃x. ⟨u ‖ α⟩⟩. An annotation goes with t, which may use
// the names that it quantifies.
func (x *expander) let(e *syntax.Let) {
	alpha := x.names.CoVariable()
	opening, closing := "", ""
	if e.Binder.Type != nil {
		opening, closing = "(", " : "+x.source(e.Binder.Type)+")"
	}
	x.write("μ", alpha, ". ⟨", opening)
	x.skipTo(e.Bound.Span().Start)
	x.part(e.Bound)
	x.write(closing, " ‖ μ̃", x.source(e.Binder), ". ")
	x.cut(e.Body, alpha)
	x.write("⟩")
}

// numeral writes (λf x. f (… (f x))), which is closed, so any names will do.
func (x *expander) numeral(e *syntax.Numeral) {
	binders, before, after := "λf x. ", "f (", ")"
	if x.Deep {
		alpha := x.names.CoVariable()
		binders, before, after = "λf. λx. ", "μ"+alpha+". ⟨f ‖ ", " · "+alpha+"⟩"
	}
	body := strings.Repeat(before, e.Value) + "x" + strings.Repeat(after, e.Value)
	x.write("(", binders, strings.Replace(body, "(x)", "x", 1))
	if x.TypedNumerals {
		x.write(" : ", types.Numerals.String())
	}
	x.write(")")
	x.done = e.End
}
