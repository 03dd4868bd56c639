package workspace

import (
	"context"
	"slices"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/literate"
)

// lookAhead is how many bytes past an edit count as its place: a screen or two.
const lookAhead = 4 << 10

// EarlyDiagnostics returns those of a file up to a little past offset, without
// checking what is below, and the offset at which they end. Since a declaration
// sees only what stands above it, they are the errors that the whole file has
// there. It does not wait for another analysis, and keeps nothing.
func (s *Snapshot) EarlyDiagnostics(ctx context.Context, path string, offset int) (_ []Diagnostic, end int, _ error) {
	c := s.content(path)
	if c.err != nil || c.tooLarge {
		return nil, 0, c.err
	}
	end = min(max(offset, 0)+lookAhead, len(c.text))
	for end < len(c.text) && !utf8.RuneStart(c.text[end]) {
		end++
	}
	trial, start := s.fork(), c.withText(c.text[:end])
	if literate.IsPath(c.path) { // whether a fence is closed depends on what is below
		start.markdown = literate.Parse(c.text)
	}
	trial.replace(start)
	f, err := trial.analysed(ctx, start)
	if err != nil {
		return nil, 0, err
	}
	if end < len(c.text) { // the last declaration is cut short, and its start may belong to the one before
		end = f.syntax.Starts[max(len(f.entries)-2, 0)]
		return slices.DeleteFunc(f.Diagnostics(), func(d Diagnostic) bool { return d.Span.Start >= end }), end, nil
	}
	return f.Diagnostics(), end, nil
}
