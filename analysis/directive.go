package analysis

import (
	"github.com/lvtau/lvtau/analysis/internal/exec"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Verb is the keyword of a directive.
type Verb = workspace.Verb

// The verbs.
const (
	Check     = workspace.Check
	Run       = workspace.Run
	Normalize = workspace.Normalize
	Realize   = workspace.Realize
	Eval      = workspace.Eval
)

// A Directive is a declaration that starts with a verb.
type Directive = workspace.Directive

// Directives lists f's directives in order, but for those under #fail.
func (f *File) Directives() []Directive { return f.inner().Directives() }

// Runnable reports whether d is a directive of f that has no error, and uses
// nothing that has one.
func (f *File) Runnable(d Directive) bool { return f.inner().Runnable(d) }

// CanCompare reports whether [File.Compare] runs a directive with this verb under each strategy.
func CanCompare(v Verb) bool { return exec.CanCompare(v) }

// CanTrace reports whether [File.Trace] and [File.Stepper] take a directive with this verb.
func CanTrace(v Verb) bool { return exec.CanTrace(v) }

// A Key identifies a directive by its text and by all that it uses. Directives
// with equal keys have the same result, in any version of a file.
type Key = workspace.Key

// Key returns d's key.
func (f *File) Key(d Directive) Key { return f.inner().Key(d) }
