package check

import (
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/data"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// adviseSort names the cure, on a line of its own, for the usual ways in which f
// comes to have the wrong sort.
func (c *checker) adviseSort(f syntax.Formula, want, found types.Sort) string {
	switch {
	case want == types.Individual && c.isArgumentOfBoundName(f):
		return noTypeOperators
	case want == 1 && found == types.Proposition && c.isDomain(f):
		return "\nIn `∀x : D`, `D` says which individuals count. For the numbers, it is std.eq's `N`. A formula `A` is assumed by `A → …`."
	case want != types.Proposition || found != types.Individual:
		return ""
	}
	if b, ok := f.(*syntax.Binary); ok && c.namesFormula(b.Left) {
		return "\n`+` and `×` join individuals. The sum and the product of types are `A ∨ B` and `A ∧ B`."
	}
	if def, ok := c.decl.Form().(*syntax.Def); ok && def.Type != nil && def.Type.Span().End == f.Span().End && len(c.decl.Errors) == 0 {
		return "\nThe `=` after it starts the proof. An equation is written with `≡` (or `==`)."
	}
	return ""
}

func (c *checker) isArgumentOfBoundName(f syntax.Formula) bool {
	return slices.ContainsFunc(syntax.PathTo(c.decl.Form(), f.Span().Start), func(n syntax.Node) bool {
		call, ok := n.(*syntax.Call)
		return ok && slices.Contains(call.Args, f) && c.info.Of(call.Head) != nil && c.info.Of(call.Head).IsLocal()
	})
}

func (c *checker) isDomain(f syntax.Formula) bool {
	return slices.ContainsFunc(syntax.PathTo(c.decl.Form(), f.Span().Start), func(n syntax.Node) bool {
		q, ok := n.(*syntax.Quantifier)
		return ok && q.Domain == f
	})
}

// namesFormula reports whether f is a name that is declared, or spelled, as a formula's.
func (c *checker) namesFormula(f syntax.Formula) bool {
	name, ok := f.(*syntax.Name)
	if !ok || c.info.Of(name) == nil {
		return false
	}
	if s := c.info.Of(name).Symbol; s != nil {
		return !s.Individual
	}
	return sortBySpelling(name.Text) == types.Proposition
}

// explainNumbers tells the two types of numerals apart, on a line of its own, if
// one was found for the other.
func explainNumbers(p *types.Printer, wanted, actual *types.Type) string {
	switch {
	case !data.IsNumber(wanted) || !data.IsNumber(actual):
	case isIndexed(actual) && !isIndexed(wanted):
		return fmt.Sprintf("\nA numeral `n` whose type says which number it is can forget that: `λf x. n f x` has the type `%s`.", p.Print(wanted))
	case isIndexed(wanted) && !isIndexed(actual):
		return fmt.Sprintf("\n`%s` does not say which number it is. Compute with `succN`, `addN` and `mulN`, whose types do.", p.Print(actual))
	}
	return ""
}

// isIndexed reports whether t, a type of numerals, is N(i).
func isIndexed(t *types.Type) bool {
	quantifiers, _ := types.Prefix(t, -1)
	return len(quantifiers) > 0 && quantifiers[len(quantifiers)-1].Sort > types.Proposition
}
