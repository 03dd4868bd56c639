package render

import (
	"strings"
	"testing"
)

func TestMath(t *testing.T) {
	for text, want := range map[string]string{
		"μ̃[x]":       `\tilde\mu [x]`,
		"λx₁₂'":       `\lambda x{}_{12}{}'`,
		"my_name":     `\mathit{my\_name}`,
		"é · α":       `\acute{e}\cdot \alpha `,
		"(A → B)^⊥":   `(A\to B){}^\bot `,
		"中":           `\mbox{\scriptsize\ttfamily[U+4E2D]}`,
		"%":           `\mbox{\texttt{{\char37}}}`,
		"⟨?goal ‖ κ⟩": `\langle \mathord{?}\mathit{goal}\mathbin{\Vert}\kappa \rangle `,
	} {
		if got := Math(text); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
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
