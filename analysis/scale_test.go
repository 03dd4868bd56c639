package analysis

import (
	"fmt"
	"strings"
	"testing"
)

// times joins format, in which %[1]d is i and %[2]d is i-1, for i from 1 to n.
func times(n int, format string) string {
	var b strings.Builder
	for i := 1; i <= n; i++ {
		b.WriteString(strings.NewReplacer("%[1]d", fmt.Sprint(i), "%[2]d", fmt.Sprint(i-1), "%[3]d", fmt.Sprint(i/2)).Replace(format))
	}
	return b.String()
}

const scalePrelude = "import std.logic\natom X\nconst a : X\ncoconst κ : X\ndef dup = λx. pair x x\n"

// shapes are well-typed programs of size n, on which a checker that unfolds
// types or walks them too often is exponential or quadratic.
var shapes = map[string]func(n int) string{
	"chained ids":  func(n int) string { return "#check " + times(n, "id ") + "a" },
	"nested ids":   func(n int) string { return "#check λx. " + times(n, "id (") + "x" + times(n, ")") },
	"nested pairs": func(n int) string { return "#check λx. " + times(n, "pair x (") + "x" + times(n, ")") },
	"self-pairs": func(n int) string {
		return "def p = λx. " + times(n, "dup (") + "x" + times(n, ")") + "\n#check p (p a)"
	},
	"let pairs": func(n int) string {
		return "#check λx0. " + times(n, "let x%[1]d = pair x%[2]d x%[2]d in ") + fmt.Sprint("x", n)
	},
	"defined pairs": func(n int) string {
		return "def p0 = a\n" + times(n, "def p%[1]d = pair p%[2]d p%[2]d\n") + fmt.Sprint("#check p", n)
	},
	"doubling abbreviations": func(n int) string {
		return "type T0(A) = A type U0(A) = A\n" +
			times(n, "type T%[1]d(A) = T%[2]d(A) → U%[2]d(A) type U%[1]d(A) = U%[2]d(A) → T%[2]d(A)\n") +
			fmt.Sprintf("#check λ(x : T%d(X)). (x : U%[1]d(X))", n)
	},
	"composed abbreviations": func(n int) string {
		return "type T0(A) = A\n" + times(n, "type T%[1]d(A) = T%[2]d(T%[2]d(A))\n") + fmt.Sprintf("#check a : T%d(X)", n)
	},
	"lambdas":     func(n int) string { return "def f = " + times(n, "λx%[1]d. ") + "x1\n#check f " + times(n, "a ") },
	"parentheses": func(n int) string { return "#check " + times(n, "(") + "a" + times(n, ")") },
	"annotations": func(n int) string { return "#check " + times(n, "(") + "a" + times(n, " : X)") },
	"catches":     func(n int) string { return "#check " + times(n/2, "catch α%[1]d. throw α%[1]d ") + "a" },
	"cuts": func(n int) string {
		return "#check " + times(n/2, "⟨a ‖ μ̃x%[1]d. ") + "⟨a ‖ κ⟩" + times(n/2, "⟩")
	},
	"updates": func(n int) string {
		return "#check ⟨a ‖ " + times(n/3, "μ̃[x]. ⟨x ‖ κ⟩[α := ") + "κ" + times(n/3, "]") + "⟩"
	},
	"stack": func(n int) string { return "#check ⟨id ‖ " + times(n, "id · ") + "a · κ⟩" },
	"store": func(n int) string { return "#check ⟨a ‖ κ⟩[x0 := a]" + times(n, "[x%[1]d := id x%[2]d]") },
	"one variable": func(n int) string {
		return "#check λf x. f " + times(n, "(id x) ")
	},
	"quantifiers": func(n int) string {
		return "def f : " + times(n/2, "∀A%[1]d. ") + times(n/2, "A%[1]d → ") + "A1 = " + times(n/2, "λx%[1]d. ") + "x1\n#check f a"
	},
	"abstractions": func(n int) string { return "#check " + times(n/2, "λ@A%[1]d (x%[1]d : A%[1]d). ") + "x1" },
	"negations": func(n int) string {
		return "#check λ(x : " + times(n, "¬") + "X). (x : " + times(n-1, "¬") + "X → ⊥)"
	},
	"numeral": func(n int) string {
		return fmt.Sprintf("#check %d : ∀Z. (∀y. Z(y) → Z(s(y))) → Z(0) → Z(%[1]d)", n)
	},
	"holes":       func(n int) string { return "#check " + times(n, "let x%[1]d = ? in ") + "a" },
	"definitions": definitions,
}

