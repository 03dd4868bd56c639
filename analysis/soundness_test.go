package analysis

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/gen"
)

// TestAcceptedProgramsNeverGetStuck also shows that the kernel agrees with the
// checker, and that a term of an atomic type ends in a constant of that type.
func TestAcceptedProgramsNeverGetStuck(t *testing.T) {
	accepted, atomic := 0, 0
	for seed := range uint64(18) {
		g := gen.NewGrower(seed, seed >= 12)
		w, text := NewWorkspace(mapFS{}), gen.Prelude
		for i := range 300 {
			name := fmt.Sprint("t", i)
			def := g.Definition(name)
			w.SetText("a.lvt", fmt.Sprintf("%s%s#normalize %s\n#run (%[3]s : X)\n", text, def, name))
			f := fileIn(t, w, "a.lvt")
			for _, d := range f.Diagnostics() {
				if !slices.Contains([]string{"mismatch", "infinite-type", "value-restriction", "escape", "category", "arity"}, d.Code) {
					t.Fatalf("seed %d: %s%s: %s", seed, def, d.Code, d.Message)
				}
			}
			normalize, run := f.Directives()[0], f.Directives()[1]
			if !f.Runnable(normalize) {
				continue
			}
			accepted, text = accepted+1, text+def
			g.Accept(name)
			if r := f.Run(t.Context(), normalize, Options{MaxSteps: 100_000}); r.Status == StatusStuck || r.Status == StatusRefused {
				t.Fatalf("%s\n%v", f.Text(), r)
			}
			if f.Runnable(run) {
				atomic++
				if r := f.Run(t.Context(), run, Options{}); r.Value != "a" && r.Value != "b" {
					t.Fatalf("%s\n%v", f.Text(), r)
				}
			}
		}
	}
	if accepted < 900 || atomic < 45 {
		t.Errorf("only %d programs were accepted, %d of them at X", accepted, atomic)
	}
}
