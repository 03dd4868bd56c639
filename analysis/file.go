package analysis

import "github.com/lvtau/lvtau/analysis/internal/workspace"

// A File is the analysis of one version of a file. It is immutable.
type File workspace.File

func (f *File) inner() *workspace.File { return (*workspace.File)(f) }

// A Span is the bytes [Start, End) of a file's text.
type Span struct{ Start, End int }

// A Location is a span of some file.
type Location struct {
	File *File
	Span Span
}

// Path is the file's path, as it was given. A standard module has the path
// "<std.logic>".
func (f *File) Path() string { return f.inner().Path() }

// Module is the name of a standard module, and empty for any other file.
func (f *File) Module() string { return f.inner().Module() }

// Text is the file's text, decoded.
func (f *File) Text() string { return f.inner().Text() }

// Position returns the line and the column of an offset. Both count from 1, and
// columns count code points.
func (f *File) Position(offset int) (line, column int) { return f.inner().Position(offset) }

// Line returns the n-th line, counted from 1, without its end.
func (f *File) Line(n int) string { return f.inner().Line(n) }

// Declarations returns the span of each declaration and directive, in order,
// from its keyword to its last token.
func (f *File) Declarations() []Span { return convert(f.inner().Declarations(), publicSpan) }

// An Import is an import declaration.
type Import struct {
	Span Span   // of the path or the module's name
	Path string // of the file that it names
	File *File  // nil if it could not be imported
}

// Imports lists f's imports, in order.
func (f *File) Imports() []Import { return convert(f.inner().Imports(), publicImport) }
