package machine

import (
	"math/rand/v2"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/gen"
)

func never(*Moment) bool { return false }

func TestStoreNamesAreApart(t *testing.T) {
	for seed := range uint64(300) {
		for m := New(gen.Closure(seed, 40)); m.Steps < 500 && m.Step(); {
			texts := map[string]bool{}
			for _, b := range m.tau {
				if texts[b.Name.Text] && b.Name.Text != "_" {
					t.Fatalf("seed %d, step %d: the store binds %s twice", seed, m.Steps, b.Name.Text)
				}
				texts[b.Name.Text] = true
			}
		}
	}
}

// Renaming at every Restore is the letter of the rule, and dropping what is
// dead should not be seen.
func TestShortcutsChangeNothing(t *testing.T) {
	for seed := range uint64(300) {
		l := gen.Closure(seed, 40)
		m, renaming, collecting := New(l), New(l), New(l)
		for m.Steps < 300 && m.Step() {
			clear(renaming.names.waiting)
			renaming.Step()
			collecting.collect()
			collecting.Step()
			if core.Fits(m.Closure(), 5000) && !core.Equal(m.Closure(), renaming.Closure()) {
				t.Fatalf("seed %d, step %d: %s\nis not %s", seed, m.Steps, core.Print(m.Closure()), core.Print(renaming.Closure()))
			}
			if m.Last.Rule != collecting.Last.Rule || m.Last.Copied != collecting.Last.Copied || m.Answered() && !core.Equal(m.c.Context, collecting.c.Context) {
				t.Fatalf("seed %d, step %d: collecting changed the run", seed, m.Steps)
			}
		}
	}
}

// The frame of a value shares the machine's store, which later steps overwrite.
func TestAClonesStateIsItsOwn(t *testing.T) {
	shared := 0
	for seed := range uint64(100) {
		var clones []*Machine
		var states []string
		for m := New(gen.Closure(seed, 40)); m.Steps < 100 && m.Step() && core.Fits(m.Closure(), 5000); {
			if m.Last.Rule == LookupX && m.inPlace(m.Last.Frame) {
				clones, states = append(clones, m.clone()), append(states, core.Print(m.Closure()))
			}
		}
		for i, clone := range clones {
			if shared++; core.Print(clone.Closure()) != states[i] {
				t.Fatalf("seed %d: %s\nbecame %s", seed, states[i], core.Print(clone.Closure()))
			}
		}
	}
	if shared == 0 {
		t.Error("every lookup copied the store")
	}
}

func TestAForkLeavesItsCheckpoints(t *testing.T) {
	main := NewTimeline(Need, core.Program{Closure: long()})
	fork, replayed := main.Fork(), 0
	fork.Go(5000, never)
	if main.Join(fork); main.Now().Steps != 0 {
		t.Errorf("the fork moved its timeline to step %d", main.Now().Steps)
	}
	main.Go(4900, func(*Moment) bool { replayed++; return false })
	if main.Now().Steps != 4900 || replayed > minGrain {
		t.Errorf("it took %d steps to reach step %d", replayed, main.Now().Steps)
	}
}

// long is 2 2 2 2 (λx.x) 2: a long run whose live state is small.
func long() *core.Closure {
	f, x := &core.Var{X: &core.Name{Text: "f"}}, &core.Var{X: &core.Name{Text: "x"}}
	apply := func(t, u core.Term) core.Term {
		alpha := &core.CoVar{Alpha: &core.Name{Text: "α"}}
		return &core.Mu{Alpha: alpha.Alpha, Body: &core.Command{Term: t, Context: &core.Stack{Arg: u, Rest: alpha}}}
	}
	two := &core.Lambda{X: f.X, Body: &core.Lambda{X: x.X, Body: apply(f, apply(f, x))}}
	term := apply(apply(apply(apply(apply(two, two), two), two), &core.Lambda{X: x.X, Body: x}), two)
	return &core.Closure{Command: &core.Command{Term: term, Context: &core.CoConst{Kappa: &core.Name{Text: "tp"}}}}
}

func TestTimelineReplaysExactly(t *testing.T) {
	const steps = 200_000
	look := func(m *Moment) string { return core.Short(m.Closure(), 300) }
	random := rand.New(rand.NewPCG(1, 1))

	forward, seen := NewTimeline(Need, core.Program{Closure: long()}), map[int64]string{}
	var visited []int64
	for step := int64(0); step < steps; step += 1 + random.Int64N(steps/5) {
		forward.Go(step, never)
		seen[step], visited = look(forward.Now()), append(visited, step)
	}
	if !forward.Now().Collected || len(forward.checkpoints) > 60 {
		t.Errorf("collected: %v, checkpoints: %d", forward.Now().Collected, len(forward.checkpoints))
	}

	replayed := 0
	last := forward.Now().Steps
	forward.Go(last-1, func(*Moment) bool { replayed++; return false })
	if replayed > steps/20 {
		t.Errorf("one step back replayed %d", replayed)
	}
	for _, i := range random.Perm(len(visited)) {
		if forward.Go(visited[i], never); look(forward.Now()) != seen[visited[i]] {
			t.Errorf("step %d was %s\nand is now %s", visited[i], seen[visited[i]], look(forward.Now()))
		}
	}
}

func BenchmarkTimeline(b *testing.B) {
	for b.Loop() {
		NewTimeline(Need, core.Program{Closure: long()}).Go(1_000_000, never)
	}
}
