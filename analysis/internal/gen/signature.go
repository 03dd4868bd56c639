package gen

import "github.com/lvtau/lvtau/analysis/internal/core"

// Signature declares the constants of the generated closures.
const Signature = `atom X, Y
const a, b, c : X
const d, e : Y
coconst κ, κ2 : X
coconst ω : Y
coconst φ : X → X
`

// A formula is an atom, or from → to. Those that are compared are unique.
type formula struct {
	from, to               *formula
	constants, coconstants []*core.Name
}

var (
	atomX  = &formula{constants: names("a", "b", "c"), coconstants: names("κ", "κ2")}
	atomY  = &formula{constants: names("d", "e"), coconstants: names("ω")}
	endo   = &formula{from: atomX, to: atomX, coconstants: names("φ")}
	higher = arrow(endo, atomX)

	// formulas are few, and repeat, so that a name in scope often fits.
	formulas = []*formula{
		atomX, atomX, atomY, endo, endo, endo, higher, higher,
		arrow(atomX, endo), arrow(atomY, atomX), arrow(endo, endo),
	}
)

func arrow(from, to *formula) *formula { return &formula{from: from, to: to} }

func names(texts ...string) (all []*core.Name) {
	for _, text := range texts {
		all = append(all, &core.Name{Text: text})
	}
	return all
}
