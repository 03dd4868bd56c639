package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/exec"
)

// A Strategy is an order of evaluation.
type Strategy exec.Strategy

// The strategies. Need is the paper's; the others are there for comparison.
const (
	Need  = Strategy(exec.Need)  // Figure 1
	Name  = Strategy(exec.Name)  // no update after a lookup
	Value = Strategy(exec.Value) // μ goes before μ̃, and the store is evaluated first
	OLT   = Strategy(exec.OLT)   // Okasaki, Lee and Tarditi: thunks are overwritten in place
)

// Strategies lists the strategies, in the order in which Compare shows them.
func Strategies() []Strategy {
	return convert(exec.Strategies(), func(s exec.Strategy) Strategy { return Strategy(s) })
}

// The limits that apply where Options leaves one at zero.
const (
	DefaultMaxSteps     = exec.DefaultMaxSteps     // for Run
	DefaultCompareSteps = exec.DefaultCompareSteps // for each strategy in Compare
	DefaultMaxMemory    = exec.DefaultMaxMemory
)

// Options say how to carry out a directive. The zero value runs by need under
// the default limits.
type Options struct {
	Strategy  Strategy // "" is Need
	MaxSteps  int64    // transitions of every kind
	MaxMemory int64    // bytes held by this run alone
	Full      bool     // do not shorten a huge result
	Store     bool     // read back the store that a λ answer refers to
	Pole      string   // for #realize

	// Progress, if set, is called from the running goroutine every few
	// milliseconds with the number of steps taken.
	Progress func(steps int64)
}

// The values of Result.Status.
const (
	StatusAnswer    = exec.StatusAnswer    // the run ended in ⟨v ‖ κ⟩, in data or in a normal form
	StatusStuck     = exec.StatusStuck     // no rule applies
	StatusLimit     = exec.StatusLimit     // Result.Limit says which
	StatusEscapes   = exec.StatusEscapes   // a jump left the part that #normalize was reading back
	StatusRefuted   = exec.StatusRefuted   // #realize found an opponent that wins
	StatusUnrefuted = exec.StatusUnrefuted // #realize found none
	StatusChecked   = exec.StatusChecked   // #check
	StatusRefused   = exec.StatusRefused   // the directive cannot be carried out as asked
)

// The values of Result.Limit.
const (
	LimitSteps     = exec.LimitSteps
	LimitMemory    = exec.LimitMemory
	LimitInterrupt = exec.LimitInterrupt // the context was cancelled
)

// The values of Options.Pole.
const (
	PoleTyped       = exec.PoleTyped       // ⟨v ‖ κ⟩ where, if κ's type is atomic, v is a constant of that type
	PoleNormalizing = exec.PoleNormalizing // the paper's: the run ends
)

// A Game is what a #realize found.
type Game struct {
	Opponents int // how many were tried
	Limited   int // how many of those runs hit the step limit
	// Refutation is a #run against the smallest opponent that wins, after the
	// declarations that it needs to stand alone in an #untyped file.
	Refutation string
}

// A Result is the outcome of a directive.
type Result struct {
	Status     string
	Value      string // the v of an answer, or a normal form
	CoConstant string // the κ of an answer
	Store      string // with Options.Store, the bindings that Value refers to
	Type       string // what #check reports

	// Message explains any outcome but an answer, and an answer that fails its
	// ⇒. Its first line stands alone. It names no flag or setting: a caller
	// adds the one that raises Limit.
	Message string
	Limit   string
	Capped  bool      // the Limit was the system's, so no flag or setting raises it
	At      *Location // where a stuck run stopped, if that is known

	// Verdict is VerdictOpen or VerdictUnchecked if a typed directive is not
	// proved, and Caveat then says why. Otherwise both are empty.
	Verdict, Caveat string

	Game *Game // of a #realize

	Beta, Steps int64
	Passed      *bool // nil if the directive has no ⇒
}

// OK reports whether the directive succeeded, its test included.
func (r Result) OK() bool { return innerResult(r).OK() }

// String is the result in one line: a value, a type, or a status and its cause.
func (r Result) String() string { return innerResult(r).String() }

// Run carries out d. It is safe to call concurrently, and ends soon after ctx does.
func (f *File) Run(ctx context.Context, d Directive, o Options) Result {
	return publicResult(exec.Run(ctx, f.inner(), innerDirective(d), innerOptions(o)))
}

// Failure returns the diagnostic of a directive whose result r contradicts its
// ⇒. A run that met a limit, or that is meant to fail, has none. The fix expects
// the answer instead; [Snapshot.Cures] drops it if that answer cannot be written there.
func (f *File) Failure(d Directive, r Result) (Diagnostic, bool) {
	failure, ok := exec.Failure(f.inner(), innerDirective(d), innerResult(r))
	return publicDiagnostic(failure), ok
}

// A Comparison is the outcome of one directive under each of [Strategies], in
// that order.
type Comparison struct{ Rows []Row }

// A Row is the outcome under one strategy.
type Row struct {
	Strategy Strategy
	Result
}

// Compare carries out d under each strategy. The limits of
// o hold for each, and MaxSteps defaults to DefaultCompareSteps.
func (f *File) Compare(ctx context.Context, d Directive, o Options) Comparison {
	return publicComparison(exec.Compare(ctx, f.inner(), innerDirective(d), innerOptions(o)))
}

// Text is the comparison as a table of aligned lines.
func (c Comparison) Text() string { return innerComparison(c).Text() }

// LaTeX is the comparison as a tabular, which needs amsmath and amssymb.
func (c Comparison) LaTeX() string { return innerComparison(c).LaTeX() }

func publicResult(r exec.Result) Result {
	return Result{
		Status: r.Status, Value: r.Value, CoConstant: r.CoConstant, Store: r.Store, Type: r.Type, Message: r.Message,
		Limit: r.Limit, Capped: r.Capped, At: optional(r.At, publicLocation), Game: (*Game)(r.Game), Beta: r.Beta, Steps: r.Steps, Passed: r.Passed,
		Verdict: r.Verdict, Caveat: r.Caveat,
	}
}

func innerResult(r Result) exec.Result {
	return exec.Result{
		Status: r.Status, Value: r.Value, CoConstant: r.CoConstant, Store: r.Store, Type: r.Type, Message: r.Message,
		Limit: r.Limit, Capped: r.Capped, At: optional(r.At, innerLocation), Game: (*exec.Game)(r.Game), Beta: r.Beta, Steps: r.Steps, Passed: r.Passed,
		Verdict: r.Verdict, Caveat: r.Caveat,
	}
}

func publicComparison(c exec.Comparison) Comparison {
	return Comparison{convert(c.Rows, func(r exec.Row) Row { return Row{Strategy(r.Strategy), publicResult(r.Result)} })}
}

func innerComparison(c Comparison) exec.Comparison {
	return exec.Comparison{Rows: convert(c.Rows, func(r Row) exec.Row {
		return exec.Row{Strategy: exec.Strategy(r.Strategy), Result: innerResult(r.Result)}
	})}
}

func innerOptions(o Options) exec.Options {
	return exec.Options{
		Strategy: exec.Strategy(o.Strategy), MaxSteps: o.MaxSteps, MaxMemory: o.MaxMemory, Full: o.Full, Store: o.Store,
		Pole: o.Pole, Progress: o.Progress,
	}
}
