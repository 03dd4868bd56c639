package analysis

import (
	"fmt"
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
