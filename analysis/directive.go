package analysis

import (
	"iter"

	"github.com/lvtau/lvtau/analysis/internal/exec"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Verb is the keyword of a directive.
type Verb workspace.Verb

func (v Verb) String() string { return workspace.Verb(v).String() }

// The verbs.
const (
	Check     = Verb(workspace.Check)
	Run       = Verb(workspace.Run)
	Normalize = Verb(workspace.Normalize)
	Realize   = Verb(workspace.Realize)
	Eval      = Verb(workspace.Eval)
)

// A Directive is a declaration that starts with a verb.
type Directive struct {
	Verb     Verb
	Span     Span
	Expected Span // what follows ⇒; empty if there is none
	Line     int  // where it starts, from 1
	MayFail  bool // its block, in a literate file, is marked fails
}

// Directives lists f's directives in order, but for those under #fail.
func (f *File) Directives() []Directive { return convert(f.inner().Directives(), publicDirective) }

// DirectivesIn yields those of [File.Directives] that touch part, without making a list.
func (f *File) DirectivesIn(part Span) iter.Seq[Directive] {
	return convertEach(f.inner().DirectivesIn(workspace.Span(part)), publicDirective)
}

// Runnable reports whether d is a directive of f that has no error, and uses
// nothing that has one.
func (f *File) Runnable(d Directive) bool { return f.inner().Runnable(innerDirective(d)) }

// CanCompare reports whether [File.Compare] runs a directive with this verb under each strategy.
func CanCompare(v Verb) bool { return exec.CanCompare(workspace.Verb(v)) }

// CanTrace reports whether [File.Trace] and [File.Stepper] take a directive with this verb.
func CanTrace(v Verb) bool { return exec.CanTrace(workspace.Verb(v)) }

// A Key identifies a directive by its text and by all that it uses. Directives
// with equal keys have the same result, in any version of a file.
type Key workspace.Key

// Key returns d's key.
func (f *File) Key(d Directive) Key { return Key(f.inner().Key(innerDirective(d))) }

func publicDirective(d workspace.Directive) Directive {
	return Directive{
		Verb: Verb(d.Verb), Span: Span(d.Span), Expected: Span(d.Expected), Line: d.Line, MayFail: d.MayFail,
	}
}

func innerDirective(d Directive) workspace.Directive {
	return workspace.Directive{
		Verb: workspace.Verb(d.Verb), Span: workspace.Span(d.Span), Expected: workspace.Span(d.Expected), Line: d.Line,
		MayFail: d.MayFail,
	}
}
