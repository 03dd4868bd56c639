package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/exec"
)

// A Stepper moves back and forth in a #run, by the rules of Figure 1. It
// computes states on demand, and is safe for concurrent use.
type Stepper exec.Stepper

// A Move asks a Stepper for a state.
type Move = exec.Move

// A Seek is a search from a step. One for a Beta stops just after that rule, or
// else at an end of the run.
type Seek = exec.Seek

// The searches.
const (
	SeekNextBeta     = exec.SeekNextBeta
	SeekPreviousBeta = exec.SeekPreviousBeta
	SeekEnd          = exec.SeekEnd
)

// Stepper returns a stepper for d, or nil unless d is a #run that is Runnable.
func (f *File) Stepper(d Directive) *Stepper { return (*Stepper)(exec.NewStepper(f.inner(), d)) }

// Go carries out a move. After about two seconds it gives up, and returns the
// state that it has reached with the status "limit"; the next move can go on
// from there. The error is that of ctx, or an unknown Seek.
func (s *Stepper) Go(ctx context.Context, move Move) (State, error) {
	state, err := (*exec.Stepper)(s).Go(ctx, move)
	return publicState(state), err
}

// A State is a closure cτ, ready to be drawn. A huge one is shortened with ….
type State struct {
	Step, Beta int64
	Rule       string // the rule that led here; empty at step 0
	Next       string // the rule that fires next, if any
	Account    string // what Rule did, in a sentence that quotes source between backticks

	Status  string // StatusAnswer or StatusStuck at the end; StatusLimit if the move fell short
	Message string // explains Status, or that the store is not whole

	Command  []Segment
	Location *Location // where the command came from, if known
	Waiting  []Binding // the τ' of a command ⟨t ‖ μ̃[x].⟨x‖F⟩τ'⟩, which shows it as […]
	Store    []Binding // oldest first
}

// A Segment is a piece of a printed phrase.
type Segment struct {
	Text string
	// Marks has "redex" on what the next rule acts on, and on a name one of
	// "variable", "covariable", "constant" and "coconstant".
	Marks    []string
	Location *Location // on the command's redex
}

// A Binding is a row of a store: [Name := Segments].
type Binding struct {
	Name     string // empty in a row that says how many others were left out
	Segments []Segment
	// Change is what the last step did: "added" by Let or Catch, "suspended"
	// in a frame by LookupX, or, by Restore, "updated" for the x, "restored"
	// for those after it, and "copied" for all of them on a second entry.
	Change  string
	Dead    bool      // the command cannot reach it
	Waiting []Binding // the τ' of a live [α := μ̃[x].⟨x‖F⟩τ'], which shows it as […]
}

func publicState(s exec.State) State {
	return State{
		Step: s.Step, Beta: s.Beta, Rule: s.Rule, Next: s.Next, Account: s.Account, Status: s.Status, Message: s.Message,
		Command: convert(s.Command, publicSegment), Location: optional(s.Location, publicLocation),
		Waiting: convert(s.Waiting, publicBinding), Store: convert(s.Store, publicBinding),
	}
}

func publicSegment(s exec.Segment) Segment {
	return Segment{Text: s.Text, Marks: s.Marks, Location: optional(s.Location, publicLocation)}
}

func publicBinding(b exec.Binding) Binding {
	return Binding{
		Name: b.Name, Segments: convert(b.Segments, publicSegment), Change: b.Change, Dead: b.Dead,
		Waiting: convert(b.Waiting, publicBinding),
	}
}
