package analysis

import (
	"iter"

	"github.com/lvtau/lvtau/analysis/internal/ide"
	"github.com/lvtau/lvtau/analysis/internal/repl"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// The data that mention a File exist twice, since the public File has methods
// that the inner one must not know. TestConversions sees that no field is lost.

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

// optional converts what a pointer, which may be nil, points to.
func optional[A, B any](from *A, each func(A) B) *B {
	if from == nil {
		return nil
	}
	return new(each(*from))
}

func publicLocation(l workspace.Location) Location { return Location{(*File)(l.File), l.Span} }

func innerLocation(l Location) workspace.Location {
	return workspace.Location{File: l.File.inner(), Span: l.Span}
}

func publicImport(m workspace.Import) Import { return Import{m.Span, m.Path, (*File)(m.File)} }

func publicChange(c workspace.Change) Change { return Change{(*File)(c.File), c.Edits} }

func publicDiagnostic(d workspace.Diagnostic) Diagnostic {
	related := convert(d.Related, func(r workspace.Related) Related { return Related{publicLocation(r.Location), r.Message} })
	return Diagnostic{d.Span, d.Severity, d.Code, d.Message, related, d.Fix}
}

func innerDiagnostic(d Diagnostic) workspace.Diagnostic {
	related := convert(d.Related, func(r Related) workspace.Related {
		return workspace.Related{Location: innerLocation(r.Location), Message: r.Message}
	})
	return workspace.Diagnostic{Span: d.Span, Severity: d.Severity, Code: d.Code, Message: d.Message, Related: related, Fix: d.Fix}
}

func publicAction(a ide.Action) Action {
	return Action{a.Fix, optional(a.Cures, publicDiagnostic), a.Preferred}
}

func publicTarget(t ide.Target) Target { return Target{publicLocation(t.Location), t.Whole} }

func publicOccurrence(o ide.Occurrence) Occurrence {
	return Occurrence{publicLocation(o.Location), o.Binds}
}

func publicSymbol(s ide.Symbol) Symbol {
	return Symbol{publicLocation(s.Location), s.NameSpan, s.Name, s.Class, s.Type, convert(s.Children, publicSymbol)}
}

func publicEntry(e repl.Entry) Entry {
	return Entry{(*File)(e.File), e.Err, e.Loaded, e.Bare, e.Type, e.Defs}
}

func publicEntries(entries iter.Seq[repl.Entry]) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		entries(func(e repl.Entry) bool { return yield(publicEntry(e)) })
	}
}
