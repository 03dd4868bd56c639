package sugar_test

import (
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// coreOf translates a term whose free names are variables.
func coreOf(t *testing.T, term string) core.Term {
	t.Helper()
	d := syntax.Parse("#check " + term).Decls[0]
	info := scope.Resolve(d, func(key scope.Key) *scope.Entity {
		return &scope.Entity{Name: core.Name{Text: key.Text}, Kind: scope.Variable}
	})
	if d.Errors != nil || info.Errors != nil {
		t.Fatalf("%s: %v %v", term, d.Errors, info.Errors)
	}
	return info.Desugarer().Term(d.Form().(*syntax.Directive).Subject)
}

func TestWhatEachSugarStandsFor(t *testing.T) {
	for _, row := range [][2]string{
		{"t u v", "μα. ⟨t ‖ u · v · α⟩"},
		{"λx y. x", "λx. λy. x"},
		{"let x = t in x", "μα. ⟨t ‖ μ̃x. ⟨x ‖ α⟩⟩"},
		{"catch β. throw β t", "μβ. ⟨μα. ⟨t ‖ β⟩ ‖ β⟩"},
		{"2", "λf x. f (f x)"},
		{"(t, k)", "λc. c t k"},
		{"(t, u, w)", "λk. k t (λk. k u w)"},
		{"(@0, t)", "λk. k t"},
		{"[t, n]", "λz c. c t (c n z)"},
		{"[]", "λn c. n"},
		{"(f x, λy. y)", "let a = f x in λk. k a (λy. y)"},
		{"(f x, u, g x)", "let a = f x in let b = (let c = g x in λk. k u c) in λk. k a b"},
		{"[f x, 0, [g x]]", "let a = f x in let b = (let d = g x in λn c. c d n) in λn c. c a (c 0 (c b n))"},
		{"((t : ⊥), f @0)", "λk. k t f"},
		{"let (x, y) = x in y", "x (λx y. y)"},
		{"let (@x, h) = t in h", "t (λh. h)"},
		{"let (x, y, z) = t in z p", "t (λx q. q (λy z. z p))"},
		{"let ((x, y), x) = t in x", "t (λp z. p (λx y. x))"},
		{"λ(x, y) z. x z", "λp z. p (λx y. x z)"},
		{"λ(x, _) (_, y). x y", "λp q. p (λx _. q (λ_ y. x y))"},
	} {
		if got, want := coreOf(t, row[0]), coreOf(t, row[1]); !core.Equal(got, want) {
			t.Errorf("%s is %s, want %s", row[0], core.Print(got), core.Print(want))
		}
	}
}
