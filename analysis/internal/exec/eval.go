package exec

import (
	"cmp"
	"context"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/eval"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// dataClosure returns the term of an #eval, facing the context that reads it.
func dataClosure(p *workspace.Program) core.Program {
	return p.Shape.Program(p.Defs, p.Subject.(core.Term), &scope.Top.Name)
}

// evalData carries out an #eval.
func evalData(ctx context.Context, p *workspace.Program, limits eval.Options, o Options) Result {
	return readData(ctx, p, dataClosure(p).Closure, limits, o)
}

// answerOfEval prints the data that Figure 1 has left in the store.
func answerOfEval(ctx context.Context, p *workspace.Program, end eval.Outcome, o Options) Result {
	limits := eval.Options{MaxSteps: DefaultMaxSteps, MaxMemory: cmp.Or(o.MaxMemory, DefaultMaxMemory)}
	r := readData(ctx, p, machine.Prune(end.Last), limits, o)
	r.Beta, r.Steps = end.Beta, end.Steps
	return r
}

// readData runs l, a state of [dataClosure], to its end.
func readData(ctx context.Context, p *workspace.Program, l *core.Closure, limits eval.Options, o Options) Result {
	r, matches := Result{Status: StatusAnswer}, false
	end := eval.RunToData(ctx, l, &scope.Top.Name, limits, func(next eval.Heads) {
		r.Value, matches = p.Shape.Read(next, p.Pattern, o.width(ValueWidth))
	})
	switch {
	case end.Status != eval.Answer:
		return failed(p, explain(p, end, o))
	case end.Last != nil: // another co-constant has the answer
		end.Last = p.Shape.Unbox(end.Last)
		r, matches = printAnswer(end, o), p.Pattern.Accepts(end.Last.Command.Term)
	}
	r.Beta, r.Steps = end.Beta, end.Steps
	if p.Test != "" {
		r.test(matches, clip(p.Test), clip(r.String()))
	}
	return r
}
