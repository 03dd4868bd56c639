package workspace

import (
	"context"
	"maps"
	"slices"
	"strings"
)

// sees reports whether f is g, or imports it, directly or not.
func (f *File) sees(g *File) bool {
	_, ok := f.library().index[g.content.key]
	return ok
}

// WithImports returns the files at paths that can be read, the others given, and
// all that they import, once each and ordered by path.
func (s *Snapshot) WithImports(ctx context.Context, paths []string, files ...*File) ([]*File, error) {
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

// Importers returns the files that are home or import it, directly or not: among
// f, the files at paths, and all that these import.
func (s *Snapshot) Importers(ctx context.Context, home, f *File, paths []string) ([]*File, error) {
	// A file that imports nothing need not be analysed to know that it cannot.
	paths = slices.DeleteFunc(paths, func(path string) bool { return !strings.Contains(s.content(path).text, "import") })
	files, err := s.WithImports(ctx, paths, f)
	return slices.DeleteFunc(files, func(g *File) bool { return !g.sees(home) }), err
}
