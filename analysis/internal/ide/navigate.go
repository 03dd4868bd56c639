package ide

import (
	"cmp"
	"context"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// An Occurrence is a place where a name is written.
type Occurrence struct {
	workspace.Location
	Binds bool // it is the binder, and not a use
}

// Occurrences lists those in f of the name at offset, in order, as far as memory allows.
func Occurrences(f *workspace.File, offset int) []Occurrence {
	m, _ := mentionAt(f, offset)
	return occurrencesOf(f, m, source.Room(occurrenceCost))
}

func occurrencesOf(f *workspace.File, m mention, room int) (found []Occurrence) {
	for _, n := range alike(f, m, room) {
		found = append(found, Occurrence{workspace.Location{File: f, Span: f.Span(n.decl, n.name.Span())}, n.name == n.origin.name})
	}
	return found
}

// References lists the occurrences of the name at offset: in f, in the files at
// paths, and in all that these import. It calls paths only for a global name.
func References(ctx context.Context, s *workspace.Snapshot, f *workspace.File, offset int, paths func() []string) ([]Occurrence, error) {
	s, f, err := s.Importing(ctx, f)
	if err != nil {
		return nil, err
	}
	m, _ := mentionAt(f, offset)
	files, _, err := filesThatSee(ctx, s, f, m, paths)
	found, tooMany := allOccurrences(files, m)
	return slices.Concat(found...), cmp.Or(err, tooMany)
}

// allOccurrences lists those of m in each of the files.
func allOccurrences(files []*workspace.File, m mention) ([][]Occurrence, error) {
	found, room := make([][]Occurrence, len(files)), source.Room(occurrenceCost)
	for i, f := range files {
		found[i] = occurrencesOf(f, m, room)
		if room -= len(found[i]); room < 0 {
			return nil, errTooManyOccurrences
		}
	}
	return found, nil
}

// filesThatSee returns the files that can see what m, a mention in f, means, and
// those that an error may keep from seeing it.
func filesThatSee(ctx context.Context, s *workspace.Snapshot, f *workspace.File, m mention, paths func() []string) (files, doubtful []*workspace.File, _ error) {
	home := m.origin.file
	if home == nil || !home.Declares(m.key, m.origin.name) {
		return []*workspace.File{f}, nil, nil
	}
	return s.Importers(ctx, home, f, paths(), m.name.Text)
}
