package gen

import (
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
)

// The tests that use the generator are only as good as what it reaches.
func TestReach(t *testing.T) {
	const runs = 500
	reached := map[string]int{}
	for seed := range uint64(runs) {
		l := Closure(seed, 40)
		seen := map[string]bool{}
		_, parts := core.Layout(l)
		for _, part := range parts {
			if _, ok := part.Phrase.(*core.Update); ok {
				seen["a frame in the source"] = true
			}
			if part.Binding != nil && part.Binding.Context != nil {
				seen["a context in the store"] = true
			}
		}
		entries := 0
		for m := machine.New(l); m.Steps < 2000 && m.Step(); {
			seen[string(m.Last.Rule)] = true
			if m.Last.Copied {
				entries++
			}
			seen["a second entry"] = entries >= 1
			seen["three second entries"] = entries >= 3
			seen["100 steps"] = m.Steps >= 100
		}
		for what, ok := range seen {
			if ok {
				reached[what]++
			}
		}
	}
	t.Log(reached)
	for what, percent := range map[string]int{
		"Beta": 80, "Let": 80, "Catch": 80, "LookupAlpha": 80, "LookupX": 80, "Restore": 80,
		"a frame in the source": 20, "a context in the store": 20,
		"a second entry": 35, "three second entries": 15, "100 steps": 15,
	} {
		if got := 100 * reached[what] / runs; got < percent {
			t.Errorf("%d%% of the runs have %s, want at least %d%%", got, what, percent)
		}
	}
}

func TestSeedDecides(t *testing.T) {
	if !core.Equal(Closure(1, 40), Closure(1, 40)) || core.Equal(Closure(1, 40), Closure(2, 40)) {
		t.Error("a closure should depend on its seed, and on nothing else")
	}
}
