// Package eval is the fast machine. It gives the answer and the Beta count of
// Figure 1, and reads back normal forms. docs/machine.md says why it is exact.
//
// A program is compiled to blocks (compile.go), which a push/enter machine runs
// (machine.go) on a heap of its own (heap.go). Blocks that run often are fused
// into larger instructions (fuse.go), for a fast path (fused.go). The machine updates
// thunks in place, which is exact until a continuation is entered for the
// second time. If one is, it starts again, this time keeping the order of the
// store (order.go) so that it can copy what Restore renames (restore.go).
package eval

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/pause"
)

// A Strategy is an order of evaluation.
type Strategy uint8

// The strategies.
const (
	Need  Strategy = iota // Figure 1
	Name                  // no update after a lookup
	Value                 // μ goes before μ̃, and the store is evaluated first
	OLT                   // a thunk is overwritten each time it returns a strong value
)

// Options bound a run and say what to report.
type Options struct {
	Strategy  Strategy
	MaxSteps  int64
	MaxMemory int64             // bytes
	Bindings  int               // how many live bindings Run reads back with an answer
	Progress  func(steps int64) // may be nil
}

// A Status says how a run ended.
type Status uint8

// The statuses.
const (
	Answer  Status = iota
	Stuck          // a hole was reached, or a constant met an argument
	Escapes        // a jump left the part that Normalize was reading back
	Refused        // the strategy gives no meaning to a part of the program
	OutOfSteps
	OutOfMemory
	Interrupted
)

// An Outcome is the end of a run.
type Outcome struct {
	Status      Status
	Beta, Steps int64

	// Last is the final state if the status is Answer (of Run), Stuck or
	// Escapes. Holes stand for whatever was not read back.
	Last *core.Closure

	// Refusal is the *core.Update, or the core.Store of one [α:=E], refused.
	Refusal core.Phrase

	// Capped says that the system refused more memory before MaxMemory was reached.
	Capped bool
}

// Run runs l. A free variable of l is an assumption: the run is stuck if it is forced.
func Run(ctx context.Context, l *core.Closure, o Options) Outcome {
	return execute(ctx, compile(l.Store, l.Command, o.Strategy), o, (*machine).answer)
}

// execute carries out job on a new machine, and on another each time that a
// speculation fails.
func execute(ctx context.Context, p *program, o Options, job func(*machine) Outcome) Outcome {
	if p.refusal != nil {
		return Outcome{Status: Refused, Refusal: p.refusal}
	}
	var s speculation
	for {
		outcome, ended := newMachine(ctx, p, o, &s).attempt(job)
		switch {
		case ended && outcome.Status != Answer && s.answered.Last != nil:
			return s.answered
		case ended:
			return outcome
		}
	}
}

// A speculation is what the machine assumes of a run by need. It starts as "no
// continuation is entered twice", and is weakened each time it fails.
type speculation struct {
	ordered   bool          // continuations are entered twice, so keep the store's order
	reentered map[word]bool // the blocks of the thunks whose frames are entered twice
	copyAll   bool          // assume that the frames of every thunk are

	longest, wasted int64 // steps of the attempts that failed

	answered Outcome // without its store, in case reading that back meets a limit
}

// A misspeculation is the panic that abandons an attempt. A Status abandons the run.
type misspeculation struct{}

// restart abandons the attempt, in which a frame of thunk, or else (if thunk is
// null) a stack t·E, is being entered for the second time.
func (m *machine) restart(thunk word) {
	s := m.speculation
	if s.reentered == nil {
		s.reentered = map[word]bool{}
	}
	s.ordered, s.reentered[thunk] = true, true

	// Learning one thunk at a time must not cost more than a few runs.
	s.longest, s.wasted = max(s.longest, m.steps), s.wasted+m.steps+int64(len(m.blocks))
	s.copyAll = s.copyAll || s.wasted > 4*s.longest+1<<16
	panic(misspeculation{})
}

func (m *machine) attempt(job func(*machine) Outcome) (outcome Outcome, ended bool) {
	defer m.release() // once the frames of a panic, which hold arrays, are gone
	return m.try(job)
}

func (m *machine) try(job func(*machine) Outcome) (outcome Outcome, ended bool) {
	defer func() {
		switch reason := recover().(type) {
		case nil, misspeculation:
		case Status:
			outcome, ended = Outcome{Status: reason}, true
		case noMapping:
			outcome, ended = Outcome{Status: OutOfMemory, Capped: true}, true
		default:
			panic(reason)
		}
		outcome.Beta, outcome.Steps = m.beta, min(m.steps, m.options.MaxSteps)
	}()
	m.start()
	return job(m), true
}

// release gives the machine's memory back.
func (m *machine) release() {
	m.heap, m.spare, m.stack, m.locals, m.order, m.copier = nil, nil, nil, nil, nil, copier{}
	m.memory.release()
	m.fast.release()
}

const (
	// pollEvery is how much work may pass between looks at the context.
	pollEvery = 1 << 18

	// freeCopies is how far copying may outrun MaxSteps. The paper renames a
	// whole store in one step, so copies have a count of their own.
	freeCopies = 1 << 23
)

// poll ends the run if it is out of steps or cancelled.
func (m *machine) poll() {
	if m.steps > m.options.MaxSteps || m.copied-freeCopies > m.options.MaxSteps {
		panic(OutOfSteps)
	}
	pause.Yield()
	if m.ctx.Err() != nil {
		panic(Interrupted)
	}
	if m.options.Progress != nil && m.steps > 0 {
		m.options.Progress(max(m.steps, m.speculation.longest))
	}
	m.nextPoll = min(m.steps+pollEvery, m.options.MaxSteps)
}

// tick counts work that is not a step, so that it can be interrupted.
func (m *machine) tick() {
	if m.ticks++; m.ticks%pollEvery == 0 {
		m.poll()
	}
}
