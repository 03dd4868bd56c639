package core

// A Level is one of the nine categories, and so one of the nine kinds of
// sequent.
type Level uint8

// The levels. Among terms, and among contexts, each includes those before it.
const (
	LevelStrongValue Level = iota
	LevelWeakValue
	LevelTerm
	LevelForcing
	LevelCatchable
	LevelContext
	LevelCommand
	LevelClosure
	LevelStore
)

var levels = [...]struct{ letter, words string }{
	{"v", "strong value"}, {"V", "weak value"}, {"t", "term"},
	{"F", "forcing context"}, {"E", "catchable context"}, {"e", "evaluation context"},
	{"c", "command"}, {"l", "closure"}, {"τ", "store"},
}

// Letter is the paper's letter for the level, as in ⊢F.
func (l Level) Letter() string { return levels[l].letter }

// String is the paper's name for the category.
func (l Level) String() string { return levels[l].words }

// IsTerm reports whether l is v, V or t.
func (l Level) IsTerm() bool { return l <= LevelTerm }

// IsContext reports whether l is F, E or e.
func (l Level) IsContext() bool { return LevelForcing <= l && l <= LevelContext }

// LevelOf returns the smallest category that holds p.
func LevelOf(p Phrase) Level {
	switch p.(type) {
	case StrongValue:
		return LevelStrongValue
	case WeakValue:
		return LevelWeakValue
	case Term:
		return LevelTerm
	case Forcing:
		return LevelForcing
	case Catchable:
		return LevelCatchable
	case Context:
		return LevelContext
	case *Command:
		return LevelCommand
	case *Closure:
		return LevelClosure
	case nil, Store:
	}
	return LevelStore
}
