package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// longDeclaration is the number of tokens beyond which the start of a
// declaration is tried first, so that a huge bad one is refused at once.
const longDeclaration = 100_000

// declaration parses one piece of a file. For kept, see parse.
func (p *parser) declaration(text string, kept *keptTree) *Decl {
	d := p.whole(text, kept)
	if p.cutAtFault(d); d.Comments == nil && d.Errors == nil {
		d.Remarks = noRemarks
	}
	return d
}

// whole parses text as one declaration.
func (p *parser) whole(text string, kept *keptTree) *Decl {
	d := newDecl(text)
	count, suspect := d.survey()
	if count == 0 {
		return d
	}
	if count > 2*longDeclaration {
		if p.repair(d, longDeclaration) {
			return d
		}
		if deep := likelyTooDeep(text); longDeclaration < deep && deep < count && p.repair(d, deep) {
			return d
		}
	}
	if !affordable(text, count) {
		p.refuse(d)
		return d
	}
	p.read(d, count, suspect, kept)
	return d
}

// read builds d, given what survey found.
func (p *parser) read(d *Decl, count int, suspect bool, kept *keptTree) {
	if !suspect {
		// The timeout only cuts short tree-sitter's recovery from an error. A
		// correct declaration that runs out of time gets the same tree below.
		nodes := p.parse(d.Text, 10_000+4*len(d.Text), kept)
		if countTokens(nodes) == count && d.build(nodes, noDoubt) {
			return
		}
	}
	p.repair(d, count)
}

// countTokens counts the leaves of a tree. The formatter relies on their being
// the scanner's tokens.
func countTokens(nodes []node) (count int) {
	for i := range nodes {
		if int(nodes[i].next) == i+1 {
			count++
		}
	}
	return count
}

// survey records the comments of d and counts its other tokens. They are
// suspect if they hold a fault that the grammar would let through or labour on.
func (d *Decl) survey() (count int, suspect bool) {
	previous := Kind("#fail") // after which, as at the start, a keyword is due
	for t := range Tokens(d.Text) {
		if t.Kind == CommentToken {
			d.Comments = append(d.Comments, t.Span)
			continue
		}
		if count == 0 && t.Kind.StartsDeclaration() {
			d.Doc = docText(d.Text, d.Comments)
		}
		count++
		suspect = suspect || t.Kind == InvalidToken || t.Kind == unknownDirective ||
			t.Kind.StartsDeclaration() != (previous == "#fail") || isLaTeXLambda(d.Text, t)
		previous = t.Kind
	}
	return count, suspect
}

// docText joins comment lines, without the `--` and the one space after it.
func docText(text string, comments []source.Span) string {
	lines := make([]string, len(comments))
	for i, c := range comments {
		lines[i] = strings.TrimRightFunc(c.In(text)[2:], isSpace)
		if r, size := utf8.DecodeRuneInString(lines[i]); isSpace(r) {
			lines[i] = lines[i][size:]
		}
	}
	return strings.Join(lines, "\n")
}
