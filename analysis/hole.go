package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
)

// maxHoleContexts is how many holes of a declaration are shown with their
// context, which takes time in the size of the declaration.
const maxHoleContexts = 100

// holeWarnings shows the sequent of each hole, in order.
func (a *analysed) holeWarnings() (warnings []check.Error) {
	for i, hole := range a.info.Holes {
		p, typing, level := printer{analysed: a}, a.types.Typings[hole], core.LevelTerm
		if typing.IsContext {
			level = core.LevelForcing
		}
		var context []Hypothesis
		if i < maxHoleContexts {
			context = p.hypotheses(a.info.Visible(hole.Span()))
		}
		goal := Hypothesis{scope.Excerpt(hole.Span().In(a.decl.Text), maxPhrase), p.formula(typing.Type, typing.IsContext)}
		message := fmt.Sprintf("hole `%s`", goal.Name)
		if text := judgement(context, level.Letter(), goal.Name, goal.Type); strings.Contains(text, "\n") {
			message = fmt.Sprintf("hole `%s`\n%s", goal, text)
		} else if goal.Type != "" {
			message = fmt.Sprintf("hole: `%s`", text)
		}
		warnings = append(warnings, check.Error{Diagnostic: source.Diagnostic{Span: hole.Span(), Code: source.Hole, Message: message}})
	}
	slices.SortFunc(warnings, func(a, b check.Error) int { return a.Span.Start - b.Span.Start })
	return warnings
}
