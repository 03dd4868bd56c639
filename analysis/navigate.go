package analysis

import (
	"context"
	"maps"
	"slices"
	"strings"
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
	if home == nil || home.names[m.key].Name != m.origin.name {
		return []*File{f}, nil
	}
	// A file that imports nothing need not be analysed to know that it cannot.
	importers := slices.DeleteFunc(paths(), func(path string) bool { return !strings.Contains(s.content(path).text, "import") })
	files, err := s.withImports(ctx, importers, f)
	return slices.DeleteFunc(files, func(g *File) bool { return !g.sees(home) }), err
}

// sees reports whether f is g, or imports it, directly or not.
func (f *File) sees(g *File) bool {
	_, ok := f.library().index[g.content.key]
	return ok
}

// withImports returns the files at paths that can be read, the others given, and
// all that they import, once each and ordered by path.
func (s *Snapshot) withImports(ctx context.Context, paths []string, files ...*File) ([]*File, error) {
	for _, path := range paths {
		if f, err := s.File(ctx, path); err == nil {
			files = append(files, f)
		} else if ctx.Err() != nil {
			return nil, err
		}
	}
	all := map[*File]bool{}
	for _, f := range files {
		all[f] = true
		visitImports(f.imports, all, func(*File) bool { return true }, nil)
	}
	return slices.SortedFunc(maps.Keys(all), func(f, g *File) int { return strings.Compare(f.Path(), g.Path()) }), nil
}
