// Package syntaxtest makes source text for the tests of the parser and the
// formatter: grammatical, though not well scoped or well typed.
package syntaxtest

import (
	"math/rand/v2"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/notation"
)

// rules is the grammar, with alternatives between bars. The first of each leads
// to an end. What is not a rule's name is a token.
var rules = map[string]string{
	"DECL": "def N = E | def N : A = E | atom HEAD , HEAD | symbol HEAD | const N , N : A | coconst N : A | " +
		`type HEAD = A | import "a.lvt" | import std . N | #check E | #check E : A | #run E | #run E ⇒ E | ` +
		"#normalize E ⇒ E | #realize E : A | #fail DECL | #untyped | #assume N , N : A | #eval E | #eval E ⇒ E | " +
		"symbol LEFT = A | symbol LEFT = A , HEAD , LEFT = A | type LEFT = A , LEFT = A",
	"LEFT": "HEAD | N ( 0 ) | N ( N ( N ) , N )",
	"P":    "( N , N ) | ( @ N , P ) | ( P , N , N )",
	"HEAD": "N | N ( N ) | N ( N , N )",
	"N":    "x | y' | α | κ₁ | _ | mul | define | aLongerName | 中 | e\u0301",
	"E":    "T | T | T | T · E | I · E",
	"T":    "O | O O | O I O O | OPEN | O OPEN",
	"OPEN": "λ N . T | λ B B . T | λ N : A . T | let N = E in T | let N : A = E in T | " +
		"let P = E in T | let P : A = E in T | λ P : A . T | catch N . T | throw N T",
	"B": "N | ( N N : A ) | @ N | P | ( P N : A )",
	"O": "N | N | 3 | ? | ?goal | ( E ) | ( E : A ) | C | C S S | μ N . C | μ ( N : A ) . C | μ̃ N . C | " +
		"μ̃ [ N ] . C S | ( E , E ) | ( I , E , E ) | ( [ ] ) | ( N [ E , E ] )",
	"C": "⟨ E ‖ E ⟩",
	"S": "[ N := E ] | [ N : A := E ]",
	"I": "@ N | @ 2 | @ ⊥ | @ ( A )",
	"A": "N | ⊥ | N ( A , 0 ) | ( A ) | ¬ A | A → A | A ∧ A | A ∨ A | A ↔ A | ∀ N N . A | ∃ N . A | λ N . A | " +
		"∀ N N : N . A | ∃ N : N . A | A ≡ A | A ≢ A | A + A | A × A",
}

var oddGaps = []string{
	"\n", "\n\n\n  ", "\r\n", "\r", "\t", "\u00A0", " -- def\n", "\n-- doc\n", " {- a -} ", "\n{- b\n-}\n", "\n{--} ",
}

// Program returns a few declarations, in mixed spellings and with odd gaps.
func Program(r *rand.Rand) string {
	var b strings.Builder
	oddness := 2 + r.IntN(40)
	var derive func(word string, depth int)
	derive = func(word string, depth int) {
		rule, ok := rules[word]
		if !ok {
			b.WriteString(respell(r, word))
			if r.IntN(oddness) == 0 {
				b.WriteString(pick(r, oddGaps))
			} else {
				b.WriteString(" ")
			}
			return
		}
		alternatives := strings.Split(rule, " | ")
		if depth <= 0 && word != "N" {
			alternatives = alternatives[:1]
		}
		for _, part := range strings.Fields(pick(r, alternatives)) {
			derive(part, depth-1)
		}
	}
	for range 1 + r.IntN(6) {
		derive("DECL", 1+r.IntN(10))
		b.WriteString(pick(r, []string{"", "\n", "\n", "\n\n"}))
	}
	return b.String()
}

func respell(r *rand.Rand, token string) string {
	for _, s := range notation.Spellings {
		if s.Symbol == token {
			return pick(r, append([]string{s.Symbol, s.ASCII}, s.Others...))
		}
	}
	return token
}

var keystrokes = append(strings.Fields(`def type const atom import #fail #run #x in let λ \ μ ( ) ⟨ ‖ ⟩ [ ] . , : = @ · `+
	`x 1 - -- {- -} " ; //`), "", " ", "\n", "\r", "\x00", "\xFF")

// Edit replaces a random stretch of text, which may split a character.
func Edit(r *rand.Rand, text string) string {
	start := r.IntN(len(text) + 1)
	end := min(start+pick(r, []int{0, 0, 0, 1, 2, 5, 40}), len(text))
	insert := pick(r, keystrokes)
	switch r.IntN(10) {
	case 0:
		insert = Program(r)
	case 1:
		insert = strings.Repeat(pick(r, []string{"x", " x", " ", "\n", "\n(𝕩)"}), r.IntN(400))
	case 2, 3, 4:
		insert = " " + insert + " "
	}
	return text[:start] + insert + text[end:]
}

func pick[T any](r *rand.Rand, from []T) T { return from[r.IntN(len(from))] }

// Nested returns, for each construct, a declaration that nests it n deep.
func Nested(n int) map[string]string {
	nest := func(before, opening, middle, closing, after string) string {
		return before + strings.Repeat(opening, n) + middle + strings.Repeat(closing, n) + after
	}
	return map[string]string{
		"parentheses":   nest("def t = ", "(", "a", ")", ""),
		"lambdas":       nest("def t = ", "λx. ", "x", "", ""),
		"binders":       nest("def t = λ", "x ", ". x", "", ""),
		"typed binders": nest("def t = λ(", "x ", ": X). x", "", ""),
		"arguments":     nest("def t = f", " a", "", "", ""),
		"calls":         nest("def t = ", "f a b (", "a", ")", ""),
		"redexes":       nest("def t = ", "(λx. ", "a", ") a", ""),
		"stack":         nest("#run ⟨f ‖ ", "a · ", "κ", "", "⟩"),
		"μ":             nest("def t = ", "μα. ⟨", "a", " ‖ α⟩", ""),
		"μ̃":            nest("#run ", "⟨a ‖ μ̃x. ", "c", "⟩", ""),
		"stores":        nest("#run ", "⟨a ‖ κ⟩[x := ", "a", "]", ""),
		"lets":          nest("def t = ", "let x = a in ", "x", "", ""),
		"bound lets":    nest("def t = ", "let x = ", "a", " in x", ""),
		"throws":        nest("def t = ", "catch α. throw α ", "a", "", ""),
		"arrows":        nest("type T = ", "X → ", "X", "", ""),
		"left arrows":   nest("type T = ", "(", "X", " → X)", ""),
		"negations":     nest("type T = ", "¬", "X", "", ""),
		"quantifiers":   nest("type T = ", "∀X. ", "X", "", ""),
		"individuals":   nest("type T = ", "s(", "0", ")", ""),
		"tuples":        nest("def t = ", "(a, ", "a", ")", ""),
		"lists":         nest("def t = ", "[", "a", "]", ""),
		"items":         "def t = [" + strings.Repeat("a, ", n-1) + "a]",
		"patterns":      nest("def t = λ", "(_, ", "x", ")", ". x"),
		"sums":          nest("type T = P(", "1 + ", "1", "", ")"),
		"#fail":         nest("", "#fail ", "def t = a", "", ""),
	}
}
