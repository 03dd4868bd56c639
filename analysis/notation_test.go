package analysis

import (
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

func TestAbbreviationsLeaveASCIISourceAlone(t *testing.T) {
	seen := map[string]bool{}
	for _, a := range Abbreviations() {
		name := strings.TrimPrefix(a.Name, `\`)
		first, size := utf8.DecodeRuneInString(name)
		if seen[name] || first == '/' || size == len(name) && (unicode.IsLetter(first) || first == '_') {
			t.Errorf("%s is ambiguous", a.Name)
		}
		seen[name] = true
		if notation.ASCII(a.Symbol) == "" && !syntax.IsName("x"+a.Symbol) {
			t.Errorf("%s gives %s, which is no part of the language", a.Name, a.Symbol)
		}
	}
}

func TestHowToType(t *testing.T) {
	for _, s := range notation.Spellings {
		if HowToType(s.Symbol) == "" {
			t.Errorf("%s cannot be typed", s.Symbol)
		}
	}
	for symbol, want := range map[string]string{
		"mu~": "Type `μ̃` as `\\mut` or `\\mutilde`; in ASCII it is `mu~`.",
		"α":   "Type `α` as `\\alpha`.",
		"x":   "",
	} {
		if got := HowToType(symbol); got != want {
			t.Errorf("HowToType(%q) = %q, want %q", symbol, got, want)
		}
	}
}
