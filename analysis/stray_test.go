package analysis

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// declaredTypes gives the type of each name that f declares, and the files that it imports.
func declaredTypes(f *File) map[string]string {
	all := map[string]string{}
	for g := range f.inner().Names() {
		if e := g.Entity; e.Type != nil {
			all[e.Text] = e.Type.String()
		} else if e.Symbol != nil {
			all["formula "+e.Text] = e.Symbol.Value().String()
		}
	}
	for _, m := range f.Imports() {
		if m.File != nil {
			all["import "+m.Path] = ""
		}
	}
	return all
}

// isSoundAt reports whether the declaration at an offset has no error.
func isSoundAt(f *File, offset int) bool {
	parsed := f.inner().Syntax()
	return !slices.ContainsFunc(f.Diagnostics(), func(d Diagnostic) bool {
		return d.Severity == Error && parsed.DeclAt(d.Span.Start) == parsed.DeclAt(offset)
	})
}

// While a declaration is typed between two others, all the rest keep their types.
func TestATypedPrefixCostsOnlyItself(t *testing.T) {
	typed := []string{
		"def ζ : ∀A. A → A ∧ A = λx. (x, x)", "import std.bool", "type Ζ(A) = A", "symbol ζ(0) = 0, ζ(s(x)) = x", "atom Ζ",
		"const ζ : X", "#eval [1] ⇒ [1]", "  def ζ = ?", "hello, world", "-- {",
	}
	b, boundary := newBuffer(t), 0
	for _, program := range examplePrograms(t) {
		want, starts := declaredTypes(b.holding(program)), syntax.Parse(program).Starts
		for _, at := range starts {
			if boundary++; at > 0 && program[at-1] != '\n' || strings.Contains(program, "#untyped") {
				continue
			}
			declaration := typed[boundary%len(typed)]
			for n := range declaration + " " {
				text := program[:at] + declaration[:n] + "\n" + program[at:]
				f := b.holding(text)
				// A word such as `a` may be a name, and make the declaration above a longer one that is sound.
				if word := strings.TrimSpace(declaration[:n]); syntax.IsName(word) && isSoundAt(f, at+strings.Index(declaration, word)) {
					continue
				}
				got := declaredTypes(f)
				maps.DeleteFunc(got, func(name, _ string) bool { _, had := want[name]; return !had })
				if !maps.Equal(got, want) {
					t.Fatalf("with %q at %d of\n%s\n got %v\nwant %v", declaration[:n], at, program, got, want)
				}
			}
		}
	}
}
