package eval

import (
	"flag"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/gen"
	figure1 "github.com/lvtau/lvtau/analysis/internal/machine"
)

var seeds = flag.Uint64("seeds", 250, "how many programs of each generator to compare")

// A reference is a run by Figure 1.
type reference struct {
	*figure1.Machine
	reentries int
	nested    int // those whose τ′ holds another frame
}

// literally runs l. It gives up on a state that has grown too large, since
// renaming frames within frames can double it at each step.
func literally(l *core.Closure) (r reference, ended bool) {
	r.Machine = figure1.New(l)
	for work := 0; r.Step(); {
		if r.Last.Copied {
			frames := map[*core.Update]bool{}
			work += weigh(r.Last.Frame, frames)
			r.reentries++
			if len(frames) > 1 {
				r.nested++
			}
		}
		if work > 30_000 || r.Steps > 8000 {
			return r, false
		}
	}
	return r, true
}

// weigh counts the bindings in the frames of e.
func weigh(e core.Catchable, seen map[*core.Update]bool) (n int) {
	switch e := any(e).(type) {
	case *core.Stack:
		return weigh(e.Rest, seen)
	case *core.Update:
		if e.Forced == 0 || seen[e] {
			return 0
		}
		seen[e] = true
		for _, b := range e.Store {
			n += 1 + weigh(b.Context, seen)
		}
	}
	return n
}

// summary is what both machines must agree on.
func summary(answered bool, c *core.Command, beta int64) string {
	term, context := fmt.Sprintf("%T", c.Term), fmt.Sprintf("%T", c.Context)
	if k, ok := c.Term.(*core.Const); ok {
		term = k.K.Text
	}
	if kappa, ok := c.Context.(*core.CoConst); ok {
		context = kappa.Kappa.Text
	}
	if _, ok := c.Term.(*core.TermHole); ok {
		context = "any"
	}
	return fmt.Sprintf("answered=%t ⟨%s ‖ %s⟩ after %d Beta", answered, term, context, beta)
}

// modes are ways to run that must all be exact.
var modes = map[string]func(*core.Closure, Options, *testing.T) Outcome{
	"as shipped": func(l *core.Closure, o Options, t *testing.T) Outcome { return Run(t.Context(), l, o) },
	"collecting at each step": func(l *core.Closure, o Options, t *testing.T) Outcome {
		return execute(t.Context(), compile(l.Store, l.Command, Need), o, func(m *machine) Outcome {
			for m.step() {
				m.collectAll()
				m.poll()
			}
			return m.answer()
		})
	},
	"copying each shared frame, with far variables": func(l *core.Closure, o Options, t *testing.T) Outcome {
		far := map[int]bool{}
		for n := range 200 {
			far[n] = n%3 > 0
		}
		p := &compileOnce(l.Store, l.Command, Need, captureBudget{far: far}).program
		outcome, _ := newMachine(t.Context(), p, o, &speculation{ordered: true, copyAll: true}).attempt((*machine).answer)
		return outcome
	},
}

// agree checks the fast machine against r, with no more steps than r took.
func agree(t *testing.T, l *core.Closure, r reference) {
	t.Helper()
	want := summary(r.Answered(), r.Closure().Command, r.Betas)
	agreeFast(t, l, r, paths{})
	for mode, run := range modes {
		end := run(l, Options{MaxSteps: r.Steps, MaxMemory: roomy.MaxMemory}, t)
		if end.Last == nil {
			t.Fatalf("%s: status %d, want %s, on\n%s", mode, end.Status, want, core.Print(l))
		}
		if got := summary(end.Status == Answer, end.Last.Command, end.Beta); got != want {
			t.Fatalf("%s: got %s, want %s, on\n%s", mode, got, want, core.Print(l))
		}
	}
}

// TestAgreesWithFigure1 also checks that its programs reach what is hard: each
// generator has the least share of its seeds, in percent, that must.
func TestAgreesWithFigure1(t *testing.T) {
	for name, c := range map[string]struct {
		program func(t *testing.T, seed uint64) *core.Closure
		least   map[string]uint64
	}{
		"typed": {
			func(_ *testing.T, seed uint64) *core.Closure { return gen.Closure(seed, 10+int(seed%60)) },
			map[string]uint64{"compared": 90, "re-entry": 30, "nested re-entry": 10},
		},
		"choices": {
			func(t *testing.T, seed uint64) *core.Closure {
				return closureOf(t, choices(seed, 5+int(seed%25), false))
			},
			map[string]uint64{"compared": 95, "re-entry": 70, "nested re-entry": 30, "10 re-entries": 5, "1,000 steps": 8},
		},
		"faults": {
			func(t *testing.T, seed uint64) *core.Closure {
				return closureOf(t, choices(seed, 5+int(seed%10), true))
			},
			map[string]uint64{"compared": 90, "stuck": 10, "stuck after re-entry": 2},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			counts := map[string]uint64{}
			for seed := range *seeds {
				l := c.program(t, seed)
				r, ended := literally(l)
				if !ended {
					continue
				}
				agree(t, l, r)
				for trait, has := range map[string]bool{
					"compared": true, "re-entry": r.reentries > 0, "nested re-entry": r.nested > 0,
					"10 re-entries": r.reentries >= 10, "1,000 steps": r.Steps >= 1000,
					"stuck": !r.Answered(), "stuck after re-entry": !r.Answered() && r.reentries > 0,
				} {
					if has {
						counts[trait]++
					}
				}
			}
			t.Log(counts)
			for trait, percent := range c.least {
				if counts[trait]*100 < percent**seeds {
					t.Errorf("%s: %d of %d programs, want %d%%", trait, counts[trait], *seeds, percent)
				}
			}
		})
	}
}

