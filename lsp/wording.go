package lsp

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/lvtau/lvtau/analysis"
)

// headline is a result in a few words.
func headline(r analysis.Result) string {
	switch {
	case r.Limit == analysis.LimitSteps:
		return "no answer in " + count(r.Steps, "step")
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
	text := r.Message
	switch {
	case r.Limit == analysis.LimitSteps:
		return fmt.Sprintf("%s\nThe setting lvtau.%s raises the limit.", text, steps)
	case r.Limit == analysis.LimitMemory:
		return text + "\nThe setting lvtau.maxMemory raises the limit."
	case r.Status == analysis.StatusChecked:
		return r.String()
	case r.Status != analysis.StatusAnswer:
		return r.Status + ": " + text
	}
	text = headline(r)
	if r.Store != "" {
		text += ", with the store " + r.Store + ","
	}
	text += " after " + count(r.Beta, "Beta step")
	return strings.TrimSpace(text + "\n" + r.Message)
}

// count writes "1 step" or "12,000 steps".
func count(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits + " " + noun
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
