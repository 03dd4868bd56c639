package render

import (
	"fmt"
	"io"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/notation"
)

// text draws a run as a table, and a derivation as an outline with each
// conclusion above its premises.
type text struct{}

func (text) BeginTraces(io.Writer, string, bool) {}
func (text) EndTraces(io.Writer)                 {}

func (text) BeginRun(w io.Writer, h Heading) { fmt.Fprintf(w, "%s: %s\n", h.Place, h.Source) }

func (text) State(w io.Writer, m *machine.Machine, shown core.Phrase) {
	fmt.Fprintf(w, "%5d  %-11s  %s\n", m.Steps, m.Last.Rule, core.Print(shown))
}

func (text) EndRun(w io.Writer, end Ending) {
	if end.Answer != "" {
		fmt.Fprintf(w, "answer: %s ", end.Answer)
	}
	fmt.Fprintln(w, end.Summary)
}

// anyWidth never splits an outline, whose premises are not side by side.
const anyWidth = 1 << 30

func (text) room() room { return room{page: page{anyWidth, 24}, context: 60, rules: 50_000} }

func (text) derivation(w *Document, _ Heading, parts []*inference, d drawing) {
	for i, part := range parts {
		if i > 0 {
			fmt.Fprintf(w, "\n%s:\n", notation.Subscript("D", i+1))
		}
		outline(w, part, "", "")
	}
	textList(w, "where", d.legend)
	textList(w, definitionsNote, d.definitions)
	if d.cutShort {
		fmt.Fprintf(w, "\n%s\n", cutShortNote)
	}
}

func textList(w io.Writer, heading string, lines []string) {
	if len(lines) > 0 {
		fmt.Fprintf(w, "\n%s\n  %s\n", heading, strings.Join(lines, "\n  "))
	}
}

// outline writes n after first, and its premises after rest.
func outline(w *Document, n *inference, first, rest string) {
	if n.see != 0 {
		fmt.Fprintf(w, "%ssee %s\n", first, notation.Subscript("D", n.see))
		return
	}
	fmt.Fprintf(w, "%s(%s) ", first, n.rule)
	start := w.Len()
	w.WriteString(n.sequent())
	w.Nodes = append(w.Nodes, Node{n.place, start, w.Len()})
	if n.note != "" {
		fmt.Fprintf(w, "   with %s", n.note)
	}
	fmt.Fprintln(w)
	if n.cutShort {
		fmt.Fprintf(w, "%s└ …\n", rest)
	}
	for i, premise := range n.premises {
		if i < len(n.premises)-1 {
			outline(w, premise, rest+"├ ", rest+"│ ")
		} else {
			outline(w, premise, rest+"└ ", rest+"  ")
		}
	}
}

func (n *inference) sequent() string {
	var s strings.Builder
	s.WriteString(n.gamma + " ⊢" + n.level.Letter() + " " + Plain(n.phrase))
	if n.formula != "" {
		s.WriteString(" : " + n.formula)
	}
	return strings.TrimSpace(s.String())
}
