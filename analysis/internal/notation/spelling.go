// Package notation lists the ways to write and to type each symbol.
package notation

import "slices"

// A Spelling is a symbol of the language with the other ways to write it.
type Spelling struct {
	Symbol, ASCII string
	Others        []string // mostly look-alikes that come from pasting a PDF
}

// Spellings has every symbol that is not ASCII. grammar.js has the same table.
var Spellings = []Spelling{
	{"λ", `\`, []string{"\U0001D706"}},
	{"μ", "mu", []string{"\u00B5", "\U0001D707"}},
	{"μ̃", "mu~", []string{"μ~", "\u00B5\u0303", "\u00B5~", "\U0001D707\u0303", "\U0001D707~"}},
	{"⟨", "<", []string{"\u2329", "\u3008"}},
	{"⟩", ">", []string{"\u232A", "\u3009"}},
	{"‖", "|", []string{"||", "\u2225"}},
	{"·", "::", []string{"\u22C5", "\u2219", "\u0387"}},
	{"→", "->", nil},
	{"∀", "forall", nil},
	{"∃", "exists", nil},
	{"¬", "~", nil},
	{"⊥", "_|_", nil},
	{"∧", `/\`, nil},
	{"∨", `\/`, nil},
	{"↔", "<->", nil},
	{"⇒", "=>", nil},
	{"×", "*", []string{"\u2217"}},
	{"≡", "==", nil},
	{"≢", "!=", []string{"≠", "=\u0338", "≡\u0338"}},
}

// ASCII returns the ASCII spelling of a symbol, or "" if it is not one.
func ASCII(symbol string) string {
	for _, s := range Spellings {
		if s.Symbol == symbol {
			return s.ASCII
		}
	}
	return ""
}

// Usual returns the symbol that text spells, or else text.
func Usual(text string) string {
	for _, s := range Spellings {
		if text == s.ASCII || slices.Contains(s.Others, text) {
			return s.Symbol
		}
	}
	return text
}
