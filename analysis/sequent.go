package analysis

import (
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Sequent is the typing judgement of a phrase. For a name in a formula, which
// has none, Level is empty and Phrase is the name's declaration.
type Sequent struct {
	Span     Span
	Level    string // v, V, t, F, E, e, c, l or τ
	Category string // in words
	Rule     string // the rules that end its derivation, such as "→l"
	Context  []Hypothesis
	Phrase   string // on one line, shortened
	Type     string // with ^⊥ for a context, Γ' for a store; empty for a command or untyped code
	Expected string // the instance of Type that its place asks for, if that differs
	Cut      string // of a command
	Meaning  string // the expansion of sugar
	Binds    string // "x : A", if the position is on the name that the phrase binds
	Doc      string // a name's doc comment
	Hole     bool
	// Within is the sequent of the closure that a store belongs to.
	Within *Sequent
}

// String lays s out as the paper would, with a long context one entry a line.
func (s Sequent) String() string {
	if s.Level == "" {
		return s.Phrase
	}
	return judgement(s.Context, s.Level, s.Phrase, s.Type)
}

// SequentAt returns the sequent of the smallest phrase at offset. On the keyword
// of a directive it is that of the whole subject.
func (f *File) SequentAt(offset int) (Sequent, bool) {
	a := f.analysedAt(offset)
	at := offset - f.syntax.Starts[a.index]
	if a.decl.Form == nil || !a.decl.Form.Span().Touches(at) {
		return Sequent{}, false
	}
	for _, comment := range a.decl.Comments {
		if comment.Contains(at) {
			return Sequent{}, false
		}
	}
	s := newSequents(a).at(syntax.PathTo(a.decl.Form, min(at, a.decl.Form.Span().End-1)))
	if s == nil {
		return Sequent{}, false
	}
	return *s, true
}
