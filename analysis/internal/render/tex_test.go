package render

import (
	"strings"
	"testing"
)

func TestMath(t *testing.T) {
	for text, want := range map[string]string{
		"μ̃[x]":         `\tilde\mu [x]`,
		"λx₁₂'":         `\lambda x{}_{12}{}'`,
		"xᵢ₊₁":          `x{}_{i+1}`,
		"aⁿᵦ":           `a{}^{n}{}_{\beta }`,
		"xʺ":            `x{}''`,
		"ç":             `\text{\normalfont\itshape\c{c}}`,
		"í":             `\acute{\imath }`,
		"v\u20d7":       `\vec{v}`,
		"ą":             `\underset{\raisebox{.8ex}[0pt][0pt]{$\scriptscriptstyle \llcorner$}}{a}`,
		"x + 1 × y ≢ 2": `x+1\times y\not\equiv 2`,
		"my_name":       `\mathit{my\_name}`,
		"é · α":         `\acute{e}\cdot \alpha `,
		"(A → B)^⊥":     `(A\to B){}^\bot `,
		"中":             `\mbox{\scriptsize\ttfamily[U+4E2D]}`,
		"%":             `\mbox{\texttt{{\char37}}}`,
		"⟨?goal ‖ κ⟩":   `\langle \mathord{?}\mathit{goal}\mathbin{\Vert}\kappa \rangle `,
	} {
		if got := Math(text); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

// A letter of the Latin alphabet keeps its shape, however it is raised or accented.
func TestNoMarkIsACodePoint(t *testing.T) {
	for _, r := range "ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤᵥⱼᵦᵧᵨᵩᵪ₀₉₊₋₌₍₎⁰¹²³⁹ⁱⁿᵃᵇᶜᵈᵏᵀᴬʰʳʷˣªº′″ʹàçėǫőṣṟệḁṷǹȁȃșảơ" {
		if got := Math("x"+string(r)) + Verbatim(string(r)); strings.Contains(got, "U+") || strings.Contains(got, "mathtt") {
			t.Errorf("%c: got %s", r, got)
		}
	}
}

func TestTextCannotCommandTeX(t *testing.T) {
	const special = `\input{x} $ & # ^ _ % ~ --`
	for _, got := range []string{Verbatim(special), Prose(special)} {
		if strings.Contains(got, `\input`) || strings.ContainsAny(got, "$&#^_%~") {
			t.Errorf("got %s", got)
		}
	}
}
