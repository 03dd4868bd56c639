package analysis

import (
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/format"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// Failure returns the diagnostic of a directive whose result r contradicts its
// ⇒. A run that met a limit contradicts nothing. The fix expects the answer
// instead, if that can be written there.
func (f *File) Failure(d Directive, r Result) (Diagnostic, bool) {
	if r.Passed == nil || *r.Passed || r.Limit != "" {
		return Diagnostic{}, false
	}
	failure := Diagnostic{Span: d.Expected, Severity: Error, Code: string(source.Expectation), Message: r.Message}
	before, answer := f.Text()[d.Span.Start:d.Expected.Start], r.String()
	if !strings.Contains(before, "⇒") {
		answer = format.Respell(answer, source.Span{End: len(answer)}, format.ASCII)
	}
	if r.Status == StatusAnswer && f.accepts(d, before+answer) {
		failure.Fix = &Fix{"Expect the answer that was found", []Edit{{d.Expected, answer}}}
	}
	return failure, true
}

// accepts reports whether text would have no error in the place of d.
func (f *File) accepts(d Directive, text string) bool {
	decl := syntax.Parse(text).Decls[0]
	if len(decl.Errors) > 0 {
		return false
	}
	info := scope.Resolve(decl, f.environment(f.syntax.DeclAt(d.Span.Start)).lookup)
	return len(info.Errors)+len(info.Unbound)+len(check.Decl(decl, info, check.Options{Untyped: f.untyped}).Errors) == 0
}
