package workspace

// An edit is tried before it is offered. Most change one declaration and leave
// the types that it declares alone: then only that declaration is checked. For
// the rest, a throwaway snapshot analyses the edited file incrementally, and the
// open files that import it.

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/pause"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Change is the edits of one file, in order and without overlaps.
type Change struct {
	File  *File
	Edits []Edit
}

// AddsError reports whether, after the change, some declaration of its file or
// of a buffer that imports it would have more errors of some code. It also
// returns true if ctx ends before that is known.
func (s *Snapshot) AddsError(ctx context.Context, c Change) bool {
	if adds, known := c.addsErrorInPlace(); known {
		return adds
	}
	files := []*File{c.File}
	for _, buffer := range s.buffers {
		if g, err := s.analysed(ctx, buffer); err == nil && g != c.File && g.sees(c.File) {
			files = append(files, g)
		}
	}
	trial := s.After(c)
	pause.Yield()
	return ctx.Err() != nil || slices.ContainsFunc(files, func(before *File) bool {
		after, err := trial.Version(ctx, before)
		return err != nil || AddedError(before, after) != nil
	})
}

// addsErrorInPlace decides the changes that no other declaration can notice.
func (c Change) addsErrorInPlace() (adds, known bool) {
	if len(c.Edits) == 0 {
		return false, true
	}
	f := c.File
	i, end := f.DeclarationsIn(Span{c.Edits[0].Span.Start, c.Edits[len(c.Edits)-1].Span.End})
	old := f.entries[i]
	if end != i+1 || len(old.Decl.Errors) > 0 || !standsAlone(old.Decl) {
		return false, false
	}
	parsed := syntax.Parse(Edited(old.Decl.Text, f.syntax.Starts[i], c.Edits))
	if len(parsed.Decls) != 1 || len(parsed.Decls[0].Errors) > 0 || !standsAlone(parsed.Decls[0]) {
		return false, false
	}
	a := f.Environment(i).Try(parsed.Decls[0], false)
	room := map[source.Code]int{source.Unbound: len(old.Unbound) - len(a.Info.Unbound)}
	for _, e := range old.Problems {
		room[e.Code]++
	}
	for _, e := range slices.Concat(AsErrors(a.Info.Errors), a.typeErrors()) {
		room[e.Code]--
	}
	for code, n := range room {
		if n < 0 && !code.IsWarning() {
			return true, true
		}
	}
	return false, slices.EqualFunc(old.Declared, a.Info.Declared, func(d, e scope.Declaration) bool { return d.Entity.Same(e.Entity) })
}

// standsAlone reports whether d's errors are just those that checking it finds.
func standsAlone(d *syntax.Decl) bool {
	switch d.Heading().(type) {
	case nil, *syntax.Import, *syntax.Untyped, *syntax.Fail, *syntax.Lone:
		return false
	case *syntax.Atoms, *syntax.Symbols, *syntax.Constants, *syntax.Abbreviation, *syntax.Equations, *syntax.Assume, *syntax.Def, *syntax.Directive:
	}
	return true
}

// Edited applies edits to the part of a file that starts at offset.
func Edited(text string, offset int, edits []Edit) string {
	var b strings.Builder
	b.Grow(len(text))
	done := 0
	for _, e := range edits {
		b.WriteString(text[done : e.Span.Start-offset])
		b.WriteString(e.Text)
		done = e.Span.End - offset
	}
	b.WriteString(text[done:])
	return b.String()
}

// After returns what s would be after the changes. It starts from the analyses
// of s, and leaves no trace in the workspace.
func (s *Snapshot) After(changes ...Change) *Snapshot {
	trial := s.fork()
	for _, c := range changes {
		trial.replace(c.File.content.withText(Edited(c.File.Text(), 0, c.Edits)))
	}
	return trial
}

// fork returns a copy of s in a workspace of its own, whose buffers may be changed.
func (s *Snapshot) fork() *Snapshot {
	s.workspace.mu.Lock()
	w := &Workspace{latest: maps.Clone(s.workspace.latest), analysing: make(chan struct{}, 1)}
	s.workspace.mu.Unlock()
	for key, f := range s.files.Range {
		w.latest[key.(string)] = f.(*File)
	}
	for name, c := range s.workspace.modules.Range {
		w.modules.Store(name, c)
	}
	return &Snapshot{workspace: w, buffers: maps.Clone(s.buffers), disk: s.disk}
}

// replace puts another version of a file in a fork.
func (s *Snapshot) replace(c *content) {
	if earlier := s.workspace.earlier(c.key); earlier != nil && !earlier.TooLarge() && !c.tooLarge {
		c.parsed = earlier.syntax.Detached().Reparse(c.code())
	}
	s.buffers[c.key] = c
}

// Version returns the analysis in s of a file of the snapshot that s was made from.
func (s *Snapshot) Version(ctx context.Context, f *File) (*File, error) {
	if c := s.buffers[f.content.key]; c != nil {
		return s.analysed(ctx, c)
	}
	return s.analysed(ctx, f.content)
}

// AddedError returns an error of after that before did not have, or nil. It
// counts errors by code, for each untouched declaration and for the rest together.
func AddedError(before, after *File) *Diagnostic {
	type tally struct {
		decl *syntax.Decl
		code string
	}
	room, untouched := map[tally]int{}, map[*syntax.Decl]bool{}
	if len(before.diagnostics()) > 0 && len(after.diagnostics()) > 0 {
		for _, d := range before.syntax.Decls {
			untouched[d] = false
		}
		for _, d := range after.syntax.Decls {
			_, untouched[d] = untouched[d]
		}
	}
	count := func(f *File, d Diagnostic, n int) int {
		t := tally{code: d.Code}
		if decl := f.syntax.Decls[f.syntax.DeclAt(d.Span.Start)]; untouched[decl] {
			t.decl = decl
		}
		room[t] += n
		return room[t]
	}
	for _, d := range before.diagnostics() {
		if d.Severity == Error {
			count(before, d, 1)
		}
	}
	for _, d := range after.diagnostics() {
		if d.Severity == Error && count(after, d, -1) < 0 {
			return &d
		}
	}
	return nil
}

// Loaded returns the version of f that s has analysed, or else f itself.
func (s *Snapshot) Loaded(f *File) *File {
	if g, ok := s.files.Load(f.content.key); ok {
		return g.(*File)
	}
	return f
}
