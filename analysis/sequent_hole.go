package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/source"
)

// maxHoleContexts is how many holes of a declaration are shown with their
// context, which takes time in the size of the declaration.
const maxHoleContexts = 100

// Holes returns the sequent of each hole in f, in order.
func (f *File) Holes() (holes []Sequent) {
	for i, e := range f.entries {
		for _, p := range e.problems {
			if p.Code == source.Hole {
				holes = append(holes, f.environment(i).check(true).holes()...)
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
