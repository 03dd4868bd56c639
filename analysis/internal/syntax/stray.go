package syntax

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// Layout means nothing, so text that follows a complete declaration and starts
// with no keyword, such as a half-typed `de`, is first read as more of it. If
// that fails, the text becomes a Decl of its own, and costs only itself.

// maxCuts bounds how many places are tried in one declaration.
const maxCuts = 4

// A gap is a place between two tokens, outside all brackets, after which a phrase may end.
type gap struct {
	next               Token
	startsLine, isLast bool
	spaced             bool
}

func (d *Decl) gaps() (gaps []gap) {
	previous, end, brackets := endOfText, 0, 0
	for t := range Tokens(d.Text) {
		if t.Kind == CommentToken {
			continue
		}
		if brackets == 0 && previous.endsPhrase() {
			isLast := scanCode(d.Text, t.Span.End).Kind == endOfText
			gaps = append(gaps, gap{t, LineBreaks(d.Text[end:t.Span.Start]) > 0, isLast, end < t.Span.Start})
		}
		brackets += t.Kind.nesting()
		previous, end = t.Kind, t.Span.End
	}
	return gaps
}

// mayBeCut is false under #fail, where any error is welcome, and for a Decl so
// long that parsing it again would be felt.
func (d *Decl) mayBeCut() bool {
	_, fails := d.form.(*Fail)
	return d.form != nil && !fails && len(d.Text) < 1<<16
}

// cutAtFault sets d.parts if d's syntax error lies in stray text.
func (p *parser) cutAtFault(d *Decl) {
	if len(d.Errors) == 0 || d.Errors[0].Code != source.Syntax || d.reread || !d.mayBeCut() {
		return
	}
	fault, tries := d.Errors[0], 0
	for _, g := range slices.Backward(d.gaps()) {
		if !d.isStray(g, fault.Span) {
			continue
		}
		if d.parts = p.cut(d, g.next.Span.Start); d.parts != nil {
			if !g.startsLine { // it is no attempt at a declaration
				d.parts[1].Errors = []source.Diagnostic{shifted(fault, -g.next.Span.Start)}
			}
			return
		}
		if tries++; tries == maxCuts {
			return
		}
	}
}

// isStray reports whether the text after g is likelier stray than a faulty part of d.
func (d *Decl) isStray(g gap, fault source.Span) bool {
	t := g.next
	switch {
	case t.Span.Start > fault.Start:
		return false
	case t.Span.Start < fault.Start:
		return t.Kind == NameToken && atMargin(d.Text, t)
	case g.startsLine && (t.Kind == NameToken || atMargin(d.Text, t)):
		return true
	case g.isLast && (t.Kind == InvalidToken || t.Kind.nesting() < 0):
		return true
	}
	switch Node(d.form).(type) {
	case *Import, *Untyped: // nothing can be missing from them
		return g.spaced || strings.ContainsAny(t.Span.In(d.Text), ";,")
	default:
		return t.Span.In(d.Text) == ";"
	}
}

func shifted(d source.Diagnostic, by int) source.Diagnostic {
	d.Span, d.Related = d.Span.Shift(by), nil
	if fix := d.Fix; fix != nil {
		if d.Fix = nil; fix.Span.Start+by >= 0 {
			d.Fix = &source.Fix{Title: fix.Title, Span: fix.Span.Shift(by), Text: fix.Text}
		}
	}
	return d
}

// cut returns a sound declaration and the stray text from offset on, or nil.
func (p *parser) cut(d *Decl, offset int) []*Decl {
	head := p.whole(d.Text[:offset], nil)
	if head.Errors != nil {
		return nil
	}
	head.BeforeStray = true
	return []*Decl{head, p.whole(d.Text[offset:], nil)}
}

// Strays returns the ways to read the last lines of d as stray text, though they
// parse as arguments: each is a shorter declaration, and the rest. Only a checker
// can choose, and it should prefer d. A line may be stray if it starts with an
// unknown name in the first column, or is just the start of a keyword.
func (d *Decl) Strays(isUnknown func(source.Span) bool) (readings [][]*Decl) {
	if !d.mayBeCut() {
		return nil
	}
	p := parsers.Get().(*parser)
	defer parsers.Put(p)
	tries := 0
	for _, g := range d.gaps() {
		t := g.next
		if !g.startsLine || t.Kind != NameToken || tries == maxCuts {
			continue
		}
		if atMargin(d.Text, t) && isUnknown(t.Span) || g.isLast && startsKeyword(t.Span.In(d.Text)) {
			tries++
			if parts := p.cut(d, t.Span.Start); parts != nil {
				readings = append(readings, parts)
			}
		}
	}
	return readings
}

var declarationWords = []Kind{"atom", "symbol", "const", "coconst", "type", "def", "import"}

func startsKeyword(word string) bool {
	return slices.ContainsFunc(declarationWords, func(k Kind) bool { return strings.HasPrefix(string(k), word) })
}

// Replace returns f with parts in the place of its i-th Decl, whose text they tile.
func (f *File) Replace(i int, parts []*Decl) *File {
	return f.withParts(func(j int) []*Decl {
		if j == i {
			return parts
		}
		return nil
	})
}

// withoutStrays returns f with the stray text that the parser found cut off.
func (f *File) withoutStrays() *File {
	if !slices.ContainsFunc(f.Decls, func(d *Decl) bool { return d.parts != nil }) {
		return f
	}
	return f.withParts(func(i int) []*Decl { return f.Decls[i].parts })
}

func (f *File) withParts(parts func(i int) []*Decl) *File {
	g := &File{Text: f.Text, uncut: f.atKeywords()}
	for i := range f.Decls {
		decls, at := parts(i), f.Starts[i]
		if decls == nil {
			decls = f.Decls[i : i+1]
		}
		for _, d := range decls {
			g.Decls, g.Starts, at = append(g.Decls, d), append(g.Starts, at), at+len(d.Text)
		}
	}
	return g
}

// atKeywords returns f as the scanner cut it.
func (f *File) atKeywords() *File {
	if f.uncut != nil {
		return f.uncut
	}
	return f
}
