package analysis

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// examplePrograms returns the texts of the standard library, the cases and the examples.
func examplePrograms(t *testing.T) (texts []string) {
	for _, pattern := range []string{"internal/std/*.lvt", "../testdata/cases/*.lvt", "../docs/examples/*.lvt"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			texts = append(texts, string(data))
		}
	}
	if len(texts) == 0 {
		t.Fatal("no programs")
	}
	return texts
}

// wellFormedPrograms leaves out the examples of syntax errors.
func wellFormedPrograms(t *testing.T) []string {
	return slices.DeleteFunc(examplePrograms(t), func(text string) bool {
		return errorCounts(fileOf(t, text))["syntax"] > 0
	})
}

func edited(text string, edits []Edit) string {
	return workspace.Edited(text, 0, convert(edits, innerEdit))
}

// A buffer is a workspace with one file that changes.
type buffer struct {
	*Workspace
	t testing.TB
}

func newBuffer(t testing.TB) buffer { return buffer{NewWorkspace(mapFS{}), t} }

func (b buffer) holding(text string) *File {
	b.SetText("a.lvt", text)
	return fileIn(b.t, b.Workspace, "a.lvt")
}

func (b buffer) actions(f *File, at Span) []Action {
	return slices.Concat(b.Snapshot().Cures(b.t.Context(), f, at), b.Snapshot().Rewrites(b.t.Context(), f, at))
}

// spoil makes a hole, drops a signature or a declaration, or misspells a name,
// and returns the new text and the place.
func spoil(r *rand.Rand, f *File) (string, Span) {
	i := r.IntN(len(f.inner().Entries()))
	var edits []Edit
	syntax.Inspect(f.inner().Syntax().Decls[i].Form(), func(n syntax.Node) bool {
		s := Span(f.inner().Span(i, n.Span()))
		switch n := n.(type) {
		case *syntax.Import, *syntax.Atoms:
			edits = append(edits, Edit{Span: s, Text: ""})
		case *syntax.Def:
			if n.Type != nil {
				edits = append(edits, Edit{Span: Span{Start: f.inner().Span(i, n.Name.Span()).End, End: f.inner().Span(i, n.Type.Span()).End}, Text: ""})
			}
		case *syntax.Name:
			edits = append(edits, Edit{Span: s, Text: []string{"?", n.Text + "q", "Nat"}[r.IntN(3)]})
		case syntax.Expr:
			edits = append(edits, Edit{Span: s, Text: "?"}, Edit{Span: Span{Start: s.Start, End: s.Start}, Text: ""})
		}
		return true
	})
	if edits == nil {
		return spoil(r, f)
	}
	e := edits[r.IntN(len(edits))]
	return edited(f.Text(), []Edit{e}), Span{Start: e.Span.Start, End: e.Span.Start}
}

func errorCounts(f *File) map[string]int {
	counts := map[string]int{}
	for _, d := range errorsOf(f) {
		counts[d.Code]++
	}
	return counts
}

func TestActionsAddNoErrorAndKeepLineEnds(t *testing.T) {
	r, verbs := rand.New(rand.NewPCG(1, 2)), map[string]int{}
	editor, judge := newBuffer(t), newBuffer(t)
	for _, program := range examplePrograms(t) {
		whole := fileOf(t, strings.ReplaceAll(program, "\n", "\r\n"))
		for range 15 {
			text, at := spoil(r, whole)
			f := editor.holding(text)
			if errors := errorsOf(f); len(errors) > 0 {
				at = errors[0].Span
			}
			for _, a := range editor.actions(f, at) {
				verbs[strings.Fields(a.Title)[0]]++
				after := edited(text, a.Edits)
				for code, n := range errorCounts(judge.holding(after)) {
					if n > errorCounts(f)[code] {
						t.Errorf("%q adds an error of code %s: %v", a.Title, code, a.Edits)
					}
				}
				if strings.Count(after, "\n") != strings.Count(after, "\r\n") {
					t.Errorf("%q writes a lone LF", a.Title)
				}
			}
			editor.Close("other.lvt") // for a new snapshot, which starts from what the workspace kept
			if fileIn(t, editor.Workspace, "a.lvt") != f {
				t.Fatal("trying an action changed the workspace")
			}
		}
	}
	for _, verb := range []string{"Add", "Change", "Convert", "Declare", "Expand", "Fill", "Import", "Quantify", "Refine"} {
		if verbs[verb] == 0 {
			t.Errorf("no action was called %s …", verb)
		}
	}
}

func TestActionsSpareOpenImporters(t *testing.T) {
	b := newBuffer(t)
	f := b.holding("coconst κ : X")
	if got := b.Snapshot().Cures(t.Context(), f, f.Diagnostics()[0].Span); len(got) != 1 {
		t.Fatalf("got %v, want the declaration of X", got)
	}
	b.SetText("other.lvt", "atom X")
	b.SetText("user.lvt", `import "a.lvt" import "other.lvt" const a : X`)
	if got := b.Snapshot().Cures(t.Context(), fileIn(t, b.Workspace, "a.lvt"), f.Diagnostics()[0].Span); got != nil {
		t.Errorf("%v would make X ambiguous", got)
	}
}

func TestExpansionKeepsTheCore(t *testing.T) {
	editor, judge := newBuffer(t), newBuffer(t)
	for _, program := range examplePrograms(t) {
		f := editor.holding(program)
		for i, d := range f.inner().Syntax().Decls {
			if _, ok := d.Form().(*syntax.Def); !ok || !f.inner().Sound(i) {
				continue
			}
			start := f.inner().Span(i, d.Form().Span()).Start
			g := f
			for _, a := range editor.Snapshot().Rewrites(t.Context(), f, Span{Start: start, End: start}) {
				if strings.HasPrefix(a.Title, "Expand all") {
					g = judge.holding(edited(program, a.Edits))
				}
			}
			if hasSugar(g.inner().Syntax().Decls[i].Form().(*syntax.Def).Body) {
				t.Errorf("sugar is left in %s", g.inner().Syntax().Decls[i].Text)
			}
			if before, after := closedCore(f, i), closedCore(g, i); !core.Equal(before, after) {
				t.Errorf("%s became %s", core.Print(before), core.Print(after))
			}
		}
	}
}

func hasSugar(e syntax.Expr) (found bool) {
	syntax.Inspect(e, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Let, *syntax.Catch, *syntax.Throw:
			found = true
		case *syntax.Apply:
			found = found || scope.Erase(n) == n
		}
		return true
	})
	return found
}

// closedCore returns a definition's term, under a λ for each global that it uses.
func closedCore(f *File, i int) core.Term {
	info := f.inner().Resolved(i)
	term := scope.Desugarer{Info: info}.Term(f.inner().Syntax().Decls[i].Form().(*syntax.Def).Body)
	for _, use := range info.Uses {
		if use.Entity != nil && use.Key.Space == scope.Phrases {
			term = &core.Lambda{X: &use.Entity.Name, Body: term}
		}
	}
	return term
}
