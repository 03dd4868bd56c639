package analysis

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/ide"
	"github.com/lvtau/lvtau/analysis/internal/syntax/syntaxtest"
)

func noPaths() []string { return nil }

// editorQueries are all that an editor asks. Each returns the spans in its answer.
var editorQueries = map[string]func(b buffer, f *File, at int) []Span{
	"definition": func(_ buffer, f *File, at int) []Span { from, _ := f.Definition(at); return []Span{from} },
	"references": func(b buffer, f *File, at int) []Span {
		found, _ := b.Snapshot().References(b.t.Context(), f, at, noPaths)
		return spansOf(slices.DeleteFunc(found, func(o Occurrence) bool { return o.File != f }), func(o Occurrence) Span { return o.Span })
	},
	"rename": func(b buffer, f *File, at int) []Span {
		changes, _ := b.Snapshot().Rename(b.t.Context(), f, at, "renamed", noPaths)
		return spansOf(changes, func(c Change) Span { return c.Edits[0].Span })
	},
	"completion": func(_ buffer, f *File, at int) []Span {
		return spansOf(f.Completions(at, noPaths), func(c Completion) Span { return c.Edit.Span })
	},
	"actions": func(b buffer, f *File, at int) []Span {
		return spansOf(b.actions(f, Span{Start: at, End: at}), func(a Action) Span { return a.Edits[0].Span })
	},
	"hover": func(_ buffer, f *File, at int) (spans []Span) {
		for i := max(at-20, 0); i <= at; i++ {
			if s, ok := f.SequentAt(i); ok {
				spans = append(spans, s.Span)
			}
		}
		return spans
	},
	"selections": func(_ buffer, f *File, at int) []Span { return f.Enclosing(at) },
	"folds":      func(_ buffer, f *File, _ int) []Span { return spansOf(f.Folds(), func(o Fold) Span { return o.Span }) },
	"outline": func(_ buffer, f *File, _ int) []Span {
		return spansOf(f.Outline(), func(s Symbol) Span { return s.Span })
	},
	"search": func(b buffer, f *File, _ int) []Span {
		found, _ := b.Snapshot().Search(b.t.Context(), "d", []string{f.Path()})
		return spansOf(slices.DeleteFunc(found, func(s Symbol) bool { return s.File != f }), func(s Symbol) Span { return s.Span })
	},
	"words": func(b buffer, f *File, _ int) []Span {
		return spansOf(f.Words(b.t.Context(), Span{Start: 0, End: len(f.Text())}), func(w Word) Span { return w.Span })
	},
	"types": func(b buffer, f *File, _ int) []Span {
		return spansOf(f.InferredTypes(b.t.Context(), Span{Start: 0, End: len(f.Text())}), func(t Inferred) Span { return t.Name })
	},
	"format": func(_ buffer, f *File, at int) []Span {
		return spansOf(f.FormatEdits(Span{Start: at, End: at}), func(e Edit) Span { return e.Span })
	},
}

func spansOf[T any](list []T, span func(T) Span) (spans []Span) {
	for _, member := range list {
		spans = append(spans, span(member))
	}
	return spans
}

func TestEditorQueriesOnDamagedText(t *testing.T) {
	r, b := rand.New(rand.NewPCG(3, 4)), newBuffer(t)
	programs := examplePrograms(t)
	for n := range 200 {
		text := syntaxtest.Program(r)
		if n%2 == 0 {
			lines := strings.SplitAfter(programs[r.IntN(len(programs))], "\n")
			text = strings.Join(lines[:min(len(lines), 20)], "")
		}
		text = strings.ToValidUTF8(syntaxtest.Edit(r, text), "")
		f := b.holding(text)
		isBoundary := func(at int) bool { return at == len(text) || utf8.RuneStart(text[at]) }
		if got, want := edited(text, f.FormatEdits(Span{Start: 0, End: len(text)})), ide.Formatted(f.inner(), ide.FormatOptions{}); got != want {
			t.Errorf("the edits that format %q give %q, not %q", text, got, want)
		}
		places := spansOf(f.Diagnostics(), func(d Diagnostic) Span { return d.Span })
		for _, place := range append(places[:min(len(places), 2)], Span{End: r.IntN(len(text) + 1)}, Span{End: len(text)}) {
			for name, query := range editorQueries {
				if !isBoundary(place.End) {
					continue
				}
				for _, s := range query(b, f, place.End) {
					if s.Start > s.End || !isBoundary(s.Start) || !isBoundary(s.End) {
						t.Errorf("%s at %d of %q gives %v", name, place.End, text, s)
					}
				}
			}
		}
	}
}

