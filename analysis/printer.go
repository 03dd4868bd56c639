package analysis

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/scope"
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

// A printer writes the types of one declaration that are read together, so that
// an unknown has one name in all of them.
type printer struct {
	*analysed
	printer types.Printer
}

// maxPhrase is how many characters of a phrase are quoted.
const maxPhrase = 72

// maxHypotheses is how many entries of a context are shown.
const maxHypotheses = 200

// hypotheses returns the local context that the entities make.
func (p *printer) hypotheses(locals []*scope.Entity) (context []Hypothesis) {
	locals = slices.DeleteFunc(locals, func(e *scope.Entity) bool { return e.Kind == scope.Quantified })
	if omitted := len(locals) - maxHypotheses; omitted > 0 {
		context, locals = []Hypothesis{{Name: fmt.Sprintf("… %d more", omitted)}}, locals[omitted:]
	}
	for _, e := range locals {
		context = append(context, p.hypothesis(e))
	}
	return context
}

// hypothesis returns e with its type.
func (p *printer) hypothesis(e *scope.Entity) Hypothesis {
	return Hypothesis{e.Text, p.formula(p.typeOf(e), e.Kind.IsDual())}
}

// formula prints t, which is nil in untyped code.
func (p *printer) formula(t *types.Type, dual bool) string {
	switch {
	case t == nil || p.file.untyped:
		return ""
	case dual:
		return p.printer.PrintDual(t)
	default:
		return p.printer.Print(t)
	}
}

// maxContextWidth is the longest context that shares a line with its turnstile.
const maxContextWidth = 60

// judgement lays out a sequent as the paper would, with a long context one entry a line.
func judgement(context []Hypothesis, level, phrase, formula string) string {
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
