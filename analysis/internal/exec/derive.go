package exec

import (
	"errors"
	"fmt"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/deduction"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// DeriveOptions say how to draw a derivation. The zero value is the paper's rules, as text.
type DeriveOptions struct {
	Format Format
	View   View
	Lifts  bool // in ViewMachine, show the rules ↑V, ↑t, ↑E and ↑e
	Width  int  // of the other views in text and HTML, in characters; 0 is 100
}

// A Derivation is a drawn typing derivation.
type Derivation struct {
	Content string
	Nodes   []DerivationNode // in text and HTML, where a conclusion has its index as data-node
}

// A DerivationNode is a conclusion.
type DerivationNode struct {
	Source workspace.Span // the phrase that it types, or the nearest around it that was written
	Text   workspace.Span // where it stands in a Content that is text
}

// Derive draws the typing derivation of the declaration at offset.
func Derive(f *workspace.File, offset int, o DeriveOptions) (Derivation, error) {
	p, d, err := derivationOf(f, offset)
	if err != nil {
		return Derivation{}, err
	}
	i := f.Syntax().DeclAt(offset)
	format, whole := renderer(o.Format), f.Span(i, f.Syntax().Decls[i].Span())
	var document *render.Document
	switch o.View {
	case "", ViewMachine:
		document = render.Derivation(format, heading(f, whole), p, d, o.Lifts, f.TypePrinter(i))
	case ViewSource, ViewLogic:
		rules, width := render.ProofRoom(format, o.Width)
		reading := deduction.Options{Logic: o.View == ViewLogic, Width: width, Rules: rules, Printer: f.TypePrinter(i), Library: modulesOf(f, offset)}
		document = render.DrawProof(format, heading(f, whole), deduction.Read(p, d, reading), width)
	default:
		return Derivation{}, fmt.Errorf("a derivation has no view `%s`: it has `%s`, `%s` and `%s`", o.View, ViewMachine, ViewSource, ViewLogic)
	}
	drawn := Derivation{Content: document.String()}
	for j, span := range sourcesOf(f.AnalysisAt(offset), document.Nodes) {
		n := document.Nodes[j]
		drawn.Nodes = append(drawn.Nodes, DerivationNode{f.Span(i, span), workspace.Span{Start: n.Start, End: n.End}})
	}
	return drawn, nil
}

// modulesOf returns the standard module, if any, of each name that a declaration uses.
func modulesOf(f *workspace.File, offset int) map[*core.Name]string {
	modules := map[*core.Name]string{}
	for _, use := range f.AnalysisAt(offset).Info.Uses {
		if use.Entity == nil {
			continue
		}
		if home, ok := f.Find(use.Entity); ok {
			modules[&use.Entity.Name] = home.File.Module()
		}
	}
	return modules
}

// Derivable reports whether the declaration at offset is of a kind that has a
// typing derivation, and neither it nor anything it uses has an error.
func Derivable(f *workspace.File, offset int) bool {
	i := f.Syntax().DeclAt(offset)
	return whyUnderivable(f, i) == nil && f.Sound(i)
}

func whyUnderivable(f *workspace.File, i int) error {
	switch form := syntax.Node(f.Syntax().Decls[i].Heading()).(type) {
	case *syntax.Def:
	case *syntax.Directive:
		if !implementations[form.Verb].typed {
			return fmt.Errorf("the term of a `%s` is not type-checked, so it has no derivation", form.Verb)
		}
	default:
		return errors.New("only a `def` or a directive has a derivation")
	}
	if f.Untyped() {
		return errors.New("an `#untyped` file has no derivations")
	}
	return nil
}

// derivationOf returns the phrase of the declaration at offset, and the
// derivation that the kernel accepted for it.
func derivationOf(f *workspace.File, offset int) (core.Phrase, *kernel.Derivation, error) {
	if err := whyUnderivable(f, f.Syntax().DeclAt(offset)); err != nil {
		return nil, nil, err
	}
	result := f.AnalysisAt(offset).Types
	if result.Derivation == nil {
		return nil, nil, errors.New("the declaration has no derivation, since it has an error or uses a name without a type")
	}
	return result.Phrase, result.Derivation, nil
}