func TestRenameThereAndBack(t *testing.T) {
	r, b := rand.New(rand.NewPCG(5, 6)), newBuffer(t)
	rename := func(f *File, at int, name string) *File {
		changes, err := b.Snapshot().Rename(t.Context(), f, at, name, noPaths)
		if err != nil {
			t.Fatal(err)
		}
		return b.holding(edited(f.Text(), changes[0].Edits))
	}
	for _, program := range wellFormedPrograms(t) {
		words := b.holding(program).Words(t.Context(), Span{Start: 0, End: len(program)})
		for range 20 {
			f, w := b.holding(program), words[r.IntN(len(words))]
			if _, err := f.Renamable(w.Span.Start); err != nil {
				continue
			}
			old, first := program[w.Span.Start:w.Span.End], f.Occurrences(w.Span.Start)[0].Span.Start
			there := rename(f, w.Span.Start, old+"_fresh")
			if len(errorsOf(there)) > len(errorsOf(f)) || there.Text() == program {
				t.Errorf("renaming %s did nothing, or gave the errors %v", old, errorsOf(there))
			}
			if rename(there, first, old).Text() != program {
				t.Errorf("renaming %s and back changed the text", old)
			}
		}
	}
}

// chainOfDefinitions is n definitions that each name two earlier ones.
func chainOfDefinitions(n int) string {
	var b strings.Builder
	b.WriteString("atom X\ndef d0 : X → X = λx. x\n")
	for i := 1; i < n; i++ {
		fmt.Fprintf(&b, "def d%d : X → X = λx. d%d (d%d x)\n", i, i-1, i/2)
	}
	return b.String()
}

func TestCompletionInALongFile(t *testing.T) {
	text := "atom Y\nconst d1x : Y\n" + chainOfDefinitions(1500) + "const d1y : Y\ndef last : Y = d1"
	got := fileOf(t, text).Completions(len(text), noPaths)
	if len(got) != ide.MaxListed || got[0].Label != "d1y" || got[1].Label != "d1x" || got[2].Label != "d1" {
		t.Errorf("got %d names, starting with %v", len(got), got[:3])
	}
}

// BenchmarkEditorQueries shows how each query grows with the file and with nesting.
func BenchmarkEditorQueries(b *testing.B) {
	run := func(shape, text string, at int) {
		for name, query := range editorQueries {
			b.Run(shape+"/"+name, func(b *testing.B) {
				editor := newBuffer(b)
				f := editor.holding(text)
				query(editor, f, at)
				for b.Loop() {
					query(editor, f, at)
				}
			})
		}
	}
	for _, n := range []int{10_000, 100_000} {
		text := chainOfDefinitions(n)
		run(fmt.Sprint("definitions/", n), text, strings.LastIndex(text, "(")+1)
		run(fmt.Sprint("hole/", n), text+"def h : X → X = λx. ?", len(text+"def h : X → X = λx. "))
		run(fmt.Sprint("unbound/", n), text+"def h : Nat = 0", len(text+"def h : "))
	}
	for _, n := range []int{1000, 5000} {
		for construct, text := range syntaxtest.Nested(n) {
			run(fmt.Sprint(construct, "/", n), text, strings.LastIndexAny(text, "xaX0"))
		}
	}
}
