// Package reading reads the states of package machine as terms of the source,
// and tells its events in sentences.
//
// A command ⟨t ‖ e⟩ is read as t in the hole of e:
//
//	u·E              E[□ u]
//	α                what the store binds α to
//	μ̃x.⟨u‖E⟩         E[let x = □ in u]
//	μ̃[x].⟨x‖F⟩τ'     F[[x := □]], the binding of x in the place that needs it
//	tp, κ            □, throw κ □
package reading

import (
	"cmp"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/sugared"
)

// A Run is what all the states of a run share.
type Run struct {
	definitions core.Store
	defined     map[*core.Name]core.Term
	reader      *core.Stack // of an #eval, or nil
	notation    sugared.Notation
}

// NewRun returns the run of a machine that has taken no step. The arguments of
// its Reader are shown as definitions, with the names of [core.Program.Cases].
func NewRun(start *machine.Machine, cases []string, inLibrary func(core.Site) bool) *Run {
	r := &Run{definitions: slices.Clone(start.Closure().Store[:start.Defs]), defined: map[*core.Name]core.Term{}, reader: start.Reader}
	r.notation = sugared.Notation{Names: map[core.Phrase]render.Token{}, InLibrary: inLibrary}
	taken := map[string]bool{}
	note := func(n *core.Name) { taken[n.Text] = true }
	core.Walker{Bind: note, Unbind: note, Use: note}.Walk(start.Closure())
	for _, b := range r.definitions {
		r.defined[b.Name] = b.Term
	}
	if r.reader != nil {
		r.notation.Names[r.reader] = render.Token{Text: "tp", Kind: render.CoConstant}
	}
	for e, i := r.reader, 0; i < len(cases); i++ {
		if name := (&core.Name{Text: cases[i]}); name.Text != "" {
			for taken[name.Text] {
				name.Text += "'"
			}
			r.definitions = append(r.definitions, core.Bind(name, e.Arg))
			r.notation.Names[e.Arg] = render.Token{Text: name.Text, Kind: render.Variable, Name: name}
		}
		e, _ = e.Rest.(*core.Stack)
	}
	return r
}

// A Size says how much of a state is read. A zero sets no bound.
type Size struct {
	Term, Binding int // characters
	Rows          int
}

// A State is the end of an event.
type State struct {
	Term     []render.Token // with the next event's redex, and the last one's result as New
	Next     machine.Kind
	Site     core.Site // where the redex was written
	Bindings []Binding // those that the term leads to: the changed ones, then the nearest to the redex
	More     bool      // there are others
}

// A Binding is a term, or a context with the hole □, and its name.
type Binding struct {
	Name   *core.Name
	Kind   render.Kind // of the name
	Value  []render.Token
	Means  []render.Token // if Value is a variable that stands for another: the last of that chain
	Site   core.Site
	Change string // "added", "updated" or "copied", if the last event did that
}

// Definitions returns those that the run starts with.
func (r *Run) Definitions(width int) []Binding {
	all := make([]Binding, len(r.definitions))
	for i, b := range r.definitions {
		p := sugared.Notation{InLibrary: r.notation.InLibrary}.NewPrinter(width)
		p.Term(b.Term, sugared.Open)
		all[i] = Binding{Name: b.Name, Kind: render.Variable, Value: p.Take(), Site: core.OriginOf(b.Term).Site}
	}
	return all
}

func (r *Run) printer(width int) *sugared.Printer { return r.notation.NewPrinter(width) }

// State reads m, which is at the end of an event.
func (r *Run) State(m *machine.Machine, size Size) State {
	l, next := m.Settled(), m.NextEvent()
	marks := marks{redex: next.Redex, result: m.Event.Result}
	if _, isMu := l.Command.Term.(*core.Mu); isMu && (next.Kind != machine.Bind || m.Strategy == machine.Value || !isLet(l.Command.Context)) {
		marks.redex = 0
	}
	if next.Kind == "" {
		marks.redex = unmarked
	}
	if m.Event.N == 0 {
		marks.result = unmarked
	}
	term := r.newTerm(size.Term)
	term.command(l.Command, newScope(nil, nil, l.Store), marks)
	s := State{Term: term.tokens(), Next: next.Kind, Site: l.Command.Site}
	if marks.redex == 0 {
		s.Site = cmp.Or(core.OriginOf(l.Command.Term).Site, s.Site)
	}
	s.Bindings, s.More = r.bindings(term.mentions, changes(m), size)
	return s
}

