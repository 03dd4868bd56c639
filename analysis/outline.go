package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/ide"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Class says what a word is, for an editor to pick its colour or its icon.
type Class ide.Class

// The classes of names, and then of the other things that editors list.
const (
	ClassVariable       = Class(ide.ClassVariable) // a local one
	ClassDefinition     = Class(ide.ClassDefinition)
	ClassCoVariable     = Class(ide.ClassCoVariable)
	ClassConstant       = Class(ide.ClassConstant)
	ClassCoConstant     = Class(ide.ClassCoConstant)
	ClassPredicate      = Class(ide.ClassPredicate) // an atom or an abbreviation
	ClassBoundPredicate = Class(ide.ClassBoundPredicate)
	ClassIndividual     = Class(ide.ClassIndividual) // a function symbol or a bound name

	ClassDirective = Class(ide.ClassDirective)
	ClassKeyword   = Class(ide.ClassKeyword)
	ClassModule    = Class(ide.ClassModule)
	ClassFile      = Class(ide.ClassFile)
	ClassNotation  = Class(ide.ClassNotation)
)

// A Word is a name that has a binder.
type Word struct {
	Span     Span
	Class    Class
	Binds    bool // it is the binder
	Standard bool // it is built in, or from the standard library
}

// Words classifies the names in part, in order. If ctx ends, it stops early.
func (f *File) Words(ctx context.Context, part Span) []Word {
	return convert(ide.Words(ctx, f.inner(), workspace.Span(part)), publicWord)
}

// A Symbol is a declared name or a directive.
type Symbol struct {
	Location        // of all that declares it, with its doc comment
	NameSpan Span   // within that
	Name     string // of a directive, its start
	Class    Class
	Type     string   // empty if it has none
	Children []Symbol // the names that its lets and stores bind, at any depth
}

// Outline lists f's symbols, in order. What is under #fail declares nothing.
func (f *File) Outline() []Symbol { return convert(ide.Outline(f.inner()), publicSymbol) }

// Search returns the declared names that best match a query, among the files at
// paths and all that they import.
func (s *Snapshot) Search(ctx context.Context, query string, paths []string) ([]Symbol, error) {
	symbols, err := ide.Search(ctx, s.inner(), query, paths)
	return convert(symbols, publicSymbol), err
}

// A Fold is a stretch of several lines that an editor can hide.
type Fold struct {
	Span Span
	Kind string // "comment", "imports", or empty for code
}

// Folds lists f's folds in order. They nest, and no two start on the same line.
func (f *File) Folds() []Fold { return convert(ide.Folds(f.inner()), publicFold) }

// Enclosing returns the spans around offset that a selection can grow through,
// smallest first. Each is larger than the one before.
func (f *File) Enclosing(offset int) []Span {
	return convert(ide.Enclosing(f.inner(), offset), publicSpan)
}

func publicWord(w ide.Word) Word {
	return Word{Span: Span(w.Span), Class: Class(w.Class), Binds: w.Binds, Standard: w.Standard}
}

func publicFold(f ide.Fold) Fold {
	return Fold{Span: Span(f.Span), Kind: f.Kind}
}
