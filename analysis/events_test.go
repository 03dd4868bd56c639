package analysis

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/exec"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/sugared"
)

func traceText(t *testing.T, f *File, o TraceOptions) string {
	var text strings.Builder
	w := f.NewTraceWriter(&text, FormatText)
	for _, d := range f.Directives() {
		w.Write(t.Context(), d, o)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestEvents(t *testing.T) {
	eachArchive(t, "events", func(f *File, archive *txtar.Archive) (text string) {
		_, strategies, ok := strings.Cut(string(archive.Comment), "strategies:")
		if !ok {
			return traceText(t, f, TraceOptions{View: ViewSource})
		}
		for s := range strings.FieldsSeq(strategies) {
			text += s + "\n" + traceText(t, f, TraceOptions{Options: Options{Strategy: Strategy(s)}, View: ViewSource, Against: Need})
		}
		return text
	})
}

func TestTheSourceViewIsShort(t *testing.T) {
	f, d := onlyDirective(t, `import std.list
atom X
const yes, no : X
def xs = cons 1 (cons 2 (cons 3 nil))
#run isZero (sum (map succ xs)) yes no`)
	var last Step
	r := f.Trace(t.Context(), d, TraceOptions{View: ViewSource}, func(s Step) bool {
		if s.N > 1 && s.Event.First != last.Event.Last+1 {
			t.Errorf("event %d starts at step %d", s.N, s.Event.First)
		}
		last = s
		return true
	})
	source, figure1 := traceText(t, f, TraceOptions{View: ViewSource}), traceText(t, f, TraceOptions{})
	t.Logf("%d events for %d steps, in %d bytes for %d", last.N, r.Steps, len(source), len(figure1))
	if last.Event.Last != r.Steps || 2*last.N > r.Steps || 10*len(source) > len(figure1) || strings.Contains(source, "μ") {
		t.Error(source)
	}
}

// expansion reads a printed term back, with the free names of like.
func expansion(t *testing.T, text string, like core.Term) core.Term {
	file, coVariables := "#untyped\natom X\n", map[string]bool{}
	declared := map[string]bool{"tp": true}
	core.Replace(like, func(p core.Phrase) core.Phrase {
		if n := core.NameOf(p); n != nil && !declared[n.Text] {
			keyword := map[core.Level]string{core.LevelStrongValue: "const", core.LevelWeakValue: "#assume"}[core.LevelOf(p)]
			if keyword == "" {
				keyword = "coconst"
			}
			for _, free := range core.Free(like) {
				if free == n {
					file += fmt.Sprintf("%s %s : X\n", keyword, n.Text)
					declared[n.Text], coVariables[n.Text] = true, core.LevelOf(p) == core.LevelCatchable
				}
			}
		}
		return nil
	})
	f, d := onlyDirective(t, file+"symbol w\n#normalize "+strings.ReplaceAll(text, "@_", "@w"))
	return core.Replace(f.inner().Program(innerDirective(d)).Subject.(core.Term), func(p core.Phrase) core.Phrase {
		if kappa, ok := p.(*core.CoConst); ok && coVariables[kappa.Kappa.Text] {
			return &core.CoVar{Alpha: kappa.Kappa}
		}
		return nil
	})
}

func TestShownTermsExpandToTheMachines(t *testing.T) {
	paths, _ := filepath.Glob("../docs/examples/*.lvt")
	archive, err := txtar.ParseFile("testdata/events/sugar.txtar")
	if err != nil {
		t.Fatal(err)
	}
	files := []*File{fileOf(t, string(archive.Files[0].Data))}
	for _, path := range paths {
		files = append(files, fileIn(t, NewWorkspace(Disk{}), path))
	}
	seen := map[string]bool{}
	check := func(text string, term core.Term) {
		if !seen[text] && core.NameOf(term) == nil {
			spelling := map[*core.Name]*core.Name{}
			for _, n := range core.Free(term) {
				spelling[n] = &core.Name{Text: n.InSource()}
			}
			if term, seen[text] = core.Rename(term, spelling), true; !core.Equal(expansion(t, text, term), term) {
				t.Errorf("%s does not stand for %s", text, core.Print(term))
			}
		}
	}
	o := TraceOptions{Options: Options{MaxSteps: 120}}
	for _, f := range files {
		for _, d := range f.Directives() {
			if d.Verb != Run {
				continue
			}
			shown := map[int64][]NamedTerm{}
			f.Trace(t.Context(), d, TraceOptions{Options: Options{MaxSteps: o.MaxSteps, Full: true}, View: ViewSource}, func(s Step) bool {
				shown[s.Event.Last] = append(s.Event.Bindings, s.Event.Definitions...)
				return true
			})
			exec.EachState(t.Context(), f.inner(), innerDirective(d), innerTraceOptions(o), func(m *machine.Machine, _ core.Phrase) bool {
				l := m.Closure()
				check(sugared.String(l.Command.Term, 0), l.Command.Term)
				for _, row := range shown[m.Steps] {
					for _, b := range l.Store {
						// The library's own μs are shown with one more: see package sugared.
						if b.Name.InSource() == row.Name && b.Term != nil && strings.Contains(row.Term, "μ") == strings.Contains(sugared.String(b.Term, 0), "μ") {
							check(row.Term, b.Term)
						}
					}
				}
				return true
			})
		}
	}
	if len(seen) < 200 {
		t.Errorf("only %d terms were shown", len(seen))
	}
}

// TestTracesUnderEachStrategy compares the literal machine with the fast one, and
// reads each of its states.
func TestTracesUnderEachStrategy(t *testing.T) {
	data, err := os.ReadFile("../testdata/cases/machine.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	sources := []string{"import std.control\nimport std.list\ndef n = succ 1\n#eval (callcc (λk. k n), [true, isZero n])"}
	for line := range strings.Lines(string(data)) {
		var c struct{ Source string }
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		sources = append(sources, c.Source)
	}
	for _, source := range sources {
		f, d := onlyDirective(t, source)
		for _, want := range f.Compare(t.Context(), d, Options{MaxSteps: 300}).Rows {
			o := TraceOptions{Options: Options{Strategy: want.Strategy, MaxSteps: 3000}, View: ViewSource}
			if want.Status == StatusLimit {
				continue
			}
			got := f.Trace(t.Context(), d, o, func(Step) bool { return true })
			if got.Status != want.Status || got.CoConstant != want.CoConstant || got.Beta != want.Beta || got.Value != want.Value && !strings.Contains(got.Value, "λ") {
				t.Errorf("by %s: got %v after %d Beta, want %v after %d, of\n%s", want.Strategy, got, got.Beta, want.Result, want.Beta, source)
			}
		}
	}
}
