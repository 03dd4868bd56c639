package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/ide"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Sequent is the typing judgement of a phrase. For a name in a formula, which
// has none, Level is empty and Phrase is the name's declaration.
type Sequent = ide.Sequent

// A Hypothesis is an entry of a local context. One that stands for a run of
// entries that were left out has no Type.
type Hypothesis = workspace.Hypothesis

// SequentAt returns the sequent of the smallest phrase at offset. On the keyword
// of a directive it is that of the whole subject.
func (f *File) SequentAt(offset int) (Sequent, bool) { return ide.SequentAt(f.inner(), offset) }

// Holes returns the sequent of each hole in f, in order.
func (f *File) Holes() []Sequent { return ide.Holes(f.inner()) }

// An Inferred is the type of a definition or a binder that does not state it.
type Inferred = ide.Inferred

// InferredTypes lists those of the names that end in part, in order. If ctx
// ends, it stops early.
func (f *File) InferredTypes(ctx context.Context, part Span) []Inferred {
	return ide.InferredTypes(ctx, f.inner(), part)
}
