package rewrite

import (
	"bytes"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/sugar"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// maxNumeral is the largest numeral that is worth writing out.
const maxNumeral = 100

// Sugar names the sugar that n, which is not part of a formula, is. It returns ""
// for anything else.
func Sugar(n syntax.Node) string {
	e, ok := n.(syntax.Expr)
	if numeral, isNumeral := n.(*syntax.Numeral); !ok || isNumeral && numeral.Value > maxNumeral {
		return ""
	}
	return sugar.Of(e).String()
}

// Options adjust Expand.
type Options struct {
	Deep          bool // expand the sugar of the parts too
	TypedNumerals bool // state the ∀ type that a numeral has and a bare λ may lack
}

// Expand returns the text of n, a node of d, with its sugar expanded. The result
// can stand wherever n did.
func Expand(d *syntax.Decl, n syntax.Node, names *Supply, o Options) string {
	x := newExpander(d, names, o)
	if Sugar(n) != "" {
		x.expand(n.(syntax.Expr))
	} else {
		x.copy(n)
	}
	return string(x.out)
}

// An expander writes the expansions of package sugar as text. It copies the
// user's own nodes, with the comments and line breaks before them.
type expander struct {
	Options
	text   string
	out    []byte
	names  naming
	gaps   map[syntax.Node]string // the text before each part of a sugar that the user wrote
	elided map[syntax.Node]bool   // the parts that are written …
}

func newExpander(d *syntax.Decl, names *Supply, o Options) *expander {
	return &expander{Options: o, text: d.Text, names: naming{Supply: names, count: d.Names}, gaps: map[syntax.Node]string{}}
}

func (x *expander) write(pieces ...string) {
	for _, piece := range pieces {
		x.out = append(x.out, piece...)
	}
}

func (x *expander) source(n syntax.Node) string { return n.Span().In(x.text) }

// copy writes a node of the user's, and if asked expands the sugar in it.
func (x *expander) copy(n syntax.Node) {
	done := n.Span().Start
	formulas := map[syntax.Node]bool{} // where a numeral is an individual
	syntax.Inspect(n, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Binder, *syntax.Instance:
			return false
		case *syntax.Paren:
			formulas[n.Type] = true
		}
		if !x.Deep || formulas[n] || Sugar(n) == "" {
			return x.Deep && !formulas[n]
		}
		x.write(x.text[done:n.Span().Start])
		x.expand(n.(syntax.Expr))
		done = n.Span().End
		return false
	})
	x.write(x.text[done:n.Span().End])
}

// expand writes the expansion of a sugar that the user wrote.
func (x *expander) expand(e syntax.Expr) {
	done := e.Span().Start
	for _, part := range terms(e) {
		x.gaps[part], done = x.text[done:part.Span().Start], part.Span().End
	}
	kind := sugar.Of(e)
	isOperand := kind == core.Numeral || kind == core.Tuple || kind == core.List
	if isOperand {
		x.write("(")
	}
	x.names.closed = kind == core.Numeral
	x.phrase(x.expansion(e))
	if x.names.closed && x.TypedNumerals {
		x.write(" : ", types.Numerals.String())
	}
	x.names.closed = false
	if x.layout(x.text[done:e.Span().End]); isOperand {
		x.write(")")
	}
}

// expansion takes one step, or two for a tuple or a list that first shares its items.
func (x *expander) expansion(e syntax.Expr) syntax.Expr {
	whole := sugar.Expand(e, &x.names)
	switch e := syntax.Node(e).(type) {
	case *syntax.Throw:
		x.names.leaveBlank(whole.(*syntax.Mu).Binder.Name)
	case *syntax.Catch:
		if e.Binder.Name.Text == "_" {
			x.names.require(e.Binder.Name, sugar.CoVariable)
		}
	case *syntax.Lambda:
		for _, b := range e.Binders {
			if b.Pattern != nil {
				x.names.require(b.Name, sugar.WholeTuple)
			}
		}
	}
	for let, ok := whole.(*syntax.Let); ok; let, ok = let.Body.(*syntax.Let) {
		if sugar.Of(let.Body) == sugar.Of(e) {
			let.Body = sugar.Expand(let.Body, &x.names)
		}
	}
	return whole
}

// terms returns the terms and instantiations that are the parts of the sugar e.
func terms(e syntax.Expr) (parts []syntax.Expr) {
	syntax.Inspect(e, func(n syntax.Node) bool {
		if part, ok := n.(syntax.Expr); ok && n != e {
			parts = append(parts, part)
		}
		return n == e
	})
	if sugar.Of(e) == core.Throw {
		return parts[1:]
	}
	return parts
}

// layout keeps the comments of a gap between parts, and its last line break.
func (x *expander) layout(gap string) {
	end, afterComment := 0, false
	for t := range syntax.Tokens(gap) {
		if afterComment {
			x.write(gap[end:t.Span.Start])
		}
		if afterComment, end = t.Kind == syntax.CommentToken, t.Span.End; afterComment {
			if !bytes.HasSuffix(x.out, []byte(" ")) {
				x.write(" ")
			}
			x.write(t.Span.In(gap))
		}
	}
	if afterComment || strings.ContainsAny(gap[end:], "\r\n") {
		x.out = append(bytes.TrimRight(x.out, " "), gap[end:]...)
	}
}
