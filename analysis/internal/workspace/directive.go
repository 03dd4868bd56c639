package workspace

import (
	"hash/maphash"
	"iter"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Verb is the keyword of a directive.
type Verb int

// The verbs.
const (
	Check     = Verb(syntax.Check)
	Run       = Verb(syntax.Run)
	Normalize = Verb(syntax.Normalize)
	Realize   = Verb(syntax.Realize)
	Eval      = Verb(syntax.Eval)
)

func (v Verb) String() string { return syntax.Verb(v).String() }

// A Directive is a declaration that starts with a verb.
type Directive struct {
	Verb     Verb
	Span     Span
	Expected Span // what follows ⇒; empty if there is none
	Line     int  // where it starts, from 1
	MayFail  bool // its block, in a literate file, is marked fails
}

// Directives lists f's directives in order, but for those under #fail.
func (f *File) Directives() (directives []Directive) {
	if n := f.countDirectives(); n > 0 { // growing a list of millions would double it
		directives = make([]Directive, 0, n)
	}
	return slices.AppendSeq(directives, f.DirectivesIn(Span{End: len(f.Text())}))
}

// DirectivesIn yields those that touch part.
func (f *File) DirectivesIn(part Span) iter.Seq[Directive] {
	return func(yield func(Directive) bool) {
		for i, last := f.syntax.DeclAt(part.Start-1), f.syntax.DeclAt(part.End); i <= last; i++ {
			if d, ok := f.directive(i); ok && Touch(d.Span, part) && !yield(d) {
				return
			}
		}
	}
}

func (f *File) directive(i int) (Directive, bool) {
	d := f.syntax.Decls[i]
	form, ok := d.Heading().(*syntax.Directive)
	if !ok {
		return Directive{}, false
	}
	directive := Directive{Verb: Verb(form.Verb), Span: f.Span(i, d.Span())}
	directive.Line = f.lines().Line(directive.Span.Start)
	if f.Markdown() != nil {
		b, _ := f.Markdown().BlockAt(directive.Span.End)
		directive.MayFail = slices.Contains(b.Words, "fails")
	}
	if expected := d.Expected(); expected != (source.Span{}) {
		directive.Expected = f.Span(i, expected)
	}
	return directive, true
}

func (f *File) countDirectives() (n int) {
	for _, d := range f.syntax.Decls {
		if _, ok := d.Heading().(*syntax.Directive); ok {
			n++
		}
	}
	return n
}

// Runnable reports whether d is a directive of f that has no error, and uses
// nothing that has one.
func (f *File) Runnable(d Directive) bool {
	i := f.syntax.DeclAt(d.Span.Start)
	form, ok := f.syntax.Decls[i].Heading().(*syntax.Directive)
	return ok && Verb(form.Verb) == d.Verb && f.Sound(i)
}

// A Key identifies a directive by its text and by all that it uses. Directives
// with equal keys have the same result, in any version of a file.
type Key struct{ hash uint64 }

// Key returns d's key.
func (f *File) Key(d Directive) Key {
	i := f.syntax.DeclAt(d.Span.Start)
	reading := f.hidingVersion(i) // a result is printed with the names in scope
	if d.Verb == Check {
		reading = f.ScopeVersion(i)
	}
	return Key{maphash.Comparable(seed, [2]uint64{f.keys()[i].hash, reading})}
}

var seed = maphash.MakeSeed()

// gatherKeys hashes each declaration with all that it uses, directly or not.
func (f *File) gatherKeys() []Key {
	keys := make([]Key, len(f.entries))
	definitions := 0
	for i, e := range f.entries {
		if e.Decl.Heading() == nil {
			continue
		}
		type own struct {
			text    string
			untyped bool
			order   int // under control, the order of the store can change a result
		}
		self := own{e.Decl.Span().In(e.Decl.Text), f.untyped, 0}
		if _, ok := e.Decl.Heading().(*syntax.Def); ok {
			definitions++
			self.order = definitions
		}
		hash := maphash.Comparable(seed, self)
		for _, use := range e.Uses {
			if use.Entity == nil {
				continue
			}
			home, _ := f.Find(use.Entity)
			used := keys
			if home.File != f {
				used = home.File.keys()
			}
			hash = maphash.Comparable(seed, [2]uint64{hash, used[home.Decl].hash})
		}
		keys[i] = Key{hash}
	}
	return keys
}

// CheckedType returns what a #check reports.
func (f *File) CheckedType(d Directive) string {
	switch a := f.AnalysisAt(d.Span.Start); {
	case f.untyped:
		return "well scoped"
	case a.Types.Type == nil:
		return "well typed"
	default:
		return f.TypePrinter(a.Index).Print(a.Types.Type)
	}
}
