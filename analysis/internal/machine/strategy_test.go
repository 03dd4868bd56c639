package machine

import (
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/eval"
	"github.com/lvtau/lvtau/analysis/internal/gen"
)

func TestStrategiesAgreeWithEval(t *testing.T) {
	const seeds, most = 1500, 3000
	for s, fast := range map[Strategy]eval.Strategy{Name: eval.Name, Value: eval.Value, OLT: eval.OLT} {
		compared, differ := 0, 0
		for seed := range uint64(seeds) {
			l := gen.Closure(seed, 4+int(seed%24))
			want := eval.Run(t.Context(), l, eval.Options{Strategy: fast, MaxSteps: 2 * most, MaxMemory: 1 << 26})
			if want.Status == eval.Refused {
				continue
			}
			m := NewUnder(s, core.Program{Closure: l})
			overwrote := false
			for m.Steps < most && m.Step() {
				overwrote = overwrote || m.Event.Kind == Overwrite
				if m.Steps%7 == 0 {
					m.collect()
				}
			}
			if m.Steps == most {
				continue
			}
			if !m.Answered() || want.Status != eval.Answer || m.Betas != want.Beta || !sameAnswer(m.c, want.Last.Command) {
				t.Fatalf("strategy %d, seed %d: got %s after %d Beta, want %+v", s, seed, core.Print(m.c), m.Betas, want)
			}
			compared++
			byNeed := eval.Run(t.Context(), l, eval.Options{MaxSteps: 100 * most, MaxMemory: 1 << 26})
			if byNeed.Beta != want.Beta || overwrote {
				differ++
			}
		}
		t.Logf("strategy %d: %d runs, of which %d part from need", s, compared, differ)
		if compared < 100 || differ < 20 {
			t.Errorf("strategy %d is hardly tested", s)
		}
	}
}

func sameAnswer(c, d *core.Command) bool {
	return core.NameOf(c.Context) == core.NameOf(d.Context) && core.NameOf(c.Term) == core.NameOf(d.Term)
}

func TestEventsCoverTheRun(t *testing.T) {
	for seed := range uint64(200) {
		l := gen.Closure(seed, 30)
		events, steps := New(l), New(l)
		for events.Steps < 300 {
			last, next := events.Event, events.NextEvent()
			if !events.StepEvent() {
				break
			}
			if ev := events.Event; ev.N != last.N+1 || ev.First != steps.Steps+1 || ev.Kind == "" || !ev.Agrees(next) {
				t.Fatalf("seed %d: after step %d comes %+v", seed, steps.Steps, ev)
			}
			for steps.Steps < events.Steps {
				steps.Step()
			}
		}
	}
}

func TestTimelineFindsEvents(t *testing.T) {
	forward, ends := New(long()), []int64{0}
	for len(ends) < 3000 && forward.StepEvent() {
		ends = append(ends, forward.Steps)
	}
	timeline := NewTimeline(Need, core.Program{Closure: long()})
	for _, n := range []int64{2999, 2998, 0, 1500, 1, 2000} {
		if timeline.GoToEvent(n, never); timeline.Now().Steps != ends[n] {
			t.Errorf("event %d ends at step %d, want %d", n, timeline.Now().Steps, ends[n])
		}
	}
}
