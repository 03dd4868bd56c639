package exec

import (
	"context"
	"fmt"
	"math"
	"sync"
	"time"

	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Stepper moves back and forth in a #run, by the rules of Figure 1. It
// computes states on demand, and is safe for concurrent use.
type Stepper struct {
	program *workspace.Program

	mu       sync.Mutex
	timeline *machine.Timeline
}

// A Move asks a Stepper for a state.
type Move struct {
	Step     int64 // 0 is the initial state; a step past the end gives the last state
	Seek     Seek  // if set, go on from Step
	HideDead bool  // leave out the bindings that the command cannot reach
}

// A Seek is a search from a step. One for a Beta stops just after that rule, or
// else at an end of the run.
type Seek string

// The searches.
const (
	SeekNextBeta     Seek = "nextBeta"
	SeekPreviousBeta Seek = "previousBeta"
	SeekEnd          Seek = "end"
)

// moveTime is how long a move may take.
const moveTime = 2 * time.Second

// NewStepper returns a stepper for d, or nil unless d can be traced and is Runnable.
func NewStepper(f *workspace.File, d workspace.Directive) *Stepper {
	if !CanTrace(d.Verb) || !f.Runnable(d) {
		return nil
	}
	p := f.Program(d)
	return &Stepper{program: p, timeline: machine.NewTimeline(closureOf(p).Closure)}
}

// Go carries out a move. After about two seconds it gives up, and returns the
// state that it has reached with the status "limit"; the next move can go on
// from there. The error is that of ctx, or an unknown Seek.
func (s *Stepper) Go(ctx context.Context, move Move) (State, error) {
	s.mu.Lock()
	defer s.mu.Unlock()

	deadline, steps, gaveUp := time.Now().Add(moveTime), 0, false
	tired := func(*machine.Moment) bool {
		if steps++; steps%16 == 0 {
			gaveUp = ctx.Err() != nil || time.Now().After(deadline)
		}
		return gaveUp
	}

	t, from := s.timeline, max(move.Step, 0)
	switch move.Seek {
	case "":
		t.Go(from, tired)
	case SeekEnd:
		t.Go(math.MaxInt64, tired)
	case SeekNextBeta:
		if t.Go(from, tired) {
			t.Until(func(m *machine.Moment) bool { return m.LastBeta > from || tired(m) })
		}
	case SeekPreviousBeta:
		if t.Go(max(from-1, 0), tired) {
			t.Go(t.Now().LastBeta, tired)
		}
	default:
		return State{}, fmt.Errorf("a stepper cannot seek %q: it knows %s, %s and %s", move.Seek, SeekNextBeta, SeekPreviousBeta, SeekEnd)
	}
	if err := ctx.Err(); err != nil {
		return State{}, err
	}

	now := t.Now()
	state := s.draw(now, move.HideDead)
	switch {
	case now.Answered():
		state.Status = StatusAnswer
	case now.Next() == machine.None:
		state.Status, state.Message = StatusStuck, whyStuck(now.Closure().Command)
	case now.TooBig:
		state.Status = StatusLimit
		state.Message = fmt.Sprintf("The stepper goes no further: more than %d bindings are live. Run the directive to see its answer.", machine.MaxLive)
	case gaveUp:
		state.Status = StatusLimit
		state.Message = fmt.Sprintf("Paused at step %d. Ask again to go on.", now.Steps)
	case now.Collected:
		state.Message = "This far into a run, the stepper drops dead bindings from time to time."
	}
	return state, nil
}
