package workspace

import (
	"fmt"
	"path/filepath"
	"sync"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Span is the bytes [Start, End) of a file's text.
type Span struct{ Start, End int }

// Touch reports whether two spans overlap or meet. It is no method, since Span is public.
func Touch(s, t Span) bool { return s.Start <= t.End && t.Start <= s.End }

// A Location is a span of some file.
type Location struct {
	File *File
	Span Span
}

// A File is the analysis of one version of a file. It is immutable.
type File struct {
	content *content
	syntax  *syntax.File
	imports []imported
	untyped bool

	entries    []*Entry // one for each of syntax.Decls
	names      nameTable
	offered    map[scope.Key]Global // in their stead, for the textless file of a Toplevel
	duplicates map[int]bool         // the declarations that repeat a name

	lines       func() *source.Lines
	diagnostics func() []Diagnostic
	library     func() *library
	keys        func() []Key
	gaps        func() gaps
	bases       func() []basis

	bodies sync.Map // the core.Term of each placement that a run has needed

	formulas formulaStages
	repeated struct {
		sync.Once
		names []Export
	}

	mu      sync.Mutex
	recent  *Analysis        // the declaration last asked about
	reached map[string]*File // see reachable
}

// A Global is a name that a file declares.
type Global struct {
	Decl int
	scope.Declaration
}

// Path is the file's path, as it was given. A standard module has the path
// "<std.logic>".
func (f *File) Path() string { return f.content.path }

// Module is the name of a standard module, and empty for any other file.
func (f *File) Module() string { return f.content.module }

// Text is the file's text, decoded.
func (f *File) Text() string { return f.content.text }

// Position returns the line and the column of an offset. Both count from 1, and
// columns count code points.
func (f *File) Position(offset int) (line, column int) { return f.lines().Position(offset) }

// Line returns the n-th line, counted from 1, without its end.
func (f *File) Line(n int) string { return f.lines().Span(n).In(f.Text()) }

// Declarations returns the span of each declaration and directive, in order,
// from its keyword to its last token.
func (f *File) Declarations() []Span {
	spans := make([]Span, 0, len(f.entries))
	for i, d := range f.syntax.Decls {
		if d.Heading() != nil {
			spans = append(spans, f.Span(i, d.Span()))
		}
	}
	return spans
}

// Span places a span of the i-th declaration in the file.
func (f *File) Span(i int, s source.Span) Span { return Span(s.Shift(f.syntax.Starts[i])) }

// NameLocation returns the place of a global's name.
func (f *File) NameLocation(g Global) Location { return Location{f, f.Span(g.Decl, g.Name.Span())} }

func isUntyped(parsed *syntax.File) bool {
	i := FirstForm(parsed)
	if i < 0 {
		return false
	}
	_, untyped := parsed.Decls[i].Heading().(*syntax.Untyped)
	return untyped
}

// FirstForm returns the index of the first declaration proper, or -1.
func FirstForm(parsed *syntax.File) int {
	for i, d := range parsed.Decls {
		if d.Heading() != nil {
			return i
		}
	}
	return -1
}

// DeclarationsIn returns the range [first, end) of the declarations that part touches.
func (f *File) DeclarationsIn(part Span) (first, end int) {
	return f.syntax.DeclAt(part.Start), f.syntax.DeclAt(max(part.End-1, part.Start)) + 1
}

// Extent returns the text of the declarations [first, end), with the comments
// and the space around them.
func (f *File) Extent(first, end int) Span {
	return Span{f.syntax.Starts[first], f.syntax.Starts[end-1] + len(f.syntax.Decls[end-1].Text)}
}

// Describe names l's start, for a message.
func (l Location) Describe() string {
	line, column := l.File.Position(l.Span.Start)
	return fmt.Sprintf("`%s:%d:%d`", filepath.Base(l.File.Path()), line, column)
}

// Syntax is the file, cut into declarations and parsed.
func (f *File) Syntax() *syntax.File { return f.syntax }

// Entries has one entry for each declaration of Syntax. It must not be changed.
func (f *File) Entries() []*Entry { return f.entries }

// Untyped reports whether the file starts with #untyped.
func (f *File) Untyped() bool { return f.untyped }

// TooLarge reports whether the file is over the limit on size or on memory, and so was not read.
func (f *File) TooLarge() bool { return f.content.tooLarge }

// Lines is the index of the file's lines.
func (f *File) Lines() *source.Lines { return f.lines() }

// Same reports whether f and g are versions of one file.
func (f *File) Same(g *File) bool { return f.content.key == g.content.key }

// Declares reports whether name is the binder of the global that f offers as key.
func (f *File) Declares(key scope.Key, name *syntax.Name) bool {
	g, _ := f.Declared(key)
	return g.Name == name
}
