package check

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/std"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A library is the names of some standard modules.
type library map[scope.Key]*scope.Entity

func newLibrary(t *testing.T) library {
	l := library{}
	for _, module := range []string{"bool", "logic", "nat", "list", "control"} {
		text, _ := std.Source("std." + module)
		for _, d := range syntax.Parse(text).Decls {
			info := l.resolve(d)
			if errors := Decl(d, info, Options{}).Errors; len(errors) > 0 {
				t.Fatalf("%s: %v", d.Text, errors)
			}
			for _, g := range info.Declared {
				l[g.Entity.Key()] = g.Entity
			}
		}
	}
	return l
}

func (l library) resolve(d *syntax.Decl) *scope.Info {
	return scope.Resolve(d, func(k scope.Key) *scope.Entity { return l[k] })
}

// accepts reports whether the kernel accepts a term.
func (l library) accepts(t *testing.T, term string) bool {
	d := syntax.Parse("#check " + term).Decls[0]
	r := Decl(d, l.resolve(d), Options{})
	if slices.ContainsFunc(r.Errors, func(e Error) bool { return e.Code == source.Internal }) || len(r.Errors) == 0 && r.Derivation == nil {
		t.Fatalf("%s has neither a derivation nor a type error: %v", term, r.Errors)
	}
	return len(r.Errors) == 0
}

var globals = strings.Fields("id constant compose flip absurd pair fst snd inl case dne lem true if zero succ add " +
	"nil cons singleton map head callcc 0 2")

// randomTerm returns a term with that many nodes, over the variables and the library.
func randomTerm(r *rand.Rand, size int, variables []string) string {
	x := fmt.Sprint("x", len(variables))
	inner := append(slices.Clip(variables), x)
	switch n := r.IntN(10); {
	case size <= 1 && n < 6 && len(variables) > 0:
		return variables[r.IntN(len(variables))]
	case size <= 1:
		return globals[r.IntN(len(globals))]
	case n < 2:
		return fmt.Sprintf("(λ%s. %s)", x, randomTerm(r, size-1, inner))
	case n == 2:
		return fmt.Sprintf("(let %s = %s in %s)", x, randomTerm(r, size/2, variables), randomTerm(r, size/2, inner))
	}
	parts := []string{randomTerm(r, 1, variables)}
	for size--; size > 0; {
		n := 1 + r.IntN(size)
		parts, size = append(parts, randomTerm(r, n, variables)), size-n
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func TestSwappingTheArgumentsOfPairKeepsTheVerdict(t *testing.T) {
	l, r := newLibrary(t), rand.New(rand.NewPCG(1, 1))
	verdicts := map[bool]int{}
	for range 2000 {
		variables := []string{"x0", "x1"}[:1+r.IntN(2)]
		a, b := randomTerm(r, 2+r.IntN(4), variables), randomTerm(r, 2+r.IntN(4), variables)
		verdict := l.accepts(t, "λx0 x1. pair "+a+" "+b)
		if verdicts[verdict]++; verdict != l.accepts(t, "λx0 x1. pair "+b+" "+a) {
			t.Errorf("λx0 x1. pair %s %s: accepted is %v, but not once swapped", a, b, verdict)
		}
	}
	if verdicts[true] < 200 || verdicts[false] < 200 {
		t.Errorf("the verdicts are too one-sided to show anything: %v", verdicts)
	}
}

func TestAcceptedTermsAreAcceptedSideBySide(t *testing.T) {
	l, r := newLibrary(t), rand.New(rand.NewPCG(2, 2))
	// These need different guesses, which few random terms do.
	terms := []string{"(λx. if (nil x x))", "(λp. p constant (p compose compose))", "(λn. pair (n succ) (λ_. succ n))"}
	hard := len(terms)
	for len(terms) < 400 {
		if term := "(λx0. " + randomTerm(r, 4+r.IntN(6), []string{"x0"}) + ")"; l.accepts(t, term) {
			terms = append(terms, term)
		}
	}
	for i, a := range terms {
		for _, b := range []string{terms[(i+1)%hard], terms[r.IntN(len(terms))]} {
			for _, both := range []string{"let u = %s in let v = %s in true", "pair %s %s", "id (λ_. pair %[2]s %[1]s)"} {
				if term := fmt.Sprintf(both, a, b); !l.accepts(t, term) {
					t.Errorf("%s is refused", term)
				}
			}
		}
	}
}
