package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/ide"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// An Action is an edit that is on offer, and has been seen to add no error.
type Action struct {
	Fix
	Cures     *Diagnostic // what it answers, if anything
	Preferred bool        // it is the one cure that the diagnostic names
}

// Cures returns the actions that answer the diagnostics that selection touches:
// those of f, and the others given.
func (s *Snapshot) Cures(ctx context.Context, f *File, selection Span, others ...Diagnostic) []Action {
	return convert(ide.Cures(ctx, s.inner(), f.inner(), workspace.Span(selection), convert(others, innerDiagnostic)...), publicAction)
}

// Rewrites returns the actions that say what is at selection in another way.
func (s *Snapshot) Rewrites(ctx context.Context, f *File, selection Span) []Action {
	return convert(ide.Rewrites(ctx, s.inner(), f.inner(), workspace.Span(selection)), publicAction)
}

// A Change is the edits of one file, in order and without overlaps.
type Change struct {
	File  *File
	Edits []Edit
}

// AddsError reports whether, after the change, some declaration of its file or
// of a buffer that imports it would have more errors of some code. It also
// returns true if ctx ends before that is known.
func (s *Snapshot) AddsError(ctx context.Context, c Change) bool {
	return s.inner().AddsError(ctx, workspace.Change{File: c.File.inner(), Edits: convert(c.Edits, innerEdit)})
}
