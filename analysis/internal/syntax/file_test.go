package syntax

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/syntax/syntaxtest"
)

// reparse is f.Reparse(text), checked against a fresh parse.
func reparse(t testing.TB, f *File, text string) *File {
	t.Helper()
	got, want := f.Reparse(text), Parse(text)
	if !slices.Equal(got.Starts, want.Starts) || !reflect.DeepEqual(got.Decls, want.Decls) {
		t.Errorf("from %q to %q:\n got %v %s\nwant %v %s", f.Text, text, got.Starts, report(got), want.Starts, report(want))
	}
	checkFile(t, got)
	return got
}

func TestRandomEdits(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := 0; i < 120 && !t.Failed(); i++ {
		text := syntaxtest.Program(r)
		f := Parse(text)
		for _, d := range f.Decls {
			if d.Errors != nil {
				t.Fatalf("%q: %s", d.Text, d.Errors[0].Message)
			}
		}
		for range 8 {
			if r.IntN(3) == 0 {
				f = reparse(t, f, text)
			}
			f = reparse(t, f, syntaxtest.Edit(r, f.Text))
		}
	}
}

// Between sound declarations, every step is tree-sitter's incremental parse.
func TestEditsThatStaySound(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	f := Parse("")
	for i := 0; i < 100 && !t.Failed(); i++ {
		for _, d := range Parse(syntaxtest.Program(r)).Decls {
			f = reparse(t, f, d.Text)
			for range 3 {
				if text := syntaxtest.Edit(r, f.Text); Parse(text).Decls[0].Errors == nil {
					f = reparse(t, f, text)
				}
			}
		}
	}
}

// Tree-sitter packs short tokens into a few bits, which an edit can outgrow.
func TestPastesAround256Bytes(t *testing.T) {
	for _, old := range []string{"atom X\n", "atom X, Y\n", "def a = x\n"} {
		for _, unit := range []string{"b", "b ", " ", "\n", "𝕩"} {
			for size := 235; size < 280 && !t.Failed(); size += len(unit) {
				reparse(t, Parse("").Reparse(old), "def a = "+strings.Repeat(unit, size/len(unit))+"x\n")
			}
		}
	}
}

// formKind names a Form, but for the equations that a later token may add to it.
func formKind(f Form) reflect.Type {
	if e, ok := f.(*Equations); ok && e.IsType {
		f = &Abbreviation{}
	} else if ok {
		f = &Symbols{}
	}
	return reflect.TypeOf(f)
}

// Whatever has been typed of a declaration, it keeps its Form and spares the next.
func TestEveryPrefix(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 50 {
		d := slices.MaxFunc(Parse(syntaxtest.Program(r)).Decls, func(a, b *Decl) int { return a.Names - b.Names })
		for token := range Tokens(d.Text) {
			if d.Form() == nil || token.Span.Start < d.Form().Span().Start || token.Kind == "#fail" || token.Kind == CommentToken {
				continue
			}
			f := Parse(d.Text[:token.Span.End] + "\ndef next = a")
			checkFile(t, f)
			if f.Decls[0].BeforeStray { // the last token starts a line
				f.Decls = slices.Delete(f.Decls, 1, 2)
			}
			if len(f.Decls) != 2 || formKind(f.Decls[0].Form()) != formKind(d.Form()) || f.Decls[1].Errors != nil {
				t.Fatalf("%s\n%s", f.Text, report(f))
			}
		}
	}
}

func definitions(n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, "def f%d : X → X = λx. f%d (f%d x)\n", i+2, i+1, i/2)
	}
	return b.String()
}

func TestReparseSharesUntouchedDecls(t *testing.T) {
	f := Parse(definitions(1000))
	g := reparse(t, f, strings.NewReplacer("def f10 ", "def g ", "def f900 ", "def h ").Replace(f.Text))
	for i := range f.Decls {
		if shared := f.Decls[i] == g.Decls[i]; shared == (i == 8 || i == 898) {
			t.Errorf("Decl %d: shared is %v", i, shared)
		}
	}
}

func TestConcurrentReparse(t *testing.T) {
	f := Parse("").Reparse("def f = λx. g x")
	var all sync.WaitGroup
	for i := range 8 {
		all.Go(func() { reparse(t, f, fmt.Sprint(f.Text, i)) })
	}
	all.Wait()
}

func addSeeds(f *testing.F, add func(text string)) {
	paths, _ := filepath.Glob("testdata/*.txt")
	for _, path := range paths {
		for _, text := range goldenCases(f, path) {
			add(text)
		}
	}
}

func FuzzParse(f *testing.F) {
	addSeeds(f, func(text string) { f.Add(text) })
	f.Fuzz(func(t *testing.T, text string) {
		file := Parse(text)
		checkFile(t, file)
		// The scanner and the grammar must read the same tokens.
		p := parsers.Get().(*parser)
		defer parsers.Put(p)
		for _, d := range file.Decls {
			again := &Decl{Text: d.Text, BeforeStray: d.BeforeStray, Remarks: new(Remarks)}
			if count, _ := again.survey(); count > 0 {
				p.repair(again, count)
			}
			if d.Errors == nil && again.Errors == nil && !reflect.DeepEqual(d, again) {
				t.Errorf("%q is %s, but its tokens are %s", d.Text, dump(d.Form()), dump(again.Form()))
			}
		}
	})
}

func FuzzEdits(f *testing.F) {
	addSeeds(f, func(text string) { f.Add(text, "def", uint64(len(text))) })
	f.Fuzz(func(t *testing.T, text, typed string, seed uint64) {
		r := rand.New(rand.NewPCG(seed, 0))
		file := Parse(text)
		at := r.IntN(len(text) + 1)
		for i := range min(len(typed), 20) + 1 {
			file = reparse(t, file, text[:at]+typed[:i]+text[at:])
		}
		for range 4 {
			file = reparse(t, file, syntaxtest.Edit(r, file.Text))
		}
	})
}

func BenchmarkParse(b *testing.B) {
	text := definitions(10_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		Parse(text)
	}
}

func BenchmarkKeystroke(b *testing.B) {
	file := definitions(10_000)
	long := "def f = " + strings.Repeat("let x = f (g a) (λy. y) in\n", 1000) + "x"
	for _, c := range []struct{ name, text, old, typed string }{
		{"in 10,000 definitions", file, "def f5000 :", "def f5000x :"},
		{"breaking one of them", file, "def f5000 :", "def f5000 : ("},
		{"in 1,000 lines of one", long, "in\nx", "in\nxy"},
		{"breaking that one", long, "in\nx", "in\nx ("},
	} {
		b.Run(c.name, func(b *testing.B) {
			texts := []string{strings.Replace(c.text, c.old, c.typed, 1), c.text}
			f := Parse(c.text)
			for i := 0; b.Loop(); i++ {
				f = f.Reparse(texts[i%2])
			}
		})
	}
}
