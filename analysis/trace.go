package analysis

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/source"
)

// DefaultTraceSteps is the limit of a trace whose Options leave MaxSteps at zero.
const DefaultTraceSteps = 10_000

const (
	traceWidth  = 1000 // characters of a state that is not asked for in full
	bindingSize = 128  // about how many bytes the machine of Figure 1 holds for a binding
)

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

// Trace carries out a #run by the rules of Figure 1, and calls each after every
// step. If that returns false, the run ends as if it were interrupted.
func (f *File) Trace(ctx context.Context, d Directive, o TraceOptions, each func(Step) bool) Result {
	return f.trace(ctx, d, o, func(m *machine.Machine, shown core.Phrase) bool {
		return m.Steps == 0 || each(Step{m.Steps, string(m.Last.Rule), core.Print(shown)})
	})
}

// trace calls show with each state, the first included, and with what is to be
// printed of it.
func (f *File) trace(ctx context.Context, d Directive, o TraceOptions, show func(*machine.Machine, core.Phrase) bool) Result {
	if d.Verb != Run || !f.Runnable(d) {
		return Result{Status: StatusRefused, Message: "only a `#run` that has no error, and uses nothing that has one, can be traced"}
	}
	p := f.program(d)
	m := machine.New(p.closure().Closure)
	stopped := func(limit, why string) Result {
		message := fmt.Sprintf("%s after %d steps (%d Beta)", why, m.Steps, m.Betas)
		return p.limited(Result{Status: StatusLimit, Limit: limit, Message: message, Beta: m.Betas, Steps: m.Steps})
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
			return stopped(LimitState, "the state is longer than the 16 MiB that a file may have")
		}
		switch {
		case !show(m, shown) || ctx.Err() != nil:
			return stopped(LimitInterrupt, "interrupted")
		case m.Next() == machine.None:
			return p.ended(m, o.Options)
		case m.Steps >= cmp.Or(o.MaxSteps, DefaultTraceSteps):
			return stopped(LimitSteps, "no answer")
		case m.Made*bindingSize > cmp.Or(o.MaxMemory, DefaultMaxMemory):
			return stopped(LimitMemory, "out of memory")
		case o.Progress != nil && time.Since(reported) > 10*time.Millisecond:
			o.Progress(m.Steps)
			reported = time.Now()
		}
	}
}

// LimitState is the Result.Limit of a full trace whose state is too long to print.
const LimitState = "state"

func (p *program) limited(r Result) Result {
	if p.expected != nil {
		r.Passed = new(false)
	}
	return r
}

// ended reports on a machine to which no rule applies.
func (p *program) ended(m *machine.Machine, o Options) Result {
	c := m.Closure().Command
	if !m.Answered() {
		return p.limited(Result{Status: StatusStuck, Message: whyStuck(c), Beta: m.Betas, Steps: m.Steps})
	}
	r := Result{Status: StatusAnswer, Value: core.Short(c.Term, traceWidth), CoConstant: core.Print(c.Context), Beta: m.Betas, Steps: m.Steps}
	if o.Full {
		r.Value = core.Print(c.Term)
	}
	if p.expected != nil {
		r.Passed = new(core.Equal(c, p.expected) || core.Equal(c.Term, p.expected))
	}
	return r
}

func whyStuck(c *core.Command) string { return "no rule applies to `" + core.Short(c, 80) + "`" }
