package render

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A gamma is a typing context as it is written: a name, entries, or both.
type gamma struct {
	text, name string
	entry      string // the last one
	rest       *gamma
}

// A longFormula is known by its text, unless that was shortened: two may differ
// where they were cut.
type longFormula struct {
	text      string
	shortened *types.Type
}

// formula prints a, or a^⊥ if dual is set.
func (w *deriver) formula(a *types.Type, dual bool) string {
	a = types.Resolve(a)
	text, ok := w.formulas[a]
	if !ok {
		text = w.printer.Print(a)
		w.formulas[a] = text
	}
	if width(text) <= formulaWidth {
		if dual {
			return w.printer.PrintDual(a)
		}
		return text
	}
	key := longFormula{text: text}
	if strings.Contains(text, types.Ellipsis) {
		// The start tells as much as the rest, and a deep term has thousands of these.
		start := []rune(text)
		key.shortened, text = a, strings.TrimSuffix(string(start[:min(len(start), 2*formulaWidth)]), types.Ellipsis)+types.Ellipsis
	}
	name := w.named[key]
	if name == "" {
		name = w.abbreviate("Φ", text)
		w.named[key] = name
	}
	if dual {
		return name + "^⊥"
	}
	return name
}

func (w *deriver) abbreviate(letter, text string) string {
	name := w.names.Next(letter, func(string) bool { return false })
	w.legend = append(w.legend, name+" = "+text)
	return name
}

// extend returns Γ, x : A or Γ, α : A^⊥.
func (w *deriver) extend(g *gamma, n *core.Name, a *types.Type, dual bool) *gamma {
	entry := n.Text + " : " + w.formula(a, dual)
	before := g.text
	if before == "" {
		return &gamma{text: entry, entry: entry, rest: g}
	}
	if width(before)+width(entry) > w.room.context {
		if g.name == "" {
			g.name = w.abbreviate("Γ", g.text)
		}
		before = g.name
	}
	return &gamma{text: before + ", " + entry, entry: entry, rest: g}
}

// extendBy returns g, and g extended by each binding of tau in turn.
func (w *deriver) extendBy(g *gamma, tau core.Store, d *kernel.Derivation) []*gamma {
	formulas := make([]*types.Type, len(tau))
	for i := range slices.Backward(tau) {
		formulas[i], d = d.Type, d.Premises[0]
	}
	gammas := []*gamma{g}
	for i, b := range tau {
		gammas = append(gammas, w.extend(gammas[i], b.Name, formulas[i], b.Context != nil))
	}
	return gammas
}

// lastEntries writes Γ', which is the last n entries of g.
func lastEntries(g *gamma, n int) string {
	if n == 0 {
		return "ε"
	}
	text := g.entry
	for ; n > 1; n-- {
		if g = g.rest; width(text)+width(g.entry) > formulaWidth {
			return "(…, " + text + ")"
		}
		text = g.entry + ", " + text
	}
	return "(" + text + ")"
}

func width(text string) int { return utf8.RuneCountInString(text) }

// Width returns how many columns of a terminal some text takes.
func Width(text string) int { return uniseg.StringWidth(text) }
