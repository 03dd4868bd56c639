package syntax

import (
	"hash/maphash"
	"slices"
	"strconv"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// What a declaration is taken to need before it is checked, in bytes: the trees
// of the parser and of the formatter, and the expansion of its numerals.
const (
	tokenCost   = 350
	numeralCost = 400
	smallCost   = 8 << 20 // not worth asking about
)

// Finding a declaration again by its text takes lookupCost bytes, which counts beyond manyDecls of them.
const lookupCost, manyDecls = 100, 1 << 16

// parsingShare of the memory may go to a file's syntax. The rest is for its types.
const parsingShare = 0.6

// affordable reports whether there is memory for a declaration of so many tokens.
func affordable(text string, tokens int) bool {
	cost := tokens * tokenCost
	if tokens > 100 {
		cost += numeralCost * sumOfNumerals(text)
	}
	return cost < smallCost || source.Affords(cost, 0.9)
}

// sumOfNumerals leaves out those that are never expanded: of a signature, of
// equations, and of what an #eval expects.
func sumOfNumerals(text string) (sum int) {
	var keyword Kind
	inTerm := false
	for t := range Tokens(text) {
		switch {
		case t.Kind.StartsDeclaration():
			keyword, inTerm = t.Kind, slices.Contains(verbKeywords[:], t.Kind)
		case keyword == "def" && t.Kind == "=":
			inTerm = true
		case keyword == "#eval" && t.Kind == "⇒":
			inTerm = false
		case inTerm && t.Kind == NumeralToken:
			if n, err := strconv.Atoi(t.Span.In(text)); err == nil && n <= source.MaxNumeral {
				sum += n
			}
		}
	}
	return sum
}

// refuse gives d, which is not affordable, the form of its first tokens, so that
// it still declares its name.
func (p *parser) refuse(d *Decl) {
	const heading = 100
	p.repair(d, heading)
	d.Errors = []source.Diagnostic{source.OutOfMemory(scanCode(d.Text, 0).Span, "this declaration")}
}

// Truncated returns f with its declarations from the n-th on left unread, for lack of memory.
func (f *File) Truncated(n int) *File {
	text := f.Text[f.Starts[n]:]
	rest := Refused(text, source.OutOfMemory(scanCode(text, 0).Span, "the file from here on"))
	return &File{Text: f.Text, Decls: slices.Concat(f.Decls[:n], []*Decl{rest}), Starts: slices.Clone(f.Starts[:n+1])}
}

// IsTruncated reports whether the end of f was left unread.
func (f *File) IsTruncated() bool {
	last := f.Decls[len(f.Decls)-1]
	return last.form == nil && len(last.Errors) > 0 && last.Errors[0].Code == source.Limit
}

// repeats remembers some recent declarations, so that equal ones share a Decl.
type repeats [1024]*Decl

var repeatSeed = maphash.MakeSeed()

// declaration parses text, a piece of f, unless it has just been parsed and declares no name.
func (r *repeats) declaration(p *parser, f *File, text string) *Decl {
	slot := &r[maphash.String(repeatSeed, text)%uint64(len(r))]
	if *slot != nil && (*slot).Text == text {
		(*slot).Form() // one tree serves them all, so it is worth keeping
		return *slot
	}
	d := p.declaration(text, nil)
	if len(f.Text) > LargeFile {
		d.abridge()
	}
	if _, isDirective := d.form.(*Directive); isDirective || len(d.Errors) > 0 && !hasName(text) {
		*slot = d
	}
	return d
}

func hasName(text string) bool {
	for t := range Tokens(text) {
		if t.Kind == NameToken {
			return true
		}
	}
	return false
}
