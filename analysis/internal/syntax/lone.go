package syntax

import (
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// loneStart makes the grammar read a formula, and not a file. The scanner never
// yields it, so no text can hold it.
const loneStart Kind = "#formula"

// ParseFormula parses a formula on its own. The Form is a *Lone, or nil if there is an error.
func ParseFormula(text string) *Decl {
	p := parsers.Get().(*parser)
	defer parsers.Put(p)
	d := newDecl(text)
	r := repairer{parser: p, text: text, tokens: []Token{{Kind: loneStart}}, doubt: noDoubt}
	for t := range Tokens(text) {
		if t.Kind != CommentToken {
			r.tokens = append(r.tokens, t)
		}
	}
	switch at := r.firstFault(); {
	case len(r.tokens) == 1:
		d.Errors = []source.Diagnostic{*syntaxError(source.Span{}, "the formula is empty")}
	case at >= 0:
		fault := r.diagnose(at)
		if slip := r.reread(at); slip != nil {
			fault = slip
		}
		d.Errors = []source.Diagnostic{*fault}
	default:
		if d.build(r.tree(), noDoubt); d.Errors != nil {
			d.form = nil
		}
	}
	return d
}

// IsOperand reports whether a term can be an argument as it is written: it is
// one token, or lies between two brackets that match.
func IsOperand(text string) bool {
	depth := 0
	for t := range Tokens(text) {
		if depth += t.Kind.nesting(); depth == 0 {
			return strings.TrimSpace(text[t.Span.End:]) == ""
		}
	}
	return false
}
