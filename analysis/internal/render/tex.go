package render

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// longestName is how many characters of a name are typeset. TeX cannot break
// one, and fails on a box wider than about six metres.
const longestName = 40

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
	'¬': `\lnot `, '⊥': `\bot `, '⊢': `\vdash `, '…': `\ldots `, '↑': `{\uparrow}`, '✓': `\checkmark `, '✗': `{\times}`,
	'(': "(", ')': ")", '[': `\allowbreak[`, ']': "]", '.': ".", '?': `\mathord{?}`,
}

// letters are the letters beyond ASCII that math mode has. The others are set
// as their code points, so that different names never look alike.
var letters = map[rune]string{
	'α': `\alpha `, 'β': `\beta `, 'γ': `\gamma `, 'δ': `\delta `, 'ε': `\varepsilon `, 'ϵ': `\epsilon `, 'ζ': `\zeta `,
	'η': `\eta `, 'θ': `\theta `, 'ϑ': `\vartheta `, 'ι': `\iota `, 'κ': `\kappa `, 'ν': `\nu `, 'ξ': `\xi `, 'π': `\pi `,
	'ρ': `\rho `, 'σ': `\sigma `, 'ς': `\varsigma `, 'τ': `\tau `, 'υ': `\upsilon `, 'φ': `\varphi `, 'ϕ': `\phi `,
	'χ': `\chi `, 'ψ': `\psi `, 'ω': `\omega `, 'Γ': `\Gamma `, 'Δ': `\Delta `, 'Θ': `\Theta `, 'Λ': `\Lambda `,
	'Ξ': `\Xi `, 'Π': `\Pi `, 'Σ': `\Sigma `, 'Υ': `\Upsilon `, 'Φ': `\Phi `, 'Ψ': `\Psi `, 'Ω': `\Omega `,
	'ℕ': `\mathbb{N}`, 'ℤ': `\mathbb{Z}`, 'ℚ': `\mathbb{Q}`, 'ℝ': `\mathbb{R}`, 'ℂ': `\mathbb{C}`, '𝔹': `\mathbb{B}`,
	'ℓ': `\ell `, 'ß': `\mbox{\itshape\ss}`, 'ø': `\mbox{\itshape\o}`, 'æ': `\mbox{\itshape\ae}`, 'ł': `\mbox{\itshape\l}`,
	'_': `\_`,
}

var accents = map[rune]string{
	'\u0300': `\grave`, '\u0301': `\acute`, '\u0302': `\hat`, '\u0303': `\tilde`, '\u0304': `\bar`,
	'\u0306': `\breve`, '\u0307': `\dot`, '\u0308': `\ddot`, '\u030a': `\mathring`, '\u030c': `\check`,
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

func inName(r rune) bool {
	return r != 'λ' && r != 'μ' && (r == '_' || r == '\'' || unicode.In(r, unicode.L, unicode.M, unicode.N))
}

func isSubscript(r rune) bool { return '₀' <= r && r <= '₉' }

func mathName(name []rune) string {
	if len(name) > longestName {
		return mathName(name[:longestName]) + `{\ldots}`
	}
	var atoms []string
	word := 0 // how many letters
	for _, r := range norm.NFD.String(string(name)) {
		last := len(atoms) - 1
		switch {
		case accents[r] != "" && last >= 0:
			atoms[last] = accents[r] + "{" + atoms[last] + "}"
		case r == '\'':
			atoms = append(atoms, `{}'`)
		case isSubscript(r) && last >= 0 && strings.HasPrefix(atoms[last], "{}_"):
			atoms[last] = fmt.Sprintf("%s%c}", strings.TrimSuffix(atoms[last], "}"), r-'₀'+'0')
		case isSubscript(r):
			atoms = append(atoms, fmt.Sprintf("{}_{%c}", r-'₀'+'0'))
		case letters[r] != "":
			atoms = append(atoms, letters[r])
		case r <= '~':
			atoms = append(atoms, string(r))
			if unicode.IsLetter(r) {
				word++
			}
		default:
			atoms = append(atoms, codePoint(r))
		}
	}
	if word > 1 {
		return `\mathit{` + strings.Join(atoms, "") + `}`
	}
	return strings.Join(atoms, "")
}

func codePoint(r rune) string { return fmt.Sprintf(`\mbox{\scriptsize\ttfamily[U+%04X]}`, r) }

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
	for _, r := range strings.ReplaceAll(text, "μ̃", "\x00") {
		switch {
		case r == 0:
			tex.WriteString(`\ensuremath{\tilde\mu}`)
		case r <= ' ' || r == 0x7f:
			tex.WriteByte(' ')
		case r > '~':
			tex.WriteString(`\ensuremath{{` + Math(string(r)) + `}}`)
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
