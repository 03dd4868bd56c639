package workspace

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Hypothesis is an entry of a local context. One that stands for a run of
// entries that were left out has no Type.
type Hypothesis struct{ Name, Type string }

func (h Hypothesis) String() string {
	if h.Type == "" {
		return h.Name
	}
	return h.Name + " : " + h.Type
}

// A Printer writes the types of one declaration that are read together, so that
// an unknown has one name in all of them.
type Printer struct {
	*Analysis
	printer types.Printer
	names   *check.Names
}

// MoveTo says where in the declaration the next types will be read. At first
// that is outside all of its binders.
func (p *Printer) MoveTo(at source.Span) {
	if p.names == nil {
		p.names = p.Types.Names(p.File.FormulaScope(p.Index), at)
		p.printer.Scope = p.names
	}
	p.names.At = at
}

// NormalForm prints what the equations make of t, or returns "" if that is t.
func (p *Printer) NormalForm(t *types.Type) string {
	if p.Formula(t, false) == "" {
		return ""
	}
	return p.printer.NormalForm(t)
}

// Unbound returns the name of s, if p has printed it and no name of the source stands for it.
func (p *Printer) Unbound(s *types.Symbol) (name string, ok bool) {
	if !p.printer.HasPrinted(s) {
		return "", false
	}
	name = p.printer.Name(s)
	return name, p.names.Meaning(name) != s
}

// TypePrinter returns a printer for a type that is read at the i-th declaration.
func (f *File) TypePrinter(i int) *types.Printer { return &types.Printer{Scope: f.FormulaScope(i)} }

// MaxPhrase is how many characters of a phrase are quoted.
const MaxPhrase = 72

// maxHypotheses is how many entries of a context are shown.
const maxHypotheses = 200

// Hypotheses returns the local context that the entities make.
func (p *Printer) Hypotheses(locals []*scope.Entity) (context []Hypothesis) {
	locals = slices.DeleteFunc(locals, func(e *scope.Entity) bool { return e.Kind == scope.Quantified })
	if omitted := len(locals) - maxHypotheses; omitted > 0 {
		context, locals = []Hypothesis{{Name: fmt.Sprintf("… %d more", omitted)}}, locals[omitted:]
	}
	for _, e := range locals {
		context = append(context, p.Hypothesis(e))
	}
	return context
}

// Hypothesis returns e with its type.
func (p *Printer) Hypothesis(e *scope.Entity) Hypothesis {
	return Hypothesis{e.Text, p.Formula(p.TypeOf(e), e.Kind.IsDual())}
}

// Formula prints t, which is nil in untyped code.
func (p *Printer) Formula(t *types.Type, dual bool) string {
	if p.names == nil {
		p.MoveTo(source.Span{})
	}
	switch {
	case t == nil || p.File.untyped:
		return ""
	case dual:
		return p.printer.PrintDual(t)
	default:
		return p.printer.Print(t)
	}
}

// maxContextWidth is the longest context that shares a line with its turnstile.
const maxContextWidth = 60

// Judgement lays out a sequent as the paper would, with a long context one entry a line.
func Judgement(context []Hypothesis, level, phrase, formula string) string {
	conclusion := "⊢" + level + " " + Hypothesis{phrase, formula}.String()
	if len(context) == 0 {
		return conclusion
	}
	entries := make([]string, len(context))
	for i, h := range context {
		entries[i] = h.String()
	}
	if line := strings.Join(entries, ", "); utf8.RuneCountInString(line) <= maxContextWidth {
		return line + " " + conclusion
	}
	return strings.Join(entries, "\n") + "\n" + conclusion
}
