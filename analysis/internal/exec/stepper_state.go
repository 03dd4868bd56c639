package exec

import (
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A State is a closure cτ, ready to be drawn. A huge one is shortened with ….
type State struct {
	Step, Beta int64
	Rule       string // the rule that led here; empty at step 0
	Next       string // the rule that fires next, if any
	Account    string // what Rule did, in a sentence that quotes source between backticks

	Status  string // StatusAnswer or StatusStuck at the end; StatusLimit if the move fell short
	Message string // explains Status, or that the store is not whole

	Command  []Segment
	Location *workspace.Location // where the command came from, if known
	Waiting  []Binding           // the τ' of a command ⟨t ‖ μ̃[x].⟨x‖F⟩τ'⟩, which shows it as […]
	Store    []Binding           // oldest first; in the source view, those that matter, most relevant first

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
	Location *workspace.Location // on the command's redex
	Binding  string              // on a name: the row that binds it, if that is shown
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
	Means    []Segment           // where a chain x := y, y := z, … ends
	Location *workspace.Location // where the right side was written
}

// How much of a state is drawn.
const (
	commandWidth = 600
	bindingWidth = 200
	storeRows    = 200 // of the state's own store
	waitingRows  = 200 // of all frames together
	frameRows    = 40
	frameDepth   = 8
)

type drawer struct {
	census   *machine.Census
	hideDead bool
	last     machine.Transition
	lookedUp *core.Name
	rows     int // how many more may wait in frames
	shown    map[*core.Name]bool
}

func (s *Stepper) draw(m *machine.Moment, hideDead bool) State {
	l, next := m.Closure(), m.Next()
	d := drawer{machine.NewCensus(l), hideDead, m.Last, render.LookedUp(l.Command, next), waitingRows, map[*core.Name]bool{}}
	state := State{Step: m.Steps, Beta: m.Betas, Rule: string(m.Last.Rule), Next: string(next), Account: render.Account(m.Machine)}
	state.Location = s.location(l.Command.Site)

	shown := &core.Command{Term: l.Command.Term, Context: folded(l.Command.Context).(core.Context)}
	d.note(nil, l.Store, storeRows)
	state.Waiting = d.waiting(l.Command.Context, 1)
	state.Store = d.store(nil, l.Store, storeRows, 0)
	state.Command = segments(render.StateTokens(core.Shorten(shown, commandWidth), next, nil), state.Location, d.shown)
	return state
}

func (s *Stepper) location(site core.Site) *workspace.Location {
	if at, ok := s.program.Location(site); ok {
		return &at
	}
	return nil
}

// store draws the last rows of a frame's store, or of the state's, and always
// the bindings that the last rule and the next one are about.
func (d *drawer) store(frame *core.Update, tau core.Store, rows, depth int) (drawn []Binding) {
	omitted := 0
	noteOmitted := func() {
		if omitted > 0 {
			drawn = append(drawn, Binding{Segments: []Segment{{Text: fmt.Sprintf("… %d more", omitted)}}})
		}
		omitted = 0
	}
	for i, b := range slices.Backward(tau) {
		dead := !d.census.Live(frame, i)
		switch {
		case dead && d.hideDead:
			continue
		case rows <= 0 && !d.isTopical(frame, b):
			omitted++
			continue
		}
		noteOmitted()
		rows--

		tokens := render.Tokens(core.Shorten(folded(b.Value()), bindingWidth))
		for j := range tokens {
			tokens[j].Redex = frame == nil && b.Name == d.lookedUp
		}
		row := Binding{Name: b.Name.Text, Segments: segments(tokens, nil, d.shown), Change: d.change(frame, b.Name, len(tau)-1-i), Dead: dead}
		if !dead {
			row.Waiting = d.waiting(b.Value(), depth+1)
		}
		drawn = append(drawn, row)
	}
	noteOmitted()
	slices.Reverse(drawn)
	return drawn
}

// note records which rows of a store will be drawn, so that names can refer to them.
func (d *drawer) note(frame *core.Update, tau core.Store, rows int) {
	for i, b := range slices.Backward(tau) {
		if d.census.Live(frame, i) || !d.hideDead {
			d.shown[b.Name] = d.shown[b.Name] || rows > 0 || d.isTopical(frame, b)
			rows--
		}
	}
}

// isTopical reports whether b is what the last rule or the next one is about.
func (d *drawer) isTopical(frame *core.Update, b core.Binding) bool {
	return frame == nil && (b.Name == d.last.Name || b.Name == d.lookedUp)
}

// waiting draws the store inside p, if p is a frame.
func (d *drawer) waiting(p core.Phrase, depth int) []Binding {
	frame, ok := p.(*core.Update)
	if !ok {
		return nil
	}
	rows := min(d.rows, frameRows, len(frame.Store))
	if depth > frameDepth {
		rows = 0
	}
	d.rows -= rows
	d.note(frame, frame.Store, rows)
	return d.store(frame, frame.Store, rows, depth)
}

// change says what the last step did to the binding that has so many after it.
func (d *drawer) change(frame *core.Update, name *core.Name, after int) string {
	switch did := d.last; {
	case did.Rule == machine.LookupX && frame != nil && frame == did.Frame:
		return "suspended"
	case frame != nil:
		return ""
	case (did.Rule == machine.Let || did.Rule == machine.Catch) && after == 0:
		return "added"
	case did.Old != nil && name == did.Name:
		return "updated"
	case did.Rule != machine.Restore || did.Frame == nil || after > len(did.Frame.Store):
		return ""
	case did.Copied:
		return "copied"
	case after == len(did.Frame.Store):
		return "updated"
	}
	return "restored"
}

// folded returns p, or if p is a frame, that frame with […] for its store.
func folded(p core.Phrase) core.Phrase {
	if frame, ok := p.(*core.Update); ok && len(frame.Store) > 0 {
		return &core.Update{X: frame.X, F: frame.F, Store: core.Store{core.Omitted}}
	}
	return p
}

func segments(tokens []render.Token, redex *workspace.Location, shown map[*core.Name]bool) (all []Segment) {
	for _, token := range tokens {
		s := Segment{Text: token.Text}
		if token.Redex {
			s.Marks, s.Location = []string{"redex"}, redex
		}
		if token.New {
			s.Marks = append(s.Marks, "result")
		}
		if token.Kind != "" {
			s.Marks = append(s.Marks, string(token.Kind))
		}
		if shown[token.Name] && token.Text != "_" {
			s.Binding = token.Text
		}
		all = append(all, s)
	}
	return all
}
