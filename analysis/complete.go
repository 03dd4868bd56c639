package analysis

import (
	"github.com/lvtau/lvtau/analysis/internal/ide"
)

// A Completion is something that could be written at the cursor.
type Completion = ide.Completion

// Completions lists what matches the word at offset and could stand there, best
// first. It calls paths, for the files that could be imported, only between quotes.
func (f *File) Completions(offset int, paths func() []string) []Completion {
	return ide.Completions(f.inner(), offset, paths)
}

// An Abbreviation lets an editor turn Name, such as `\mut`, into Symbol.
type Abbreviation = ide.Abbreviation

// Abbreviations returns every backslash name, a symbol's best known one first.
// None is a backslash and one letter, so ASCII's `\x. x` is left alone.
func Abbreviations() []Abbreviation { return ide.Abbreviations() }

// HowToType says in a sentence how to enter a symbol such as ‖, α or ₁, in any
// of its spellings. It returns "" for anything else.
func HowToType(symbol string) string { return ide.HowToType(symbol) }
