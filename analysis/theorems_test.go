package analysis

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/exec"
	"github.com/lvtau/lvtau/analysis/internal/gen"
	"github.com/lvtau/lvtau/analysis/internal/machine"
)

// onlyDirective analyses a text that has one directive and no error.
func onlyDirective(t testing.TB, text string) (*File, Directive) {
	t.Helper()
	f := fileOf(t, text)
	if errors := errorsOf(f); len(errors) > 0 {
		t.Fatalf("%s\nin %.2000s", errors[0].Message, text)
	}
	return f, f.Directives()[0]
}

// traceOf returns every state of a run in full, and its result.
func traceOf(t *testing.T, f *File, d Directive) (steps []Step, r Result) {
	r = f.Trace(t.Context(), d, TraceOptions{Options: Options{Full: true}}, func(s Step) bool {
		steps = append(steps, s)
		return true
	})
	return steps, r
}

// outcomeOf runs d by Figure 1, and prints none of its states.
func outcomeOf(f *File, d Directive) Result {
	return publicResult(exec.EachState(context.Background(), f.inner(), innerDirective(d), innerTraceOptions(TraceOptions{}), func(*machine.Machine, core.Phrase) bool { return true }))
}

func TestPrintThenParse(t *testing.T) {
	for seed := range uint64(300) {
		l := gen.Closure(seed, 40)
		f, d := onlyDirective(t, gen.Source("#run", l))
		if read := f.inner().Program(innerDirective(d)).Subject; !core.Equal(l, read) || core.Print(l) != core.Print(read) {
			t.Fatalf("seed %d: %s\nwas read as %s", seed, core.Print(l), core.Print(read))
		}
	}
}

// A typed closure normalises.
func TestNormalization(t *testing.T) {
	for seed := range uint64(500) {
		f, d := onlyDirective(t, gen.Source("#run", gen.Closure(seed, 50)))
		want := f.Run(t.Context(), d, Options{})
		if want.Status != StatusAnswer {
			t.Fatalf("seed %d: %v", seed, want)
		}
		if end := stateAt(t, f.Stepper(d), Move{Seek: SeekEnd}); end.Status != StatusAnswer || end.Beta != want.Beta {
			t.Errorf("seed %d: the status is %q after %d Beta, want an answer after %d", seed, end.Status, end.Beta, want.Beta)
		}
	}
}

// Each printed state is well typed.
// It also has the same answer, and the Beta steps that were still to come.
func TestSubjectReduction(t *testing.T) {
	const longest = 3000 // bytes; states can grow exponentially
	checked := 0
	for seed := range uint64(60) {
		f, d := onlyDirective(t, gen.Source("#run", gen.Closure(seed, 20)))
		want, betas := outcomeOf(f, d), int64(0)
		f.Trace(t.Context(), d, TraceOptions{Options: Options{Full: true}, HideDead: seed%2 == 1}, func(s Step) bool {
			if s.Rule == "Beta" {
				betas++
			}
			state, d := onlyDirective(t, gen.Signature+"#run "+s.Closure)
			got := outcomeOf(state, d)
			isLambda := strings.HasPrefix(got.Value, "λ") && strings.HasPrefix(want.Value, "λ") // its subscripts may differ
			if got.Value != want.Value && !isLambda || got.CoConstant != want.CoConstant || betas+got.Beta != want.Beta || s.N+got.Steps != want.Steps {
				t.Fatalf("seed %d: from step %d, got %+v, want %+v", seed, s.N, got, want)
			}
			checked++
			return len(s.Closure) < longest
		})
	}
	if checked < 1500 {
		t.Errorf("only %d states were checked", checked)
	}
}

func TestRuleSequences(t *testing.T) {
	data, err := os.ReadFile("../testdata/cases/machine.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var c struct {
			ID, Source, Rules string
			Need              Result
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		f, d := onlyDirective(t, c.Source)
		var rules []string
		r := f.Trace(t.Context(), d, TraceOptions{}, func(s Step) bool {
			rules = append(rules, s.Rule)
			return true
		})
		describe := func(r Result) string { return fmt.Sprint(r.Status, " ", r.Value, " ", r.CoConstant, " ", r.Beta) }
		if got := strings.Join(rules, " "); got != c.Rules || describe(r) != describe(c.Need) {
			t.Errorf("%s: got %s by %s\nwant %s by %s", c.ID, describe(r), got, describe(c.Need), c.Rules)
		}
	}
}

func TestPaperByFigure1(t *testing.T) {
	f := fileIn(t, NewWorkspace(Disk{}), "../testdata/cases/paper.lvt")
	if len(f.Directives()) != 7 {
		t.Fatalf("got %d directives", len(f.Directives()))
	}
	for _, d := range f.Directives() {
		if r := outcomeOf(f, d); r.Passed == nil || !r.OK() {
			t.Errorf("line %d: %+v", d.Line, r)
		}
	}
}

// A state must read back even where the user's names collide with the
// machine's, with a constant, or with tp.
func TestStatesReadBack(t *testing.T) {
	const signature = "atom X\nconst a, x₁ : X\n"
	for _, run := range []string{
		"(λx. λx₂. (λx. x) x) x₁ a",
		"catch tp. (λa. throw tp a) x₁",
		"(λ_. λ_. x₁) a a",
		"⟨μα. ⟨μtp. ⟨x₁ ‖ α⟩ ‖ α⟩ ‖ tp⟩[x := a][x := x]",
		"⟨μα. ⟨a ‖ α⟩ ‖ ?⟩",
	} {
		f, d := onlyDirective(t, signature+"#run "+run)
		steps, want := traceOf(t, f, d)
		for _, s := range steps {
			state, d := onlyDirective(t, signature+"#run "+s.Closure)
			if got := outcomeOf(state, d); got.Status != want.Status || got.Value != want.Value {
				t.Errorf("%s gives %v, but its state %s gives %v", run, want, s.Closure, got)
			}
		}
	}
}
