// Package syntax turns text into surface trees, one for each declaration,
// through the tree-sitter grammar.
package syntax

import "github.com/lvtau/lvtau/analysis/internal/source"

// A Decl is one declaration with the comments and space around it. It depends
// on its own text alone, so versions of a file share the Decls that an edit
// did not touch.
type Decl struct {
	// Text runs from the start of the doc comment, or else the keyword, to the
	// start of the next Decl. Every span below counts from its start.
	Text  string
	form  Form // see Heading
	Names int  // bounds Name.Index
	// BeforeStray says that the next Decl is stray text, cut off from this one.
	BeforeStray bool
	reread      bool // its error is a known slip, and it was read as it was meant
	*Remarks
	abridged *abridgement // what it keeps, if it has let go of its tree
}

// Remarks are a Decl's comments and errors. In a huge file most have none, and
// share noRemarks once they are parsed.
type Remarks struct {
	Doc      string // the -- lines directly above, without their markers
	Comments []source.Span
	// Errors have the code Syntax or Limit. With them, Form keeps what could
	// be read and has *Bad for the rest.
	Errors []source.Diagnostic

	parts []*Decl // what to read in its place, if it ends in stray text
}

var noRemarks = new(Remarks)

func newDecl(text string) *Decl { return &Decl{Text: text, Remarks: new(Remarks)} }

// Refused returns a Decl for text that is not read at all.
func Refused(text string, why source.Diagnostic) *Decl {
	return &Decl{Text: text, Remarks: &Remarks{Errors: []source.Diagnostic{why}}}
}

// A Form is what a declaration says. Its extent starts at its keyword.
//
//sumtype:decl
type Form interface {
	Node
	form()
}

// A Verb is the keyword of a Directive.
type Verb uint8

// The verbs.
const (
	Check Verb = iota
	Run
	Normalize
	Realize
	Eval
)

var verbKeywords = [...]Kind{Check: "#check", Run: "#run", Normalize: "#normalize", Realize: "#realize", Eval: "#eval"}

func (v Verb) String() string { return string(verbKeywords[v]) }

type (
	// Atoms is atom X, P(x).
	Atoms struct {
		Extent
		Heads []*Head
	}

	// Symbols is symbol c, f(x).
	Symbols struct {
		Extent
		Heads []*Head
	}

	// Constants is const a, b : Type, or coconst κ : Type when Co is set.
	Constants struct {
		Extent
		Co    bool
		Names []*Name
		Type  Formula
	}

	// Abbreviation is type List(A) = Body. Head is nil if it is missing.
	Abbreviation struct {
		Extent
		Head *Head
		Body Formula
	}

	// Equations is symbol f(0) = i, f(s(x)) = j, or with IsType the same for a
	// type. One equation of a type, with names for patterns, is an Abbreviation.
	Equations struct {
		Extent
		IsType  bool
		Clauses []*Clause
	}

	// Assume is #assume h, g : Type.
	Assume struct {
		Extent
		Names []*Name
		Type  Formula
	}

	// Def is def x = Body or def x : Type = Body. Name is nil if it is missing.
	Def struct {
		Extent
		Name *Name
		Type Formula
		Body Expr
	}

	// Import is import "dir/file.lvt", or import std.logic when Module is set.
	Import struct {
		Extent
		Path     string // without quotes; empty if it is missing
		PathSpan source.Span
		Module   bool
	}

	// Directive is #check, #run, #eval, #normalize or #realize.
	Directive struct {
		Extent
		Verb     Verb
		Subject  Expr
		Type     Formula // after the colon, if any
		Expected Expr    // after ⇒, if any
	}

	// Fail is #fail Inner. Inner is nil if it is missing; then the error is
	// the #fail's own, and otherwise every error is Inner's.
	Fail struct {
		Extent
		Inner Form
	}

	// Lone is a formula outside any file: see ParseFormula.
	Lone struct {
		Extent
		Formula Formula
	}

	// Untyped is #untyped.
	Untyped struct{ Extent }
)

// A Head is a declared name with its parameters, as in R(x, y).
type Head struct {
	Extent
	Name   *Name
	Params []*Name
}

// A Clause is the equation Name(Patterns…) = Body. Without a Body it declares a
// symbol that has no equations, and its patterns are names.
type Clause struct {
	Extent
	Left     Extent // up to the `=`
	Name     *Name
	Patterns []Formula
	Body     Formula
}

func (*Equations) form()    {}
func (*Assume) form()       {}
func (*Atoms) form()        {}
func (*Symbols) form()      {}
func (*Constants) form()    {}
func (*Abbreviation) form() {}
func (*Def) form()          {}
func (*Import) form()       {}
func (*Directive) form()    {}
func (*Fail) form()         {}
func (*Lone) form()         {}
func (*Untyped) form()      {}
