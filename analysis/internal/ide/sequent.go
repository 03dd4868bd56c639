package ide

import (
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Sequent is the typing judgement of a phrase. For a part of a formula, which
// has none, Level is empty and Phrase is that part, or a name's declaration.
type Sequent struct {
	Span     workspace.Span
	Level    string // v, V, t, F, E, e, c, l or τ
	Category string // in words
	Rule     string // the rules that end its derivation, such as "→l"
	Context  []workspace.Hypothesis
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
	Verdict  *workspace.Verdict // of a definition, on its name or its keyword
	// Within is the sequent of the closure that a store belongs to.
	Within *Sequent
}

// String lays s out as the paper would, with a long context one entry a line.
func (s Sequent) String() string {
	if s.Level == "" {
		return s.Phrase
	}
	return workspace.Judgement(s.Context, s.Level, s.Phrase, s.Type)
}

// SequentAt returns the sequent of the smallest phrase at offset. On the keyword
// of a directive it is that of the whole subject.
func SequentAt(f *workspace.File, offset int) (Sequent, bool) {
	a := f.AnalysisAt(offset)
	at := offset - f.Syntax().Starts[a.Index]
	if a.Decl.Heading() == nil || !a.Decl.Span().Touches(at) {
		return Sequent{}, false
	}
	for _, comment := range a.Decl.Comments {
		if comment.Contains(at) {
			return Sequent{}, false
		}
	}
	b := newSequents(a)
	s := b.at(syntax.PathTo(a.Decl.Form(), min(at, a.Decl.Span().End-1)))
	if s == nil {
		return Sequent{}, false
	}
	return *b.explain(s), true
}
