package render

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	// longestName is how many characters of a name are typeset. TeX cannot break
	// one, and fails on a box wider than about six metres.
	longestName = 40

	// mostMarks is how many accents are stacked on a letter. TeX takes twice as
	// long for each.
	mostMarks = 4
)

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
	'Ø': `\mbox{\itshape\O}`, 'Æ': `\mbox{\itshape\AE}`, 'Ł': `\mbox{\itshape\L}`, 'œ': `\mbox{\itshape\oe}`, 'Œ': `\mbox{\itshape\OE}`,
	'ı': `\imath `, 'ȷ': `\jmath `, 'ð': `\eth `, 'ħ': `\hbar `,
	'_': `\_`, '−': "-",
}

// primes gives the number of strokes of each.
var primes = map[rune]int{'\'': 1, '′': 1, 'ʹ': 1, 'ʼ': 1, '″': 2, 'ʺ': 2, '‴': 3, '⁗': 4}

// accents are the combining marks that math mode has a command for.
var accents = map[rune]string{
	'\u0300': `\grave`, '\u0301': `\acute`, '\u0302': `\hat`, '\u0303': `\tilde`, '\u0304': `\bar`, '\u0305': `\overline`,
	'\u0306': `\breve`, '\u0307': `\dot`, '\u0308': `\ddot`, '\u030a': `\mathring`, '\u030c': `\check`, '\u0332': `\underline`,
	'\u0342': `\tilde`, '\u20d6': `\overleftarrow`, '\u20d7': `\vec`, '\u20db': `\dddot`, '\u20dc': `\ddddot`, '\u20e1': `\overleftrightarrow`,
}

// textAccents are those that only text mode has, for a letter of ASCII.
var textAccents = map[rune]string{'\u030b': `\H`, '\u0323': `\d`, '\u0327': `\c`, '\u0331': `\b`}

// markSigns stand for the other marks, over or under their letter.
var markSigns = map[rune]string{
	'\u0309': `\mathord{?}`, '\u030b': `\prime\prime`, '\u030d': `\shortmid`, '\u030e': `\shortparallel`, '\u030f': `\backprime\backprime`,
	'\u0311': `\frown`, '\u0312': `\backprime`, '\u0313': `\supset`, '\u0314': `\subset`, '\u031b': `\;\prime`, '\u031f': "+", '\u0320': "-",
	'\u0323': `\cdot`, '\u0324': `\cdot\cdot`, '\u0325': `\circ`, '\u0326': ",", '\u0327': `\lrcorner`, '\u0328': `\llcorner`, '\u0329': `\shortmid`,
	'\u032c': `\vee`, '\u032d': `\wedge`, '\u032e': `\smile`, '\u032f': `\frown`, '\u0330': `\sim`, '\u0331': "-", '\u0333': "=",
	'\u033d': `\times`, '\u033f': "=", '\u0345': `\iota`, '\u0359': "*", '\u20d0': `\leftharpoonup`, '\u20d1': `\rightharpoonup`, '\u20f0': "*",
}

// The combining letters, from U+0363 on.
const lettersAbove = "aeioucdhmrtvx"

func inName(r rune) bool {
	_, level := script(r)
	return r != 'λ' && r != 'μ' && (r == '_' || primes[r] > 0 || level != "" || unicode.In(r, unicode.L, unicode.M, unicode.N))
}

var subscripts = &unicode.RangeTable{
	R16: []unicode.Range16{{Lo: 0x1d62, Hi: 0x1d6a, Stride: 1}, {Lo: 0x2080, Hi: 0x209c, Stride: 1}, {Lo: 0x2c7c, Hi: 0x2c7c, Stride: 1}},
	R32: []unicode.Range32{{Lo: 0x1e051, Hi: 0x1e06a, Stride: 1}},
}

// script returns the full-sized form of a subscript or a superscript, and _ or ^.
// Unicode gives each that form as its compatibility decomposition.
func script(r rune) (plain rune, level string) {
	if !unicode.Is(unicode.Lm, r) && (r < '⁰' || r > '₎') && !strings.ContainsRune("¹²³ªº", r) {
		return r, ""
	}
	switch forms := []rune(norm.NFKC.String(string(r))); {
	case len(forms) != 1 || forms[0] == r:
		return r, ""
	case unicode.Is(subscripts, r):
		return forms[0], "_"
	default:
		return forms[0], "^"
	}
}

func mathName(name []rune) string {
	if len(name) > longestName {
		return mathName(name[:longestName]) + `{\ldots}`
	}
	var tex strings.Builder
	word, open := 0, "" // how many letters of ASCII, and the script that is being written
	for runes := []rune(norm.NFD.String(string(name))); len(runes) > 0; {
		base, level := script(runes[0])
		if primes[runes[0]] > 0 {
			base, level = runes[0], ""
		}
		marks := 1
		for marks < len(runes) && marks <= mostMarks && unicode.Is(unicode.M, runes[marks]) {
			marks++
		}
		if level != open && open != "" {
			tex.WriteString("}")
		}
		if level != open && level != "" {
			tex.WriteString("{}" + level + "{")
		}
		if open = level; level == "" && isASCIILetter(base) {
			word++
		}
		tex.WriteString(accented(base, runes[1:marks]))
		runes = runes[marks:]
	}
	if open != "" {
		tex.WriteString("}")
	}
	if word > 1 {
		return `\mathit{` + tex.String() + `}`
	}
	return tex.String()
}

func isASCIILetter(r rune) bool { return r <= '~' && unicode.IsLetter(r) }

// accented sets a character with its combining marks.
func accented(base rune, marks []rune) string {
	tex := letter(base)
	for i, mark := range marks {
		const overlay, above = 1, 228 // canonical combining classes
		class := norm.NFD.PropertiesString(string(mark)).CCC()
		if dotless := map[string]string{"i": `\imath `, "j": `\jmath `}[tex]; dotless != "" && class >= above {
			tex = dotless
		}
		sign := markSigns[mark]
		if n := int(mark - '\u0363'); 0 <= n && n < len(lettersAbove) {
			sign = lettersAbove[n : n+1]
		} else if sign == "" {
			sign = fmt.Sprintf(`\mathtt{%04X}`, mark)
		}
		switch {
		case accents[mark] != "":
			tex = accents[mark] + "{" + tex + "}"
		case textAccents[mark] != "" && i == 0 && isASCIILetter(base):
			tex = `\text{\normalfont\itshape` + textAccents[mark] + "{" + string(base) + "}}"
		case mark == '\u0338':
			tex = `{\not ` + tex + "}"
		case class <= overlay: // it has no place of its own
			tex += codePoint(mark)
		case class >= above && mark != '\u0345' || mark == '\u031b':
			tex = `\overset{\scriptscriptstyle ` + sign + "}{" + tex + "}"
		default:
			tex = `\underset{\raisebox{.8ex}[0pt][0pt]{$\scriptscriptstyle ` + sign + "$}}{" + tex + "}"
		}
	}
	return tex
}

func letter(r rune) string {
	switch {
	case primes[r] > 0:
		return "{}" + strings.Repeat("'", primes[r])
	case letters[r] != "":
		return letters[r]
	case r <= '~':
		return string(r)
	}
	return codePoint(r)
}

func codePoint(r rune) string { return fmt.Sprintf(`\mbox{\scriptsize\ttfamily[U+%04X]}`, r) }
