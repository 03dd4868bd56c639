package analysis

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

func describeFile(f *File) string {
	text := describeDiagnostics(f)
	for _, d := range f.Directives() {
		if d.Verb == Check && f.Runnable(d) {
			text += f.inner().CheckedType(innerDirective(d)) + "\n"
		}
	}
	return text
}

// edit replaces a random part of text by a token or by another part.
func edit(r *rand.Rand, text string) string {
	offset := func(near, reach int) int {
		at := min(near+r.IntN(reach+1), len(text))
		for at < len(text) && !utf8.RuneStart(text[at]) {
			at++
		}
		return at
	}
	tokens := []string{"", " ", "\n", "X", "a", "id", "λx. ", "→ X", "(", "?", "def ", "#fail ", "-- ", "{-", "-}", "#untyped\n", "\nimport \"a.lvt\"\n", "\natom X\n"}
	insert := tokens[r.IntN(len(tokens))]
	if from := offset(0, len(text)); r.IntN(4) == 0 {
		insert = text[from:offset(from, 120)]
	}
	start := offset(0, len(text))
	return text[:start] + insert + text[offset(start, r.IntN(2)*8):]
}

func TestEditsGiveWhatAFreshOpenGives(t *testing.T) {
	library, err := os.ReadFile("../testdata/cases/second-order.lvt")
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(25) {
		r := rand.New(rand.NewPCG(seed, 2))
		texts := mapFS{"b.lvt": string(library), "a.lvt": "import \"b.lvt\"\ndef id = λx y. x\ndef k = id a\n" +
			"#check pair k (id 2)\n#check both self\n#run k b\ntype T = Nat → X\n#check λ(f : T). f 1\n"}
		w := NewWorkspace(mapFS{})
		for path, text := range texts {
			w.SetText(path, text)
		}
		for range 16 {
			path := []string{"a.lvt", "b.lvt"}[r.IntN(2)]
			texts[path] = edit(r, texts[path])
			w.SetText(path, texts[path])
			for _, path := range []string{"a.lvt", "b.lvt"} {
				got, want := fileIn(t, w, path), fileIn(t, NewWorkspace(texts), path)
				if diff := cmp.Diff(describeFile(want), describeFile(got)); diff != "" {
					t.Fatalf("seed %d: %s\n(-fresh +edited):\n%s", seed, texts, diff)
				}
				if strings.Contains(describeFile(got), "error[internal]") {
					t.Fatalf("seed %d: %s\n%s", seed, texts, describeFile(got))
				}
			}
		}
	}
}

func TestOnlyWhatChangedIsCheckedAgain(t *testing.T) {
	const text = "atom X, Y\nconst a : X\nconst b : Y\ndef f = a\ndef g = λ_. f\ndef h : X → Y = λ_. b\ndef i = h\n"
	for _, c := range []struct{ old, new, want string }{
		{"f = a", "f = (a)", "[3]"},
		{"f = a", "f = b", "[3 4]"},
		{"λ_. b", "λx. b", "[5]"},
		{"atom X, Y", "atom Z, X, Y", "[0]"},
		{"a : X", "a : Y", "[1 3 4]"},
		{"def g", "def new = a\ndef g", "[4]"},
	} {
		w := NewWorkspace(mapFS{})
		w.SetText("a.lvt", text)
		kept := map[*workspace.Entry]bool{}
		for _, e := range fileIn(t, w, "a.lvt").inner().Entries() {
			kept[e] = true
		}
		w.SetText("a.lvt", strings.Replace(text, c.old, c.new, 1))
		var checked []int
		for i, e := range fileIn(t, w, "a.lvt").inner().Entries() {
			if !kept[e] {
				checked = append(checked, i)
			}
		}
		if got := fmt.Sprint(checked); got != c.want {
			t.Errorf("%s → %s: checked %s again, want %s", c.old, c.new, got, c.want)
		}
	}
}

func TestKeyFollowsWhatADirectiveUses(t *testing.T) {
	const text = "atom X\nconst a, b : X\ndef f = a\ndef g = f\ndef other = a\n#run g\n"
	key := func(text string) Key {
		f := fileOf(t, text)
		return f.Key(f.Directives()[0])
	}
	if key(text) != key("-- new\n"+strings.Replace(text, "other = a", "other = b", 1)) {
		t.Error("an edit elsewhere changed the key")
	}
	if key(text) == key(strings.Replace(text, "f = a", "f = b", 1)) {
		t.Error("an edit of a definition that it uses left the key")
	}
	if key("import std.nat\n#check 2") == key("#check 2") || key("import std.nat\n#run add") == key("import std.nat\ndef succ = 0\n#run add") {
		t.Error("a change in how its result reads left the key")
	}
}

func TestBuffersAndTheDisk(t *testing.T) {
	disk := mapFS{"a.lvt": "import \"b.lvt\"\n#run k\n"}
	w := NewWorkspace(disk)
	expect := func(when string, s *Snapshot, want int) {
		t.Helper()
		if f, err := s.File(t.Context(), "a.lvt"); err != nil || len(errorsOf(f)) != want {
			t.Errorf("%s: got %v, %v; want %d errors", when, errorsOf(f), err, want)
		}
	}
	first := w.Snapshot()
	expect("missing", first, 1)
	disk["b.lvt"] = "atom X const k : X"
	if !w.Refresh() || w.Refresh() {
		t.Error("Refresh should report a change once")
	}
	expect("created", w.Snapshot(), 0)
	w.SetText("./b.lvt", "")
	expect("overridden", w.Snapshot(), 1)
	w.Close("./b.lvt")
	expect("closed", w.Snapshot(), 0)
	expect("the first snapshot", first, 1)
}

func TestACancelledAnalysisIsNotKept(t *testing.T) {
	w := NewWorkspace(mapFS{"a.lvt": "def f = nobody"})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := w.Snapshot().File(ctx, "a.lvt"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
	if got := errorsOf(fileIn(t, w, "a.lvt")); len(got) != 1 {
		t.Errorf("got %v, want one error", got)
	}
}

func TestImportsThatAreNotFiles(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		return path
	}
	if err := os.Symlink(".", filepath.Join(dir, "loop")); err != nil {
		t.Fatal(err)
	}
	write("huge.lvt", strings.Repeat(" ", 16<<20+1))
	for path, want := range map[string]string{
		".": "it is a folder", os.DevNull: "it is a device", "loop/a.lvt": "imports itself", "huge.lvt": "16 MiB",
	} {
		f := fileIn(t, NewWorkspace(Disk{}), write("a.lvt", "import \""+path+"\""))
		if got := errorsOf(f); len(got) != 1 || got[0].Code != "import" || !strings.Contains(got[0].Message, want) {
			t.Errorf("%s: got %v, want %q", path, got, want)
		}
	}
}
