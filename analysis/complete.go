package analysis

import (
	"github.com/lvtau/lvtau/analysis/internal/ide"
)

// A Completion is something that could be written at the cursor.
type Completion struct {
	Label  string // what one types to pick it
	Edit   Edit   // its span is on one line, and touches the cursor
	Class  Class
	Detail string // a name's type or declaration, a keyword's form, or a symbol
	Doc    string
}

// Completions lists what matches the word at offset and could stand there, best
// first. It calls paths, for the files that could be imported, only between quotes.
func (f *File) Completions(offset int, paths func() []string) []Completion {
	return convert(ide.Completions(f.inner(), offset, paths), publicCompletion)
}

// An Abbreviation lets an editor turn Name, such as `\mut`, into Symbol.
type Abbreviation struct{ Name, Symbol string }

// Abbreviations returns every backslash name, a symbol's best known one first.
// None is a backslash and one letter, so ASCII's `\x. x` is left alone.
func Abbreviations() []Abbreviation {
	return convert(ide.Abbreviations(), func(a ide.Abbreviation) Abbreviation { return Abbreviation(a) })
}

// HowToType says in a sentence how to enter a symbol such as ‖, α or ₁, in any
// of its spellings. It returns "" for anything else.
func HowToType(symbol string) string { return ide.HowToType(symbol) }

func publicCompletion(c ide.Completion) Completion {
	return Completion{Label: c.Label, Edit: publicEdit(c.Edit), Class: Class(c.Class), Detail: c.Detail, Doc: c.Doc}
}
