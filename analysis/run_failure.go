package analysis

import (
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/format"
	"github.com/lvtau/lvtau/analysis/internal/source"
)

// Failure returns the diagnostic of a directive whose result r contradicts its
// ⇒. A run that met a limit contradicts nothing. The fix expects the answer
// instead; [Snapshot.Cures] drops it if that answer cannot be written there.
func (f *File) Failure(d Directive, r Result) (Diagnostic, bool) {
	if r.Passed == nil || *r.Passed || r.Limit != "" {
		return Diagnostic{}, false
	}
	failure := Diagnostic{Span: d.Expected, Severity: Error, Code: string(source.Expectation), Message: r.Message}
	if r.Status == StatusAnswer {
		answer := r.String()
		if !strings.Contains(f.Text()[d.Span.Start:d.Expected.Start], "⇒") {
			answer = format.Respell(answer, source.Span{End: len(answer)}, format.ASCII)
		}
		failure.Fix = &Fix{"Expect " + clip(answer) + " instead", []Edit{{d.Expected, answer}}}
	}
	return failure, true
}
