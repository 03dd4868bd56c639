package ide

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// An Action is an edit that is on offer, and has been seen to add no error.
type Action struct {
	workspace.Fix
	Cures     *workspace.Diagnostic // what it answers, if anything
	Preferred bool                  // it is the one cure that the diagnostic names
}

// maxCured is how many of the diagnostics in a selection are given cures.
const maxCured = 10

// Cures returns the actions that answer the diagnostics that selection touches:
// those of f, and the others given.
func Cures(ctx context.Context, s *workspace.Snapshot, f *workspace.File, selection workspace.Span, others ...workspace.Diagnostic) []Action {
	o := offers{ctx: ctx, snapshot: s, file: f}
	cured := 0
	for _, d := range slices.Concat(f.Diagnostics(), others) {
		if d.Severity == workspace.Information || !workspace.Touch(d.Span, selection) || cured == maxCured {
			continue
		}
		o.cures = &d
		if d.Fix != nil {
			d.Fix = respelledFix(f, d)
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
func respelledFix(f *workspace.File, d workspace.Diagnostic) *workspace.Fix {
	if d.Code == string(source.Syntax) {
		return d.Fix
	}
	fix := workspace.Fix{Title: d.Fix.Title}
	for _, e := range d.Fix.Edits {
		text := f.Spelled(f.Syntax().DeclAt(d.Span.Start), e.Text)
		fix = workspace.Fix{Title: strings.Replace(fix.Title, e.Text, text, 1), Edits: append(fix.Edits, workspace.Edit{Span: e.Span, Text: text})}
	}
	return &fix
}

// offers collects the actions for one request.
type offers struct {
	ctx      context.Context
	snapshot *workspace.Snapshot
	file     *workspace.File
	cures    *workspace.Diagnostic // the one in hand
	list     []Action
}

// offer reports whether fix is on offer, and lists it once, unless it changes
// nothing or adds an error. Every action comes this way.
func (o *offers) offer(fix workspace.Fix) bool {
	fix.Edits, _ = o.file.Embed(fix.Edits...) // none, if they would touch prose
	if slices.ContainsFunc(o.list, func(a Action) bool { return slices.Equal(a.Edits, fix.Edits) }) {
		return true
	}
	if len(fix.Edits) == 0 || o.ctx.Err() != nil || o.snapshot.AddsError(o.ctx, workspace.Change{File: o.file, Edits: fix.Edits}) {
		return false
	}
	named := o.cures != nil && o.cures.Fix != nil && o.cures.Fix.Title == fix.Title
	o.list = append(o.list, Action{fix, o.cures, named})
	return true
}

// replace offers to put text, spelled as its surroundings are, in
// place of a span of the i-th declaration.
func (o *offers) replace(title string, i int, span source.Span, text string) bool {
	f, d := o.file, o.file.Syntax().Decls[i]
	text = f.Spelled(i, text)
	// Keep it from running into the word before it.
	last, _ := utf8.DecodeLastRuneInString(d.Text[:span.Start])
	if first, _ := utf8.DecodeRuneInString(text); syntax.IsName("_" + string(last) + string(first)) {
		text = " " + text
	}
	return o.offer(workspace.Fix{Title: title, Edits: []workspace.Edit{{Span: f.Span(i, span), Text: text}}})
}
