// Package mathml translates the TeX mathematics of lecture notes to MathML Core,
// which browsers set with no script and no network. docs/literate.md says which
// commands it knows.
package mathml

import (
	"errors"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Translator keeps the macros that its formulas define. The zero value is ready.
type Translator struct{ macros map[string]macro }

// The limits of one formula.
const (
	maxDepth  = 100
	maxTokens = 50_000 // with its macros expanded
)

// Translate returns a math element, or "" for a formula that only defines macros.
func (t *Translator) Translate(tex string, display bool) (string, error) {
	if t.macros == nil {
		t.macros = map[string]macro{}
	}
	p := &parser{macros: t.macros}
	p.push(tokenPattern.FindAllString(tex, maxTokens+1))
	body := p.table("", "")
	if p.err != nil || body == "<mrow></mrow>" {
		return "", p.err
	}
	mode := ""
	if display {
		mode = ` display="block"`
	}
	return fmt.Sprintf(`<math%s><semantics>%s<annotation encoding="application/x-tex">%s</annotation></semantics></math>`,
		mode, body, html.EscapeString(tex)), nil
}

var tokenPattern = regexp.MustCompile(`(?s)%[^\n]*|\\[a-zA-Z]+|\\.|#[1-9]|\s+|.\pM*`)

// A parser reads tokens from a stack, so that a macro can put its body back.
// After an error it has no more tokens.
type parser struct {
	macros        map[string]macro
	stack         []string
	pushed, depth int
	font          string // the command that sets letters, if any
	err           error
}

func (p *parser) fail(format string, args ...any) string {
	if p.stack = nil; p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	return ""
}

var errTooLarge = errors.New("the formula is too large, or one of its macros never ends")

func (p *parser) push(tokens []string) {
	if p.pushed += len(tokens) + 1; p.pushed > maxTokens || p.err != nil {
		p.fail("%w", errTooLarge)
		return
	}
	for _, t := range slices.Backward(tokens) {
		if t[0] != '%' {
			p.stack = append(p.stack, t)
		}
	}
}

// take returns the next token as it is, or "" at the end.
func (p *parser) take() (t string) {
	if n := len(p.stack) - 1; n >= 0 {
		t, p.stack = p.stack[n], p.stack[:n]
	}
	return t
}

// peekRaw skips spaces, and returns the next token without taking it.
func (p *parser) peekRaw() string {
	for len(p.stack) > 0 {
		if t := p.stack[len(p.stack)-1]; strings.TrimSpace(t) != "" {
			return t
		}
		p.take()
	}
	return ""
}

// peek is peekRaw, with macros expanded.
func (p *parser) peek() string {
	for p.expand(p.peekRaw()) {
		continue
	}
	return p.peekRaw()
}

func (p *parser) next() string { p.peek(); return p.take() }

func (p *parser) expect(t string) {
	switch found := p.next(); found {
	case t:
	case "":
		p.fail("`%s` is missing", t)
	default:
		p.fail("`%s` is out of place", found)
	}
}

var closers = []string{"", "}", "&", `\\`, `\end`, `\right`}

// row reads up to a closer, or to also.
func (p *parser) row(also string) string {
	var row strings.Builder
	font := p.font
	for t := p.peek(); t != also && !slices.Contains(closers, t); t = p.peek() {
		row.WriteString(p.scripted())
	}
	p.font = font
	return "<mrow>" + row.String() + "</mrow>"
}

// scripted reads an atom with its subscript, its superscript and its primes.
func (p *parser) scripted() string {
	base, limits := "<mrow></mrow>", slices.Contains(withLimits, p.peek())
	if t := p.peek(); t != "^" && t != "_" {
		base = p.atom(true)
	}
	var sub, sup, primes string
	for {
		switch t := p.peek(); {
		case t == `\limits` || t == `\nolimits`:
			limits = p.take() == `\limits`
		case t == "'":
			p.take()
			primes += "′"
		case t == "_" && sub == "":
			p.take()
			sub = p.argument()
		case t == "^" && sup == "":
			p.take()
			sup = p.argument()
		case t == "_" || t == "^":
			return p.fail("a second `%s` needs braces", t)
		default:
			if primes != "" { // their glyph is already raised
				base = element("mrow", base, leaf(`mo lspace="0" rspace="0"`, primes))
			}
			return attach(base, sub, sup, limits)
		}
	}
}

func attach(base, sub, sup string, limits bool) string {
	if sub+sup == "" {
		return base
	}
	if base == "" {
		base = "<mrow></mrow>"
	}
	tags := [3]string{"msub", "msup", "msubsup"}
	if limits {
		tags = [3]string{"munder", "mover", "munderover"}
	}
	switch {
	case sup == "":
		return element(tags[0], base, sub)
	case sub == "":
		return element(tags[1], base, sup)
	}
	return element(tags[2], base, sub, sup)
}

// element takes a tag with its attributes, and children that are already MathML.
func element(tag string, children ...string) string {
	name, _, _ := strings.Cut(tag, " ")
	return "<" + tag + ">" + strings.Join(children, "") + "</" + name + ">"
}

func leaf(tag, text string) string { return element(tag, html.EscapeString(text)) }

// argument reads a group, or one token. It is always one element.
func (p *parser) argument() string {
	if t := p.peek(); slices.Contains(closers, t) || t == "^" || t == "_" {
		return p.fail("an argument is missing")
	}
	if arg := p.atom(false); arg != "" {
		return arg
	}
	return "<mrow></mrow>"
}

// loneOperator matches a group such as {\to}, around which TeX leaves no space.
var loneOperator = regexp.MustCompile(`^<mrow><mo(?: stretchy="false")?>([^<]*)</mo></mrow>$`)

// atom reads what a script can be attached to. With whole, a number is one atom.
func (p *parser) atom(whole bool) string {
	if p.depth++; p.depth > maxDepth {
		return p.fail("%w", errTooLarge)
	}
	defer func() { p.depth-- }()
	t := p.next()
	first, _ := utf8.DecodeRuneInString(t)
	switch {
	case t == "{":
		defer p.expect("}")
		return loneOperator.ReplaceAllString(p.row(""), `<mrow><mo stretchy="false" lspace="0" rspace="0">$1</mo></mrow>`)
	case t == ":":
		for t != ":::" && !strings.HasSuffix(t, "=") && (p.peek() == ":" || p.peek() == "=") {
			t += p.take()
		}
		return leaf(`mo lspace="0.28em" rspace="0.28em"`, t)
	case t == "~":
		return space(spaces[`\ `])
	case first == '\\':
		return p.command(t)
	case first == '#' || first == '$':
		return p.fail("`%s` is out of place", t)
	case unicode.IsDigit(first):
		for whole && len(p.stack) > 0 && strings.Trim(p.stack[len(p.stack)-1], "0123456789") == "" {
			t += p.take()
		}
		return leaf("mn", styled(p.font, t))
	case unicode.IsLetter(first):
		return p.letter(t)
	}
	return sign(t)
}

func (p *parser) letter(t string) string {
	if p.font == `\mathrm` || p.font == "" && strings.Contains("ΓΔΘΛΞΠΣΥΦΨΩ", t) {
		return leaf(`mi mathvariant="normal"`, t)
	}
	return leaf("mi", styled(p.font, t))
}

// sign sets a symbol with TeX's spacing, where MathML's own would differ.
func sign(t string) string {
	switch t {
	case "-":
		return leaf("mo", "−")
	case "*":
		return leaf("mo", "∗")
	case "⫫": // few fonts have it
		return element("mrow", sign("⊥"), space(-0.55), sign("⊥"))
	case "'":
		return leaf(`mo lspace="0" rspace="0"`, "′")
	}
	switch {
	case strings.Contains(ordinaries, t):
		return leaf(`mi mathvariant="normal"`, t)
	case strings.Contains(delimiters, t):
		return leaf(`mo stretchy="false" lspace="0" rspace="0"`, t)
	case strings.Contains("→←↔⇒⇐⇔↦⟶⟵⟹⟺⇓⇑↓↑", t):
		return leaf(`mo stretchy="false"`, t)
	}
	return leaf("mo", t)
}

func space(em float64) string {
	if em < 0 {
		return fmt.Sprintf(`<mspace style="margin-left:%gem"></mspace>`, em)
	}
	return fmt.Sprintf(`<mspace width="%gem"></mspace>`, em)
}

var markup = regexp.MustCompile(`(?s)<annotation.*|<[^>]*>`)

// Plain returns the symbols of a formula as text, for a title. It is tex itself if that has an error.
func (t *Translator) Plain(tex string) string {
	math, err := t.Translate(tex, false)
	if err != nil {
		return tex
	}
	return html.UnescapeString(markup.ReplaceAllString(math, ""))
}
