package analysis

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/dustin/go-humanize"
	"golang.org/x/tools/txtar"

	"github.com/lvtau/lvtau/analysis/internal/exec"
)

// TestMachineCases compares each strategy with an independent implementation.
func TestMachineCases(t *testing.T) {
	data, err := os.ReadFile("../testdata/cases/machine.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	type outcome struct {
		Status, Value, CoConstant string
		Beta                      int64
	}
	compared := 0
	for line := range strings.Lines(string(data)) {
		var c struct {
			ID, Source             string
			Need, Name, Value, OLT *outcome
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		f := fileOf(t, c.Source)
		rows := f.Compare(t.Context(), f.Directives()[0], Options{MaxSteps: 5000}).Rows
		for i, want := range []*outcome{c.Need, c.Name, c.Value, c.OLT} {
			r := rows[i]
			got := outcome{r.Status, r.Value, r.CoConstant, r.Beta}
			if r.Status == StatusLimit {
				got.Beta = 0
			}
			if want == nil {
				continue
			}
			if compared++; got != *want {
				t.Errorf("%s by %s: got %+v, want %+v", c.ID, r.Strategy, got, *want)
			}
		}
	}
	if compared != 712 {
		t.Errorf("compared %d outcomes, want 712", compared)
	}
}

func TestResults(t *testing.T) {
	eachArchive(t, "run", func(f *File, _ *txtar.Archive) string {
		var b strings.Builder
		for _, d := range f.Directives() {
			r := f.Run(t.Context(), d, Options{Store: true, MaxSteps: 200_000})
			fmt.Fprintf(&b, "%s\n  %s (%d Beta)", f.Line(d.Line), r, r.Beta)
			if r.Passed != nil {
				fmt.Fprintf(&b, " passed=%t", *r.Passed)
			}
			if r.At != nil {
				fmt.Fprintf(&b, " at %s", place(*r.At))
			}
			for line := range strings.Lines(strings.TrimSpace(r.Store + "\n" + r.Message)) {
				if line = strings.TrimSpace(line); !strings.HasSuffix(r.String(), line) {
					b.WriteString("\n  " + line)
				}
			}
			b.WriteString("\n")
		}
		return b.String()
	})
}

func TestComparison(t *testing.T) {
	eachArchive(t, "compare", func(f *File, _ *txtar.Archive) string {
		var b strings.Builder
		var c Comparison
		for _, d := range f.Directives() {
			c = f.Compare(t.Context(), d, Options{MaxSteps: 10_000})
			fmt.Fprintf(&b, "%s\n%s\n", f.Line(d.Line), c.Text())
		}
		return b.String() + c.LaTeX()
	})
}

const looping = "#untyped def fix = λf. (λx. f (x x)) (λx. f (x x)) def mul = λm n f. m (n f) "

func runLast(ctx context.Context, t *testing.T, text string, o Options) Result {
	f := fileOf(t, text)
	return f.Run(ctx, f.Directives()[len(f.Directives())-1], o)
}

// TestLimits lets each thing that can grow meet each limit.
func TestLimits(t *testing.T) {
	for what, directive := range map[string]string{
		"the stack":        "#run (λx. x x x) (λx. x x x)",
		"the heap":         "#run fix (λf r. f (λk. k r r)) fix",
		"an ordered store": "#run let x = catch k. λg. throw k (λ_. g fix) in x (λm. x (λ_. fix (λf r. f (r r) r) m))",
		"a normal form":    "#normalize fix (λr x. r)",
	} {
		ctx, cancel := context.WithCancel(t.Context())
		for limit, o := range map[string]Options{
			LimitSteps:     {MaxSteps: 100_000},
			LimitMemory:    {MaxMemory: 4 << 20},
			LimitInterrupt: {Progress: func(int64) { cancel() }},
		} {
			within := t.Context()
			if limit == LimitInterrupt {
				within = ctx
			}
			r := runLast(within, t, looping+directive, o)
			if r.Status != StatusLimit || r.Limit != limit || r.Steps < 1000 || r.Steps > 20_000_000 || !strings.Contains(r.Message, humanize.Comma(r.Steps)) {
				t.Errorf("%s, %s: got %+v", what, limit, r)
			}
		}
		cancel()
	}
}

func TestHugeNormalForm(t *testing.T) {
	const million = "mul 1000 1000"
	defer debug.SetMaxStack(debug.SetMaxStack(16 << 20))
	text := looping + "#normalize λf. " + million + " f f ⇒ λg. mul 100 (mul 100 100) g g"

	r := runLast(t.Context(), t, text, Options{Full: true})
	if want := "λf. " + strings.Repeat("f (", 999_999) + "f f" + strings.Repeat(")", 999_999); r.Value != want || !r.OK() {
		t.Errorf("got %.80s, of %d bytes: %s", r.Value, len(r.Value), r.Message)
	}
	if r = runLast(t.Context(), t, text, Options{}); len(r.Value) > 2*exec.ValueWidth || !strings.Contains(r.Value, "…") || !r.OK() {
		t.Errorf("got %.80s, of %d bytes: %s", r.Value, len(r.Value), r.Message)
	}
}
