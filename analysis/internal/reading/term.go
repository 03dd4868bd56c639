package reading

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/sugared"
)

// Hole is the hole of a context.
const Hole = "□"

// A term is printed from the inside out, so that it is the far end of a long
// context that is left out.
type term struct {
	run         *Run
	printer     *sugared.Printer
	left, right []render.Token // left is reversed
	precedence  sugared.Precedence
	mentions    []mention // innermost first
}

// A mention is a printed name, and where to look it up.
type mention struct {
	name *core.Name
	in   *scope
}

// marks says how many layers of the context are a part of the redex and of the result.
type marks struct{ redex, result int }

const unmarked = -1

func (r *Run) newTerm(width int) *term { return &term{run: r, printer: r.printer(width)} }

func (t *term) tokens() []render.Token {
	tokens := slices.Clone(t.left)
	slices.Reverse(tokens)
	return append(tokens, t.right...)
}

// prepend and extend add what was just printed.
func (t *term) prepend() {
	for _, token := range slices.Backward(t.printer.Take()) {
		t.left = append(t.left, token)
	}
}

func (t *term) extend(in *scope) {
	for _, token := range t.printer.Take() {
		if t.right = append(t.right, token); token.Name != nil {
			t.mentions = append(t.mentions, mention{token.Name, in})
		}
	}
}

func (t *term) atLeast(p sugared.Precedence) {
	if t.precedence < p {
		t.left, t.right = append(t.left, render.Token{Text: "("}), append(t.right, render.Token{Text: ")"})
	}
}

func (t *term) focus(focus core.Term, in *scope) {
	t.printer.Term(focus, sugared.Open)
	t.extend(in)
	t.precedence = t.printer.PrecedenceOf(focus)
}

func (t *term) command(c *core.Command, in *scope, m marks) {
	t.focus(c.Term, in)
	t.context(c.Context, in, m)
}

func (t *term) hole(e core.Context, in *scope) {
	t.right, t.precedence = []render.Token{{Text: Hole}}, sugared.Atom
	t.context(e, in, marks{unmarked, unmarked})
}

// context puts what has been read so far in the hole of e.
func (t *term) context(e core.Context, in *scope, m marks) {
	for depth := 0; ; depth++ {
		t.mark(depth == m.redex, depth == m.result)
		if e, in = resolve(e, in); e == nil || t.run.isTop(e, depth < m.redex) {
			t.mark(depth < m.redex, depth < m.result)
			return
		}
		if t.printer.Spent() && depth >= m.redex {
			t.mark(false, depth < m.result)
			t.atLeast(sugared.Atom)
			t.left, t.right = append(t.left, render.Token{Text: "… "}), append(t.right, render.Token{Text: " …"})
			return
		}
		e, in = t.layer(e, in)
	}
}

// isTop reports whether e is what the user knows as tp. The context that reads
// the value of an #eval is, until it is in use.
func (r *Run) isTop(e core.Context, inUse bool) bool {
	kappa, ok := e.(*core.CoConst)
	return ok && kappa.Kappa.Text == "tp" || e == r.reader && !inUse
}

// resolve replaces a co-variable by the context that it stands for.
func resolve(e core.Context, in *scope) (core.Context, *scope) {
	for alpha, ok := e.(*core.CoVar); ok; alpha, ok = e.(*core.CoVar) {
		var b core.Binding
		b, in = in.find(alpha.Alpha)
		e = b.Context
	}
	if caught, ok := e.(*core.Caught); ok {
		return caught.E, in
	}
	return e, in
}

func (t *term) mark(redex, result bool) {
	if !redex && !result {
		return
	}
	for _, side := range [][]render.Token{t.left, t.right} {
		for i := range side {
			side[i].Redex, side[i].New = side[i].Redex || redex, side[i].New || result
		}
	}
}

// layer reads the innermost layer of e, and returns the rest, if any.
func (t *term) layer(e core.Context, in *scope) (core.Context, *scope) {
	p := t.printer
	switch e := e.(type) {
	case *core.Stack:
		if s, ok := core.ResugarBranch(e.Arg); ok {
			t.let(s.Binders[0], in, func() { p.Term(s.Parts[1], sugared.Open) })
			return e.Rest, in
		}
		t.atLeast(sugared.Application)
		p.Text(" ")
		p.Term(e.Arg, sugared.Atom)
		t.extend(in)
		t.precedence = sugared.Application
		return e.Rest, in
	case *core.MuTilde:
		if !slices.Contains(core.Free(e.Body.Context), e.X) {
			t.let(core.Pattern{Name: e.X}, in, func() { p.Term(e.Body.Term, sugared.Open) })
			return e.Body.Context, in
		}
		body := &term{run: t.run, printer: p}
		t.let(core.Pattern{Name: e.X}, in, func() {
			t.extend(in)
			body.command(e.Body, in, marks{unmarked, unmarked})
		})
		t.right, t.mentions = append(t.right, body.tokens()...), append(t.mentions, body.mentions...)
	case *core.Update:
		t.forcing(e.X)
		return e.F, newScope(in, e.X, e.Store)
	case *core.Overwrite:
		t.forcing(e.X)
		return e.Rest, in
	case *core.CoConst:
		t.atLeast(sugared.Atom)
		p.Keyword("throw")
		p.Phrase(e)
		p.Text(" ")
		t.prepend()
		t.precedence = sugared.Open
	case *core.ContextHole:
		p.Text("⟨")
		t.prepend()
		p.Text(" ‖ ?" + e.Label + "⟩")
		t.extend(in)
		t.precedence = sugared.Atom
	case *core.Caught, *core.CoVar, core.Ellipsis:
	}
	return nil, nil
}

func (t *term) let(pattern core.Pattern, in *scope, body func()) {
	if first := t.first(); first.Kind == render.Keyword && first.Text == "let" {
		t.atLeast(sugared.Application)
	}
	t.printer.Let(pattern)
	t.prepend()
	t.printer.Keyword(" in")
	body()
	t.extend(in)
	t.precedence = sugared.Open
}

func (t *term) first() render.Token {
	if len(t.left) > 0 {
		return t.left[len(t.left)-1]
	}
	return t.right[0]
}

func (t *term) forcing(x *core.Name) {
	t.printer.Text("[")
	t.printer.Name(x, render.Variable)
	t.printer.Text(" := ")
	t.prepend()
	t.right, t.precedence = append(t.right, render.Token{Text: "]"}), sugared.Atom
}

// Split returns the redex of a term, and the term with a hole in its place.
func Split(term []render.Token) (redex, context []render.Token) {
	for _, token := range term {
		if !token.Redex {
			context = append(context, token)
		} else if redex = append(redex, token); len(redex) == 1 {
			context = append(context, render.Token{Text: Hole, Redex: true})
		}
	}
	return redex, context
}
