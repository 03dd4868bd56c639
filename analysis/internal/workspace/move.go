package workspace

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// Move returns the changes that keep imports true when files or folders move
// from the keys of moves to their values: in the files at paths, in the moved
// files, and in all that these import. It fails if a new path cannot be written.
func (s *Snapshot) Move(ctx context.Context, moves map[string]string, paths []string) (changes []Change, _ error) {
	files, err := s.WithImports(ctx, slices.AppendSeq(paths, maps.Keys(moves)))
	if err != nil {
		return nil, err
	}
	entries := make(map[string]string, len(moves))
	for from, to := range moves {
		entries[s.entry(from)] = filepath.Join(s.disk.real(filepath.Dir(to)), filepath.Base(to))
	}
	for _, f := range files {
		others, err := s.OtherBuffers(ctx, f)
		if err != nil {
			return nil, err
		}
		for _, g := range append(others, f) {
			c := Change{File: g}
			for _, m := range g.imports {
				path, changed := s.movedImport(g, m.form, entries)
				if changed && strings.ContainsAny(path, "\"“”\r\n") {
					return nil, fmt.Errorf("the import at %s cannot name `%s`: a path has no escapes", Location{g, g.Span(m.decl, m.form.PathSpan)}.Describe(), path)
				} else if at := g.Span(m.decl, m.form.PathSpan); changed {
					c.Edits = append(c.Edits, Edit{at, strings.Replace(g.Text()[at.Start:at.End], m.form.Path, path, 1)})
				}
			}
			if c.Edits != nil {
				changes = append(changes, c)
			}
		}
	}
	return changes, nil
}

// entry follows the links in path but for its last name, since moving a link
// moves nothing else.
func (s *Snapshot) entry(path string) string {
	entry := filepath.Join(s.disk.real(filepath.Dir(path)), filepath.Base(path))
	if target := s.disk.real(path); strings.EqualFold(target, entry) {
		return target
	}
	return entry
}

// movedImport returns the path that an import of f must have after the moves.
func (s *Snapshot) movedImport(f *File, form *syntax.Import, moves map[string]string) (_ string, changed bool) {
	written := filepath.FromSlash(form.Path)
	if form.Module || written == "" {
		return "", false
	}
	resolve := func(folder string) string {
		if filepath.IsAbs(written) {
			return filepath.Clean(written)
		}
		return filepath.Join(folder, written)
	}
	from, _ := moved(f.content.real, moves)
	to, isMoved := moved(resolve(f.Folder()), moves)
	if behindLinks, ok := moved(s.entry(to), moves); ok && !isMoved {
		to = behindLinks
	}
	if to == resolve(filepath.Dir(from)) {
		return "", false
	}
	if relative, err := filepath.Rel(filepath.Dir(from), to); err == nil && !filepath.IsAbs(written) {
		if to = relative; strings.HasPrefix(form.Path, "./") && filepath.IsLocal(relative) {
			to = "./" + relative
		}
	}
	return filepath.ToSlash(to), true
}

// moved returns where path is after the moves, which may be those of a folder above it.
func moved(path string, moves map[string]string) (_ string, ok bool) {
	for above := path; ; above = filepath.Dir(above) {
		if to, ok := moves[above]; ok {
			return to + path[len(above):], true
		}
		if above == filepath.Dir(above) {
			return path, false
		}
	}
}
