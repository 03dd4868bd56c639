package realize

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

const (
	maxUnfoldings = 12 // the equations written for level v
	maxRepeated   = 24 // a longer formula is given a name
)

// Interpretation writes out the sets that the paper defines for a: |A|v by
// cases on the formula, and each level above as the orthogonal of the one below.
// It is to be read where names have that scope.
func Interpretation(a *types.Type, scope types.Scope) string {
	p := types.Printer{Scope: unabbreviated{scope}}
	var out strings.Builder
	name := p.Print(a)
	fmt.Fprintf(&out, "The realizers of %s, for a pole ⫫. Stores τ and τ' are closed and compatible.\n\n", name)
	first := name
	if utf8.RuneCountInString(name) > maxRepeated {
		name = p.Name(types.NewSymbol("T", types.Proposition))
		first = name
		fmt.Fprintf(&out, "%s = %s\n", name, p.Print(a))
	}

	bound := map[*types.Symbol]bool{}
	for i := 0; a != nil && i < maxUnfoldings; i++ {
		var set string
		set, a = strongValues(&p, a, bound)
		fmt.Fprintf(&out, "|%s|v = %s\n", first, set)
		if a != nil {
			first = p.Print(a)
		}
	}

	below := "v"
	for _, level := range []string{"F", "V", "E", "t", "e"} {
		if strings.Contains("FEe", level) {
			fmt.Fprintf(&out, "‖%[1]s‖%[2]s = { (%[2]s|τ) : (%[3]s|τ') ⫫ (%[2]s|τ) for all (%[3]s|τ') ∈ |%[1]s|%[3]s }\n", name, level, below)
		} else {
			fmt.Fprintf(&out, "|%[1]s|%[2]s = { (%[2]s|τ) : (%[2]s|τ) ⫫ (%[3]s|τ') for all (%[3]s|τ') ∈ ‖%[1]s‖%[3]s }\n", name, level, below)
		}
		below = level
	}
	return out.String()
}

// unabbreviated keeps the printer from folding up what was just unfolded.
type unabbreviated struct{ types.Scope }

func (unabbreviated) Abbreviations() []*types.Symbol { return nil }

// strongValues returns |a|v, and the formula at level v that it refers to, if any.
func strongValues(p *types.Printer, a *types.Type, bound map[*types.Symbol]bool) (set string, next *types.Type) {
	switch next = types.Unfold(a); {
	case next != nil:
		return fmt.Sprintf("|%s|v", p.Print(next)), next
	case a.Is(types.Defined):
		return fmt.Sprintf("|B|v, where the equations of %s give B for the values of its arguments", p.Name(a.Head)), nil
	case a.Kind == types.KindForall:
		x := types.NewSymbol(a.Name, a.Sort)
		bound[x], next = true, types.Substitute(a.Body(), x.Value())
		return fmt.Sprintf("⋂ |%s|v over all %s", p.Print(next), domain(p.Name(x), a.Sort)), next
	case a.Kind == types.KindArrow:
		return fmt.Sprintf("{ (λx. t|τ) : (t|join(τ, τ')[x := u]) ∈ |%s|t for all (u|τ') ∈ |%s|t }", p.Print(a.Args[1]), p.Print(a.Args[0])), nil
	case bound[a.Head]:
		return p.Print(a), nil
	default:
		return fmt.Sprintf("{ (k|τ) : ⊢ k : %s }", p.Print(a)), nil
	}
}

func domain(x string, sort types.Sort) string {
	switch sort {
	case types.Individual:
		return x + " ∈ ℕ"
	case types.Proposition:
		return "sets " + x + " of strong values-in-store"
	default:
		return fmt.Sprintf("maps %s from %s to sets of strong values-in-store", x, strings.Repeat("ℕ × ", int(sort)-1)+"ℕ")
	}
}
