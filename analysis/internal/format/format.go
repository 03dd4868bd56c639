// Package format lays out source in one style. It changes the space between
// tokens and, if asked, the spelling of symbols, and nothing else.
package format

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// Options are the choices that the style leaves open.
type Options struct {
	Width    int // in columns; DefaultWidth if not positive
	Spelling Spelling
}

// DefaultWidth is the usual limit on the length of a line.
const DefaultWidth = 100

const byteOrderMark = "\uFEFF"

// File returns the formatted text of f. Broken declarations stay as they are.
func File(f *syntax.File, o Options) string {
	if o.Width <= 0 {
		o.Width = DefaultWidth
	}
	w := writer{Options: o, lineEnd: usualLineEnd(f)}
	w.Grow(len(f.Text))
	if strings.HasPrefix(f.Text, byteOrderMark) && f.Decls[0].Errors == nil && !f.Decls[0].BeforeStray {
		w.WriteString(byteOrderMark)
	}
	for _, d := range f.Decls {
		if d.Errors == nil && !d.BeforeStray {
			w.declaration(d.Whole())
			continue
		}
		w.separate()
		w.WriteString(d.Text)
		w.started = false
	}
	if w.started {
		w.WriteString(w.lineEnd)
	}
	return w.String()
}

// A writer joins declarations and the comments between them.
type writer struct {
	strings.Builder
	Options
	lineEnd string
	started bool // whether a line has been begun and not ended
	breaks  int  // how many line ends are due before what comes next
	items   []item
}

// separate keeps line ends as they were written, but one blank line at most.
func (w *writer) separate() {
	switch {
	case !w.started:
	case w.breaks == 0:
		w.WriteString(" ")
	default:
		w.WriteString(strings.Repeat(w.lineEnd, min(w.breaks, 2)))
	}
	w.started = true
}

func (w *writer) declaration(d *syntax.Decl) {
	tokens, end := slices.Collect(syntax.Tokens(d.Text)), 0
	if len(tokens) == 0 && w.started { // space that was cut from the Decl before
		w.breaks += syntax.LineBreaks(d.Text)
		return
	}
	for len(tokens) > 0 {
		t := tokens[0]
		if end > 0 {
			w.breaks = syntax.LineBreaks(d.Text[end:t.Span.Start])
		}
		w.separate()
		if t.Kind == syntax.CommentToken {
			w.WriteString(commentText(t, d.Text))
			tokens, end = tokens[1:], t.Span.End
			continue
		}
		p := printer{text: d.Text, spelling: w.Spelling, tokens: tokens, gapDone: true}
		p.items = slices.Grow(w.items[:0], 3*len(tokens))
		p.group(open, func() { p.form(d.Form()) })
		layout(&w.Builder, p.items, w.Width, w.lineEnd)
		tokens, end, w.items = p.tokens, p.lastEnd, p.items
	}
	w.breaks = max(syntax.LineBreaks(d.Text[end:]), 1)
}

// usualLineEnd takes a vote among the line ends that formatting would rewrite.
func usualLineEnd(f *syntax.File) string {
	if !strings.Contains(f.Text, "\r") {
		return "\n"
	}
	var crlf, cr, lf int
	vote := func(space string) {
		pairs := strings.Count(space, "\r\n")
		crlf, cr, lf = crlf+pairs, cr+strings.Count(space, "\r")-pairs, lf+strings.Count(space, "\n")-pairs
	}
	for _, d := range f.Decls {
		if d.Errors != nil || d.BeforeStray {
			continue
		}
		end := 0
		for t := range syntax.Tokens(d.Text) {
			vote(d.Text[end:t.Span.Start])
			end = t.Span.End
		}
		vote(d.Text[end:])
	}
	if crlf+cr+lf == 0 {
		vote(f.Text)
	}
	switch max(crlf, cr, lf) {
	case lf:
		return "\n"
	case crlf:
		return "\r\n"
	}
	return "\r"
}
