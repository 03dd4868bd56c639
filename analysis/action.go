package analysis

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// An Action is an edit that is on offer, and has been seen to add no error.
type Action struct {
	Fix
	Cures     *Diagnostic // what it answers, if anything
	Preferred bool        // it is the one cure that the diagnostic names
}

// maxCured is how many of the diagnostics in a selection are given cures.
const maxCured = 10

// Cures returns the actions that answer the diagnostics that selection touches:
// those of f, and the others given.
func (s *Snapshot) Cures(ctx context.Context, f *File, selection Span, others ...Diagnostic) []Action {
	o := offers{ctx: ctx, snapshot: s, file: f}
	cured := 0
	for _, d := range slices.Concat(f.Diagnostics(), others) {
		if d.Severity == Information || !touch(d.Span, selection) || cured == maxCured {
			continue
		}
		o.cures = &d
		if d.Fix != nil {
			d.Fix = f.respelledFix(d)
			o.offer(*d.Fix)
		}
		switch code := source.Code(d.Code); {
		case code == source.Unbound:
			o.bind(d.Span)
		case code == source.Hole:
			o.refine(d.Span)
		case d.Fix == nil:
			continue
		}
		cured++
	}
	return o.list
}

// respelledFix returns d's fix, in ASCII if its declaration is. That of a syntax
// error is about spelling already.
func (f *File) respelledFix(d Diagnostic) *Fix {
	if d.Code == string(source.Syntax) {
		return d.Fix
	}
	fix := Fix{Title: d.Fix.Title}
	for _, e := range d.Fix.Edits {
		text := f.spelled(f.syntax.DeclAt(d.Span.Start), e.Text)
		fix = Fix{strings.Replace(fix.Title, e.Text, text, 1), append(fix.Edits, Edit{e.Span, text})}
	}
	return &fix
}

// offers collects the actions for one request.
type offers struct {
	ctx      context.Context
	snapshot *Snapshot
	file     *File
	cures    *Diagnostic // the one in hand
	list     []Action
}

// offer reports whether fix is on offer, and lists it once, unless it changes
// nothing or adds an error. Every action comes this way.
func (o *offers) offer(fix Fix) bool {
	if slices.ContainsFunc(o.list, func(a Action) bool { return slices.Equal(a.Edits, fix.Edits) }) {
		return true
	}
	if len(fix.Edits) == 0 || o.ctx.Err() != nil || o.snapshot.AddsError(o.ctx, Change{o.file, fix.Edits}) {
		return false
	}
	named := o.cures != nil && o.cures.Fix != nil && o.cures.Fix.Title == fix.Title
	o.list = append(o.list, Action{fix, o.cures, named})
	return true
}

// replace offers to put text, spelled as its surroundings are, in
// place of a span of the i-th declaration.
func (o *offers) replace(title string, i int, span source.Span, text string) bool {
	f, d := o.file, o.file.syntax.Decls[i]
	text = f.spelled(i, text)
	// Keep it from running into the word before it.
	last, _ := utf8.DecodeLastRuneInString(d.Text[:span.Start])
	if first, _ := utf8.DecodeRuneInString(text); syntax.IsName("_" + string(last) + string(first)) {
		text = " " + text
	}
	return o.offer(Fix{title, []Edit{{f.span(i, span), text}}})
}
