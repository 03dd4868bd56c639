package exec

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/eval"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// How much of a result is shown unless Options.Full is set.
const (
	ValueWidth    = 1000 // characters of a value or a normal form
	storeWidth    = 2000
	storeBindings = 24
)

var strategies = map[Strategy]eval.Strategy{Need: eval.Need, Name: eval.Name, Value: eval.Value, OLT: eval.OLT}

// Run carries out d. It is safe to call concurrently, and ends soon after ctx does.
func Run(ctx context.Context, f *workspace.File, d workspace.Directive, o Options) Result {
	switch {
	case !f.Runnable(d):
		return Result{Status: StatusRefused, Message: "the directive has an error, or uses something that has one"}
	case CanCompare(d.Verb):
		return withVerdict(f, d, evaluate(ctx, f.Program(d), o))
	}
	return implementations[d.Verb].run(ctx, f, d, o)
}

var exhausted = Result{Status: StatusLimit, Limit: LimitMemory, Capped: true, Message: "out of memory before the run\n" + raiseCap}

// reportType carries out a #check.
func reportType(_ context.Context, f *workspace.File, d workspace.Directive, _ Options) Result {
	if f.AnalysisAt(d.Span.Start).IsExhausted() {
		return exhausted
	}
	return withVerdict(f, d, Result{Status: StatusChecked, Type: f.CheckedType(d)})
}

// evaluate carries out p on the fast machine.
func evaluate(ctx context.Context, p *workspace.Program, o Options) Result {
	if p.Exhausted {
		return exhausted
	}
	o.Strategy, o.MaxMemory = cmp.Or(o.Strategy, Need), cmp.Or(o.MaxMemory, DefaultMaxMemory)
	strategy, ok := strategies[o.Strategy]
	if !ok {
		return failed(p, Result{Status: StatusRefused, Message: fmt.Sprintf("there is no strategy `%s`", o.Strategy)})
	}
	limits := eval.Options{Strategy: strategy, MaxSteps: cmp.Or(o.MaxSteps, DefaultMaxSteps), MaxMemory: o.MaxMemory, Progress: o.Progress}
	switch {
	case o.Store && o.Full:
		limits.Bindings = math.MaxInt
	case o.Store:
		limits.Bindings = storeBindings
	}
	return implementations[p.Verb].evaluate(ctx, p, limits, o)
}

// runClosure carries out a #run.
func runClosure(ctx context.Context, p *workspace.Program, limits eval.Options, o Options) Result {
	end := eval.Run(ctx, p.Closure().Closure, limits)
	if end.Status != eval.Answer {
		return failed(p, explain(p, end, o))
	}
	return testAnswer(p, end, o)
}

// answerOfRun reports the end of a trace, which has just shown the store.
func answerOfRun(_ context.Context, p *workspace.Program, end eval.Outcome, o Options) Result {
	end.Last = &core.Closure{Command: end.Last.Command}
	return testAnswer(p, end, o)
}

// printAnswer reports ⟨v ‖ κ⟩τ.
func printAnswer(end eval.Outcome, o Options) Result {
	// The value and its store are printed apart, but must agree on their names.
	l := core.Rename(end.Last, core.Respell(end.Last))
	r := Result{
		Status: StatusAnswer, Value: core.Short(l.Command.Term, o.width(ValueWidth)), CoConstant: core.Print(l.Command.Context),
		Beta: end.Beta, Steps: end.Steps,
	}
	if len(l.Store) > 0 {
		r.Store = core.Short(l.Store, o.width(storeWidth))
	}
	return r
}

// testAnswer reports the answer of a #run, and whether it meets its ⇒.
func testAnswer(p *workspace.Program, end eval.Outcome, o Options) Result {
	r := printAnswer(end, o)
	if p.Expected != nil {
		answer := core.Rename(end.Last, core.Respell(end.Last)).Command
		var found core.Phrase = answer.Term
		if _, ok := p.Expected.(*core.Command); ok {
			found = answer
		}
		same := core.Equal(found, p.Expected) && slices.Equal(core.Free(found), core.Free(p.Expected))
		r.test(same, core.Short(p.Expected, quoteWidth), core.Short(found, quoteWidth))
	}
	return r
}

// normalize carries out a #normalize.
func normalize(ctx context.Context, p *workspace.Program, limits eval.Options, o Options) Result {
	q := eval.Query{Defs: p.Defs, Term: p.Subject.(core.Term), Numerals: eval.NoNumerals, Width: o.width(ValueWidth)}
	q.Expected, _ = p.Expected.(core.Term)
	switch {
	case p.Numeric:
		q.Numerals = 0
	case p.Untyped:
		q.Numerals = 2 // 0 is also false, and 1 application
	}
	n := eval.Normalize(ctx, q, limits)
	if n.Status != eval.Answer {
		return failed(p, explain(p, n.Outcome, o))
	}
	r := Result{Status: StatusAnswer, Value: n.Text, Beta: n.Beta, Steps: n.Steps}
	switch {
	case n.Expected == nil:
	case n.Expected.Status == eval.Answer:
		r.test(n.Equal, clip(n.Expected.Text), clip(n.Text))
	default:
		why := failed(p, explain(p, n.Expected.Outcome, o))
		why.Message, why.Value, why.Beta, why.Steps = "in the term after `⇒`, "+why.Message, r.Value, r.Beta, r.Steps
		return why
	}
	return r
}

// width is the limit for core.Short.
func (o Options) width(shortened int) int {
	if o.Full {
		return 0
	}
	return shortened
}

// test records whether r meets its ⇒.
func (r *Result) test(passed bool, expected, found string) {
	switch r.Passed = &passed; {
	case passed:
	case expected == found:
		r.Message = fmt.Sprintf("the result differs from what is expected, though both start `%s`", found)
	default:
		r.Message = fmt.Sprintf("expected `%s`, but the result is `%s`", expected, found)
	}
}

// failed completes the result of a run that has no answer.
func failed(p *workspace.Program, r Result) Result {
	if p.Test != "" {
		r.Passed = new(false)
	}
	return r
}
