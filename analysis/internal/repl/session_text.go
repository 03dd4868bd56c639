package repl

import (
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// asDeclarations puts a directive before text, on a line of its own, if it
// starts with a bare phrase.
func asDeclarations(text string) (_ string, bare bool) {
	for t := range syntax.Tokens(text) {
		switch {
		case t.Kind == syntax.CommentToken:
			continue
		case t.Kind == "⟨":
			return "#run\n" + text, true
		case !t.Kind.StartsDeclaration():
			return "#normalize\n" + text, true
		}
		break
	}
	return text, false
}

// Unfinished reports whether text is wrong only in that it ends too soon, so
// that a REPL should ask for another line.
func Unfinished(text string) bool {
	text, _ = asDeclarations(text)
	decls := syntax.Parse(text).Decls
	last := decls[len(decls)-1]
	if len(last.Errors) == 0 {
		return false
	}
	if strings.HasPrefix(last.Text[last.Errors[0].Span.Start:], "{-") {
		return true
	}
	// Nothing can go on with a stray sign, so it is the first error if there is no other.
	errors := syntax.Parse(last.Text + "\n $").Decls[0].Errors
	return len(errors) > 0 && errors[0].Span.Start >= len(last.Text)
}

// Continues reports whether line, after text, goes on with its last declaration.
func Continues(text, line string) bool {
	text, _ = asDeclarations(text)
	return len(syntax.Parse(text+"\n"+line).Decls) == len(syntax.Parse(text).Decls)
}
