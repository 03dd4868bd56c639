package eval

import (
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/gen"
	literal "github.com/lvtau/lvtau/analysis/internal/machine"
)

func TestQuick(t *testing.T) {
	for seed := range uint64(5000) {
		l := gen.Closure(seed, 10+int(seed%100))
		lit := literal.New(l)
		copies := 0
		for lit.Steps < 20000 && copies < 12 && lit.Step() {
			if lit.Last.Copied {
				copies++
			}
		}
		if !lit.Answered() {
			continue
		}
		o := Run(t.Context(), l, Options{MaxSteps: lit.Steps, MaxMemory: 1 << 30, Bindings: 100})
		c := lit.Closure().Command
		if o.Status != Answer || o.Beta != lit.Betas || core.NameOf(o.Last.Command.Term) != core.NameOf(c.Term) || core.NameOf(o.Last.Command.Context) != core.NameOf(c.Context) {
			t.Fatalf("%d %+v %d %d %s", seed, o, lit.Betas, lit.Steps, core.Print(l))
		}
	}
}
