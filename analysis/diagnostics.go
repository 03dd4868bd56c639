package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Severity says how much a diagnostic matters.
type Severity workspace.Severity

func (s Severity) String() string { return workspace.Severity(s).String() }

// The severities.
const (
	Error       = Severity(workspace.Error)
	Warning     = Severity(workspace.Warning)     // the program still runs
	Information = Severity(workspace.Information) // an error that #fail asked for
)

// A Diagnostic is something wrong in a file. Its message is plain text that
// quotes source between backticks; the first line stands alone.
type Diagnostic struct {
	Span     Span
	Severity Severity
	Code     string // see docs/errors.md
	Message  string
	Related  []Related
	Fix      *Fix // a likely cure, if there is one
}

// A Related is another place that explains a diagnostic.
type Related struct {
	Location Location
	Message  string
}

type (
	// A Fix is a change to one file: a Title, and its Edits.
	Fix struct {
		Title string
		Edits []Edit
	}
	// An Edit replaces a Span by a Text.
	Edit struct {
		Span Span
		Text string
	}
)

// Diagnostics returns what is wrong in f, in order of position.
func (f *File) Diagnostics() []Diagnostic { return convert(f.inner().Diagnostics(), publicDiagnostic) }

// EarlyDiagnostics returns those of a file up to a little past offset, and the
// offset at which they end. It checks nothing below, so an editor can show them
// while a long file is still being analysed.
func (s *Snapshot) EarlyDiagnostics(ctx context.Context, path string, offset int) (_ []Diagnostic, end int, _ error) {
	found, end, err := s.inner().EarlyDiagnostics(ctx, path, offset)
	return convert(found, publicDiagnostic), end, err
}

func publicEdit(e workspace.Edit) Edit {
	return Edit{Span: Span(e.Span), Text: e.Text}
}

func innerEdit(e Edit) workspace.Edit {
	return workspace.Edit{Span: workspace.Span(e.Span), Text: e.Text}
}

func publicFix(f workspace.Fix) Fix {
	return Fix{Title: f.Title, Edits: convert(f.Edits, publicEdit)}
}

func innerFix(f Fix) workspace.Fix {
	return workspace.Fix{Title: f.Title, Edits: convert(f.Edits, innerEdit)}
}
