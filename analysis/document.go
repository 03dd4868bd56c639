package analysis

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/render"
)

// A Format is a kind of document. LaTeX is a whole document for pdflatex, and
// HTML a page that needs no other file. Any other value stands for text.
type Format string

// The formats.
const (
	FormatText  Format = "text"
	FormatLaTeX Format = "latex"
	FormatHTML  Format = "html"
)

func (f Format) renderer() render.Format {
	switch f {
	case FormatLaTeX:
		return render.LaTeX
	case FormatHTML:
		return render.HTML
	}
	return render.Text
}

// Derive draws the typing derivation of the declaration at offset. Unless lifts
// is set, it leaves out the rules ↑V, ↑t, ↑E and ↑e.
func (f *File) Derive(offset int, format Format, lifts bool) (string, error) {
	p, d, err := f.derivation(offset)
	if err != nil {
		return "", err
	}
	i := f.syntax.DeclAt(offset)
	return render.Derivation(format.renderer(), f.heading(f.span(i, f.syntax.Decls[i].Form.Span())), p, d, lifts), nil
}

// Title returns the text of a span on one short line.
func (f *File) Title(span Span) string {
	const most = 88
	var title []rune
	for word := range strings.FieldsSeq(f.Text()[span.Start:span.End]) {
		if title = append(append(title, ' '), []rune(printable(word))...); len(title) > 1+most {
			return string(title[1:most]) + "…"
		}
	}
	return strings.TrimSpace(string(title))
}

func (f *File) heading(span Span) render.Heading {
	return render.Heading{Place: printable(fmt.Sprintf("%s:%d", f.Path(), f.lines().Line(span.Start))), Source: f.Title(span)}
}

// printable replaces the control characters that a comment or a path may hold.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// A TraceWriter writes the traces of some of a file's #runs as one document. If
// it is given none, it writes nothing.
type TraceWriter struct {
	file   *File
	format render.Format
	out    *bufio.Writer // remembers the first error
	begun  bool
}

// NewTraceWriter returns a writer of traces to w. It must be closed.
func (f *File) NewTraceWriter(w io.Writer, format Format) *TraceWriter {
	return &TraceWriter{file: f, format: format.renderer(), out: bufio.NewWriter(w)}
}

// Write traces d: its first state, each step with its rule, and its result.
func (t *TraceWriter) Write(ctx context.Context, d Directive, o TraceOptions) Result {
	if t.begun {
		fmt.Fprintln(t.out)
	} else {
		t.format.BeginTraces(t.out, printable(t.file.Path()))
		t.begun = true
	}
	t.format.BeginRun(t.out, t.file.heading(d.Span))
	r := t.file.trace(ctx, d, o, func(m *machine.Machine, shown core.Phrase) bool {
		t.format.State(t.out, m, shown)
		return t.out.Flush() == nil
	})

	end := render.Ending{Summary: r.String()}
	if r.Status == StatusAnswer {
		end = render.Ending{Answer: r.String(), Summary: fmt.Sprintf("(%d Beta)", r.Beta)}
		if r.Passed != nil {
			end.Summary = map[bool]string{true: "✓ ", false: "✗ "}[*r.Passed] + end.Summary
		}
	}
	t.format.EndRun(t.out, end)
	t.out.Flush()
	return r
}

// Close ends the document, and returns the first error in writing it.
func (t *TraceWriter) Close() error {
	if t.begun {
		t.format.EndTraces(t.out)
	}
	return t.out.Flush()
}
