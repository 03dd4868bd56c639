package syntax

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/notation"
)

// A repair would hide a spelling that only the scanner knows, so ask the grammar.
func TestGrammarKnowsEverySpelling(t *testing.T) {
	const text = "#check ⟨ λ x . μ α . c ‖ a · μ̃ y . c ⟩ : ∀ A . ∃ x . ¬ ⊥ ∧ A ∨ A → A ↔ x × x ≡ x ∧ x ≢ x #run a ⇒ a"
	p := parsers.Get().(*parser)
	defer parsers.Put(p)
	rules := func(text string) (names []string) {
		for _, n := range p.parse(text, 0, nil) {
			names = append(names, n.rule())
		}
		return names
	}
	want := rules(text)
	for _, s := range notation.Spellings {
		for _, spelling := range append([]string{s.ASCII}, s.Others...) {
			respelt := strings.Replace(text, " "+s.Symbol+" ", " "+spelling+" ", 1)
			if respelt == text || want == nil || !slices.Equal(rules(respelt), want) {
				t.Errorf("the grammar does not read %+q as %s", spelling, s.Symbol)
			}
			if token := scan(spelling, 0); token.Kind != Kind(s.Symbol) || token.Span.End != len(spelling) {
				t.Errorf("the scanner reads %+q as %v", spelling, token)
			}
		}
	}
	for r := range rune(0x10000) {
		if isSpace(r) && rules("def"+string(r)+"a"+string(r)+"="+string(r)+"b") == nil {
			t.Errorf("the grammar does not read %U as a space", r)
		}
	}
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	const clean = "-- Doc.\ndef café = f ?é -- note\nimport \"a\"\n"
	for name, text := range map[string]string{
		"a byte order mark": "\uFEFF" + clean,
		"CRLF":              strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                strings.ReplaceAll(clean, "\n", "\r"),
		"no last newline":   strings.TrimSpace(clean),
		"tabs":              strings.ReplaceAll(clean, " ", "\t"),
		"no-break spaces":   strings.ReplaceAll(clean, " ", "\u00A0"),
		"zero-width spaces": strings.ReplaceAll(clean, " ", "\u200B"),
		"decomposed":        strings.ReplaceAll(clean, "é", "e\u0301"),
		"curly quotes":      strings.Replace(clean, `"a"`, "“a”", 1),
	} {
		if got, want := report(Parse(text)), report(Parse(clean)); got != want {
			t.Errorf("%s: got\n%swant\n%s", name, got, want)
		}
	}
}

func TestPathTo(t *testing.T) {
	for marked, want := range map[string]string{
		"def f = λx. g ‸x":            "Def Lambda Apply Name",
		"def f = λx. g‸ x":            "Def Lambda Apply",
		"def f = (x‸)":                "Def Paren",
		"def f = λ(‸x y : A). x":      "Def Lambda Binder Name",
		"def f = λ(x y : ‸A). x":      "Def Lambda Name",
		"def f = x‸":                  "",
		"def f = λx. ⟨x ‖ ‸":          "Def Lambda Command Bad",
		"def f = λx. ⟨x ‖‸\n":         "Def Lambda Command Bad",
		"def f = ⟨‸‖ α⟩":              "Def Command Bad",
		"def f = ⟨g ‸x":               "Def Command Apply Name",
		"def f = λ(x : ‸). x":         "Def Lambda Bad",
		"def f : X → ‸ = λx. x":       "Def Binary Bad",
		"def f = let x = a in\n  ‸\n": "Def Let Bad",
	} {
		before, after, _ := strings.Cut(marked, "‸")
		var got []string
		for _, n := range PathTo(Parse(before + after).Decls[0].Form(), len(before)) {
			got = append(got, reflect.TypeOf(n).Elem().Name())
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %v, want %s", marked, got, want)
		}
	}
}
