package workspace

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/std"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// An Import is an import declaration.
type Import struct {
	Span Span   // of the path or the module's name
	Path string // of the file that it names
	File *File  // nil if it could not be imported
}

// Imports lists f's imports, in order.
func (f *File) Imports() []Import {
	imports := make([]Import, len(f.imports))
	for i, m := range f.imports {
		imports[i] = Import{f.Span(m.decl, m.form.PathSpan), m.path, m.file}
	}
	return imports
}

// Folder is the folder that f's imports are relative to: that of the real file,
// if f was reached through a link.
func (f *File) Folder() string { return filepath.Dir(f.content.real) }

// nameOf returns how an import in f would name another file.
func (f *File) nameOf(other *File) string {
	if other.Module() != "" {
		return other.Module()
	}
	if path, err := filepath.Rel(f.Folder(), other.content.real); err == nil {
		return filepath.ToSlash(path)
	}
	return other.Path()
}

// A target is what an import declaration names.
type target struct {
	decl    int
	form    *syntax.Import
	inScope bool // it is not under #fail
	content *content
}

// An imported is a target, loaded: either a file or a problem.
type imported struct {
	decl    int
	form    *syntax.Import
	inScope bool
	path    string
	file    *File
	problem string
}

func (f *File) hasImports(imports []imported) bool { return slices.Equal(f.imports, imports) }

// library returns the content of a standard module.
func (w *Workspace) library(module string) *content {
	path := "<" + module + ">"
	text, ok := std.Source(module)
	c := &content{path: path, key: path, module: module, text: text}
	if !ok {
		c.err = fs.ErrNotExist
		return c
	}
	first, _ := w.modules.LoadOrStore(module, c)
	return first.(*content)
}

// Module returns the analysis of a standard module, such as "std.logic".
func (s *Snapshot) Module(ctx context.Context, name string) (*File, error) {
	return s.analysed(ctx, s.workspace.library(name))
}

func (s *Snapshot) targetsOf(c *content) []target {
	targets, ok := s.targets[c]
	if ok || c.err != nil {
		return targets
	}
	for i, d := range c.parse(s.workspace.earlier(c.key)).Decls {
		inner, fails := scope.Inner(d.Heading())
		form, isImport := inner.(*syntax.Import)
		if !isImport {
			continue
		}
		t := target{decl: i, form: form, inScope: fails == 0}
		switch path := filepath.FromSlash(form.Path); {
		case len(d.Errors) > 0 || path == "":
			t.content = &content{err: errors.New("the path is empty")}
		case form.Module:
			t.content = s.workspace.library(form.Path)
		default:
			t.content = s.imported(s.resolve(c, path))
		}
		targets = append(targets, t)
	}
	if s.targets == nil {
		s.targets, s.acyclic = map[*content][]target{}, map[*content]bool{}
	}
	s.targets[c] = targets
	return targets
}

// resolve returns the path of the file that c imports as path. It goes on from
// the path by which c is known, unless a link would make that another file.
func (s *Snapshot) resolve(c *content, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	beside, target := filepath.Join(filepath.Dir(c.path), path), filepath.Join(filepath.Dir(c.real), path)
	if beside == target || s.disk.real(beside) == s.disk.real(target) {
		return beside
	}
	return target
}

// imports loads what c imports. Every import on a cycle is refused, so that a
// file's analysis does not depend on where the cycle was entered.
func (s *Snapshot) imports(ctx context.Context, c *content) ([]imported, error) {
	var imports []imported
	for _, t := range s.targetsOf(c) {
		m := imported{decl: t.decl, form: t.form, inScope: t.inScope, path: t.content.path}
		if t.content.err != nil {
			m.problem = unreadable(t)
		} else if route := s.route(t.content, c, map[*content]bool{}); route != nil {
			m.problem = cycle(c, route)
		} else {
			var err error
			if m.file, err = s.load(ctx, t.content); err != nil {
				return nil, err
			}
			if m.file.untyped && !isUntyped(c.parsed) {
				m.file, m.problem = nil, fmt.Sprintf("a typed file cannot import `%s`, which is `#untyped`", t.form.Path)
			}
		}
		imports = append(imports, m)
	}
	return imports, nil
}

// route returns a chain of imports that leads from one file to another, last
// file first, or nil.
func (s *Snapshot) route(from, to *content, visited map[*content]bool) []*content {
	if from == to {
		return []*content{to}
	}
	if visited[from] || s.acyclic[from] {
		return nil
	}
	visited[from] = true
	acyclic := true
	for _, t := range s.targetsOf(from) {
		if route := s.route(t.content, to, visited); route != nil {
			return append(route, from)
		}
		acyclic = acyclic && s.acyclic[t.content]
	}
	s.acyclic[from] = acyclic
	return nil
}

func cycle(c *content, route []*content) string {
	if len(route) == 1 {
		return "import cycle: the file imports itself"
	}
	names := []string{filepath.Base(c.path)}
	for _, step := range slices.Backward(route) {
		names = append(names, filepath.Base(step.path))
	}
	if len(names) > 12 {
		names = slices.Replace(names, 6, len(names)-5, "…")
	}
	return "import cycle: `" + strings.Join(names, " → ") + "`"
}

func unreadable(t target) string {
	err := t.content.err
	if t.content.module != "" {
		return fmt.Sprintf("there is no module `%s`\nThe standard library has %s. A file is imported by its path, in quotes.",
			t.form.Path, strings.Join(std.Modules(), ", "))
	}
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Sprintf("cannot import `%s`: the file does not exist\nA path is relative to the importing file; this one is `%s`.",
			t.form.Path, t.content.path)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Sprintf("cannot import `%s`: %v", t.form.Path, err)
}
