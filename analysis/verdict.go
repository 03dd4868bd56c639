package analysis

import "github.com/lvtau/lvtau/analysis/internal/workspace"

// A Verdict says how far a definition can be trusted: its Status, the constants,
// co-constants and assumptions that it Assumes, and whether it uses Control.
type Verdict = workspace.Verdict

// The values of Verdict.Status. Where several hold, the last one is given.
const (
	VerdictProved    = workspace.VerdictProved    // the kernel accepted it and all that it uses
	VerdictOpen      = workspace.VerdictOpen      // it rests on a hole
	VerdictUnchecked = workspace.VerdictUnchecked // the kernel has not read it, or something that it uses
	VerdictFailed    = workspace.VerdictFailed    // it has an error, or uses something that has one
)

// Verdicts lists those of f's definitions in order, but for those under #fail.
func (f *File) Verdicts() []Verdict { return f.inner().Verdicts() }
