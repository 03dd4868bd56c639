package exec

import (
	"cmp"
	"context"
	"fmt"

	"github.com/dustin/go-humanize/english"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/realize"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// The values of Options.Pole.
const (
	PoleTyped       = "typed"       // ⟨v ‖ κ⟩ where, if κ's type is atomic, v is a constant of that type
	PoleNormalizing = "normalizing" // the paper's: the run ends
)

var poles = map[string]realize.Pole{"": realize.Typed, PoleTyped: realize.Typed, PoleNormalizing: realize.Normalizing}

// A Game is what a #realize found.
type Game struct {
	Opponents int // how many were tried
	Limited   int // how many of those runs hit the step limit
	// Refutation is a #run against the smallest opponent that wins, after the
	// declarations that it needs to stand alone in an #untyped file.
	Refutation string
}

// playGame plays the term of a #realize against the opponents of its type.
func playGame(ctx context.Context, f *workspace.File, d workspace.Directive, o Options) Result {
	pole := poles[o.Pole]
	if pole == nil {
		return Result{Status: StatusRefused, Message: fmt.Sprintf("there is no pole `%s`, only `%s` and `%s`", o.Pole, PoleTyped, PoleNormalizing)}
	}
	p := f.Program(d)
	if p.Exhausted {
		return exhausted
	}
	if p.Formula.HasInvalid() { // an #untyped file does not report every fault of an abbreviation
		return Result{Status: StatusRefused, Message: "the type uses an abbreviation that is not well formed"}
	}
	steps := min(cmp.Or(o.MaxSteps, DefaultMaxSteps), realize.MaxRunSteps)
	i := f.Syntax().DeclAt(d.Span.Start)
	env := f.Environment(i)
	report := realize.Game{
		Judge:  realize.Judge{Pole: pole, Signature: signatureOf(f, i), MaxSteps: steps, MaxMemory: cmp.Or(o.MaxMemory, DefaultMaxMemory)},
		Player: realize.TermInStore{Term: p.Subject.(core.Term), Store: p.Defs},
		Type:   p.Formula,
		Taken: func(text string) bool {
			return env.Lookup(scope.Key{Space: scope.Phrases, Text: text}) != nil || env.Lookup(scope.Key{Space: scope.Formulas, Text: text}) != nil
		},
		Progress: o.Progress,
	}.Play(ctx)

	r := Result{Steps: report.Steps, Game: &Game{Opponents: report.Opponents, Limited: report.Limited}}
	switch {
	case ctx.Err() != nil:
		r.Status, r.Limit, r.Message = StatusLimit, LimitInterrupt, "interrupted after "+english.Plural(report.Opponents, "opponent", "")
	case report.Assumed != nil:
		r.Status, r.Message = StatusStuck, fmt.Sprintf("a run needs the value of `%s`, which is only assumed, so the term cannot be judged", report.Assumed.Text)
	case report.Hole != nil:
		r.Status, r.Message = StatusStuck, "a run reached a hole, so the term cannot be judged"
	case report.Refutation != nil:
		r.Game.Refutation = report.Refutation.Source
		r.Status, r.Message = StatusRefuted, report.Refutation.Fault+"\nTo see it, paste this into an #untyped file:\n"+r.Game.Refutation
	default:
		r.Status, r.Message = StatusUnrefuted, fmt.Sprintf("%s tried, %s hit the step limit", english.Plural(report.Opponents, "opponent", ""), english.Plural(report.Limited, "run", ""))
	}
	return r
}

// signatureOf returns the constants and co-constants that the i-th declaration
// uses, directly or through definitions.
func signatureOf(f *workspace.File, i int) realize.Signature {
	s := realize.Signature{&scope.Top.Name: nil}
	add := func(uses []scope.Use) {
		for _, use := range uses {
			if e := use.Entity; e != nil && (e.Kind == scope.Constant || e.Kind == scope.CoConstant) {
				s[&e.Name] = e.Type
			}
		}
	}
	add(f.Entries()[i].Uses)
	for _, def := range f.Reach(f.Entries()[i].Uses) {
		add(def.Uses())
	}
	return s
}
