package analysis

import (
	"github.com/lvtau/lvtau/analysis/internal/ide"
)

// A Spelling says how to write symbols. Names and comments stay as they are.
type Spelling = ide.Spelling

// The spellings.
const (
	AsWritten = ide.AsWritten
	ASCII     = ide.ASCII
	Unicode   = ide.Unicode
)

// DefaultWidth is the usual limit on the length of a formatted line.
const DefaultWidth = ide.DefaultWidth

// FormatOptions are the choices that the one style leaves open.
type FormatOptions = ide.FormatOptions

// A Formatting is the outcome of Reformat.
type Formatting = ide.Formatting

// Reformat formats the bytes of a file, without checking it or reading its
// imports. It returns nil if the file is over the limit on size.
func Reformat(data []byte, o FormatOptions) *Formatting { return ide.Reformat(data, o) }

// FormatEdits returns the smallest edits that format the declarations that part
// touches.
func (f *File) FormatEdits(part Span) []Edit { return ide.FormatEdits(f.inner(), part) }
