package machine

import (
	"cmp"
	"slices"
	"sort"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// A Timeline moves back and forth in a run of any length.
//
// To go back, it replays from a checkpoint. The checkpoints are like the marks
// of a ruler: one at step s is kept while it lies within a few times its grain,
// the largest power of two that divides s, of the current step. So they are
// logarithmically many, and a move costs in proportion to its length.
//
// The store of Figure 1 only grows, and a lookup moves all of it that lies
// after the binding. So a long run drops its dead bindings now and then, at
// steps that depend on the run alone.
type Timeline struct {
	now         *Moment
	checkpoints []*Moment // by step; the first is step 0
	furthest    *Moment   // the latest state that a move has ended in
	total       *Total
}

// A Total is the length of a run.
type Total struct{ Steps, Events int64 }

// A Moment is a state on a Timeline.
type Moment struct {
	*Machine
	LastBeta  int64 // the latest step that was a Beta, or 0
	Collected bool  // dead bindings have been dropped
	TooBig    bool  // more than MaxLive bindings are live, so the run goes no further

	collectAt int64 // in bindings made
}

const (
	// MaxLive is the most bindings that a Timeline keeps.
	MaxLive = 100_000

	firstCollection = 5_000 // bindings made
	minCollection   = 256
	minGrain        = 256
)

// NewTimeline returns a timeline at the start of p.
func NewTimeline(s Strategy, p core.Program) *Timeline {
	start := &Moment{Machine: NewUnder(s, p), collectAt: firstCollection}
	return &Timeline{now: start.clone(), checkpoints: []*Moment{start}, furthest: start}
}

// Fork returns a timeline at the same state, which another goroutine may move.
func (t *Timeline) Fork() *Timeline {
	return &Timeline{now: t.now.clone(), checkpoints: slices.Clone(t.checkpoints), furthest: t.furthest, total: t.total}
}

// Join keeps what a fork has found out. The fork must not move again.
func (t *Timeline) Join(fork *Timeline) {
	if t.total = cmp.Or(t.total, fork.total); fork.now.Steps > t.furthest.Steps {
		t.furthest = fork.now
	}
	t.prune()
	for _, m := range fork.checkpoints {
		if i, found := t.search(m.Steps); !found {
			t.checkpoints = slices.Insert(t.checkpoints, i, m)
		}
	}
}

// Now returns the current state, which is valid until the next move.
func (t *Timeline) Now() *Moment { return t.now }

// Go moves to a step, or to the last one if the run is shorter. It calls stop
// before each transition, and returns false if that ended the move.
func (t *Timeline) Go(step int64, stop func(*Moment) bool) bool {
	t.rewind(func(m *Moment) bool { return m.Steps > step })
	return t.Find(func(m *Moment) bool { return m.Steps >= step }, stop)
}

// GoToEvent is Go for the end of an event.
func (t *Timeline) GoToEvent(n int64, stop func(*Moment) bool) bool {
	t.rewind(func(m *Moment) bool { return m.Event.N > n })
	return t.Find(func(m *Moment) bool { return m.Event.N == n && m.Event.Done }, stop)
}

// Find is Go for the first state from here on that is wanted.
func (t *Timeline) Find(wanted, stop func(*Moment) bool) bool {
	stopped := false
	t.Until(func(m *Moment) bool {
		if wanted(m) {
			return true
		}
		stopped = stop(m)
		return stopped
	})
	return !stopped
}

// Total returns the length of the run, or nil if no move has met its end.
func (t *Timeline) Total() *Total { return t.total }

// Until goes forward to the first state that satisfies stop, or to the last.
func (t *Timeline) Until(stop func(*Moment) bool) {
	for t.now.Next() != None && !t.now.TooBig && !stop(t.now) {
		t.now.step()
		t.mark()
	}
	if t.now.Next() == None {
		t.total = &Total{t.now.Steps, t.now.Event.N}
	}
}

// rewind goes to the latest known state that is not too late.
func (t *Timeline) rewind(tooLate func(*Moment) bool) {
	best := t.checkpoints[sort.Search(len(t.checkpoints), func(i int) bool { return tooLate(t.checkpoints[i]) })-1]
	if best.Steps < t.furthest.Steps && !tooLate(t.furthest) {
		best = t.furthest
	}
	if best.Steps <= t.now.Steps && !tooLate(t.now) {
		return
	}
	if t.now.Steps > t.furthest.Steps {
		t.furthest = t.now
	}
	t.now = best.clone()
}

// mark makes the current state a checkpoint if its grain pays for the copy.
func (t *Timeline) mark() {
	if grain(t.now) < int64(max(minGrain, (len(t.now.tau)+len(t.now.names.waiting))/16)) {
		return
	}
	t.prune()
	if i, found := t.search(t.now.Steps); !found {
		t.checkpoints = slices.Insert(t.checkpoints, i, t.now.clone())
	}
}

func grain(m *Moment) int64 { return m.Steps & -m.Steps }

// prune drops the checkpoints that are too far from the current state.
func (t *Timeline) prune() {
	t.checkpoints = slices.DeleteFunc(t.checkpoints, func(m *Moment) bool {
		return m.Steps > 0 && max(m.Steps-t.now.Steps, t.now.Steps-m.Steps) > 4*grain(m)
	})
}

func (t *Timeline) search(step int64) (int, bool) {
	return slices.BinarySearchFunc(t.checkpoints, step, func(m *Moment, step int64) int { return cmp.Compare(m.Steps, step) })
}

func (m *Moment) step() {
	// Saving a binding in a frame costs far less than counting it in a census.
	if garbage := m.made + m.names.copied/4 + m.saved/64; garbage >= m.collectAt {
		live := m.collect()
		m.collectAt = garbage + int64(max(minCollection, live))
		m.Collected, m.TooBig = true, live > MaxLive
	}
	m.Step()
	if m.Last.Rule == Beta {
		m.LastBeta = m.Steps
	}
}

func (m *Moment) clone() *Moment {
	clone := *m
	clone.Machine = m.Machine.clone()
	return &clone
}