// TestDelicateCases holds what random programs seldom reach.
func TestDelicateCases(t *testing.T) {
	for name, term := range map[string]string{
		"a frame entered late goes to the end of the store, so n follows z": `
			let x = catch out.
				let y = catch k. throw out (λv. throw k v) in
				y (λz. let n = not false in z (λfirst again. n (first again a) b)) in
			let z = catch j. pair true (throw j (pair false false)) in
			x (λg. g z)`,
		"an argument is bound anew each time that its stack is entered": `
			(catch k. λu. u (throw k (λv. v a b)) b) (not false)`,
		"an argument is bound after what its function has stored": `
			(let n = not false in λz. z (λfirst again. n (first again a) b)) (catch j. pair true (throw j (pair false false)))`,
	} {
		t.Run(name, func(t *testing.T) {
			l := closureOf(t, prelude+"#run "+term)
			r, _ := literally(l)
			agree(t, l, r)
		})
	}
}

// TestStoreReadsBack stops a program at a boolean, pastes that with its store
// into a new program, and applies it. The answer must be the original's.
func TestStoreReadsBack(t *testing.T) {
	frames := 0
	for seed := range *seeds {
		// The λ delays the program's second half, but keeps the first half's thunks.
		g := newChooser(seed, false)
		in := names{booleans: []string{"true", "false"}}
		first := g.boolean(in, 6)
		in.booleans = with(in.booleans, "(p true)", "(p false)", "q")
		text := fmt.Sprintf(`%s#run μα. ⟨let q = %s in let p = catch k. pair %s (throw k (pair false q)) in
			%s (λ_. %s a b) (λ_. %s b a) ‖ α⟩`, prelude, first, g.boolean(names{booleans: []string{"q"}}, 2),
			g.boolean(in, 3), g.boolean(in, 4), g.boolean(in, 4))

		o := roomy
		o.Bindings = math.MaxInt
		end := Run(t.Context(), closureOf(t, text), o)
		r, ended := literally(closureOf(t, text))
		if !ended {
			continue
		}
		if strings.Contains(core.Print(end.Last), "μ̃[") {
			frames++
		}
		goOn := func(l *core.Closure) *core.Closure {
			call := &core.Stack{Arg: l.Command.Term, Rest: l.Command.Context.(core.Catchable)}
			return &core.Closure{Command: &core.Command{Term: l.Command.Term, Context: call}, Store: l.Store}
		}
		pasted := closureOf(t, "atom X const a, b : X #run "+core.Print(goOn(end.Last)))
		got, want := Run(t.Context(), pasted, roomy), Run(t.Context(), goOn(figure1.Prune(r.Closure())), roomy)
		if g, w := summary(true, got.Last.Command, 0), summary(true, want.Last.Command, 0); g != w {
			t.Fatalf("got %s, want %s, from\n%s\nread back as\n%s", g, w, text, core.Print(end.Last))
		}
	}
	if frames < int(*seeds)/5 {
		t.Errorf("only %d stores held a frame", frames)
	}
}

// TestNormalizeAgreesWithFigure1 reads back two booleans that share thunks, and
// compares them with a run that forces one and then the other.
func TestNormalizeAgreesWithFigure1(t *testing.T) {
	reentered := 0
	for seed := range *seeds {
		g := newChooser(seed, false)
		in := names{booleans: []string{"true", "false", "q", "(p true)", "(p false)"}}
		shared := fmt.Sprintf("%s const c, d : X def q = %s def p = catch k. pair q (throw k (pair (not q) true)) def x = %s def y = %s ",
			prelude, g.boolean(names{booleans: in.booleans[:2]}, 4), g.boolean(in, 5), g.boolean(in, 5))

		defs, d, sugar := parse(t, shared+"#normalize λg. g x y")
		n := Normalize(t.Context(), Query{Defs: defs, Term: sugar.Term(d.Subject), Numerals: NoNumerals}, roomy)
		r, ended := literally(closureOf(t, shared+"#run x (y a b) (y c d)"))
		if !ended || n.Status == Escapes {
			continue
		}
		want := map[string]string{"a": "t) (λt f. t", "b": "t) (λt f. f", "c": "f) (λt f. t", "d": "f) (λt f. f"}[core.Print(r.Closure().Command.Term)]
		if want = "λg. g (λt f. " + want + ")"; n.Text != want || n.Beta != r.Betas-4 {
			t.Fatalf("got %s after %d Beta, want %s after %d, on\n%s", n.Text, n.Beta, want, r.Betas-4, shared)
		}
		reentered += min(r.reentries, 1)
	}
	if reentered < int(*seeds)/4 {
		t.Errorf("only %d normal forms were reached through a re-entry", reentered)
	}
}
