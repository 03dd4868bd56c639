package format

import (
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Spelling says how to write symbols. Names and comments stay as they are.
type Spelling uint8

// The spellings.
const (
	AsWritten Spelling = iota
	ASCII
	Unicode
)

// of spells a token of text.
func (s Spelling) of(t syntax.Token, text string) string {
	written := t.Span.In(text)
	if s == AsWritten {
		return written
	}
	if t.Kind == syntax.StringToken {
		_, opening := utf8.DecodeRuneInString(written)
		_, closing := utf8.DecodeLastRuneInString(written)
		if path := written[opening : len(written)-closing]; !strings.ContainsAny(path, `"“”`) {
			return `"` + path + `"`
		}
	}
	switch ascii := notation.ASCII(string(t.Kind)); {
	case ascii == "":
		return written
	case s == ASCII:
		return ascii
	}
	return string(t.Kind)
}

// needsSpace reports whether a space goes between a binding symbol, as spelt,
// and its first binder: after a word, and lest `\lambda x` be taken for LaTeX.
func needsSpace(symbol, binder string) bool {
	return isWord(symbol) && binder != "[" || symbol == `\` && binder == "lambda"
}

func isWord(s string) bool { return 'a' <= s[0] && s[0] <= 'z' }

// Respell converts the symbols of text that lie within span, and returns the new
// text of span. It changes spaces only where the new spelling calls for it.
func Respell(text string, span source.Span, s Spelling) string {
	type piece struct {
		syntax.Token
		spelt string
	}
	var pieces []piece
	for t := range syntax.Tokens(text) {
		spelt := t.Span.In(text)
		if span.Covers(t.Span) {
			spelt = s.of(t, text)
		}
		pieces = append(pieces, piece{t, spelt})
	}

	var out strings.Builder
	done := span.Start
	replace := func(part source.Span, by string) {
		if span.Covers(part) {
			out.WriteString(text[done:part.Start] + by)
			done = part.End
		}
	}
	for i, p := range pieces {
		replace(p.Span, p.spelt)
		if i+1 == len(pieces) {
			break
		}
		next := pieces[i+1]
		gap := source.Span{Start: p.Span.End, End: next.Span.Start}
		written := p.Span.In(text)
		joined := p.spelt + next.spelt
		if i+2 < len(pieces) && pieces[i+2].Span.Start == next.Span.End {
			joined += pieces[i+2].spelt // for `_`, `|` and `_`
		}
		switch {
		case gap.Len() == 0 && (needsSpace(p.spelt, next.spelt) && p.spelt != written || !startsWithToken(joined, p.spelt)):
			replace(gap, " ")
		case gap.In(text) == " " && isWord(written) && !isWord(p.spelt) && next.Kind != syntax.CommentToken &&
			startsWithToken(joined, p.spelt):
			replace(gap, "")
		}
	}
	return out.String() + text[done:span.End]
}

func startsWithToken(text, token string) bool {
	for t := range syntax.Tokens(text) {
		return t.Span.End == len(token)
	}
	return false
}
