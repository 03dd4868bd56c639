package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/lvtau/lvtau/analysis"
)

// A releasedOutcome is the part of a result's JSON that no release may change.
// Of a run without an answer, that is only the status.
type releasedOutcome struct {
	Line                            int
	Status, Value, CoConstant, Type string
	Beta                            int64
	Passed                          *bool
}

// TestReleasedPrograms holds every later version to the frozen programs of the
// release. It has no -update on purpose.
func TestReleasedPrograms(t *testing.T) {
	paths, _ := filepath.Glob("../../testdata/released/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no released programs")
	}
	w := analysis.NewWorkspace(analysis.Disk{})
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for pair := range slices.Chunk(archive.Files, 2) {
			t.Run(pair[0].Name, func(t *testing.T) { checkReleased(t, w, string(pair[0].Data), string(pair[1].Data)) })
		}
	}
}

func checkReleased(t *testing.T, w *analysis.Workspace, text, outcomes string) {
	f := accepted(t, w, text)
	var want, got []releasedOutcome
	for line := range strings.Lines(outcomes) {
		want = append(want, readOutcome(t, []byte(line)))
	}
	for i, d := range f.Directives() {
		object, _ := json.Marshal(resultObject(f, d, f.Run(t.Context(), d, analysis.Options{MaxSteps: 200_000, Store: true})))
		o := readOutcome(t, object)
		if i < len(want) && o.Type != want[i].Type && o.Type != "" {
			accepted(t, w, text[:d.Span.Start]+equivalence(o.Type, want[i].Type))
			o.Type = want[i].Type
		}
		got = append(got, o)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-released +now):\n%s", diff)
	}
}

func accepted(t *testing.T, w *analysis.Workspace, text string) *analysis.File {
	t.Helper()
	w.SetText("released.lvt", text)
	f, err := w.Snapshot().File(t.Context(), "released.lvt")
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range f.Diagnostics() {
		if line, _ := f.Position(d.Span.Start); d.Severity == analysis.Error {
			t.Errorf("%s\n%s", f.Line(line), d.Message)
		}
	}
	return f
}

func readOutcome(t *testing.T, object []byte) (o releasedOutcome) {
	if err := json.Unmarshal(object, &o); err != nil {
		t.Fatal(err)
	}
	if o.Status != analysis.StatusAnswer && o.Status != analysis.StatusChecked {
		return releasedOutcome{Line: o.Line, Status: o.Status}
	}
	return o
}

var unknown = regexp.MustCompile(`\?(\pL[\pL\pN]*)`)

// equivalence returns directives that check only if each of two printed types
// gives the other, so that a type may come to print with other abbreviations.
func equivalence(a, b string) string {
	var bound []string
	for _, name := range unknown.FindAllStringSubmatch(a+" "+b, -1) {
		bound = append(bound, name[1]+"_")
	}
	slices.Sort(bound)
	a, b = unknown.ReplaceAllString(a, "${1}_"), unknown.ReplaceAllString(b, "${1}_")
	return fmt.Sprintf("#check (λx. x) : ∀_ %s. (%s) → (%s)\n#check (λx. x) : ∀_ %[1]s. (%[3]s) → (%[2]s)\n",
		strings.Join(slices.Compact(bound), " "), a, b)
}
