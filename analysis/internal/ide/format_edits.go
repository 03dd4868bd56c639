package ide

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/literate"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// FormatEdits returns the smallest edits that format the declarations that part
// touches. If memory is short, the last of them stands for all the rest.
func FormatEdits(f *workspace.File, part workspace.Span) []workspace.Edit {
	first, end := f.DeclarationsIn(part)
	part.Start = f.Syntax().Starts[first]
	if last := f.Syntax().Decls[end-1]; last.Heading() != nil {
		part.End = max(part.End, f.Span(end-1, last.Span()).End)
	}
	var edits []workspace.Edit
	if text, d := Formatted(f, FormatOptions{}), f.Markdown(); d == nil {
		edits = differences(version{f.Text(), f.Text()}, version{text, text}, 0, part)
	} else {
		formatted := literate.Parse(text)
		for i, b := range d.Blocks {
			now := formatted.Blocks[i].Content
			edits = append(edits, differences(version{b.Content.In(d.Text), b.Content.In(d.Code)}, version{now.In(text), now.In(formatted.Code)}, b.Content.Start, part)...)
		}
	}
	return edits
}

// A version is a text, and its code: the same, but with spaces for Markdown's marks.
type version struct{ text, code string }

// differences returns those that touch part of the edits that turn one version, at offset,
// into another. It pairs their tokens in order, so the edits are small if the tokens are the same.
func differences(from, to version, offset int, part workspace.Span) (edits []workspace.Edit) {
	old, text := from.text, to.text
	if old == text {
		return nil
	}
	var oldDone, done, lastText int // lastText is where that of the last edit starts
	room := source.Room(editCost)
	upTo := func(oldEnd, end int) {
		if a, b := old[oldDone:oldEnd], text[done:end]; a != b {
			e := trimmed(a, b, offset+oldDone)
			start := done + e.Span.Start - offset - oldDone
			switch {
			case !workspace.Touch(e.Span, part):
			case len(edits) < room:
				edits, lastText = append(edits, e), start
			default:
				last := &edits[len(edits)-1]
				last.Span.End, last.Text = e.Span.End, text[lastText:start+len(e.Text)]
			}
		}
		oldDone, done = oldEnd, end
	}
	next, stop := iter.Pull(syntax.Tokens(to.code))
	defer stop()
	for t := range syntax.Tokens(from.code) {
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
