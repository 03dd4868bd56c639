package analysis

import (
	"slices"
	"strings"
	"testing"
)

// TestArithmeticCases reads a file in which a line that ends in "-- error: CODE…"
// has one error, with one of those codes. No other has any, and every ⇒ holds.
func TestArithmeticCases(t *testing.T) {
	f := fileIn(t, NewWorkspace(Disk{}), "../testdata/cases/arithmetic.lvt")
	found := map[int][]Diagnostic{}
	for _, d := range f.Diagnostics() {
		line, _ := f.Position(d.Span.Start)
		found[line] = append(found[line], d)
	}
	for i, line := range strings.Split(f.Text(), "\n") {
		got := found[i+1]
		if m := marker.FindStringSubmatch(line); m == nil && len(got) > 0 ||
			m != nil && (len(got) != 1 || !slices.Contains(strings.Fields(m[2]), got[0].Code)) {
			t.Errorf("line %d: %s\ngot %v", i+1, line, got)
		}
	}
	for _, d := range f.Directives() {
		if r := f.Run(t.Context(), d, Options{}); !r.OK() {
			t.Errorf("%s\n%s", f.Line(d.Line), r.Message)
		}
	}
}

// TestEachMistakeGetsOneErrorThatNamesItsCure also applies the fixes, which must
// leave no error on their lines.
func TestEachMistakeGetsOneErrorThatNamesItsCure(t *testing.T) {
	cures := []struct {
		line, says string
		fixed      bool
	}{
		{"def m1 ", "`∀x. ¬¬Q(x)`, or use a bounded quantifier", false},
		{"def m2 ", "`λ@n`", true},
		{"def m3 ", "Drop it, or give it with `@`, as in `@0`", true},
		{"def m4 ", "Drop it, or give it with `@`, as in `@0`", true},
		{"def m5 ", "`@(f(c))`", true},
		{"#check let", "`let g : ∀A. A → A = …`", true},
		{"def m6 ", "`λx. throw k x`", true},
		{"def m7 ", "`catch k. t`", true},
		{"def m8 ", "`P(x)`", true},
		{"def m9 ", "`→`", true},
		{"def m10 ", "`λ@A`", true},
		{"def m11 ", "`∀A.` in front of the formula, or declare `atom A`", true},
		{"type Mu", "there are no type operators", false},
	}
	f := fileIn(t, NewWorkspace(Disk{}), "testdata/messages.lvt")
	found := f.Diagnostics()
	if len(found) != len(cures) {
		t.Fatalf("got %d errors for %d mistakes:\n%s", len(found), len(cures), describeDiagnostics(f))
	}
	for i, d := range found {
		line, _ := f.Position(d.Span.Start)
		if cure := cures[i]; !strings.HasPrefix(f.Line(line), cure.line) || !strings.Contains(d.Message, cure.says) || cure.fixed != (d.Fix != nil) {
			t.Errorf("%s\ngot %q with the fix %v, want %+v", f.Line(line), d.Message, d.Fix, cure)
		}
		if d.Fix == nil {
			continue
		}
		text := f.Text()
		for _, e := range slices.Backward(d.Fix.Edits) {
			text = text[:e.Span.Start] + e.Text + text[e.Span.End:]
		}
		if mended := fileOf(t, text); len(mended.Diagnostics()) != len(found)-1 {
			t.Errorf("the fix gives %s\n%s", mended.Line(line), describeDiagnostics(mended))
		}
	}
}
