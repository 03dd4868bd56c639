package analysis

import (
	"context"
	"io"

	"github.com/lvtau/lvtau/analysis/internal/exec"
)

// DefaultTraceSteps is the limit of a trace whose Options leave MaxSteps at zero.
const DefaultTraceSteps = exec.DefaultTraceSteps

// LimitState is the Result.Limit of a full trace whose state is too long to print.
const LimitState = exec.LimitState

// TraceOptions say how to trace a run.
type TraceOptions struct {
	Options
	HideDead bool     // leave out the bindings that the command cannot reach
	View     View     // ViewSource shows events, and never a dead binding
	Against  Strategy // in ViewSource, if set: note the first event that differs under it
}

// A Step is one transition of Figure 1, or in the source view one event.
type Step struct {
	N       int64  // from 1
	Rule    string // Beta, Let, Catch, LookupAlpha, LookupX or Restore
	Closure string // the state after it: valid source, unless it was shortened with …
	Event   *Event // in the source view, in the place of Rule and Closure
}

// An Event is a run of steps that does one thing to the program as it was written.
type Event = exec.Event

// A NamedTerm is a binding in the source view. A context is a term with the hole □.
type NamedTerm = exec.NamedTerm

// Trace carries out a #run by the rules of Figure 1, and calls each after every
// step. If that returns false, the run ends as if it were interrupted.
func (f *File) Trace(ctx context.Context, d Directive, o TraceOptions, each func(Step) bool) Result {
	return publicResult(exec.Trace(ctx, f.inner(), innerDirective(d), innerTraceOptions(o), func(s exec.Step) bool { return each(Step(s)) }))
}

// A TraceWriter writes the traces of some of a file's #runs as one document. If
// it is given none, it writes nothing.
type TraceWriter exec.TraceWriter

// NewTraceWriter returns a writer of traces to w. It must be closed.
func (f *File) NewTraceWriter(w io.Writer, format Format) *TraceWriter {
	return (*TraceWriter)(exec.NewTraceWriter(f.inner(), w, exec.Format(format)))
}

// Write traces d: its first state, each step with its rule, and its result.
func (t *TraceWriter) Write(ctx context.Context, d Directive, o TraceOptions) Result {
	return publicResult((*exec.TraceWriter)(t).Write(ctx, innerDirective(d), innerTraceOptions(o)))
}

// Close ends the document, and returns the first error in writing it.
func (t *TraceWriter) Close() error { return (*exec.TraceWriter)(t).Close() }

func innerTraceOptions(t TraceOptions) exec.TraceOptions {
	return exec.TraceOptions{
		Options: innerOptions(t.Options), HideDead: t.HideDead, View: t.View, Against: exec.Strategy(t.Against),
	}
}
