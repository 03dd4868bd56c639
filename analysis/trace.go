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
type TraceOptions = exec.TraceOptions

// A Step is one transition of Figure 1, or in the source view one event.
type Step = exec.Step

// An Event is a run of steps that does one thing to the program as it was written.
type Event = exec.Event

// A NamedTerm is a binding in the source view. A context is a term with the hole □.
type NamedTerm = exec.NamedTerm

// Trace carries out a #run by the rules of Figure 1, and calls each after every
// step. If that returns false, the run ends as if it were interrupted.
func (f *File) Trace(ctx context.Context, d Directive, o TraceOptions, each func(Step) bool) Result {
	return publicResult(exec.Trace(ctx, f.inner(), d, o, each))
}

// A TraceWriter writes the traces of some of a file's #runs as one document. If
// it is given none, it writes nothing.
type TraceWriter exec.TraceWriter

// NewTraceWriter returns a writer of traces to w. It must be closed.
func (f *File) NewTraceWriter(w io.Writer, format Format) *TraceWriter {
	return (*TraceWriter)(exec.NewTraceWriter(f.inner(), w, format))
}

// Write traces d: its first state, each step with its rule, and its result.
func (t *TraceWriter) Write(ctx context.Context, d Directive, o TraceOptions) Result {
	return publicResult((*exec.TraceWriter)(t).Write(ctx, d, o))
}

// Close ends the document, and returns the first error in writing it.
func (t *TraceWriter) Close() error { return (*exec.TraceWriter)(t).Close() }
