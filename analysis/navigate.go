package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/ide"
)

// A Target is a binder, or the start of a file.
type Target struct {
	Location
	Whole Span // around it: all that declares the name, or the file
}

// Definition returns the name or the import at offset, and where it leads. An
// unbound name leads to the declarations that it is ambiguous between, or to
// one that comes too late.
func (f *File) Definition(offset int) (from Span, to []Target) {
	name, targets := ide.Definition(f.inner(), offset)
	return Span(name), convert(targets, publicTarget)
}

// An Occurrence is a place where a name is written.
type Occurrence struct {
	Location
	Binds bool // it is the binder, and not a use
}

// Occurrences lists those in f of the name at offset, in order.
func (f *File) Occurrences(offset int) []Occurrence {
	return convert(ide.Occurrences(f.inner(), offset), publicOccurrence)
}

// References lists the occurrences of the name at offset: in f, in the files at
// paths, and in all that these import. It calls paths only for a global name.
func (s *Snapshot) References(ctx context.Context, f *File, offset int, paths func() []string) ([]Occurrence, error) {
	found, err := ide.References(ctx, s.inner(), f.inner(), offset, paths)
	return convert(found, publicOccurrence), err
}

// ErrNoName is the error of renaming where there is no name.
var ErrNoName = ide.ErrNoName

// Renamable returns the span of the name at offset, or why it cannot be renamed.
func (f *File) Renamable(offset int) (Span, error) {
	name, err := ide.Renamable(f.inner(), offset)
	return Span(name), err
}

// Rename renames what the name at offset means, in the files that References
// searches. It tries the changes first, and refuses them if any name would mean
// something else afterwards, or if they would add an error.
func (s *Snapshot) Rename(ctx context.Context, f *File, offset int, name string, paths func() []string) ([]Change, error) {
	changes, err := ide.Rename(ctx, s.inner(), f.inner(), offset, name, paths)
	return convert(changes, publicChange), err
}

// Move returns the changes that keep imports true when files or folders move
// from the keys of moves to their values: in the files at paths, in the moved
// files, and in all that these import. It fails if a new path cannot be written.
func (s *Snapshot) Move(ctx context.Context, moves map[string]string, paths []string) ([]Change, error) {
	changes, err := s.inner().Move(ctx, moves, paths)
	return convert(changes, publicChange), err
}
