package exec

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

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
	case d.Verb == workspace.Check:
		return withVerdict(f, d, Result{Status: StatusChecked, Type: f.CheckedType(d)})
	case d.Verb == workspace.Realize:
		return playGame(ctx, f, d, o)
	}
	return withVerdict(f, d, evaluate(ctx, f.Program(d), d.Verb, o))
}

// evaluate carries out a #run or a #normalize on the fast machine.
func evaluate(ctx context.Context, p *workspace.Program, verb workspace.Verb, o Options) Result {
	o.Strategy, o.MaxMemory = cmp.Or(o.Strategy, Need), cmp.Or(o.MaxMemory, DefaultMaxMemory)
	strategy, ok := strategies[o.Strategy]
	if !ok {
		return failed(p, Result{Status: StatusRefused, Message: fmt.Sprintf("there is no strategy `%s`", o.Strategy)})
	}
	limits := eval.Options{Strategy: strategy, MaxSteps: cmp.Or(o.MaxSteps, DefaultMaxSteps), MaxMemory: o.MaxMemory, Progress: o.Progress}
	if verb == workspace.Normalize {
		return normalize(ctx, p, limits, o)
	}
	switch {
	case o.Store && o.Full:
		limits.Bindings = math.MaxInt
	case o.Store:
		limits.Bindings = storeBindings
	}
	return resultOf(p, eval.Run(ctx, p.Closure().Closure, limits), o)
}

// resultOf reports the end of a #run, on either machine.
func resultOf(p *workspace.Program, end eval.Outcome, o Options) Result {
	if end.Status != eval.Answer {
		return failed(p, explain(p, end, o))
	}
	// The value and its store are printed apart, but must agree on their names.
	l := core.Rename(end.Last, core.Respell(end.Last))
	r := Result{
		Status: StatusAnswer, Value: core.Short(l.Command.Term, o.width(ValueWidth)), CoConstant: core.Print(l.Command.Context),
		Beta: end.Beta, Steps: end.Steps,
	}
	if len(l.Store) > 0 {
		r.Store = core.Short(l.Store, o.width(storeWidth))
	}
	if p.Expected != nil {
		var found core.Phrase = l.Command.Term
		if _, ok := p.Expected.(*core.Command); ok {
			found = l.Command
		}
		// A constant that shadows an imported one is spelled the same, but is another.
		same := core.Equal(found, p.Expected) && slices.Equal(core.Free(found), core.Free(p.Expected))
		r.test(same, core.Short(p.Expected, quoteWidth), core.Short(found, quoteWidth))
	}
	return r
}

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
	case expected == found && !strings.Contains(found, "…"):
		r.Message = fmt.Sprintf("the result is spelled `%s` as expected, but has another constant of the same name", found)
	case expected == found:
		r.Message = fmt.Sprintf("the result differs from what is expected, though both start `%s`", found)
	default:
		r.Message = fmt.Sprintf("expected `%s`, but the result is `%s`", expected, found)
	}
}

// failed completes the result of a run that has no answer.
func failed(p *workspace.Program, r Result) Result {
	if p.Expected != nil {
		r.Passed = new(false)
	}
	return r
}
