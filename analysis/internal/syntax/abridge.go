package syntax

import (
	"sync/atomic"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// LargeFile is the size in bytes beyond which a file's declarations are abridged.
// A tree is some thirty times the size of its text, so an abridged declaration
// drops its tree, and is parsed again when that is needed.
const LargeFile = 5 << 20

// An abridgement is what is left of a sound declaration's tree.
type abridgement struct {
	name           Name // the one that it declares; every later tree has this very node
	span, expected shortSpan
	whole          atomic.Pointer[Decl] // once Form has been asked for
}

type shortSpan struct{ start, end int32 }

func shorten(s source.Span) shortSpan { return shortSpan{int32(s.Start), int32(s.End)} }

func (s shortSpan) span() source.Span { return source.Span{Start: int(s.start), End: int(s.end)} }

// Form returns the tree of d, or nil if the text holds no declaration, as before
// the first one. It is the same tree each time, so an abridged d keeps it from
// then on: a pass over a whole file should use Heading, Span or Whole.
func (d *Decl) Form() Form {
	if d.abridged == nil {
		return d.form
	}
	if d.abridged.whole.Load() == nil {
		d.abridged.whole.CompareAndSwap(nil, d.Whole())
	}
	return d.abridged.whole.Load().form
}

// Heading returns a Form of the type of d's, and with its Verb. Only an import
// and a #fail are sure to have their other fields.
func (d *Decl) Heading() Form { return d.form }

// Span is that of d's Form, which must not be nil.
func (d *Decl) Span() source.Span {
	if d.abridged != nil {
		return d.abridged.span.span()
	}
	return d.form.Span()
}

// Expected is the span of what follows the ⇒ of a directive, and zero if there is none.
func (d *Decl) Expected() source.Span {
	if d.abridged != nil {
		return d.abridged.expected.span()
	}
	if form, ok := d.form.(*Directive); ok && form.Expected != nil {
		return form.Expected.Span()
	}
	return source.Span{}
}

// Whole returns d, or if it is abridged a copy with a tree, which d does not keep.
func (d *Decl) Whole() *Decl {
	if d.abridged == nil {
		return d
	}
	if kept := d.abridged.whole.Load(); kept != nil {
		return kept
	}
	p := parsers.Get().(*parser)
	defer parsers.Put(p)
	whole := newDecl(d.Text)
	count, suspect := whole.survey()
	p.read(whole, count, suspect, nil)
	if _, name := headingOf(whole.form); name != nil {
		*name = &d.abridged.name
	}
	whole.Remarks = d.Remarks
	return whole
}

// maxAbridged is the longest text to abridge: parsing it again is quick, and needs little memory.
const maxAbridged = 1 << 16

// abridge lets go of the tree of d, which no other goroutine has yet.
func (d *Decl) abridge() {
	heading, name := headingOf(d.form)
	if heading == nil || d.Errors != nil || len(d.Text) > maxAbridged {
		return
	}
	a := &abridgement{span: shorten(d.Span()), expected: shorten(d.Expected())}
	d.form, d.abridged = heading, a
	if name != nil {
		d.abridged.name = **name
	}
}

var (
	defHeading, abbreviationHeading, constantsHeading = new(Def), new(Abbreviation), new(Constants)
	assumeHeading, atomsHeading, symbolsHeading       = new(Assume), new(Atoms), new(Symbols)
	directiveHeadings                                 = func() (headings [Verbs]Directive) {
		for verb := range headings {
			headings[verb].Verb = Verb(verb)
		}
		return headings
	}()
)

// headingOf returns the heading of a form that declares one name at most, and
// where the form holds that name. Other forms have none, and are not abridged.
func headingOf(form Form) (heading Form, name **Name) {
	switch f := form.(type) {
	case *Directive:
		return &directiveHeadings[f.Verb], nil
	case *Def:
		return defHeading, &f.Name
	case *Abbreviation:
		if f.Head != nil {
			return abbreviationHeading, &f.Head.Name
		}
	case *Constants:
		if len(f.Names) == 1 {
			return constantsHeading, &f.Names[0]
		}
	case *Assume:
		if len(f.Names) == 1 {
			return assumeHeading, &f.Names[0]
		}
	case *Atoms:
		if len(f.Heads) == 1 {
			return atomsHeading, &f.Heads[0].Name
		}
	case *Symbols:
		if len(f.Heads) == 1 {
			return symbolsHeading, &f.Heads[0].Name
		}
	case nil, *Equations, *Import, *Untyped, *Fail, *Lone:
	}
	return nil, nil
}
