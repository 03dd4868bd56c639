package rewrite

import (
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// An equation is read at a glance, so it names a part that is longer than maxPart
// characters, and is cut short after about maxSide on either side.
const (
	maxPart = 16
	maxSide = 120
)

// Equation returns "e = what the sugar e stands for", on one line. A long part
// of e is written … on both sides.
func Equation(d *syntax.Decl, e syntax.Expr, names *Supply) string {
	x := newExpander(d, names, Options{})
	x.elided = map[syntax.Node]bool{}
	var left strings.Builder
	done := e.Span().Start
	for _, part := range terms(e) {
		if utf8.RuneCountInString(scope.Excerpt(x.source(part), maxPart+1)) > maxPart {
			left.WriteString(d.Text[done:part.Span().Start] + "…")
			x.elided[part], done = true, part.Span().End
		}
	}
	left.WriteString(d.Text[done:e.Span().End])
	x.expand(e)
	right := string(x.out)
	if syntax.IsOperand(right) {
		right = right[1 : len(right)-1]
	}
	return scope.Excerpt(left.String(), maxSide) + " = " + scope.Excerpt(right, maxSide)
}
