package lsp

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize/english"

	"github.com/lvtau/lvtau/analysis"
)

// headline is a result in a few words.
func headline(r analysis.Result) string {
	if r.Verdict != "" && r.Status != analysis.StatusStuck {
		return outcome(r) + " (" + r.Verdict + ")"
	}
	return outcome(r)
}

func outcome(r analysis.Result) string {
	switch {
	case r.Limit == analysis.LimitSteps:
		return "no answer in " + english.Plural(int(r.Steps), "step", "")
	case r.Status == analysis.StatusChecked:
		return ": " + r.String()
	case r.Status == analysis.StatusAnswer && r.Passed == nil:
		return "⇒ " + r.String()
	case r.OK():
		return "✓ " + r.String()
	default:
		return "✗ " + r.String()
	}
}

// describe is a result in full. steps names the setting that bounded its steps.
func describe(r analysis.Result, steps string) string {
	return strings.TrimSpace(describeOutcome(r, steps) + "\n" + r.Caveat)
}

func describeOutcome(r analysis.Result, steps string) string {
	text := r.Message
	switch {
	case r.Limit == analysis.LimitSteps:
		return fmt.Sprintf("%s\nThe setting lvtau.%s raises the limit.", text, steps)
	case r.Limit == analysis.LimitMemory && !r.Capped:
		return text + "\nThe setting lvtau.maxMemory raises the limit."
	case r.Status == analysis.StatusChecked:
		return r.String()
	case r.Status != analysis.StatusAnswer:
		return r.Status + ": " + text
	}
	text = outcome(r)
	if r.Store != "" {
		text += ", with the store " + r.Store + ","
	}
	text += " after " + english.Plural(int(r.Beta), "Beta step", "")
	return strings.TrimSpace(text + "\n" + r.Message)
}

// oneLine joins the lines of text and cuts it to about width characters.
func oneLine(text string, width int) string {
	var line []rune
	for word := range strings.FieldsSeq(text) {
		for _, r := range " " + word {
			if len(line) > width && !unicode.IsMark(r) {
				return string(line[1:]) + "…"
			}
			line = append(line, r)
		}
	}
	return strings.TrimPrefix(string(line), " ")
}
