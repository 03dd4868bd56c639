package exec

import (
	"cmp"
	"context"
	"time"

	"github.com/dustin/go-humanize/english"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/eval"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/pause"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// DefaultTraceSteps is the limit of a trace whose Options leave MaxSteps at zero.
const DefaultTraceSteps = 10_000

// LimitState is the Result.Limit of a full trace whose state is too long to print.
const LimitState = "state"

// traceWidth is how many characters of a state are shown, unless all are asked for.
const traceWidth = 1000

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

// Trace carries out d by the rules of Figure 1, and calls each after every
// step. If that returns false, the run ends as if it were interrupted.
func Trace(ctx context.Context, f *workspace.File, d workspace.Directive, o TraceOptions, each func(Step) bool) Result {
	if o.View == ViewSource {
		return traceEvents(ctx, f, d, o, each)
	}
	return EachState(ctx, f, d, o, func(m *machine.Machine, shown core.Phrase) bool {
		return m.Steps == 0 || each(Step{N: m.Steps, Rule: string(m.Last.Rule), Closure: core.Print(shown)})
	})
}

// EachState calls show with each state, the first included, and with what is to be
// printed of it.
func EachState(ctx context.Context, f *workspace.File, d workspace.Directive, o TraceOptions, show func(*machine.Machine, core.Phrase) bool) Result {
	tooLong := false
	r := follow(ctx, f, d, o, func(_ *workspace.Program, m *machine.Machine) bool {
		l := m.Closure()
		if o.HideDead {
			l = machine.Prune(l)
		}
		if !o.Full {
			return show(m, core.Shorten(l, traceWidth))
		}
		// Frames hold stores that hold frames, so a state can double at each lookup.
		tooLong = !core.Fits(l, source.MaxFileSize)
		return !tooLong && show(m, l)
	})
	if tooLong {
		r.Limit, r.Message = LimitState, "the state is longer than the 16 MiB that a file may have, after "+english.Plural(int(r.Steps), "step", "")
	}
	return r
}

// follow runs d on the literal machine, and calls visit with each state. If that
// returns false, the run is interrupted.
func follow(ctx context.Context, f *workspace.File, d workspace.Directive, o TraceOptions, visit func(*workspace.Program, *machine.Machine) bool) (r Result) {
	defer func() { r = withVerdict(f, d, r) }()
	if !CanTrace(d.Verb) || !f.Runnable(d) {
		return Result{Status: StatusRefused, Message: "only a `#run` or an `#eval` that has no error, and uses nothing that has one, can be traced"}
	}
	p := f.Program(d)
	if p.Exhausted {
		return exhausted
	}
	program := closureOf(p)
	strategy, err := machineStrategy(ctx, program, o.Strategy)
	_, errAgainst := machineStrategy(ctx, program, o.Against)
	if err := cmp.Or(checkRunView(o.View), err, errAgainst); err != nil {
		return failed(p, Result{Status: StatusRefused, Message: err.Error()})
	}
	m := machine.NewUnder(strategy, program)
	stopped := func(why eval.Status) Result {
		return failed(p, explain(p, eval.Outcome{Status: why, Beta: m.Betas, Steps: m.Steps}, o.Options))
	}

	for reported := time.Now(); ; m.Step() {
		pause.Yield()
		switch {
		case !visit(p, m) || ctx.Err() != nil:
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