func definitions(n int) string {
	return "def d0 : X → X = λx. x\n" + times(n, "def d%[1]d : X → X = λx. d%[2]d (d%[3]d x)\n") + "#check d0"
}

// checkShape analyses a shape, and prints the type that it ends with.
func checkShape(t testing.TB, text string) string {
	f := fileOf(t, scalePrelude+text)
	if errors := errorsOf(f); len(errors) > 0 {
		t.Fatalf("%.300s", errors[0].Message)
	}
	return f.inner().CheckedType(innerDirective(f.Directives()[0]))
}

func TestLargeShapesAreAccepted(t *testing.T) {
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			if got := checkShape(t, shape(5000)); len(got) > 8000 {
				t.Errorf("the type takes %d bytes to print", len(got))
			}
		})
	}
}

func TestTypesThatCannotBeSharedAreRefused(t *testing.T) {
	for name, text := range map[string]string{
		"definitions":              "def f0 = λx. pair x x\n" + times(60, "def f%[1]d = λx. f%[2]d (f%[2]d x)\n"),
		"an accumulated formula":   "type W(0, A) = A, W(s(n), A) = W(n, A → A)\n#check (λx. x : W(1000000, X))",
		"an accumulated predicate": "type P(0, Q) = Q(0), P(s(n), Q) = P(n, λx. Q(s(x)))\n#check (λx. x : P(90000, λx. x ≡ 90000))",
		"quantifiers":              "type T0(A) = ∀Z. A\n" + times(60, "type T%[1]d(A) = T%[2]d(T%[2]d(A))\n") + "#check a : T60(X)",
		"abbreviations":            "type T0(A) = ¬A type U0(A) = ¬A\n" + times(60, "type T%[1]d(A) = T%[2]d(T%[2]d(A)) type U%[1]d(A) = U%[2]d(U%[2]d(A))\n") + "#check λ(x : T60(X)). (x : U60(X))",
	} {
		if got := errorsOf(fileOf(t, scalePrelude+text)); len(got) != 1 || got[0].Code != "limit" {
			t.Errorf("%s: got %.300v, want one limit", name, got)
		}
	}
}

func TestADefinedTypeUnfoldsAMillionTimes(t *testing.T) {
	checkShape(t, "type K(0, A) = A, K(s(n), A) = K(n, A)\n#check (λx. x : K(1000000, X → X))")
}

// BenchmarkShapes shows how checking grows: each size is ten times the last.
func BenchmarkShapes(b *testing.B) {
	for name, shape := range shapes {
		for _, n := range []int{60, 600, 6000} {
			b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
				for text := shape(n); b.Loop(); {
					checkShape(b, text)
				}
			})
		}
	}
}

func BenchmarkCold(b *testing.B) {
	b.ReportAllocs()
	for text := scalePrelude + definitions(10_000); b.Loop(); {
		fileOf(b, text).Diagnostics()
	}
}

func BenchmarkKeystroke(b *testing.B) {
	b.ReportAllocs()
	before, after, _ := strings.Cut(scalePrelude+definitions(10_000), "def d5000 ")
	w := NewWorkspace(mapFS{})
	for i := 0; b.Loop(); i++ {
		w.SetText("a.lvt", fmt.Sprintf("%sdef d5000 {- %d -} %s", before, i, after))
		fileIn(b, w, "a.lvt").Diagnostics()
	}
}
