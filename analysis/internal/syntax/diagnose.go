package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/source"
)

// A fault is the first token that cannot be right, with what was to come there.
type fault struct {
	*repairer
	parseState
	at    int
	found Token
}

// diagnose explains the result of firstFault. It returns nil if all is well.
func (r *repairer) diagnose(at int) *source.Diagnostic {
	if d := r.laTeXLambda(at); d != nil || at < 0 {
		return d
	}
	f := fault{repairer: r, parseState: stateAfter(r.tokens[:at]), at: at}
	// The end of the text is shown at the last token.
	f.found = Token{endOfText, r.tokens[len(r.tokens)-1].Span}
	if at < len(r.tokens) {
		f.found = r.tokens[at]
	}
	for _, explain := range []func() *source.Diagnostic{f.laTeX, f.foreignSign, f.foreignArithmetic, f.invalid, f.foreignPhrase, f.reservedWord} {
		if d := explain(); d != nil {
			return d
		}
	}
	return f.unexpected()
}

func syntaxError(span source.Span, format string, args ...any) *source.Diagnostic {
	return &source.Diagnostic{Span: span, Code: source.Syntax, Message: fmt.Sprintf(format, args...)}
}

// replacing gives d the fix that replaces span by text.
func replacing(d *source.Diagnostic, span source.Span, text string) *source.Diagnostic {
	d.Fix = &source.Fix{Title: "Write " + quote(strings.TrimSpace(text)), Span: span, Text: text}
	if text == "" {
		d.Fix.Title = "Remove it"
	}
	return d
}

// quote puts source between backticks, shortened if it is long.
func quote(s string) string {
	const most = 40
	if runes := []rune(s[:min(len(s), 4*most+4)]); len(runes) > most {
		s = string(runes[:most]) + "…"
	}
	return "`" + strings.Map(func(r rune) rune {
		if r == '`' || !unicode.IsGraphic(r) {
			return utf8.RuneError
		}
		return r
	}, s) + "`"
}

// bothWays quotes a symbol, followed by its ASCII spelling if it has one.
func bothWays(symbol string) string {
	if ascii := notation.ASCII(symbol); ascii != "" {
		return fmt.Sprintf("`%s` (or `%s`)", symbol, ascii)
	}
	return quote(symbol)
}

func (r *repairer) written(i int) string { return r.tokens[i].Span.In(r.text) }

// unexpected says what was expected and what was found.
func (f *fault) unexpected() *source.Diagnostic {
	end := "the end of the declaration"
	if f.keyword == loneStart {
		end = "the end of the formula"
	}
	found := end
	if f.found.Kind != endOfText {
		found = describe(f.written(f.at))
	}
	switch next := f.next(); {
	case f.due == aDeclaration:
		return syntaxError(f.found.Span, "expected a declaration, found %s\n"+
			"One starts with `def`, `type`, `atom`, `symbol`, `const`, `coconst`, `import` or a directive such as `#run`.",
			strings.Replace(found, end, "nothing", 1))
	case f.due != "" && f.at == 1 && f.keyword == loneStart:
		return syntaxError(f.found.Span, "expected %s, found %s", f.due, found)
	case f.due != "":
		return syntaxError(f.found.Span, "expected %s after %s, found %s", f.due, quote(f.written(f.at-1)), found)
	case next.kind == endOfText:
		return syntaxError(f.found.Span, "expected %s, found %s", end, found)
	default:
		opener := f.tokens[next.opener]
		link := "after " + quote(f.written(f.at-1))
		if next.kind.endsPhrase() {
			link = "to close " + quote(f.written(next.opener))
		}
		d := syntaxError(f.found.Span, "expected %s %s, found %s", bothWays(string(next.kind)), link, found)
		if opener.Span != d.Span {
			d.Related = []source.Note{{Span: opener.Span, Message: "the " + quote(f.written(next.opener)) + " is here"}}
		}
		return d
	}
}

// describe quotes a token, naming a lone character that may be hard to make out.
func describe(token string) string {
	r, size := utf8.DecodeRuneInString(token)
	switch {
	case size < len(token) || scan(token, 0).Kind != InvalidToken:
		return quote(token)
	case r == '`':
		return "a backtick"
	case r == utf8.RuneError && size == 1:
		return fmt.Sprintf("the byte 0x%02X, which is not UTF-8", token[0])
	case !unicode.IsGraphic(r) || unicode.IsMark(r):
		return fmt.Sprintf("the character %U", r)
	case r >= utf8.RuneSelf:
		return fmt.Sprintf("`%c` (%U)", r, r)
	}
	return quote(token)
}

// invalid explains a token that is wrong wherever it stands.
func (f *fault) invalid() *source.Diagnostic {
	span := f.found.Span
	text := span.In(f.text)
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case f.found.Kind == unknownDirective:
		d := syntaxError(span, "unknown directive %s\n"+
			"The directives are %s.", quote(text), enumerate(directives))
		if meant := meantDirective(strings.ToLower(text)); meant != "" {
			return replacing(d, span, string(meant))
		}
		return d
	case f.found.Kind != InvalidToken:
		return nil
	case strings.HasPrefix(text, "{-"):
		span.End = span.Start + 2
		return syntaxError(span, "this comment is never closed: expected `-}`")
	case closingQuotes(r) != "":
		span.End = span.Start + max(size, len(strings.TrimRightFunc(text, isSpace)))
		return syntaxError(span, "this string is never closed: expected a closing quote on the same line")
	case r == 0:
		return syntaxError(span, "unexpected NUL character\nThe file may be binary, or UTF-16 without a byte order mark.")
	}
	return nil
}

// enumerate writes "`a`, `b` and `c`".
func enumerate(kinds []Kind) string {
	quoted := make([]string, len(kinds))
	for i, k := range kinds {
		quoted[i] = quote(string(k))
	}
	last := len(quoted) - 1
	return strings.Join(quoted[:last], ", ") + " and " + quoted[last]
}

var foreignDirectives = map[string]Kind{"#reduce": "#normalize", "#compute": "#eval", "#axiom": "#assume", "#postulate": "#assume"}

// meantDirective guesses at a misspelt directive, or one of another language.
func meantDirective(word string) Kind {
	if meant, ok := foreignDirectives[word]; ok {
		return meant
	}
	for _, d := range directives {
		if len(word) > 2 && word[:3] == string(d[:3]) {
			return d
		}
	}
	return ""
}

func (f *fault) reservedWord() *source.Diagnostic {
	if f.found.Kind == endOfText || f.due == aDeclaration || !f.misusesReservedWord(f.at, &f.parseState) {
		return nil
	}
	word := f.written(f.at)
	if f.place != aName && !f.found.Kind.StartsDeclaration() {
		d := f.unexpected()
		d.Message = strings.Replace(d.Message, "found ", "found the reserved word ", 1)
		return d
	}
	return syntaxError(f.found.Span, "`%s` is a reserved word, so it cannot be a name\nChoose another, such as `%s'`.", word, word)
}
