package notation

import "strings"

// An Abbreviation lets an editor turn a backslash and a name into a symbol.
type Abbreviation struct{ Name, Symbol string }

// Each row is a symbol and its names, the best known first. No name is one
// letter, `_` or starts with `/`, for `\x. x`, `\_. x` and `\/` are ASCII source.
var rows = []string{
	"λ lambda lam", "μ mu", "μ̃ mut mutilde", "⟨ < langle", "⟩ > rangle", "‖ || Vert parallel",
	"· cdot", "→ to -> rightarrow imp implies", "∀ forall all", "∃ exists ex", "¬ neg lnot not", "⊥ bot perp",
	"∧ wedge land and", "∨ vee lor or", "↔ iff leftrightarrow <-> lr", "⇒ => Rightarrow",
	"× times", "≡ equiv ==", "≢ nequiv ne neq", "λ fun",

	"α alpha", "β beta", "γ gamma", "δ delta", "ε epsilon", "ζ zeta", "η eta", "θ theta",
	"ι iota", "κ kappa", "ν nu", "ξ xi", "π pi", "ρ rho", "σ sigma", "τ tau", "υ upsilon",
	"φ phi", "χ chi", "ψ psi", "ω omega",
	"Γ Gamma", "Δ Delta", "Θ Theta", "Λ Lambda", "Ξ Xi", "Π Pi", "Σ Sigma", "Υ Upsilon",
	"Φ Phi", "Ψ Psi", "Ω Omega",

	"₀ _0", "₁ _1", "₂ _2", "₃ _3", "₄ _4", "₅ _5", "₆ _6", "₇ _7", "₈ _8", "₉ _9",
}

// Abbreviations returns every backslash name, the backslash included. A
// symbol's best known name comes before its others.
func Abbreviations() []Abbreviation {
	var all []Abbreviation
	for _, row := range rows {
		fields := strings.Fields(row)
		for _, name := range fields[1:] {
			all = append(all, Abbreviation{`\` + name, fields[0]})
		}
	}
	return all
}
