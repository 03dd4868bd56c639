package complete

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Cursor is a position in some declarations' text, and the word there.
type Cursor struct {
	Text     string
	At       int
	Word     source.Span  // what a completion replaces; empty at At if there is no word
	Inside   syntax.Token // the comment, string, hole or numeral that At is in, if any
	Previous syntax.Token // the last token before Word, comments aside
	Keyword  syntax.Token // the last keyword of a declaration before Word
}

// NewCursor looks at the tokens around at.
func NewCursor(text string, at int) Cursor {
	c := Cursor{Text: text, At: at, Word: source.Span{Start: at, End: at}}
	for t := range syntax.Tokens(text) {
		written := t.Span.In(text)
		isOpen := t.Kind == syntax.InvalidToken && len(written) > 1 || written == `"` || strings.HasPrefix(written, "--")
		switch {
		case t.Span.Start == at && c.Word.Len() == 0 && c.Inside.Kind == "" && (t.Kind == syntax.NameToken || t.Kind == syntax.HoleToken):
			c.Word = t.Span
		case t.Span.Start >= at:
			return c
		case t.Span.End >= at && (syntax.IsName(written+"_") || written[0] == '#' && !strings.HasPrefix(written, "# ")):
			c.Word = t.Span
		case t.Span.End > at || t.Span.End == at && (isOpen || t.Kind == syntax.HoleToken || t.Kind == syntax.NumeralToken):
			c.Inside = t
		case t.Kind != syntax.CommentToken:
			if c.Previous = t; t.Kind.StartsDeclaration() {
				c.Keyword = t
			}
		}
	}
	return c
}

// Typed is the part of the word that is before the cursor.
func (c Cursor) Typed() string { return c.Text[c.Word.Start:c.At] }

// Backslash returns the text from a backslash to the cursor, if there is no
// space in it. That of /\ does not count.
func (c Cursor) Backslash() (typed string, ok bool) {
	before := c.Text[:c.At]
	i := strings.LastIndexFunc(before, func(r rune) bool { return r == '\\' || unicode.IsSpace(r) })
	if i < 0 || before[i] != '\\' || strings.HasSuffix(before[:i], "/") {
		return "", false
	}
	return before[i:], true
}

// Path returns the span of a path being written between quotes.
func (c Cursor) Path() (source.Span, bool) {
	written := c.Inside.Span.In(c.Text)
	if !strings.HasPrefix(written, `"`) {
		return source.Span{}, false
	}
	path := source.Span{Start: c.Inside.Span.Start + 1, End: c.Inside.Span.End}
	if c.Inside.Kind == syntax.StringToken {
		_, quote := utf8.DecodeLastRuneInString(written)
		path.End -= quote
	}
	return path, true
}

// Module returns the span of a module's name being written after import.
func (c Cursor) Module() (source.Span, bool) {
	if c.Keyword.Kind != "import" {
		return source.Span{}, false
	}
	name := strings.TrimLeftFunc(c.Text[c.Keyword.Span.End:c.At], unicode.IsSpace)
	ok := c.At > c.Keyword.Span.End && (name == "" || syntax.IsName(strings.ReplaceAll(name, ".", "_")))
	return source.Span{Start: c.At - len(name), End: c.Word.End}, ok
}

// MayDeclare reports whether a new declaration could start at the word.
func (c Cursor) MayDeclare() bool {
	if c.Previous.Kind == "" || c.Previous.Kind == "#fail" {
		return true
	}
	before := syntax.Parse(c.Text[c.Keyword.Span.Start:c.Previous.Span.End]).Decls
	return len(before[len(before)-1].Errors) == 0
}

// Probe is a name that no one would declare.
const Probe = "_cursor'0"

// With puts a name or a hole in place of the word. It returns the declaration
// that then holds it, its index among those of the text, and the path to it, which
// is empty if it could not be read there.
func (c Cursor) With(probe string) (d *syntax.Decl, index int, path []syntax.Node) {
	parsed := syntax.Parse(c.Text[:c.Word.Start] + " " + probe + " " + c.Text[c.Word.End:])
	at := c.Word.Start + 1
	index = parsed.DeclAt(at)
	d, at = parsed.Decls[index], at-parsed.Starts[index]
	path = syntax.PathTo(d.Form(), at)
	if len(path) == 0 || path[len(path)-1].Span() != (source.Span{Start: at, End: at + len(probe)}) {
		path = nil
	}
	return d, index, path
}
