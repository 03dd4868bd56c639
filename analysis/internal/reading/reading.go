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
	Means  []render.Token // where a chain of variables ends, or the number that a chain of successors is
	Site   core.Site
	Change string // "added", "updated" or "copied", if the last event did that
}

// Definitions returns those that the run starts with: the user's, the library's, and those of #eval.
func (r *Run) Definitions(width int) []Binding {
	all := make([]Binding, len(r.definitions))
	for i, b := range r.definitions {
		p := sugared.Notation{InLibrary: r.notation.InLibrary}.NewPrinter(width)
		p.Term(b.Term, sugared.Open)
		all[i] = Binding{Name: b.Name, Kind: render.Variable, Value: p.Take(), Site: core.OriginOf(b.Term).Site}
	}
	rank := func(b Binding) int {
		switch {
		case b.Site == core.Site{}:
			return 2
		case r.notation.InLibrary(b.Site):
			return 1
		}
		return 0
	}
	slices.SortStableFunc(all, func(a, b Binding) int { return rank(a) - rank(b) })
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
