package ide

import (
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/notation"
)

// An Abbreviation lets an editor turn Name, such as `\mut`, into Symbol.
type Abbreviation struct{ Name, Symbol string }

// Abbreviations returns every backslash name, a symbol's best known one first.
// None is a backslash and one letter, so ASCII's `\x. x` is left alone.
func Abbreviations() []Abbreviation {
	var all []Abbreviation
	for _, a := range notation.Abbreviations() {
		all = append(all, Abbreviation(a))
	}
	return all
}

// HowToType says in a sentence how to enter a symbol such as ‖, α or ₁, in any
// of its spellings. It returns "" for anything else.
func HowToType(symbol string) string {
	symbol = notation.Usual(symbol)
	var names []string
	for _, a := range notation.Abbreviations() {
		if a.Symbol == symbol {
			names = append(names, "`"+a.Name+"`")
		}
	}
	if names == nil {
		return ""
	}
	sentence := "Type `" + symbol + "` as " + strings.Join(names[:min(len(names), 2)], " or ")
	if ascii := notation.ASCII(symbol); ascii != "" {
		sentence += "; in ASCII it is `" + ascii + "`"
	}
	return sentence + "."
}
