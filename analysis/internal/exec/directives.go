package exec

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/eval"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// An implementation says how a verb is carried out, and so what else can be
// done with it. It has either run or evaluate.
type implementation struct {
	run func(context.Context, *workspace.File, workspace.Directive, Options) Result

	// evaluate uses the fast machine. Strategies can then be compared.
	evaluate func(context.Context, *workspace.Program, eval.Options, Options) Result

	// closure is the whole run as one closure, which can then be traced and
	// stepped. answer reports the state ⟨v ‖ κ⟩τ in which Figure 1 leaves it.
	closure func(*workspace.Program) core.Program
	answer  func(context.Context, *workspace.Program, eval.Outcome, Options) Result

	typed bool // the kernel reads its subject, which then has a derivation
}

var implementations = [syntax.Verbs]implementation{
	workspace.Check:     {run: reportType, typed: true},
	workspace.Run:       {evaluate: runClosure, closure: (*workspace.Program).Closure, answer: answerOfRun, typed: true},
	workspace.Eval:      {evaluate: evalData, closure: dataClosure, answer: answerOfEval, typed: true},
	workspace.Normalize: {evaluate: normalize, typed: true},
	workspace.Realize:   {run: playGame},
}

// CanCompare reports whether a directive with this verb runs under each strategy.
func CanCompare(v workspace.Verb) bool { return implementations[v].evaluate != nil }

// CanTrace reports whether a directive with this verb can be traced and stepped.
func CanTrace(v workspace.Verb) bool { return implementations[v].closure != nil }

// closureOf returns what Figure 1 runs for p, whose verb can be traced.
func closureOf(p *workspace.Program) core.Program { return implementations[p.Verb].closure(p) }
