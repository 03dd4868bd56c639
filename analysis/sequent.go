package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/ide"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Sequent is the typing judgement of a phrase. For a name in a formula, which
// has none, Level is empty and Phrase is the name's declaration.
type Sequent struct {
	Span     Span
	Level    string // v, V, t, F, E, e, c, l or τ
	Category string // in words
	Rule     string // the rules that end its derivation, such as "→l"
	Context  []Hypothesis
	Phrase   string   // on one line, shortened
	Type     string   // with ^⊥ for a context, Γ' for a store; empty for a command or untyped code
	Expected string   // the instance of Type that its place asks for, if that differs
	Normal   string   // what the equations make of Expected, or else of Type, if that differs
	Cut      string   // of a command
	Meaning  string   // the expansion of sugar
	Binds    string   // "x : A", if the position is on the name that the phrase binds
	Doc      string   // a name's doc comment
	Notes    []string // in prose: what a part of a formula is, or a name that the source does not bind
	Hole     bool
	Verdict  *Verdict // of a definition, on its name or its keyword
	// Within is the sequent of the closure that a store belongs to.
	Within *Sequent
}

// String lays s out as the paper would, with a long context one entry a line.
func (s Sequent) String() string {
	context := convert(s.Context, func(h Hypothesis) workspace.Hypothesis { return workspace.Hypothesis(h) })
	return ide.Sequent{Level: s.Level, Context: context, Phrase: s.Phrase, Type: s.Type}.String()
}

// A Hypothesis is an entry of a local context. One that stands for a run of
// entries that were left out has no Type.
type Hypothesis struct{ Name, Type string }

func (h Hypothesis) String() string { return workspace.Hypothesis(h).String() }

// SequentAt returns the sequent of the smallest phrase at offset. On the keyword
// of a directive it is that of the whole subject.
func (f *File) SequentAt(offset int) (Sequent, bool) {
	s, ok := ide.SequentAt(f.inner(), offset)
	return publicSequent(s), ok
}

// Holes returns the sequent of each hole in f, in order.
func (f *File) Holes() []Sequent { return convert(ide.Holes(f.inner()), publicSequent) }

// An Inferred is the type of a definition or a binder that does not state it.
type Inferred struct {
	Name  Span
	Type  string // with ^⊥ for a co-variable
	Local bool
}

// InferredTypes lists those of the names that end in part, in order. If ctx
// ends, it stops early.
func (f *File) InferredTypes(ctx context.Context, part Span) []Inferred {
	return convert(ide.InferredTypes(ctx, f.inner(), workspace.Span(part)), publicInferred)
}

func publicSequent(s ide.Sequent) Sequent {
	return Sequent{
		Span: Span(s.Span), Level: s.Level, Category: s.Category, Rule: s.Rule,
		Context: convert(s.Context, publicHypothesis), Phrase: s.Phrase, Type: s.Type, Expected: s.Expected,
		Normal: s.Normal, Cut: s.Cut, Meaning: s.Meaning, Binds: s.Binds, Doc: s.Doc, Notes: s.Notes, Hole: s.Hole,
		Verdict: optional(s.Verdict, publicVerdict), Within: optional(s.Within, publicSequent),
	}
}

func publicInferred(i ide.Inferred) Inferred {
	return Inferred{Name: Span(i.Name), Type: i.Type, Local: i.Local}
}

func publicHypothesis(h workspace.Hypothesis) Hypothesis { return Hypothesis(h) }
