package exec

import (
	"cmp"
	"context"
	"time"

	"github.com/dustin/go-humanize/english"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/eval"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// DefaultTraceSteps is the limit of a trace whose Options leave MaxSteps at zero.
const DefaultTraceSteps = 10_000

// traceWidth is how many characters of a state are shown, unless all are asked for.
const traceWidth = 1000

// TraceOptions say how to trace a run. A trace is always by need.
type TraceOptions struct {
	Options
	HideDead bool // leave out the bindings that the command cannot reach
}

// A Step is one transition of Figure 1.
type Step struct {
	N       int64  // from 1
	Rule    string // Beta, Let, Catch, LookupAlpha, LookupX or Restore
	Closure string // the state after it: valid source, unless it was shortened with …
}

// Trace carries out d by the rules of Figure 1, and calls each after every
// step. If that returns false, the run ends as if it were interrupted.
func Trace(ctx context.Context, f *workspace.File, d workspace.Directive, o TraceOptions, each func(Step) bool) Result {
	return EachState(ctx, f, d, o, func(m *machine.Machine, shown core.Phrase) bool {
		return m.Steps == 0 || each(Step{m.Steps, string(m.Last.Rule), core.Print(shown)})
	})
}

// EachState calls show with each state, the first included, and with what is to be
// printed of it.
func EachState(ctx context.Context, f *workspace.File, d workspace.Directive, o TraceOptions, show func(*machine.Machine, core.Phrase) bool) (r Result) {
	defer func() { r = withVerdict(f, d, r) }()
	if !CanTrace(d.Verb) || !f.Runnable(d) {
		return Result{Status: StatusRefused, Message: "only a `#run` or an `#eval` that has no error, and uses nothing that has one, can be traced"}
	}
	p := f.Program(d)
	m := machine.New(closureOf(p).Closure)
	stopped := func(why eval.Status) Result {
		return failed(p, explain(p, eval.Outcome{Status: why, Beta: m.Betas, Steps: m.Steps}, o.Options))
	}

	for reported := time.Now(); ; m.Step() {
		l := m.Closure()
		if o.HideDead {
			l = machine.Prune(l)
		}
		var shown core.Phrase = l
		switch {
		case !o.Full:
			shown = core.Shorten(l, traceWidth)
		case !core.Fits(l, source.MaxFileSize):
			// Frames hold stores that hold frames, so a state can double at each lookup.
			message := "the state is longer than the 16 MiB that a file may have, after " + english.Plural(int(m.Steps), "step", "")
			return failed(p, Result{Status: StatusLimit, Limit: LimitState, Message: message, Beta: m.Betas, Steps: m.Steps})
		}
		switch {
		case !show(m, shown) || ctx.Err() != nil:
			return stopped(eval.Interrupted)
		case m.Next() == machine.None:
			return ended(ctx, p, m, o.Options)
		case m.Steps >= cmp.Or(o.MaxSteps, DefaultTraceSteps):
			return stopped(eval.OutOfSteps)
		case m.Memory() > cmp.Or(o.MaxMemory, DefaultMaxMemory):
			return stopped(eval.OutOfMemory)
		case o.Progress != nil && time.Since(reported) > 10*time.Millisecond:
			o.Progress(m.Steps)
			reported = time.Now()
		}
	}
}

// LimitState is the Result.Limit of a full trace whose state is too long to print.
const LimitState = "state"

// ended is the result of a machine to which no rule applies.
func ended(ctx context.Context, p *workspace.Program, m *machine.Machine, o Options) Result {
	end := eval.Outcome{Status: eval.Stuck, Beta: m.Betas, Steps: m.Steps, Last: m.Closure()}
	if !m.Answered() {
		return failed(p, explain(p, end, o))
	}
	end.Status = eval.Answer
	return implementations[p.Verb].answer(ctx, p, end, o)
}
