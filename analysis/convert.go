package analysis

import (
	"iter"

	"github.com/lvtau/lvtau/analysis/internal/ide"
	"github.com/lvtau/lvtau/analysis/internal/repl"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// Most data exist twice: the public File has methods that the inner one must not
// know, and to apidiff a released type that becomes an alias is a break.
// TestConversions sees that no field is lost.

// convert maps a slice, and keeps nil as nil.
func convert[A, B any](from []A, each func(A) B) []B {
	if from == nil {
		return nil
	}
	to := make([]B, len(from))
	for i, a := range from {
		to[i] = each(a)
	}
	return to
}

// convertEach is convert for a sequence.
func convertEach[A, B any](from iter.Seq[A], each func(A) B) iter.Seq[B] {
	return func(yield func(B) bool) { from(func(a A) bool { return yield(each(a)) }) }
}

// optional converts what a pointer, which may be nil, points to.
func optional[A, B any](from *A, each func(A) B) *B {
	if from == nil {
		return nil
	}
	return new(each(*from))
}

func publicSpan(s workspace.Span) Span { return Span(s) }

func publicLocation(l workspace.Location) Location { return Location{(*File)(l.File), Span(l.Span)} }

func innerLocation(l Location) workspace.Location {
	return workspace.Location{File: l.File.inner(), Span: workspace.Span(l.Span)}
}

func publicImport(m workspace.Import) Import { return Import{Span(m.Span), m.Path, (*File)(m.File)} }

func publicChange(c workspace.Change) Change {
	return Change{(*File)(c.File), convert(c.Edits, publicEdit)}
}

func publicDiagnostic(d workspace.Diagnostic) Diagnostic {
	related := convert(d.Related, func(r workspace.Related) Related { return Related{publicLocation(r.Location), r.Message} })
	return Diagnostic{Span(d.Span), Severity(d.Severity), d.Code, d.Message, related, optional(d.Fix, publicFix)}
}

func innerDiagnostic(d Diagnostic) workspace.Diagnostic {
	related := convert(d.Related, func(r Related) workspace.Related {
		return workspace.Related{Location: innerLocation(r.Location), Message: r.Message}
	})
	return workspace.Diagnostic{
		Span: workspace.Span(d.Span), Severity: workspace.Severity(d.Severity), Code: d.Code, Message: d.Message,
		Related: related, Fix: optional(d.Fix, innerFix),
	}
}

func publicAction(a ide.Action) Action {
	return Action{publicFix(a.Fix), optional(a.Cures, publicDiagnostic), a.Preferred}
}

func publicTarget(t ide.Target) Target { return Target{publicLocation(t.Location), Span(t.Whole)} }

func publicOccurrence(o ide.Occurrence) Occurrence {
	return Occurrence{publicLocation(o.Location), o.Binds}
}

func publicSymbol(s ide.Symbol) Symbol {
	return Symbol{publicLocation(s.Location), Span(s.NameSpan), s.Name, Class(s.Class), s.Type, convert(s.Children, publicSymbol)}
}

func publicEntry(e repl.Entry) Entry {
	return Entry{(*File)(e.File), e.Err, e.Loaded, e.Bare, e.Type, convert(e.Defs, publicHypothesis)}
}
