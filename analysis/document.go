package analysis

import (
	"github.com/lvtau/lvtau/analysis/internal/exec"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Format is a kind of document. LaTeX is a whole document for pdflatex, and
// HTML a page that needs no other file. Any other value stands for text.
type Format exec.Format

// The formats.
const (
	FormatText  = Format(exec.FormatText)
	FormatLaTeX = Format(exec.FormatLaTeX)
	FormatHTML  = Format(exec.FormatHTML)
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
func (f *File) Title(span Span) string { return exec.Title(f.inner(), workspace.Span(span)) }

// Derive draws the typing derivation of the declaration at offset. Unless lifts
// is set, it leaves out the rules ↑V, ↑t, ↑E and ↑e.
func (f *File) Derive(offset int, format Format, lifts bool) (string, error) {
	d, err := f.Derivation(offset, DeriveOptions{Format: format, Lifts: lifts})
	return d.Content, err
}

// DeriveOptions say how to draw a derivation. The zero value is the paper's rules, as text.
type DeriveOptions struct {
	Format Format
	View   View
	Lifts  bool // in ViewMachine, show the rules ↑V, ↑t, ↑E and ↑e
	Width  int  // of the other views in text and HTML, in characters; 0 is 100
}

// A Derivation is a drawn typing derivation.
type Derivation struct {
	Content string
	Nodes   []DerivationNode // in text and HTML, where a conclusion has its index as data-node
}

// A DerivationNode is a conclusion, with its place in the source.
type DerivationNode struct {
	Source Span // the phrase that it types, or the nearest around it that was written
	Text   Span // where it stands in a Content that is text
}

// Derivation is Derive in any view, and also says where each conclusion comes from.
func (f *File) Derivation(offset int, o DeriveOptions) (Derivation, error) {
	d, err := exec.Derive(f.inner(), offset, innerDeriveOptions(o))
	return publicDerivation(d), err
}

// Derivable reports whether the declaration at offset is of a kind that has a
// typing derivation, and neither it nor anything it uses has an error.
func (f *File) Derivable(offset int) bool { return exec.Derivable(f.inner(), offset) }

func publicDerivation(d exec.Derivation) Derivation {
	return Derivation{Content: d.Content, Nodes: convert(d.Nodes, publicDerivationNode)}
}

func publicDerivationNode(d exec.DerivationNode) DerivationNode {
	return DerivationNode{Source: Span(d.Source), Text: Span(d.Text)}
}

func innerDeriveOptions(d DeriveOptions) exec.DeriveOptions {
	return exec.DeriveOptions{Format: exec.Format(d.Format), View: d.View, Lifts: d.Lifts, Width: d.Width}
}
