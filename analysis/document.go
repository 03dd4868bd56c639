package analysis

import (
	"github.com/lvtau/lvtau/analysis/internal/exec"
)

// A Format is a kind of document. LaTeX is a whole document for pdflatex, and
// HTML a page that needs no other file. Any other value stands for text.
type Format = exec.Format

// The formats.
const (
	FormatText  = exec.FormatText
	FormatLaTeX = exec.FormatLaTeX
	FormatHTML  = exec.FormatHTML
)

// A View is a way to read a run or a derivation.
type View = exec.View

// The views. The empty one is ViewMachine.
const (
	ViewMachine = exec.ViewMachine // the paper's phrases and rules
	ViewSource  = exec.ViewSource  // the notation that the user wrote
	ViewLogic   = exec.ViewLogic   // of a derivation: its formulas alone
)

// Title returns the text of a span on one short line.
func (f *File) Title(span Span) string { return exec.Title(f.inner(), span) }

// Derive draws the typing derivation of the declaration at offset. Unless lifts
// is set, it leaves out the rules ↑V, ↑t, ↑E and ↑e.
func (f *File) Derive(offset int, format Format, lifts bool) (string, error) {
	d, err := f.Derivation(offset, DeriveOptions{Format: format, Lifts: lifts})
	return d.Content, err
}

// DeriveOptions say how to draw a derivation. The zero value is the paper's rules, as text.
type DeriveOptions = exec.DeriveOptions

// A Derivation is a drawn typing derivation.
type Derivation = exec.Derivation

// A DerivationNode is a conclusion, with its place in the source.
type DerivationNode = exec.DerivationNode

// Derivation is Derive in any view, and also says where each conclusion comes from.
func (f *File) Derivation(offset int, o DeriveOptions) (Derivation, error) {
	return exec.Derive(f.inner(), offset, o)
}

// Derivable reports whether the declaration at offset is of a kind that has a
// typing derivation, and neither it nor anything it uses has an error.
func (f *File) Derivable(offset int) bool { return exec.Derivable(f.inner(), offset) }
