package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/exec"
)

// StatusProved is the Status of a Proof that has a term.
const StatusProved = exec.StatusProved

// DefaultProofSteps bounds a proof search to a few seconds.
const DefaultProofSteps = exec.DefaultProofSteps

// A Proof is the outcome of a proof search.
type Proof = exec.Proof

// A TruthValue is that of one atom.
type TruthValue = exec.TruthValue

// A FormulaError says what is wrong with a formula that was given on its own.
type FormulaError = exec.FormulaError

// Prove decides a propositional formula under leading ∀s, whose free names are
// atoms, in at most maxSteps steps. An error is a *FormulaError.
func Prove(ctx context.Context, formula string, maxSteps int64) (Proof, error) {
	return exec.Prove(ctx, formula, maxSteps)
}

// HoleAt returns the first hole with a type that the selection touches.
func (f *File) HoleAt(selection Span) (Span, bool) { return exec.HoleAt(f.inner(), selection) }

// ProveHole searches for a phrase to stand for the hole at offset, in at most
// maxSteps steps. It uses the hole's context and, only if that is not enough,
// the constants and definitions above.
func (f *File) ProveHole(ctx context.Context, offset int, maxSteps int64) Proof {
	return exec.ProveHole(ctx, f.inner(), offset, maxSteps)
}

// Interpretation returns an edit that writes the realizability interpretation
// of a type, at its six levels, in a comment above its declaration. The type is
// the smallest that covers the selection or, at a bare position, the whole one.
func (f *File) Interpretation(selection Span) (Edit, bool) {
	return exec.Interpretation(f.inner(), selection)
}
