package exec

import (
	"context"
	"slices"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/reading"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// An Event is a run of steps that does one thing to the program as it was written.
type Event struct {
	Kind        string // call, match, let, force, share, capture, jump, secondEntry, overwrite or fetch
	First, Last int64  // its steps
	Account     string // what it did, in sentences that quote source between backticks
	Parting     string // if it is the first to differ under TraceOptions.Against: what happens there

	Term        string      // what it leads to
	Bindings    []NamedTerm // those that Term leads to, most relevant first
	Definitions []NamedTerm // on the first event alone
}

// A NamedTerm is a binding in the source view. A context is a term with the hole □.
type NamedTerm struct{ Name, Term string }

// How much of a state a trace shows, unless all is asked for.
var (
	traceSize = reading.Size{Term: 300, Binding: 60, Rows: 24}

	whereWidth = 90 // characters of the bindings that an event has not changed, in a document
)

// An eventRow is the end of an event, the 0th included.
type eventRow struct {
	render.Event
	bindings, definitions []reading.Binding
}

// eachEvent is EachState for the source view.
func eachEvent(ctx context.Context, f *workspace.File, d workspace.Directive, o TraceOptions, show func(eventRow) bool) Result {
	size := traceSize
	if o.Full {
		size = reading.Size{}
	}
	var run, otherRun *reading.Run
	var other *machine.Machine // nil once it has parted
	return follow(ctx, f, d, o, func(p *workspace.Program, m *machine.Machine) bool {
		ev := m.Event
		if !ev.Done {
			return true
		}
		row := eventRow{Event: render.Event{N: ev.N, First: ev.First, Last: m.Steps, Kind: string(ev.Kind)}}
		if ev.N == 0 {
			closure := closureOf(p)
			run = readingOf(p, closure, m)
			row.definitions = run.Definitions(size.Term)
			if o.Against != "" {
				other = machine.NewUnder(machineStrategies[o.Against], closure)
				otherRun = readingOf(p, closure, other)
			}
		} else if other != nil {
			if moved := other.StepEvent(); !moved || !ev.Agrees(other.Event) {
				row.Note, other = parting(o.Against, !moved, otherRun.Account(other)), nil
			}
		}
		state := run.State(m, size)
		row.Account, row.Term, row.bindings = run.Account(m), state.Term, state.Bindings
		return show(row)
	})
}

func traceEvents(ctx context.Context, f *workspace.File, d workspace.Directive, o TraceOptions, each func(Step) bool) Result {
	var definitions []NamedTerm
	return eachEvent(ctx, f, d, o, func(row eventRow) bool {
		if row.N == 0 {
			definitions = namedTerms(row.definitions)
			return true
		}
		ev := &Event{row.Kind, row.First, row.Last, row.Account, row.Note, render.Plain(row.Term), namedTerms(row.bindings), definitions}
		definitions = nil
		return each(Step{N: row.N, Event: ev})
	})
}

func namedTerms(bindings []reading.Binding) (all []NamedTerm) {
	for _, b := range bindings {
		all = append(all, NamedTerm{b.Name.InSource(), render.Plain(b.Value)})
	}
	return all
}

// where returns the bindings that a document shows under the row's term: those
// that the event has changed, and then as many as fit a line.
func (row eventRow) where(full bool) (shown [][]render.Token) {
	room, mentioned := whereWidth, slices.Clone(row.Term)
	for _, b := range row.bindings {
		// The middle of a chain of variables tells nothing more than its end.
		if !full && b.Change == "" && !slices.ContainsFunc(mentioned, func(t render.Token) bool { return t.Name == b.Name }) {
			continue
		}
		tokens := equation(b, " := ")
		if room -= utf8.RuneCountInString(render.Plain(tokens)); room < 0 && b.Change == "" && len(shown) > 0 && !full {
			break
		}
		shown = append(shown, tokens)
		if b.Means != nil {
			b.Value = b.Means
		}
		mentioned = append(mentioned, b.Value...)
	}
	return shown
}

func equation(b reading.Binding, sign string) []render.Token {
	tokens := slices.Concat([]render.Token{{Text: b.Name.InSource(), Kind: b.Kind}, {Text: sign}}, b.Value)
	if b.Means != nil {
		tokens = slices.Concat(tokens, []render.Token{{Text: " = "}}, b.Means)
	}
	return tokens
}
