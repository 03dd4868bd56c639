package analysis

import (
	"context"
)

// An Occurrence is a place where a name is written.
type Occurrence struct {
	Location
	Binds bool // it is the binder, and not a use
}

// Occurrences lists those in f of the name at offset, in order.
func (f *File) Occurrences(offset int) []Occurrence {
	m, _ := f.mentionAt(offset)
	return f.occurrences(m)
}

func (f *File) occurrences(m mention) (found []Occurrence) {
	for _, n := range f.alike(m) {
		found = append(found, Occurrence{Location{f, f.span(n.decl, n.name.Span())}, n.name == n.origin.name})
	}
	return found
}

// References lists the occurrences of the name at offset: in f, in the files at
// paths, and in all that these import. It calls paths only for a global name.
func (s *Snapshot) References(ctx context.Context, f *File, offset int, paths func() []string) ([]Occurrence, error) {
	m, _ := f.mentionAt(offset)
	files, err := s.reach(ctx, f, m, paths)
	var found []Occurrence
	for _, g := range files {
		found = append(found, g.occurrences(m)...)
	}
	return found, err
}

// reach returns the files that can see what m, a mention in f, means.
func (s *Snapshot) reach(ctx context.Context, f *File, m mention, paths func() []string) ([]*File, error) {
	home := m.origin.file
	if home == nil || !home.Declares(m.key, m.origin.name) {
		return []*File{f}, nil
	}
	return s.importers(ctx, home, f, paths())
}
