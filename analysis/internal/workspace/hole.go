package workspace

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
)

// MaxHoleContexts is how many holes of a declaration are shown with their
// context, which takes time in the size of the declaration.
const MaxHoleContexts = 100

// holeWarnings shows the sequent of each hole, in order.
func (a *Analysis) holeWarnings() (warnings []check.Error) {
	for i, hole := range a.Info.Holes {
		p, typing, level := Printer{Analysis: a}, a.Types.Typings[hole], core.LevelTerm
		if typing.IsContext {
			level = core.LevelForcing
		}
		p.MoveTo(hole.Span())
		var context []Hypothesis
		if i < MaxHoleContexts {
			context = p.Hypotheses(a.Info.Visible(hole.Span()))
		}
		goal := Hypothesis{scope.Excerpt(hole.Span().In(a.Decl.Text), MaxPhrase), p.Formula(typing.Type, typing.IsContext)}
		message := fmt.Sprintf("hole `%s`", goal.Name)
		if text := Judgement(context, level.Letter(), goal.Name, goal.Type); strings.Contains(text, "\n") {
			message = fmt.Sprintf("hole `%s`\n%s", goal, text)
		} else if goal.Type != "" {
			message = fmt.Sprintf("hole: `%s`", text)
		}
		if normal := p.NormalForm(typing.Type); normal != "" {
			message += fmt.Sprintf("\nBy the equations, that is `%s`.", normal)
		}
		warnings = append(warnings, check.Error{Diagnostic: source.Diagnostic{Span: hole.Span(), Code: source.Hole, Message: message}})
	}
	slices.SortFunc(warnings, func(a, b check.Error) int { return a.Span.Start - b.Span.Start })
	return warnings
}
