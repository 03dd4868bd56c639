package analysis

import (
	"context"
	"errors"

	"github.com/lvtau/lvtau/analysis/internal/exec"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// StatusProved is the Status of a Proof that has a term.
const StatusProved = exec.StatusProved

// DefaultProofSteps bounds a proof search to a few seconds.
const DefaultProofSteps = exec.DefaultProofSteps

// A Proof is the outcome of a proof search.
type Proof struct {
	// Status is StatusProved, StatusRefuted or StatusLimit. For a hole it may
	// also be StatusRefused: there is a proof, but it cannot stand there.
	Status  string
	Term    string // accepted by the checker and the kernel
	Control bool   // Term uses control; then no proof does without
	Edit    Edit   // puts Term in the place of the hole

	Valuation []TruthValue // falsifies a refuted formula
	Message   string       // explains any status but StatusProved
	Limit     string       // LimitSteps or LimitInterrupt
}

// A TruthValue is that of one atom.
type TruthValue struct {
	Atom string
	True bool
}

// A FormulaError says what is wrong with a formula that was given on its own.
type FormulaError struct {
	Span          Span // in the formula
	Code, Message string
}

func (e *FormulaError) Error() string { return e.Message }

// Prove decides a propositional formula under leading ∀s, whose free names are
// atoms, in at most maxSteps steps. An error is a *FormulaError.
func Prove(ctx context.Context, formula string, maxSteps int64) (Proof, error) {
	p, err := exec.Prove(ctx, formula, maxSteps)
	if e, ok := errors.AsType[*exec.FormulaError](err); ok {
		err = new(publicFormulaError(*e))
	}
	return publicProof(p), err
}

// HoleAt returns the first hole with a type that the selection touches.
func (f *File) HoleAt(selection Span) (Span, bool) {
	hole, ok := exec.HoleAt(f.inner(), workspace.Span(selection))
	return Span(hole), ok
}

// ProveHole searches for a phrase to stand for the hole at offset, in at most
// maxSteps steps. It uses the hole's context and, only if that is not enough,
// the constants and definitions above.
func (f *File) ProveHole(ctx context.Context, offset int, maxSteps int64) Proof {
	return publicProof(exec.ProveHole(ctx, f.inner(), offset, maxSteps))
}

// Interpretation returns an edit that writes the realizability interpretation
// of a type, at its six levels, in a comment above its declaration. The type is
// the smallest that covers the selection or, at a bare position, the whole one.
func (f *File) Interpretation(selection Span) (Edit, bool) {
	edit, ok := exec.Interpretation(f.inner(), workspace.Span(selection))
	return publicEdit(edit), ok
}

func publicProof(p exec.Proof) Proof {
	return Proof{
		Status: p.Status, Term: p.Term, Control: p.Control, Edit: publicEdit(p.Edit),
		Valuation: convert(p.Valuation, publicTruthValue), Message: p.Message, Limit: p.Limit,
	}
}

func publicFormulaError(f exec.FormulaError) FormulaError {
	return FormulaError{Span: Span(f.Span), Code: f.Code, Message: f.Message}
}

func publicTruthValue(v exec.TruthValue) TruthValue { return TruthValue(v) }
