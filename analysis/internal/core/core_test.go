package core

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func lambda(x *Name, body Term) *Lambda      { return &Lambda{X: x, Body: body} }
func command(t Term, e Context) *Command     { return &Command{Term: t, Context: e} }
func variable(x *Name) *Var                  { return &Var{X: x} }
func closure(c *Command, tau Store) *Closure { return &Closure{Command: c, Store: tau} }

var (
	x, otherX, x1 = &Name{Text: "x"}, &Name{Text: "x"}, &Name{Text: "x₁"}
	alpha, blank  = &Name{Text: "α"}, &Name{Text: "_"}
	a             = &Const{K: &Name{Text: "a"}}
	tp            = &CoConst{Kappa: &Name{Text: "tp"}}
)

func TestPrint(t *testing.T) {
	boundA, boundTp := &Name{Text: "a"}, &Name{Text: "tp"}
	for want, p := range map[string]Phrase{
		"λx. λx. x":                 lambda(x, lambda(otherX, variable(otherX))),
		"λx. λx₁. x":                lambda(x, lambda(otherX, variable(x))),
		"λx₁. λx. λx₂. x":           lambda(x1, lambda(x, lambda(otherX, variable(x)))),
		"λa₁. a":                    lambda(boundA, a),
		"λ_. λ_. a":                 lambda(blank, lambda(blank, a)),
		"λ_₁. _₁":                   lambda(blank, variable(blank)),
		"μtp₁. ⟨a ‖ tp⟩":            &Mu{Alpha: boundTp, Body: command(a, tp)},
		"μ̃x. ⟨?goal ‖ ?⟩":          &MuTilde{X: x, Body: command(&TermHole{Label: "goal"}, &ContextHole{})},
		"(λx. x) · x · α":           &Stack{Arg: lambda(x, variable(x)), Rest: &Stack{Arg: variable(x), Rest: &CoVar{Alpha: alpha}}},
		"⟨x ‖ x₁ · tp⟩":             command(variable(x), &Stack{Arg: variable(otherX), Rest: tp}),
		"⟨x ‖ tp⟩[x := a][x₁ := x]": closure(command(variable(x), tp), Store{Bind(x, a), Bind(otherX, variable(x))}),
		"μ̃[x]. ⟨x ‖ tp⟩[x₁ := a]":  &Update{X: x, F: tp, Store: Store{Bind(otherX, a)}},
		"[α := μ̃[x]. ⟨x ‖ ?⟩]":     Store{Bind(alpha, &ContextHole{})},
		"ε":                         Store{},
	} {
		if got := Print(p); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLayout(t *testing.T) {
	text, parts := Layout(closure(command(lambda(x, variable(x)), tp), Store{Bind(x1, a)}))
	var got []string
	for _, part := range parts {
		got = append(got, text[part.Start:part.End])
	}
	if want := []string{text, "⟨λx. x ‖ tp⟩", "λx. x", "x", "x", "tp", "[x₁ := a]", "x₁", "a"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Written out, this closure has 2¹⁰⁰ bindings.
func exponential() *Closure {
	var tau Store
	for range 100 {
		tau = append(slices.Clip(tau), Bind(&Name{Text: "α"}, &Update{X: x, F: &Stack{Arg: variable(x1), Rest: tp}, Store: tau}))
	}
	return closure(command(a, tp), tau)
}

func TestShort(t *testing.T) {
	small := lambda(x, lambda(x1, variable(x)))
	if got := Short(small, 20); got != Print(small) {
		t.Errorf("%s was shortened to %s", Print(small), got)
	}
	for _, limit := range []int{30, 100, 1000} {
		got := Short(exponential(), limit)
		if n := utf8.RuneCountInString(got); n > 2*limit || !strings.HasPrefix(got, "⟨a ‖ tp⟩[…]") {
			t.Errorf("in %d characters, got %d: %s", limit, n, got)
		}
	}
}

func TestRenameKeepsSharing(t *testing.T) {
	l := Rename(exponential(), map[*Name]*Name{x1: {Text: "y"}})
	if got := Short(l, 200); !strings.Contains(got, "y · tp") || strings.Contains(got, "x₁ · tp") {
		t.Errorf("x₁ is not y in %s", got)
	}
}

func TestManyCaptures(t *testing.T) {
	const n = 100_000
	tau := Store{Bind(x, a)}
	for range n {
		tau = append(tau, Bind(&Name{Text: "x"}, variable(x)))
	}
	if got := Print(closure(command(variable(x), tp), tau)); !strings.HasSuffix(got, "[x₁₀₀₀₀₀ := x]") {
		t.Errorf("the store ends in %s", got[len(got)-40:])
	}
}

func TestFree(t *testing.T) {
	l := closure(command(variable(x), tp), Store{Bind(x1, variable(x)), Bind(x, lambda(otherX, variable(otherX)))})
	if got := Free(l); !slices.Equal(got, []*Name{x, tp.Kappa}) {
		t.Errorf("got %v, want x and tp", got)
	}
}

func TestEqual(t *testing.T) {
	first, second := lambda(x, lambda(x1, variable(x))), lambda(x, lambda(x1, variable(x1)))
	for _, c := range []struct {
		p, q Phrase
		want bool
	}{
		{first, lambda(x1, lambda(x, variable(x1))), true},
		{first, second, false},
		{second, lambda(x, lambda(x, variable(x))), true},
		{variable(x), variable(otherX), true},
		{lambda(x, variable(x)), lambda(x, variable(otherX)), false},
		{a, variable(a.K), false},
		{Store{Bind(x, a), Bind(x1, variable(x))}, Store{Bind(x1, a), Bind(x, variable(x1))}, true},
		{Store{Bind(x, a)}, Store{Bind(x, tp)}, false},
		{&Update{X: x, F: tp}, &Update{X: x, F: tp, Store: Store{Bind(x1, a)}}, false},
	} {
		if Equal(c.p, c.q) != c.want || Equal(c.q, c.p) != c.want {
			t.Errorf("Equal(%s, %s) should be %v", Print(c.p), Print(c.q), c.want)
		}
	}
}
