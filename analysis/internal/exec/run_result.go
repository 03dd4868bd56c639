package exec

import (
	"fmt"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Strategy is an order of evaluation.
type Strategy string

// The strategies. Need is the paper's; the others are there for comparison.
const (
	Need  Strategy = "need"  // Figure 1
	Name  Strategy = "name"  // no update after a lookup
	Value Strategy = "value" // μ goes before μ̃, and the store is evaluated first
	OLT   Strategy = "olt"   // Okasaki, Lee and Tarditi: thunks are overwritten in place
)

// Strategies lists the strategies, in the order in which Compare shows them.
func Strategies() []Strategy { return []Strategy{Need, Name, Value, OLT} }

// The limits that apply where Options leaves one at zero.
const (
	DefaultMaxSteps     = 1_000_000_000 // for Run
	DefaultCompareSteps = 1_000_000     // for each strategy in Compare
	DefaultMaxMemory    = 2 << 30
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
	StatusAnswer    = "answer"    // the run ended in ⟨v ‖ κ⟩, in data or in a normal form
	StatusStuck     = "stuck"     // no rule applies
	StatusLimit     = "limit"     // Result.Limit says which
	StatusEscapes   = "escapes"   // a jump left the part that #normalize was reading back
	StatusRefuted   = "refuted"   // #realize found an opponent that wins
	StatusUnrefuted = "unrefuted" // #realize found none
	StatusChecked   = "checked"   // #check
	StatusRefused   = "refused"   // the directive cannot be carried out as asked
)

// The values of Result.Limit.
const (
	LimitSteps     = "steps"
	LimitMemory    = "memory"
	LimitInterrupt = "interrupt" // the context was cancelled
)

// A Result is the outcome of a directive.
type Result struct {
	Status     string
	Value      string // the v of an answer, data, or a normal form
	CoConstant string // the κ of an answer
	Store      string // with Options.Store, the bindings that Value refers to
	Type       string // what #check reports

	// Message explains any outcome but an answer, and an answer that fails its
	// ⇒. Its first line stands alone. It names no flag or setting: a caller
	// adds the one that raises Limit.
	Message string
	Limit   string
	Capped  bool                // the Limit was the system's, so no flag or setting raises it
	At      *workspace.Location // where a stuck run stopped, if that is known

	// Verdict is VerdictOpen or VerdictUnchecked if a typed directive is not
	// proved, and Caveat then says why. Otherwise both are empty.
	Verdict, Caveat string

	Game *Game // of a #realize

	Beta, Steps int64
	Passed      *bool // nil if the directive has no ⇒
}

// OK reports whether the directive succeeded, its test included.
func (r Result) OK() bool {
	succeeded := r.Status == StatusAnswer || r.Status == StatusUnrefuted || r.Status == StatusChecked
	return succeeded && (r.Passed == nil || *r.Passed)
}

// String is the result in one line: a value, a type, or a status and its cause.
func (r Result) String() string {
	cause := workspace.FirstLine(r.Message)
	switch {
	case r.Status == StatusChecked:
		return r.Type
	case r.Status != StatusAnswer && cause == "":
		return r.Status
	case r.Status != StatusAnswer:
		return r.Status + ": " + cause
	case r.CoConstant == "" || r.CoConstant == "tp":
		return r.Value
	default:
		return fmt.Sprintf("⟨%s ‖ %s⟩", r.Value, r.CoConstant)
	}
}

// withVerdict notes in r, the result of d, that d is not proved. An #untyped file
// and a #realize never claimed to be.
func withVerdict(f *workspace.File, d workspace.Directive, r Result) Result {
	status, reason := f.Status(f.Syntax().DeclAt(d.Span.Start))
	if (status == workspace.VerdictOpen || status == workspace.VerdictUnchecked) && !f.Untyped() && d.Verb != workspace.Realize {
		r.Verdict, r.Caveat = status, "The directive is "+status+": "+reason+"."
	}
	return r
}
