package exec

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/pause"
	"github.com/lvtau/lvtau/analysis/internal/reading"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Stepper moves back and forth in a #run or an #eval, by the rules of Figure 1
// or those of another strategy. It computes states on demand, and is safe for
// concurrent use.
type Stepper struct {
	program *workspace.Program
	closure core.Program

	mu     sync.Mutex
	runs   map[Strategy]*steppedRun
	agreed map[[2]Strategy]int64 // how many events two strategies are known to share
}

// A steppedRun is the run under one strategy.
type steppedRun struct {
	*machine.Timeline
	reading  *reading.Run
	strategy Strategy
	value    string // its answer, once that has been shown
}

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

// A Total is the length of a run.
type Total struct{ Steps, Events int64 }

const (
	// moveTime is how long a move may take.
	moveTime = 2 * time.Second

	// A new run looks this far ahead for its end, so that a short one has a total at once.
	previewSteps = 4000
	previewTime  = moveTime / 8
)

// NewStepper returns a stepper for d, or nil unless d can be traced, is Runnable and fits in memory.
func NewStepper(f *workspace.File, d workspace.Directive) *Stepper {
	if !CanTrace(d.Verb) || !f.Runnable(d) {
		return nil
	}
	p := f.Program(d)
	if p.Exhausted {
		return nil
	}
	return &Stepper{program: p, closure: closureOf(p), runs: map[Strategy]*steppedRun{}, agreed: map[[2]Strategy]int64{}}
}

func (s *Stepper) run(ctx context.Context, strategy Strategy) (*steppedRun, error) {
	strategy = cmp.Or(strategy, Need)
	if s.runs[strategy] == nil {
		literal, err := machineStrategy(ctx, s.closure, strategy)
		if err != nil {
			return nil, err
		}
		t := machine.NewTimeline(literal, s.closure)
		s.runs[strategy] = &steppedRun{Timeline: t, reading: readingOf(s.program, s.closure, t.Now().Machine), strategy: strategy}
		t.Go(previewSteps, newBudget(ctx, previewTime).spent)
	}
	return s.runs[strategy], nil
}

func (r *steppedRun) total() *Total { return (*Total)(r.Total()) }

// A budget ends a move that takes too long.
type budget struct {
	ctx      context.Context
	deadline time.Time
	steps    int
	gaveUp   bool
}

func newBudget(ctx context.Context, d time.Duration) *budget {
	return &budget{ctx: ctx, deadline: time.Now().Add(d)}
}

// spent is called before each transition.
func (b *budget) spent(*machine.Moment) bool {
	if b.steps++; b.steps%16 == 0 {
		pause.Yield()
		b.gaveUp = b.ctx.Err() != nil || time.Now().After(b.deadline)
	}
	return b.gaveUp
}

func never(*machine.Moment) bool { return false }

func endsEvent(m *machine.Moment) bool { return m.Event.Done }

// Go carries out a move. After about two seconds it gives up, and returns the
// state that it has reached with the status "limit"; the next move can go on
// from there. The error is that of ctx, or says what is wrong with the move.
func (s *Stepper) Go(ctx context.Context, move Move) (State, error) {
	s.mu.Lock()
	defer s.mu.Unlock()

	r, err := s.run(ctx, move.Strategy)
	if err := cmp.Or(err, checkRunView(move.View)); err != nil {
		return State{}, err
	}
	search := search{Stepper: s, steppedRun: r, Move: move, budget: newBudget(ctx, moveTime)}
	outcome, err := search.seek()
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return State{}, err
	}

	var state State
	if move.View == ViewSource {
		r.Find(endsEvent, never)
		state = s.drawEvent(r)
	} else {
		state = s.draw(r.Now(), move.HideDead)
	}
	now := r.Now()
	state.Event, state.First, state.Total = now.Event.N, now.Event.First, r.total()
	switch {
	case now.Answered():
		if r.value == "" {
			if result := ended(ctx, s.program, now.Machine, Options{Strategy: r.strategy}); result.Status == StatusAnswer {
				r.value = result.String()
			}
		}
		state.Status, state.Value = StatusAnswer, r.value
	case now.Next() == machine.None:
		state.Status, state.Message = StatusStuck, whyStuck(now.Closure().Command)
	case now.TooBig:
		state.Status = StatusLimit
		state.Message = fmt.Sprintf("The stepper goes no further: more than %d bindings are live. Run the directive to see its answer.", machine.MaxLive)
	case search.gaveUp:
		state.Status = StatusLimit
		state.Message = fmt.Sprintf("Paused at step %d. Ask again to go on.", now.Steps)
	case now.Collected && move.View != ViewSource:
		state.Message = "This far into a run, the stepper drops dead bindings from time to time."
	}
	state.Message = cmp.Or(outcome, state.Message)
	return state, nil
}
