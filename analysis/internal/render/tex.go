package render

import (
	"fmt"
	"strings"
	"unicode"
)

// poorBreak lets a line end at a space, if it cannot end before a binding.
const poorBreak = `\penalty700 `

// operators carry their own space in math mode.
var operators = map[rune]string{
	'→': `\to `, '↔': `\leftrightarrow `, '⇒': `\Rightarrow `, '∧': `\land `, '∨': `\lor `, '·': `\cdot `,
	'‖': `\mathbin{\Vert}`, ':': ":", '=': "=", ',': `,\allowbreak `,
	'+': "+", '×': `\times `, '≡': `\equiv `, '≢': `\not\equiv `, '≤': `\leq `,
}

var signs = map[rune]string{
	'λ': `\lambda `, 'μ': `\mu `, '⟨': `\langle `, '⟩': `\rangle `, '∀': `\forall `, '∃': `\exists `,
	'¬': `\lnot `, '⊥': `\bot `, '⊢': `\vdash `, '…': `\ldots `, '↑': `{\uparrow}`, '□': `\square `, '✓': `\checkmark `, '✗': `{\times}`,
	'(': "(", ')': ")", '[': `\allowbreak[`, ']': "]", '.': ".", '?': `\mathord{?}`,
}

// Math typesets a printed phrase or formula for math mode. The result needs
// amsmath and amssymb, and pdflatex accepts it whatever the text holds.
func Math(text string) string {
	var tex strings.Builder
	runes := []rune(text)
	next := func(i int, r rune) bool { return i+1 < len(runes) && runes[i+1] == r }
	for i := 0; i < len(runes); i++ {
		switch r := runes[i]; {
		case r == 'μ' && next(i, '\u0303'):
			tex.WriteString(`\tilde\mu `)
			if i++; next(i, '[') { // no break here, unlike before a binding
				tex.WriteByte('[')
				i++
			}
		case r == '^' && next(i, '⊥'):
			tex.WriteString(`{}^\bot `)
			i++
		case inName(r):
			start := i
			for i+1 < len(runes) && inName(runes[i+1]) {
				i++
			}
			tex.WriteString(mathName(runes[start : i+1]))
		case r == ' ':
			if (i == 0 || operators[runes[i-1]] == "") && (i+1 == len(runes) || operators[runes[i+1]] == "") {
				tex.WriteString(`\,` + poorBreak)
			}
		case operators[r]+signs[r] != "":
			tex.WriteString(operators[r] + signs[r])
		case r <= '~':
			tex.WriteString(`\mbox{` + Verbatim(string(r)) + `}`)
		default:
			tex.WriteString(codePoint(r))
		}
	}
	return tex.String()
}

// Verbatim typesets any text for text mode, in typewriter type.
func Verbatim(text string) string { return `\texttt{` + textMode(text, true) + `}` }

// Prose typesets a message for text mode, and the source that it quotes
// between backticks as mathematics.
func Prose(message string) string {
	var tex strings.Builder
	for i, part := range strings.Split(message, "`") {
		if i%2 == 0 {
			tex.WriteString(textMode(part, false))
		} else {
			tex.WriteString("${}" + Math(part) + "$")
		}
	}
	return tex.String()
}

func textMode(text string, typewriter bool) string {
	var tex strings.Builder
	for runes := []rune(strings.ReplaceAll(text, "μ̃", "\x00")); len(runes) > 0; {
		r, n := runes[0], 1
		for n < len(runes) && unicode.IsLetter(r) && unicode.Is(unicode.M, runes[n]) {
			n++
		}
		character := string(runes[:n])
		switch runes = runes[n:]; {
		case r == 0:
			tex.WriteString(`\ensuremath{\tilde\mu}`)
		case r <= ' ' || r == 0x7f:
			tex.WriteByte(' ')
		case r > '~' || n > 1:
			tex.WriteString(`\ensuremath{{` + Math(character) + `}}`)
		case unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(".,:;()'/+=*?", r) || r == '-' && !typewriter:
			tex.WriteRune(r)
		case typewriter: // only this font has all of ASCII in its place
			fmt.Fprintf(&tex, `{\char%d}`, r)
		default:
			tex.WriteString(Verbatim(string(r)))
		}
	}
	return tex.String()
}

// mathTokens is Math with constants in bold, as in the paper, and the marks of
// a trace in the colours redex and new.
func mathTokens(tokens []Token) string {
	var tex strings.Builder
	for _, t := range tokens {
		math := Math(t.Text)
		if t.Kind == Constant || t.Kind == CoConstant {
			math = `\boldsymbol{` + math + `}`
		}
		if t.Kind == Keyword {
			math = `\mathsf{` + t.Text + `}`
		}
		// Braces would keep TeX from breaking the line.
		switch {
		case t.Redex:
			math = `\begingroup\color{redex}` + math + `\endgroup `
		case t.New:
			math = `\begingroup\color{new}` + math + `\endgroup `
		}
		tex.WriteString(math)
	}
	return tex.String()
}