func isLet(e core.Context) bool {
	_, ok := e.(*core.MuTilde)
	return ok
}

// changes says what m's event did to the store.
func changes(m *machine.Machine) map[*core.Name]string {
	ev, changed := m.Event, map[*core.Name]string{}
	switch ev.Kind {
	case machine.Call, machine.Match, machine.Bind:
		for _, b := range ev.Bound {
			changed[b.Name] = "added"
		}
	case machine.Capture, machine.Jump:
		changed[ev.Name] = "added"
	case machine.Share, machine.Overwrite:
		changed[ev.Name] = "updated"
	case machine.SecondEntry:
		for _, b := range ev.Bound {
			changed[b.Name] = "copied"
		}
	case machine.Force, machine.Fetch:
	}
	return changed
}

// bindings reads what the mentions lead to, breadth first. It leaves out the
// definitions that are still as they were written.
func (r *Run) bindings(queue []mention, changed map[*core.Name]string, size Size) (rows []Binding, more bool) {
	seen := map[*core.Name]bool{}
	for i := 0; i < len(queue); i++ {
		b, in := queue[i].in.find(queue[i].name)
		if in == nil || seen[b.Name] || r.isDefinition(b) {
			continue
		}
		if size.Rows > 0 && len(rows) >= size.Rows && changed[b.Name] == "" {
			more = true
			continue
		}
		seen[b.Name] = true
		row, value := Binding{Name: b.Name, Kind: render.CoVariable, Change: changed[b.Name]}, r.newTerm(size.Binding)
		if b.Term != nil {
			value.focus(b.Term, in)
			row.Kind, row.Site, row.Means = render.Variable, core.OriginOf(b.Term).Site, r.meaning(b.Term, in, size.Binding)
		} else {
			value.hole(b.Context, in)
		}
		row.Value = value.tokens()
		rows, queue = append(rows, row), append(queue, value.mentions...)
	}
	slices.SortStableFunc(rows, func(a, b Binding) int { return cmp.Compare(min(len(b.Change), 1), min(len(a.Change), 1)) })
	return rows, more
}

func (r *Run) isDefinition(b core.Binding) bool { return b.Term != nil && r.defined[b.Name] == b.Term }

// meaning follows a variable that stands for another, as far as a definition or
// a term that is no variable. It is nil if there is nothing to follow.
func (r *Run) meaning(t core.Term, in *scope, width int) []render.Token {
	first := t
	for x, ok := t.(*core.Var); ok; x, ok = t.(*core.Var) {
		b, home := in.find(x.X)
		if home == nil || r.defined[b.Name] != nil {
			break
		}
		t, in = b.Term, home
	}
	if t == first {
		return nil
	}
	p := r.printer(width)
	p.Term(t, sugared.Open)
	return p.Take()
}

// A scope is the store of a state, or that of a frame with those around it.
type scope struct {
	outer  *scope
	forced *core.Name // the x of the frame
	tau    core.Store
	places map[*core.Name]int // made on first use
}

func newScope(outer *scope, forced *core.Name, tau core.Store) *scope {
	return &scope{outer: outer, forced: forced, tau: tau}
}

// find returns the binding of n and its scope, which is nil if it has none.
func (s *scope) find(n *core.Name) (core.Binding, *scope) {
	for ; s != nil && s.forced != n; s = s.outer {
		if s.places == nil {
			s.places = make(map[*core.Name]int, len(s.tau))
			for i, b := range s.tau {
				s.places[b.Name] = i
			}
		}
		if i, ok := s.places[n]; ok {
			return s.tau[i], s
		}
	}
	return core.Binding{}, nil
}
