package render

import (
	"io"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Heading names the declaration that is drawn.
type Heading struct{ Place, Source string }

// An Ending is the last line of a trace.
type Ending struct {
	Answer  string // a printed phrase, if there is one
	Summary string // may quote source between backticks
}

func (e Ending) message() string {
	if e.Answer == "" {
		return e.Summary
	}
	return "answer: `" + e.Answer + "` " + e.Summary
}

// A Format writes documents of one kind. Write errors are left to the caller's
// writer to remember.
type Format interface {
	// BeginTraces and EndTraces enclose any number of runs.
	BeginTraces(w io.Writer, title string, events bool)
	EndTraces(w io.Writer)

	// BeginRun and EndRun enclose the states of a run.
	BeginRun(w io.Writer, h Heading)
	State(w io.Writer, m *machine.Machine, shown core.Phrase)
	EndRun(w io.Writer, end Ending)

	// In the source view, a run has its Definitions and then Events, for states.
	Definitions(w io.Writer, definitions [][]Token)
	Event(w io.Writer, e Event)

	room() room
	derivation(w *Document, h Heading, parts []*inference, d drawing)
	proof(w *Document, h Heading, parts []*Inference, p Proof)
}

// A room is the space that a format has for a derivation.
type room struct {
	page    page // of one part
	context int  // characters of Γ, beyond which it gets a name
	rules   int  // beyond which the derivation is cut short
}

// The formats.
var (
	Text  Format = text{}
	LaTeX Format = latex{}
	HTML  Format = hypertext{}
)

// Derivation draws d, which the kernel has accepted for the term or closure p.
func Derivation(format Format, h Heading, p core.Phrase, d *kernel.Derivation, lifts bool, printer *types.Printer) *Document {
	room := format.room()
	drawn := draw(p, d, lifts, printer, room)
	document := new(Document)
	format.derivation(document, h, room.page.split(drawn.root), drawn)
	return document
}

const (
	cutShortNote    = "The derivation is too large to draw whole: the premises marked with dots are left out."
	definitionsNote = "Every context also holds the definitions"
)

func stateTokens(m *machine.Machine, shown core.Phrase) []Token {
	var changed *core.Name
	if rule := m.Last.Rule; rule == machine.Let || rule == machine.Catch || rule == machine.Restore {
		changed = m.Last.Name
	}
	return StateTokens(shown, m.Next(), changed)
}
