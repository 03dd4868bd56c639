package exec

import (
	"cmp"
	"context"
	"slices"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/reading"
	"github.com/lvtau/lvtau/analysis/internal/render"
)

// How much of a state the source view draws.
var stepperSize = reading.Size{Term: 500, Binding: 160, Rows: 40}

const (
	definitionWidth = 600
	longTerm        = 120 // characters, beyond which the redex is also given apart
	maxHistoryRows  = 1000
)

// drawEvent draws the end of an event, and leaves r there.
func (s *Stepper) drawEvent(r *steppedRun) State {
	var before []render.Token
	if step := r.Now().Steps; step > 0 {
		r.Go(r.Now().Event.First-1, never)
		before = r.reading.State(r.Now().Machine, reading.Size{Term: stepperSize.Term, Binding: 1, Rows: 1}).Term
		for i := range before {
			before[i].New = false
		}
		r.Go(step, never)
	}
	m := r.Now().Machine
	read, definitions := r.reading.State(m, stepperSize), r.reading.Definitions(definitionWidth)
	shown := map[*core.Name]bool{}
	for _, b := range slices.Concat(read.Bindings, definitions) {
		shown[b.Name] = true
	}
	state := State{Step: m.Steps, Beta: m.Betas, Kind: string(m.Event.Kind), Next: string(read.Next), Account: r.reading.Account(m)}
	state.Location = s.location(read.Site)

	rows := func(bindings []reading.Binding) (drawn []Binding) {
		for _, b := range bindings {
			drawn = append(drawn, Binding{
				Name: b.Name.InSource(), Segments: segments(b.Value, nil, shown), Means: segments(b.Means, nil, shown),
				Location: s.location(b.Site), Change: b.Change,
			})
		}
		return drawn
	}
	state.Command, state.Before = segments(read.Term, state.Location, shown), segments(before, nil, shown)
	state.Store, state.Definitions = rows(read.Bindings), rows(definitions)
	if read.More {
		state.Store = append(state.Store, Binding{Segments: []Segment{{Text: "… and more"}}})
	}
	if focus, context := reading.Split(read.Term); len(focus) > 0 && len(context) > 1 && utf8.RuneCountInString(render.Plain(read.Term)) > longTerm {
		state.Focus, state.Context = segments(focus, state.Location, shown), segments(context, nil, shown)
	}
	return state
}

// A History is a window on the steps or the events of a run.
type History struct {
	Rows  []HistoryRow
	Total *Total // nil until the end of the run is known
}

// A HistoryRow is a step or an event. Row 0 is the initial state.
type HistoryRow struct {
	Index, Step int64
	Kind        string // the rule, or the kind of event
	Account     string
}

// History returns up to count rows of a view, from an index on: fewer at the end
// of the run, beyond 1,000, or after about two seconds. The stepper can move meanwhile.
func (s *Stepper) History(ctx context.Context, view View, strategy Strategy, from, count int64) (History, error) {
	r, fork, err := s.fork(ctx, strategy)
	if err := cmp.Or(err, checkRunView(view)); err != nil {
		return History{}, err
	}
	budget := newBudget(ctx, moveTime)
	reach := func(row int64) bool {
		if view == ViewSource {
			fork.GoToEvent(row, budget.spent)
			return fork.Now().Event.N == row && fork.Now().Event.Done
		}
		fork.Go(row, budget.spent)
		return fork.Now().Steps == row
	}
	var rows []HistoryRow
	for i := max(from, 0); int64(len(rows)) < min(count, maxHistoryRows) && reach(i); i++ {
		if m := fork.Now().Machine; view == ViewSource {
			rows = append(rows, HistoryRow{i, m.Steps, string(m.Event.Kind), r.reading.Account(m)})
		} else {
			rows = append(rows, HistoryRow{i, i, string(m.Last.Rule), render.Account(m)})
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	r.Join(fork)
	return History{rows, r.total()}, ctx.Err()
}

// fork returns a run, and a timeline of it that needs no lock.
func (s *Stepper) fork(ctx context.Context, strategy Strategy) (*steppedRun, *machine.Timeline, error) {
	s.mu.Lock()
	defer s.mu.Unlock()

	r, err := s.run(ctx, strategy)
	if err != nil {
		return nil, nil, err
	}
	return r, r.Fork(), nil
}
