package analysis

import (
	"iter"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Verdict says how far a definition can be trusted: its Status, the constants,
// co-constants and assumptions that it Assumes, and whether it uses Control.
type Verdict struct {
	Name    string
	Span    Span // of the name, in the file that declares it
	Status  string
	Reason  string   // explains any status but VerdictProved
	Assumes []string // the constants, co-constants and assumptions that it rests on, sorted
	Control bool     // it uses control, directly or not
}

// String is the verdict in one line, without the name.
func (v Verdict) String() string { return innerVerdict(v).String() }

// The values of Verdict.Status. Where several hold, the last one is given.
const (
	VerdictProved    = workspace.VerdictProved    // the kernel accepted it and all that it uses
	VerdictOpen      = workspace.VerdictOpen      // it rests on a hole
	VerdictUnchecked = workspace.VerdictUnchecked // the kernel has not read it, or something that it uses
	VerdictFailed    = workspace.VerdictFailed    // it has an error, or uses something that has one
)

// Verdicts yields those of f's definitions in order, but for those under #fail.
func (f *File) Verdicts() iter.Seq[Verdict] {
	return convertEach(f.inner().Verdicts(true), publicVerdict)
}

// Unproved yields those of [File.Verdicts] that are not VerdictProved, without working out the others.
func (f *File) Unproved() iter.Seq[Verdict] {
	return convertEach(f.inner().Verdicts(false), publicVerdict)
}

func publicVerdict(v workspace.Verdict) Verdict {
	return Verdict{
		Name: v.Name, Span: Span(v.Span), Status: v.Status, Reason: v.Reason, Assumes: v.Assumes, Control: v.Control,
	}
}

func innerVerdict(v Verdict) workspace.Verdict {
	return workspace.Verdict{
		Name: v.Name, Span: workspace.Span(v.Span), Status: v.Status, Reason: v.Reason, Assumes: v.Assumes,
		Control: v.Control,
	}
}
