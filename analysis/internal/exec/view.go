package exec

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/eval"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/reading"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A View is a way to read a run or a derivation.
type View string

// The views. The empty one is ViewMachine.
const (
	ViewMachine View = "machine" // the paper's phrases and rules
	ViewSource  View = "source"  // the notation that the user wrote
	ViewLogic   View = "logic"   // of a derivation: its formulas alone
)

// checkRunView refuses a view that a run does not have.
func checkRunView(v View) error {
	if v != "" && v != ViewMachine && v != ViewSource {
		return fmt.Errorf("a run has no view `%s`: it has `%s` and `%s`", v, ViewMachine, ViewSource)
	}
	return nil
}

var machineStrategies = map[Strategy]machine.Strategy{Need: machine.Need, Name: machine.Name, Value: machine.Value, OLT: machine.OLT}

// machineStrategy returns s for the literal machine, unless it gives no meaning to p.
func machineStrategy(ctx context.Context, p core.Program, s Strategy) (machine.Strategy, error) {
	strategy, ok := machineStrategies[cmp.Or(s, Need)]
	if !ok {
		return 0, fmt.Errorf("there is no strategy `%s`", s)
	}
	if strategy != machine.Need {
		if end := eval.Run(ctx, p.Closure, eval.Options{Strategy: strategies[s], MaxSteps: 1, MaxMemory: DefaultMaxMemory}); end.Status == eval.Refused {
			return 0, errors.New(whyRefused(s, end.Refusal))
		}
	}
	return strategy, nil
}

// readingOf returns the source view of the run that starts at m.
func readingOf(p *workspace.Program, closure core.Program, m *machine.Machine) *reading.Run {
	return reading.NewRun(m, closure.Cases, func(site core.Site) bool {
		at, ok := p.Location(site)
		return ok && at.File.Module() != ""
	})
}

// ended is the result of a machine to which no rule applies.
func ended(ctx context.Context, p *workspace.Program, m *machine.Machine, o Options) Result {
	end := eval.Outcome{Status: eval.Stuck, Beta: m.Betas, Steps: m.Steps, Last: m.Closure()}
	switch {
	case !m.Answered():
		return failed(p, explain(p, end, o))
	case m.Strategy != machine.Need && p.Verb == workspace.Eval:
		// Data is read from the store by need, which these stores are not fit for.
		r := evaluate(ctx, p, Options{Strategy: o.Strategy, MaxMemory: o.MaxMemory, Full: o.Full})
		r.Steps = m.Steps
		return r
	}
	end.Status = eval.Answer
	return implementations[p.Verb].answer(ctx, p, end, o)
}

// byStrategy starts a sentence.
func byStrategy(s Strategy) string {
	if s == OLT {
		return "Under olt"
	}
	return "By " + string(cmp.Or(s, Need))
}

// parting tells what another strategy does where it parts from the one that is shown.
func parting(other Strategy, ended bool, account string) string {
	if ended {
		return byStrategy(other) + ", the run has ended before this event."
	}
	return byStrategy(other) + ", this event is instead: " + account
}
