package analysis

import (
	"os"
	"regexp"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/std"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

func TestStandardLibrary(t *testing.T) {
	snapshot := NewWorkspace(mapFS{}).Snapshot()
	homes := map[scope.Key]string{}
	for _, module := range std.Modules() {
		f, err := snapshot.Module(t.Context(), module)
		if err != nil {
			t.Fatal(err)
		}
		for _, d := range f.Diagnostics() {
			line, _ := f.Position(d.Span.Start)
			t.Errorf("%s:%d: %s", module, line, d.Message)
		}
		for g := range f.inner().Names() {
			key := g.Entity.Key()
			if other, clash := homes[key]; clash {
				t.Errorf("%s and %s both declare %s", other, module, key.Text)
			}
			homes[key] = module
			decl := f.inner().Syntax().Decls[g.Decl]
			if def, ok := decl.Form().(*syntax.Def); decl.Doc == "" || ok && def.Type == nil {
				t.Errorf("%s: %s lacks a doc comment or a signature", module, key.Text)
			}
		}
	}
	if len(std.Modules()) != 8 {
		t.Errorf("the modules are %v", std.Modules())
	}
}

// TestStandardLibraryResults also requires that each name be tested and listed
// in the manual.
func TestStandardLibraryResults(t *testing.T) {
	f := fileIn(t, NewWorkspace(Disk{}), "testdata/library.lvt")
	if got := describeDiagnostics(f); got != "" {
		t.Error(got)
	}
	for _, d := range f.Directives() {
		if r := f.Run(t.Context(), d, Options{}); !r.OK() {
			t.Errorf("%s\n%s", f.Line(d.Line), r.Message)
		}
	}
	page, err := os.ReadFile("../docs/library.md")
	if err != nil {
		t.Fatal(err)
	}
	for key := range workspace.StandardNames() {
		word := regexp.MustCompile(`\b` + key.Text + `\b`)
		if !word.Match(page) || key.Space == scope.Phrases && !word.MatchString(f.Text()) {
			t.Errorf("%s is not tested, or not in the manual", key.Text)
		}
	}
}
