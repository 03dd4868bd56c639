package analysis

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Sequent is the typing judgement of a phrase. For a name in a formula, which
// has none, Level is empty and Phrase is the name's declaration.
type Sequent struct {
	Span     Span
	Level    string // v, V, t, F, E, e, c, l or τ
	Category string // in words
	Rule     string // the rules that end its derivation, such as "→l"
	Context  []Hypothesis
	Phrase   string // on one line, shortened
	Type     string // with ^⊥ for a context, Γ' for a store; empty for a command or untyped code
	Expected string // the instance of Type that its place asks for, if that differs
	Cut      string // of a command
	Meaning  string // the expansion of sugar
	Binds    string // "x : A", if the position is on the name that the phrase binds
	Doc      string // a name's doc comment
	Hole     bool
	// Within is the sequent of the closure that a store belongs to.
	Within *Sequent
}

// A Hypothesis is an entry of a local context. One that stands for a run of
// entries that were left out has no Type.
type Hypothesis struct{ Name, Type string }

func (h Hypothesis) String() string {
	if h.Type == "" {
		return h.Name
	}
	return h.Name + " : " + h.Type
}

// maxContextWidth is the longest context that shares a line with its turnstile.
const maxContextWidth = 60

// String lays s out as the paper would, with a long context one entry a line.
func (s Sequent) String() string {
	if s.Level == "" {
		return s.Phrase
	}
	conclusion := "⊢" + s.Level + " " + Hypothesis{s.Phrase, s.Type}.String()
	if len(s.Context) == 0 {
		return conclusion
	}
	entries := make([]string, len(s.Context))
	for i, h := range s.Context {
		entries[i] = h.String()
	}
	if context := strings.Join(entries, ", "); utf8.RuneCountInString(context) <= maxContextWidth {
		return context + " " + conclusion
	}
	return strings.Join(entries, "\n") + "\n" + conclusion
}

// SequentAt returns the sequent of the smallest phrase at offset. On the keyword
// of a directive it is that of the whole subject.
func (f *File) SequentAt(offset int) (Sequent, bool) {
	a := f.analysedAt(offset)
	at := offset - f.syntax.Starts[a.index]
	if a.decl.Form == nil || !a.decl.Form.Span().Touches(at) {
		return Sequent{}, false
	}
	for _, comment := range a.decl.Comments {
		if comment.Contains(at) {
			return Sequent{}, false
		}
	}
	s := newSequents(a).at(syntax.PathTo(a.decl.Form, min(at, a.decl.Form.Span().End-1)))
	if s == nil {
		return Sequent{}, false
	}
	return *s, true
}

// maxHoleContexts is how many holes of a declaration are shown with their
// context, which takes time in the size of the declaration.
const maxHoleContexts = 100

// Holes returns the sequent of each hole in f, in order.
func (f *File) Holes() (holes []Sequent) {
	for i, e := range f.entries {
		for _, p := range e.problems {
			if p.Code == source.Hole {
				holes = append(holes, f.check(f.environment(i), true).holes()...)
				break
			}
		}
	}
	return holes
}

func (a *analysed) holes() (holes []Sequent) {
	for i, hole := range a.info.Holes {
		b := newSequents(a)
		b.bare = i >= maxHoleContexts
		holes = append(holes, *b.phrase(hole))
	}
	slices.SortFunc(holes, func(a, b Sequent) int { return a.Span.Start - b.Span.Start })
	return holes
}

func (a *analysed) holeWarnings() (warnings []check.Error) {
	for _, s := range a.holes() {
		message := fmt.Sprintf("hole `%s`", s.Phrase)
		if text := s.String(); strings.Contains(text, "\n") {
			message = fmt.Sprintf("hole `%s`\n%s", Hypothesis{s.Phrase, s.Type}, text)
		} else if s.Type != "" {
			message = fmt.Sprintf("hole: `%s`", text)
		}
		at := source.Span(s.Span).Shift(-a.file.syntax.Starts[a.index])
		warnings = append(warnings, check.Error{Diagnostic: source.Diagnostic{Span: at, Code: source.Hole, Message: message}})
	}
	return warnings
}
