package analysis

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// describeQueries asks f everything about its first n bytes.
func describeQueries(t *testing.T, f *File, n int) []string {
	ctx, part := t.Context(), Span{0, n}
	lines := strings.Split(describeFile(f), "\n")
	add := func(values ...any) { lines = append(lines, fmt.Sprintln(values...)) }
	add(f.Words(ctx, part), f.InferredTypes(ctx, part), f.FormatEdits(part), f.Folds(), f.Declarations())
	for v := range f.Verdicts() {
		add(v.Name, v.Status, v.Span, v.Assumes, v.Control)
	}
	for _, s := range f.Outline() {
		add(s.Name, s.NameSpan, s.Type, len(s.Children))
	}
	for _, d := range f.Directives() {
		if add(d); f.Runnable(d) && d.Verb != Realize {
			r := f.Run(ctx, d, Options{MaxSteps: 20_000})
			add(r.Status, r.Value, r.Beta)
		}
	}
	for at := 0; at < n; at += 1 + n/40 {
		add(describeSequent(f.SequentAt(at)))
		for _, o := range f.Occurrences(at) {
			add(place(o.Location))
		}
		_, targets := f.Definition(at)
		for _, target := range targets {
			add(place(target.Location))
		}
	}
	return lines
}

// A large file lets go of its trees and interns its formulas, and no answer may show it.
func TestALargeFileAnswersAsASmallOne(t *testing.T) {
	for _, text := range wellFormedPrograms(t) {
		short := text + "\natom Last -- "
		want := describeQueries(t, fileOf(t, short), len(text))
		got := describeQueries(t, fileOf(t, short+strings.Repeat("x", syntax.LargeFile)), len(text))
		if len(got) != len(want) {
			t.Fatalf("%.60q: got %d answers, want %d", text, len(got), len(want))
		}
		for i := range want {
			if got[i] != want[i] {
				t.Fatalf("%.60q: got %.600s\nwant %.600s", text, got[i], want[i])
			}
		}
	}
}

func TestALargeFileSharesEqualFormulas(t *testing.T) {
	f := fileOf(t, "def f = λx y. x\ndef g = λx y. x\ndef h = λx y. y\natom Last -- "+strings.Repeat("x", syntax.LargeFile)).inner()
	typeOf := func(i int) any { return f.Entries()[i].Declared[0].Entity.Type }
	if typeOf(0) != typeOf(1) || typeOf(0) == typeOf(2) {
		t.Errorf("only f and g should have one formula: %p, %p, %p", typeOf(0), typeOf(1), typeOf(2))
	}
	if d := f.Syntax().Decls[0]; d.Whole() == d {
		t.Error("f has kept its tree")
	}
}

func TestDirectivesInAPart(t *testing.T) {
	const text = "atom X const a : X\n#run a#check a\n#fail #run b\n-- last\n#run a ⇒ a"
	f := fileOf(t, text)
	for start := range len(text) + 1 {
		for end := start; end <= len(text); end++ {
			want := slices.DeleteFunc(f.Directives(), func(d Directive) bool { return d.Span.End < start || end < d.Span.Start })
			if got := slices.Collect(f.DirectivesIn(Span{start, end})); !slices.Equal(got, want) {
				t.Fatalf("%d to %d: got %v, want %v", start, end, got, want)
			}
		}
	}
}

// leaveLittleMemory fills most of a limit with pages that are never touched. A
// tiny limit would do as well, but the collector would then run all the time.
func leaveLittleMemory(t *testing.T) {
	ballast, limit := make([]byte, 205<<20), debug.SetMemoryLimit(250<<20)
	t.Cleanup(func() {
		debug.SetMemoryLimit(limit)
		runtime.KeepAlive(ballast)
	})
}

func TestADirectiveThatThereIsNoMemoryToCheckAgain(t *testing.T) {
	const term = "let _ = (λx. x : A(30000) → B(30000)) in 1"
	f := fileOf(t, "type A(0) = ⊥, A(s(n)) = ⊥ → A(n)\ntype B(0) = ⊥, B(s(n)) = ⊥ → B(n)\n#eval "+term+"\n#check "+term)
	if errors := errorsOf(f); len(errors) > 0 {
		t.Fatal(errors[0].Message)
	}
	ctx, eval, check := t.Context(), f.Directives()[0], f.Directives()[1]
	leaveLittleMemory(t)
	for name, r := range map[string]Result{
		"eval": f.Run(ctx, eval, Options{}), "check": f.Run(ctx, check, Options{}),
		"trace": f.Trace(ctx, eval, TraceOptions{}, func(Step) bool { return true }),
	} {
		if r.Status != StatusLimit || r.Limit != LimitMemory {
			t.Errorf("%s: got %.200s", name, r)
		}
	}
	if f.Stepper(eval) != nil {
		t.Error("it has a stepper")
	}
}

func TestAFileThatThereIsNoMemoryToRead(t *testing.T) {
	w := NewWorkspace(mapFS{"a.lvt": "-- " + strings.Repeat("x", 2<<20)})
	leaveLittleMemory(t)
	if got := fileIn(t, w, "a.lvt").Diagnostics(); len(got) != 1 || got[0].Code != "limit" || !strings.Contains(got[0].Message, "memory") {
		t.Errorf("got %v", got)
	}
}

func TestAVerdictWithManyAssumptions(t *testing.T) {
	f := fileOf(t, "atom X const c0 : X def first = λx y. x def d0 = c0\n"+
		times(200, "const c%[1]d : X def d%[1]d = first (first c%[1]d d%[3]d) (first c%[2]d d%[2]d)\n"))
	var want []string
	for v := range f.Verdicts() {
		if n, ok := strings.CutPrefix(v.Name, "d"); ok {
			want = append(want, "c"+n)
		}
		if slices.Sort(want); !slices.Equal(v.Assumes, want) {
			t.Fatalf("%s assumes %v", v.Name, v.Assumes)
		}
	}
	if len(want) != 201 || len(slices.Collect(f.Unproved())) > 0 {
		t.Errorf("%d definitions, and these are not proved: %v", len(want), slices.Collect(f.Unproved()))
	}
}
