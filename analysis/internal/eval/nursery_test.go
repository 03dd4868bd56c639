package eval

import "testing"

// TestOldPathToYoungValue follows x → y → v, where only y is remembered. Shortening
// that to x → v would leave x dangling at the next minor collection.
func TestOldPathToYoungValue(t *testing.T) {
	l := closureOf(t, prelude+"#run a")
	p := compile(l.Store, l.Command, Need)
	for way, fast := range map[string]*fastPath{"resolve": nil, "interpreted": fuseAll(p, true), "native": fuseAll(p, false)} {
		execute(t.Context(), p, roomy, func(m *machine) Outcome {
			// Any object will do for a thunk that is about to return.
			x, y := m.object(variableCode, null), m.object(variableCode, null)
			m.update(x, y)
			m.young = word(len(m.heap))
			m.object(neutralCode, null, null) // garbage, so that v moves
			m.update(y, m.object(variableCode, number(7)))

			if m.term, m.fast = x, fast; fast == nil {
				m.term = m.resolve(x)
			} else {
				m.runFast()
			}
			m.collectYoung()
			if v := m.resolve(x); v != m.term || m.heap[v+1] != number(7) {
				t.Errorf("%s: x leads to %d, but v is at %d", way, v, m.term)
			}
			return Outcome{}
		})
	}
}
