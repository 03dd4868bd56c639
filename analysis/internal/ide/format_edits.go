package ide

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// FormatEdits returns the smallest edits that format the declarations that part
// touches.
func FormatEdits(f *workspace.File, part workspace.Span) []workspace.Edit {
	first, end := f.DeclarationsIn(part)
	part.Start = f.Syntax().Starts[first]
	if last := f.Syntax().Decls[end-1].Form; last != nil {
		part.End = max(part.End, f.Span(end-1, last.Span()).End)
	}
	return slices.DeleteFunc(differences(f.Text(), Formatted(f, FormatOptions{})), func(e workspace.Edit) bool { return !workspace.Touch(e.Span, part) })
}

// differences returns edits that turn old into text. It pairs their tokens in
// order, so the edits are small if the tokens are the same.
func differences(old, text string) (edits []workspace.Edit) {
	if old == text {
		return nil
	}
	var oldDone, done int
	upTo := func(oldEnd, end int) {
		if a, b := old[oldDone:oldEnd], text[done:end]; a != b {
			edits = append(edits, trimmed(a, b, oldDone))
		}
		oldDone, done = oldEnd, end
	}
	next, stop := iter.Pull(syntax.Tokens(text))
	defer stop()
	for t := range syntax.Tokens(old) {
		u, ok := next()
		if !ok {
			break
		}
		upTo(t.Span.Start, u.Span.Start)
		upTo(t.Span.End, u.Span.End)
	}
	upTo(len(old), len(text))
	return edits
}

// trimmed returns the edit from a, at offset, to b, less their common ends. It
// splits no character, and no CRLF.
func trimmed(a, b string, offset int) workspace.Edit {
	unit := func(s string, decode func(string) (rune, int), has func(string, string) bool) int {
		if has(s, "\r\n") {
			return 2
		}
		_, n := decode(s)
		return n
	}
	first := func(s string) string { return s[:unit(s, utf8.DecodeRuneInString, strings.HasPrefix)] }
	last := func(s string) string { return s[len(s)-unit(s, utf8.DecodeLastRuneInString, strings.HasSuffix):] }
	for a != "" && first(a) == first(b) {
		n := len(first(a))
		a, b, offset = a[n:], b[n:], offset+n
	}
	for a != "" && last(a) == last(b) {
		n := len(last(a))
		a, b = a[:len(a)-n], b[:len(b)-n]
	}
	return workspace.Edit{Span: workspace.Span{Start: offset, End: offset + len(a)}, Text: b}
}
