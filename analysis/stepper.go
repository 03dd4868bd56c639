package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/exec"
)

// A Stepper moves back and forth in a #run or an #eval, by the rules of Figure 1
// or those of another strategy. It computes states on demand, and is safe for concurrent use.
type Stepper struct{ inner *exec.Stepper }

// A Move asks a Stepper for a state.
type Move struct {
	Step     int64 // 0 is the initial state; a step past the end gives the last state
	Seek     Seek  // if set, go on from Step
	HideDead bool  // leave out the bindings that the command cannot reach

	Event    int64    // if above 0, in the place of Step: the end of that event
	View     View     // ViewSource goes on to the end of the step's event
	Strategy Strategy // "" is Need

	Path    string   // for SeekReach: a file of the program,
	Offset  int      // and a place in it
	Against Strategy // for SeekParting
}

// A Seek is a search from a step. One for a Beta stops just after that rule, or
// else at an end of the run. The later ones stay where they are if they find nothing.
type Seek exec.Seek

// The searches.
const (
	SeekNextBeta     = Seek(exec.SeekNextBeta)
	SeekPreviousBeta = Seek(exec.SeekPreviousBeta)
	SeekEnd          = Seek(exec.SeekEnd)

	SeekNextJump        = Seek(exec.SeekNextJump)
	SeekNextSecondEntry = Seek(exec.SeekNextSecondEntry)
	SeekOver            = Seek(exec.SeekOver)    // until what the next event starts has its value
	SeekReach           = Seek(exec.SeekReach)   // until the phrase at Move.Offset is evaluated
	SeekParting         = Seek(exec.SeekParting) // to the first event that differs under Move.Against
)

// Stepper returns a stepper for d, or nil unless d can be traced, is Runnable and fits in memory.
func (f *File) Stepper(d Directive) *Stepper {
	if s := exec.NewStepper(f.inner(), innerDirective(d)); s != nil {
		return &Stepper{s}
	}
	return nil
}

// Go carries out a move. After about two seconds it gives up, and returns the
// state that it has reached with the status "limit"; the next move can go on
// from there. The error is that of ctx, or says what is wrong with the move.
func (s *Stepper) Go(ctx context.Context, move Move) (State, error) {
	state, err := s.inner.Go(ctx, innerMove(move))
	return publicState(state), err
}

// A Total is the length of a run.
type Total = exec.Total

// A History is a window on the steps or the events of a run.
type History = exec.History

// A HistoryRow is a step or an event. Row 0 is the initial state.
type HistoryRow = exec.HistoryRow

// History returns up to count rows of a view, from an index on: fewer at the end
// of the run, beyond 1,000, or after about two seconds.
func (s *Stepper) History(ctx context.Context, view View, strategy Strategy, from, count int64) (History, error) {
	return s.inner.History(ctx, view, exec.Strategy(strategy), from, count)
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
	Store    []Binding // oldest first; in the source view, those that matter, most relevant first

	Event, First int64  // the event that Step is in, and its first step
	Total        *Total // nil until the end of the run is known
	Value        string // with StatusAnswer: the result

	// In the source view, Command is the whole term, and Next a kind of event.
	Kind           string    // of the event that led here, in the place of Rule
	Before         []Segment // the term before it
	Focus, Context []Segment // if Command is long: its redex, and the rest with □ for that
	Definitions    []Binding
}

// A Segment is a piece of a printed phrase.
type Segment struct {
	Text string
	// Marks has "redex" on what the next rule acts on, and on a name one of
	// "variable", "covariable", "constant" and "coconstant". The source view
	// adds "keyword", and "result" on what the last event gave.
	Marks    []string
	Location *Location // on the command's redex
	Binding  string    // on a name: the row that binds it, if that is shown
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

	// In the source view:
	Means    []Segment // where a chain x := y, y := z, … ends
	Location *Location // where the right side was written
}

func publicState(s exec.State) State {
	return State{
		Step: s.Step, Beta: s.Beta, Rule: s.Rule, Next: s.Next, Account: s.Account, Status: s.Status, Message: s.Message,
		Command: convert(s.Command, publicSegment), Location: optional(s.Location, publicLocation),
		Waiting: convert(s.Waiting, publicBinding), Store: convert(s.Store, publicBinding),
		Event: s.Event, First: s.First, Total: s.Total, Value: s.Value, Kind: s.Kind, Before: convert(s.Before, publicSegment),
		Focus: convert(s.Focus, publicSegment), Context: convert(s.Context, publicSegment), Definitions: convert(s.Definitions, publicBinding),
	}
}

func publicSegment(s exec.Segment) Segment {
	return Segment{Text: s.Text, Marks: s.Marks, Location: optional(s.Location, publicLocation), Binding: s.Binding}
}

func publicBinding(b exec.Binding) Binding {
	return Binding{
		Name: b.Name, Segments: convert(b.Segments, publicSegment), Change: b.Change, Dead: b.Dead,
		Waiting: convert(b.Waiting, publicBinding), Means: convert(b.Means, publicSegment), Location: optional(b.Location, publicLocation),
	}
}

func innerMove(m Move) exec.Move {
	return exec.Move{
		Step: m.Step, Seek: exec.Seek(m.Seek), HideDead: m.HideDead, Event: m.Event, View: m.View,
		Strategy: exec.Strategy(m.Strategy), Path: m.Path, Offset: m.Offset, Against: exec.Strategy(m.Against),
	}
}
