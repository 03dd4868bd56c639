package analysis

import (
	"fmt"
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
	for _, v := range f.Verdicts() {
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

func TestAFileThatThereIsNoMemoryToRead(t *testing.T) {
	w := NewWorkspace(mapFS{"a.lvt": "-- " + strings.Repeat("x", 2<<20)})
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(1))
	if got := fileIn(t, w, "a.lvt").Diagnostics(); len(got) != 1 || got[0].Code != "limit" || !strings.Contains(got[0].Message, "memory") {
		t.Errorf("got %v", got)
	}
}
