package format

import (
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A printer turns the tokens of one declaration into items. The tree only says
// where groups and breaks go, so no token or comment can be lost or reordered.
type printer struct {
	text     string
	spelling Spelling
	tokens   []syntax.Token // still to print, comments among them
	items    []item

	last    syntax.Token // the last one printed that is not a comment
	lastEnd int          // the end of the last one printed
	// gap separates last from the next token. It is a word unless it may break.
	gap     item
	tight   bool // the gap has no space, whatever the tokens
	gapDone bool
}

// indentation is that of a line which continues a phrase.
const indentation = 2

// mayBreak allows a break before the next token.
func (p *printer) mayBreak(how op, indent uint8) { p.gap = item{op: how, indent: indent} }

// group prints a group.
func (p *printer) group(how op, contents func()) {
	p.printGap()
	p.items = append(p.items, item{op: how})
	contents()
	p.items = append(p.items, item{op: shut})
}

// next returns the next token that is not a comment.
func (p *printer) next() syntax.Token {
	for _, t := range p.tokens {
		if t.Kind != syntax.CommentToken {
			return t
		}
	}
	return syntax.Token{}
}

// upTo prints the tokens that start before offset.
func (p *printer) upTo(offset int) {
	for t := p.next(); t.Kind != "" && t.Span.Start < offset; t = p.next() {
		p.token()
	}
}

// token prints the next token, after its gap.
func (p *printer) token() {
	p.printGap()
	p.last = p.tokens[0]
	p.word(p.spelling.of(p.last, p.text))
	p.mayBreak(word, indentation)
	p.tight, p.gapDone = false, false
}

func (p *printer) word(text string) {
	p.items = append(p.items, item{text: text, width: textWidth(text)})
	p.lastEnd, p.tokens = p.tokens[0].Span.End, p.tokens[1:]
}

// printGap prints what lies before the next token. A comment keeps its place at
// the start or the end of a line, and lies outside the groups next to it.
func (p *printer) printGap() {
	if p.gapDone {
		return
	}
	p.gapDone = true
	space := item{text: " ", width: 1}
	newLine := item{op: hard, indent: p.gap.indent, width: tooWide}
	startsLine := func() bool { return strings.ContainsAny(p.text[p.lastEnd:p.tokens[0].Span.Start], "\r\n") }

	gap := p.gap
	if !p.tight && p.spaced() {
		gap.text, gap.width = " ", 1
	}
	for ownLine := false; p.tokens[0].Kind == syntax.CommentToken; {
		if startsLine() {
			p.items, ownLine = append(p.items, newLine), true
		} else {
			p.items = append(p.items, space)
		}
		comment := commentText(p.tokens[0], p.text)
		p.word(comment)
		switch {
		case comment[0] == '-':
			p.items[len(p.items)-1].width = 0 // it may overhang
			gap = newLine
		case ownLine && startsLine():
			gap = newLine
		case ownLine || gap.op == pad:
			gap = space
		}
	}
	if gap.op != word || gap.text != "" {
		p.items = append(p.items, gap)
	}
}

// spaced reports whether a space goes before the next token.
func (p *printer) spaced() bool {
	next := p.next()
	switch next.Kind {
	case ")", "]", "⟩", ",", ".":
		return false
	}
	if next.Kind == "[" && p.last.Kind == "μ̃" {
		return false
	}
	if next != p.tokens[0] { // after a comment
		return true
	}
	switch p.last.Kind {
	case "(", "[", "⟨", "¬", "@":
		return false
	case "λ", "μ", "μ̃", "∀", "∃":
		return needsSpace(p.spelling.of(p.last, p.text), next.Span.In(p.text))
	}
	return true
}

func commentText(comment syntax.Token, text string) string {
	return strings.TrimRight(comment.Span.In(text), " \t")
}
