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
