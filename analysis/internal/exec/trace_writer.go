package exec

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A TraceWriter writes the traces of some of a file's #runs as one document. If
// it is given none, it writes nothing.
type TraceWriter struct {
	file   *workspace.File
	format render.Format
	out    *bufio.Writer // remembers the first error
	begun  bool
}

// NewTraceWriter returns a writer of traces to w. It must be closed.
func NewTraceWriter(f *workspace.File, w io.Writer, format Format) *TraceWriter {
	return &TraceWriter{file: f, format: renderer(format), out: bufio.NewWriter(w)}
}

// Write traces d: its first state, each step with its rule, and its result.
func (t *TraceWriter) Write(ctx context.Context, d workspace.Directive, o TraceOptions) Result {
	if t.begun {
		fmt.Fprintln(t.out)
	} else {
		t.format.BeginTraces(t.out, printable(t.file.Path()), o.View == ViewSource)
		t.begun = true
	}
	t.format.BeginRun(t.out, heading(t.file, d.Span))
	r := t.rows(ctx, d, o)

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

func (t *TraceWriter) rows(ctx context.Context, d workspace.Directive, o TraceOptions) Result {
	if o.View != ViewSource {
		return EachState(ctx, t.file, d, o, func(m *machine.Machine, shown core.Phrase) bool {
			t.format.State(t.out, m, shown)
			return t.out.Flush() == nil
		})
	}
	return eachEvent(ctx, t.file, d, o, func(row eventRow) bool {
		if row.N == 0 {
			definitions := make([][]render.Token, len(row.definitions))
			for i, b := range row.definitions {
				definitions[i] = equation(b, " = ")
			}
			t.format.Definitions(t.out, definitions)
		}
		row.Bindings = row.where(o.Full)
		t.format.Event(t.out, row.Event)
		return t.out.Flush() == nil
	})
}

// Close ends the document, and returns the first error in writing it.
func (t *TraceWriter) Close() error {
	if t.begun {
		t.format.EndTraces(t.out)
	}
	return t.out.Flush()
}
