package analysis

import (
	"runtime/debug"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/lvtau/lvtau/analysis/internal/exec"
)

// TestEvalByFigure1 traces each run of the data cases, assumptions included.
func TestEvalByFigure1(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/run/data.txtar")
	if err != nil {
		t.Fatal(err)
	}
	f, traced := fileOf(t, string(archive.Files[0].Data)), 0
	for _, d := range f.Directives() {
		if !CanTrace(d.Verb) {
			continue
		}
		traced++
		want := f.Run(t.Context(), d, Options{})
		got := f.Trace(t.Context(), d, TraceOptions{HideDead: true}, func(Step) bool { return true })
		if got.String() != want.String() || got.Beta != want.Beta || got.OK() != want.OK() {
			t.Errorf("%s: Figure 1 gives %s (%d Beta), and the fast machine %s (%d Beta)", f.Line(d.Line), got, got.Beta, want, want.Beta)
		}
		if end, err := f.Stepper(d).Go(t.Context(), Move{Seek: SeekEnd}); err != nil || end.Status != want.Status {
			t.Errorf("%s: the stepper ends as %q, with the error %v", f.Line(d.Line), end.Status, err)
		}
	}
	if traced < 40 {
		t.Errorf("only %d runs were traced", traced)
	}
}

func TestHugeData(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(16 << 20))
	const prelude = "import std.list atom X const a : X #eval "
	if r := runLast(t.Context(), t, prelude+"pow 10 6 ⇒ 1000000", Options{}); r.Value != "1000000" || !r.OK() {
		t.Errorf("got %+v", r)
	}

	const list = prelude + "(replicate (pow 10 5) (a, 1), 7) ⇒ (_, 7)"
	r := runLast(t.Context(), t, list, Options{Full: true})
	if want := "([" + strings.Repeat("(a, 1), ", 99_999) + "(a, 1)], 7)"; r.Value != want || !r.OK() {
		t.Errorf("got %.80s, of %d bytes: %s", r.Value, len(r.Value), r.Message)
	}
	r = runLast(t.Context(), t, list, Options{})
	if len(r.Value) > 2*exec.ValueWidth || !strings.HasSuffix(r.Value, "])") || strings.Count(r.Value, "…") != 1 || !r.OK() {
		t.Errorf("got %s: %s", r.Value, r.Message)
	}

	for limit, o := range map[string]Options{LimitSteps: {MaxSteps: 100_000}, LimitMemory: {MaxMemory: 4 << 20}} {
		if r := runLast(t.Context(), t, prelude+"pow 10 30 ⇒ 1", o); r.Limit != limit || r.OK() {
			t.Errorf("got %+v, want the limit on %s", r, limit)
		}
	}
}

// TestDataOfSharedTypes reads one branch of a type that has 2⁶⁰ parts as a tree.
func TestDataOfSharedTypes(t *testing.T) {
	twice := strings.Repeat("Twice(", 60) + "Nat" + strings.Repeat(")", 60)
	text := "import std.nat type Twice(A) = A ∧ A #eval (inl 1 : Nat ∨ " + twice + ")"
	if r := runLast(t.Context(), t, text, Options{}); r.Value != "inl 1" {
		t.Errorf("got %+v", r)
	}
}
