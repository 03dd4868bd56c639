package analysis

import (
	"github.com/lvtau/lvtau/analysis/internal/ide"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Spelling says how to write symbols. Names and comments stay as they are.
type Spelling ide.Spelling

// The spellings.
const (
	AsWritten = Spelling(ide.AsWritten)
	ASCII     = Spelling(ide.ASCII)
	Unicode   = Spelling(ide.Unicode)
)

// DefaultWidth is the usual limit on the length of a formatted line.
const DefaultWidth = ide.DefaultWidth

// FormatOptions are the choices that the one style leaves open.
type FormatOptions struct {
	Width    int // in columns; 0 means DefaultWidth
	Spelling Spelling
	Path     string // of the file; one that ends in .lvt.md is literate, and only its blocks are formatted
}

// A Formatting is the outcome of Reformat.
type Formatting ide.Formatting

// Reformat formats the bytes of a file, without checking it or reading its
// imports. It returns nil if the file is over the limit on size.
func Reformat(data []byte, o FormatOptions) *Formatting {
	return (*Formatting)(ide.Reformat(data, innerFormatOptions(o)))
}

// Bytes returns Text in the encoding that the file had. It fails rather than
// lose or alter a character.
func (f *Formatting) Bytes() ([]byte, error) { return (*ide.Formatting)(f).Bytes() }

// FormatEdits returns the smallest edits that format the declarations that part
// touches.
func (f *File) FormatEdits(part Span) []Edit {
	return convert(ide.FormatEdits(f.inner(), workspace.Span(part)), publicEdit)
}

func innerFormatOptions(f FormatOptions) ide.FormatOptions {
	return ide.FormatOptions{Width: f.Width, Spelling: ide.Spelling(f.Spelling), Path: f.Path}
}
