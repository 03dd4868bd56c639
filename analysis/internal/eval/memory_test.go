package eval

import (
	"runtime/debug"
	"runtime/metrics"
	"testing"
)

// held is how many bytes Go's heap has from the system and has not given back.
func held() (bytes int64) {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/unused:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
	}
	metrics.Read(samples)
	for _, s := range samples {
		bytes += int64(s.Value.Uint64())
	}
	return bytes
}

// TestLimitHoldsWithoutMappings runs as macOS, Windows and WebAssembly do.
func TestLimitHoldsWithoutMappings(t *testing.T) {
	useMappings = false
	defer func() { useMappings = canRemap }()
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // nothing is freed by luck

	const limit, margin = 20 << 20, 3 << 20
	for grows, term := range map[string]string{
		"the stack":       "(λx. x x x) (λx. x x x)",
		"the heap":        "fix (λloop xs. loop (cons a xs)) nil",
		"the store order": "round (fix (λloop xs. loop (cons a xs))) nil",
		"a normal form":   "λf. fix f",
	} {
		t.Run(grows, func(t *testing.T) {
			defs, d, sugar := parse(t, library+"#normalize "+term)
			debug.FreeOSMemory()
			before, peak := held(), int64(0)
			o := Options{MaxSteps: 1 << 28, MaxMemory: limit, Progress: func(int64) { peak = max(peak, held()-before) }}
			if end := Normalize(t.Context(), Query{Defs: defs, Term: sugar.Term(d.Subject)}, o); end.Status != OutOfMemory {
				t.Fatalf("ended with %+v", end.Outcome)
			}
			if peak < limit/2 || peak > limit+margin {
				t.Errorf("the run held %d MiB, under a limit of %d", peak>>20, limit>>20)
			}
			if after := held() - before; after > margin {
				t.Errorf("%d MiB are still held after the run", after>>20)
			}
		})
	}
}
