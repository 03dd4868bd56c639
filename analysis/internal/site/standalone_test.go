package site

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lvtau/lvtau/analysis/internal/exec"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

func load(t *testing.T, w *workspace.Workspace, path string) *workspace.File {
	f, err := w.Snapshot().File(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// outcomes runs the directives that start in a span, and leaves out the primes of renamed names.
func outcomes(t *testing.T, f *workspace.File, in workspace.Span) (all []string) {
	for _, d := range f.Directives() {
		if in.Start <= d.Span.Start && d.Span.Start < in.End && d.Verb != workspace.Realize {
			r := exec.Run(t.Context(), f, d, exec.Options{})
			all = append(all, strings.ReplaceAll(r.String(), "'", ""))
		}
	}
	return all
}

// checkBlocks asks that each block, alone in a file, has no error and does what it did.
func checkBlocks(t *testing.T, w *workspace.Workspace, f *workspace.File) (programs []string) {
	for _, b := range f.Markdown().Blocks {
		text := standalone(f, b.Content)
		w.SetText("alone/alone.lvt", text)
		alone := load(t, w, "alone/alone.lvt")
		if i := slices.IndexFunc(alone.Diagnostics(), func(d workspace.Diagnostic) bool { return d.Severity == workspace.Error }); i >= 0 {
			t.Errorf("%s in\n%s", alone.Diagnostics()[i].Message, text)
		}
		if diff := cmp.Diff(outcomes(t, f, workspace.Span(b.Content)), outcomes(t, alone, workspace.Span{End: len(text)})); diff != "" {
			t.Errorf("%s in\n%s", diff, text)
		}
		programs = append(programs, text)
	}
	return programs
}

func TestStandalone(t *testing.T) {
	w := workspace.NewWorkspace(workspace.Disk{})
	w.SetText("base.lvt", "atom X\nconst a, b : X\n-- Not the library's.\ndef id = λx. b\ndef viaBase = λx. id x\ndef unused = a\n#run a\n")
	w.SetText("lib.lvt.md", "```lvtau\nimport \"base.lvt\"\ndef id = λx. viaBase x\ndef mine = λid'. id id'\n```\n")
	w.SetText("std.lvt", "import std.logic\ndef standard = λx. id x\n")
	w.SetText("page.lvt.md", strings.ReplaceAll(`
~lvtau
import "lib.lvt.md"
import "std.lvt"
#run mine (standard a)
~
> ~lvtau
> atom X
> const a : X
> def split = λx.
> ~

Prose, with def and ⟨.

~lvtau
  standard x
#run split a
#run viaBase a
#fail def a = b
~
~lvtau
def open : X = ?
~
`, "~", "~~~"))
	programs := checkBlocks(t, w, load(t, w, "page.lvt.md"))
	want := `import std.logic
atom X
const a, b : X
-- Not the library's.
def id'' = λx. b
def viaBase = λx. id'' x
def id''' = λx. viaBase x
def mine = λid'. id''' id'
def standard = λx. id x

#run mine (standard a)
`
	if diff := cmp.Diff(want, programs[0]); diff != "" {
		t.Error(diff)
	}
	if last := programs[len(programs)-1]; !strings.Contains(last, "def unused") || strings.Contains(last, "#") {
		t.Errorf("a hole should get every declaration, and no directive:\n%s", last)
	}
}

// TestCourse builds the course with the pages that it links to, and opens each of its blocks alone.
func TestCourse(t *testing.T) {
	chapters, _ := filepath.Glob("../../../docs/course/*.lvt.md")
	examples, _ := filepath.Glob("../../../docs/examples/*.lvt")
	files, problems, err := Build(t.Context(), Options{Paths: slices.Concat(chapters, examples)})
	if err != nil || len(chapters) == 0 {
		t.Fatal(err, chapters)
	}
	for _, p := range problems {
		t.Errorf("%s: %s", workspace.Location{File: p.File, Span: p.Span}.Describe(), p.Message)
	}
	w := workspace.NewWorkspace(workspace.Disk{})
	for _, chapter := range chapters {
		page := files["course/"+strings.TrimSuffix(filepath.Base(chapter), ".lvt.md")+".html"]
		if n := strings.Count(string(page), `class="code exercise"`); n < 3 {
			t.Errorf("%s has %d exercises", chapter, n)
		}
		checkBlocks(t, w, load(t, w, chapter))
	}
}
