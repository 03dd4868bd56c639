package ide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/ide/rewrite"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/sugar"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// rules names the rules that end the derivation of n. Untyped or faulty code has
// none, and gets the rule that a phrase of that level would need.
func (b *sequents) rules(n syntax.Node, level core.Level) string {
	rules := b.Types.Rules(n)
	if rules == nil {
		return b.ruleFor(n, level).String()
	}
	names := make([]string, len(rules))
	for i, r := range rules {
		names[i] = r.String()
	}
	return strings.Join(names, ", ")
}

var ruleOfLevel = [...]kernel.Rule{
	core.LevelStrongValue: kernel.ArrowRight, core.LevelTerm: kernel.Mu, core.LevelForcing: kernel.ArrowLeft,
	core.LevelCatchable: kernel.Update, core.LevelContext: kernel.MuTilde, core.LevelCommand: kernel.Cut,
}

func (b *sequents) ruleFor(n syntax.Node, level core.Level) kernel.Rule {
	if e, ok := n.(syntax.Expr); ok {
		n = scope.Erase(e)
	}
	switch n := n.(type) {
	case *syntax.Name:
		if entity := b.Info.Of(n); entity != nil {
			return check.Axiom(entity.Kind)
		}
		return 0
	case *syntax.Hole, *syntax.Bad:
		return 0
	}
	return ruleOfLevel[level]
}

// meaning writes e = its expansion, with the user's own names, if e is sugar.
func (b *sequents) meaning(e syntax.Expr) string {
	e = scope.Erase(e)
	switch kind := sugar.Of(e); {
	case kind == core.Written || kind == core.Binders:
		return ""
	case kind == core.Numeral && e.(*syntax.Numeral).Value > maxSpeltNumeral:
		return fmt.Sprintf("%s = λf x. f (… (f x))", b.excerpt(e, maxOperand))
	}
	return rewrite.Equation(b.Decl, e, rewrite.NewSupply(b.Decl, false))
}

const maxSpeltNumeral = 6

// explain adds to s a note for each name in its types that nothing in the source binds.
func (b *sequents) explain(s *Sequent) *Sequent {
	const most = 8
	// The formula of a later opening may mention an earlier variable.
	for _, o := range slices.Backward(b.Types.Openings) {
		name, unbound := b.Unbound(o.Variable)
		if !unbound || len(s.Notes) == most {
			continue
		}
		where := "in `%s`"
		if o.Hidden {
			where = "that `%s` stands for"
		}
		s.Notes = append(s.Notes, fmt.Sprintf("`%s` is %v about which nothing is known: it is bound by the ∀ "+where+".",
			name, o.Variable.Sort(), b.Formula(o.Formula, false)))
	}
	return s
}
