package workspace

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// sees reports whether f is g, or imports it, directly or not.
func (f *File) sees(g *File) bool {
	return f.reachable(g.content.key) != nil
}

// WithImports returns the files at paths that can be read, the others given, and
// all that they import, once each and ordered by path.
func (s *Snapshot) WithImports(ctx context.Context, paths []string, files ...*File) ([]*File, error) {
	for _, path := range paths {
		if f, err := s.analysed(ctx, s.imported(path)); err == nil {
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
// f, the files at paths, and all that these import. The doubtful ones do not, but
// may be meant to, since an error keeps their imports from being known.
func (s *Snapshot) Importers(ctx context.Context, home, f *File, paths []string, name string) (files, doubtful []*File, err error) {
	// Any other file matters only if one of these imports it.
	paths = slices.DeleteFunc(paths, func(path string) bool {
		c := s.imported(path)
		return !c.tooLarge && !strings.Contains(c.text, "import") && !strings.Contains(c.text, name)
	})
	all, err := s.WithImports(ctx, paths, f)
	for _, g := range all {
		if g.sees(home) {
			files = append(files, g)
		} else if slices.ContainsFunc(g.library().files, (*File).mayLackImports) {
			doubtful = append(doubtful, g)
		}
	}
	return files, doubtful, err
}

// mayLackImports reports whether an import has failed, or a syntax error may hide one.
func (f *File) mayLackImports() bool {
	return f.TooLarge() || slices.ContainsFunc(f.imports, func(m imported) bool { return m.inScope && m.file == nil }) ||
		slices.ContainsFunc(f.syntax.Decls, func(d *syntax.Decl) bool {
			return len(d.Errors) > 0 && (strings.Contains(d.Text, "import") || strings.Contains(d.Text, ".lvt"))
		})
}

// Importing returns s and f as they would be if f were the buffer of its file
// that imports read.
func (s *Snapshot) Importing(ctx context.Context, f *File) (*Snapshot, *File, error) {
	c, other := f.content, s.buffers[f.content.real]
	if c.key == c.real || other == nil {
		return s, f, nil
	}
	trial := s.fork()
	delete(trial.buffers, c.key)
	trial.replace(other.at(c.real, false))
	trial.replace(c.at(c.real, true))
	f, err := trial.analysed(ctx, trial.buffers[c.real])
	return trial, f, err
}

// OtherBuffers returns the buffers that f's file has under other paths, ordered by path.
func (s *Snapshot) OtherBuffers(ctx context.Context, f *File) (others []*File, _ error) {
	for _, key := range slices.Sorted(maps.Keys(s.buffers)) {
		if c := s.buffers[key]; c.real == f.content.real && key != f.content.key {
			other, err := s.analysed(ctx, c)
			if err != nil {
				return nil, err
			}
			others = append(others, other)
		}
	}
	return others, nil
}
