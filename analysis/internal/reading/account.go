package reading

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/sugared"
)

// quoteWidth is about how many characters of a term a sentence quotes.
const quoteWidth = 32

const emptyContext = "the empty context"

// Account tells the event that m has just ended. It quotes source between backticks.
func (r *Run) Account(m *machine.Machine) string {
	ev := m.Event
	switch ev.Kind {
	case machine.Call:
		return r.call(ev)
	case machine.Match:
		return fmt.Sprintf("The pattern takes %s apart, into %s.", r.function(ev), list(ev.Bound, func(b core.Binding) string { return name(b.Name) }))
	case machine.Bind:
		b := ev.Bound[0]
		if _, isValue := b.Term.(core.WeakValue); isValue {
			return fmt.Sprintf("The value %s is stored as %s.", r.quote(b.Term), name(b.Name))
		}
		return fmt.Sprintf("%s is stored as %s, unevaluated.", r.quote(b.Term), name(b.Name))
	case machine.Force:
		if m.Strategy == machine.Name {
			return fmt.Sprintf("%s is needed, so its thunk is evaluated. By name, the value will not be kept.", needed(ev))
		}
		return fmt.Sprintf("%s is needed, so its thunk is forced, in `[%s := …]`.", needed(ev), ev.Name.InSource())
	case machine.Share:
		return fmt.Sprintf("%s gets the value %s, which all its uses share.", name(ev.Name), r.quote(ev.Term))
	case machine.Capture:
		return fmt.Sprintf("%s captures %s.", name(ev.Name), r.context(m, &core.CoVar{Alpha: ev.Name}))
	case machine.Jump:
		return r.jump(m)
	case machine.SecondEntry:
		return r.secondEntry(ev)
	case machine.Overwrite:
		return fmt.Sprintf("The thunk of %s returns a second time. Its new value %s overwrites %s, even in the terms that were made with that one.",
			name(ev.Name), r.quote(ev.Term), r.quote(ev.Old.Term))
	case machine.Fetch:
		if r.reader != nil && m.Answered() && r.isTop(m.Closure().Command.Context, false) {
			return "The value has been read. This is its copy, in which nothing is left to force."
		}
		if ev.Needed == nil {
			return fmt.Sprintf("The run arrives at %s.", r.quote(ev.Term))
		}
		return fmt.Sprintf("%s is %s.", name(ev.Needed), r.quote(ev.Term))
	}
	return "This is the program."
}

func (r *Run) call(ev machine.Event) string {
	// What a variable stands for may be long, so it comes last.
	function, meaning := r.function(ev), ""
	if ev.Needed != nil && r.defined[ev.Name] == nil {
		meaning = fmt.Sprintf(" Here %s is %s.", function, r.quote(ev.Term))
	} else if ev.Needed != nil {
		function = needed(ev)
	}
	switch {
	case ev.Target == r.reader:
		return fmt.Sprintf("%s is a value. The rest of the run reads it as data, and forces its parts.", r.function(ev))
	case core.OriginOf(ev.Term).Box:
		return fmt.Sprintf("The constant %s is read.", r.quote(ev.Term))
	case len(ev.Bound) == 0:
		return fmt.Sprintf("%s is called.%s By value, its argument is evaluated first.", function, meaning)
	}
	text := fmt.Sprintf("%s is called on %s.%s", function, list(ev.Bound, func(b core.Binding) string { return r.quote(b.Term) }), meaning)
	if len(ev.Bound) < ev.Redex {
		text += " By value, its next argument is evaluated first."
	}
	return text
}

// function quotes what an event calls, as the term had it.
func (r *Run) function(ev machine.Event) string {
	if ev.Needed == nil {
		return r.quote(ev.Term)
	}
	return name(ev.Needed)
}

// needed is the subject of a sentence: a variable, and the one that it stands for.
func needed(ev machine.Event) string {
	if ev.Needed == ev.Name {
		return name(ev.Needed)
	}
	return fmt.Sprintf("%s, which is %s,", name(ev.Needed), name(ev.Name))
}

func (r *Run) jump(m *machine.Machine) string {
	ev := m.Event
	text := "The run jumps to " + r.quote(ev.Target)
	if ev.Term != nil {
		text = fmt.Sprintf("%s is thrown to %s", r.quote(ev.Term), r.quote(ev.Target))
	}
	left, entered := r.context(m, &core.CoVar{Alpha: ev.Name}), r.context(m, ev.Target)
	if _, ok := ev.Target.(*core.CoVar); ok {
		text += ", which is " + entered
	}
	switch {
	case left == emptyContext || left == entered && !strings.Contains(left, "…"):
		return text + "."
	case strings.Contains(left, "…"):
		left = "the context around it"
	}
	return text + ". That drops " + left + "."
}

func (r *Run) secondEntry(ev machine.Event) string {
	x := name(ev.Old.Name)
	text := fmt.Sprintf("The thunk of %s returns a second time, with %s. The run goes back to where %s was needed, with a new %s. It forgets ",
		x, r.quote(ev.Term), x, name(ev.Name))
	if _, hadValue := ev.Old.Term.(core.WeakValue); hadValue {
		text += fmt.Sprintf("that %s was %s", x, r.quote(ev.Old.Term))
	} else {
		text += "what it did with the first value"
	}
	if n := len(ev.Forgotten); n > 0 {
		text += fmt.Sprintf(", and the %s of %s", english.PluralWord(n, "value", ""), list(ev.Forgotten, name))
	}
	return text + "."
}

// context describes e, which is in the scope of m's store.
func (r *Run) context(m *machine.Machine, e core.Context) string {
	t := r.newTerm(quoteWidth)
	t.hole(e, newScope(nil, nil, m.Closure().Store))
	if text := render.Plain(t.tokens()); text != Hole {
		return "the context `" + text + "`"
	}
	return emptyContext
}

func (r *Run) quote(phrase core.Phrase) string {
	p := r.printer(quoteWidth)
	if t, ok := phrase.(core.Term); ok {
		p.Term(t, sugared.Open)
	} else {
		p.Phrase(phrase)
	}
	return "`" + render.Plain(p.Take()) + "`"
}

func name(n *core.Name) string { return "`" + n.InSource() + "`" }

// list words the first few items.
func list[T any](items []T, word func(T) string) string {
	const most = 4
	var words []string
	for _, item := range items[:min(len(items), most)] {
		words = append(words, word(item))
	}
	if len(items) > most {
		words = append(words, fmt.Sprintf("%d more", len(items)-most))
	}
	return english.WordSeries(words, "and")
}
