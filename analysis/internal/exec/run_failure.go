package exec

import (
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/format"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// Failure returns the diagnostic of a directive whose result r contradicts its
// ⇒. A run that met a limit, or that is meant to fail, has none. The fix expects
// the answer instead; [Snapshot.Cures] drops it if that answer cannot be written there.
func Failure(f *workspace.File, d workspace.Directive, r Result) (workspace.Diagnostic, bool) {
	if r.Passed == nil || *r.Passed || r.Limit != "" || d.MayFail {
		return workspace.Diagnostic{}, false
	}
	failure := workspace.Diagnostic{Span: d.Expected, Severity: workspace.Error, Code: string(source.Expectation), Message: r.Message}
	if r.Status == StatusAnswer && !workspace.HasHiddenName(r.String()) {
		answer := r.String()
		if !strings.Contains(f.Text()[d.Span.Start:d.Expected.Start], "⇒") {
			answer = format.Respell(answer, source.Span{End: len(answer)}, format.ASCII)
		}
		failure.Fix = &workspace.Fix{Title: "Expect " + clip(answer) + " instead", Edits: []workspace.Edit{{Span: d.Expected, Text: answer}}}
	}
	return failure, true
}
