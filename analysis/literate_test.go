package analysis

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// asLiterate puts each paragraph of a program in a block, some in quotes and lists.
func asLiterate(r *rand.Rand, program string) string {
	text := "---\ntitle: def x\n---\n"
	for paragraph := range strings.SplitSeq(strings.TrimSpace(program), "\n\n") {
		place := [][2]string{{"", ""}, {"> ", "> "}, {"- ", "  "}, {"> 1. ", ">    "}, {"  ", "  "}}[r.IntN(5)]
		text += "\n# PROSE λ ( def\n\n" + place[0] + "~~~lvtau\n"
		for line := range strings.SplitSeq(paragraph+"\n~~~", "\n") {
			text += place[1] + line + "\n"
		}
	}
	return text + "\nPROSE"
}

func literateFile(t *testing.T, w *Workspace, text string) *File {
	w.SetText("a.lvt.md", text)
	return fileIn(t, w, "a.lvt.md")
}

// outsideBlocks returns the text that no edit may touch.
func outsideBlocks(f *File) (prose []string) {
	at := 0
	for _, b := range f.inner().Markdown().Blocks {
		prose, at = append(prose, f.Text()[at:b.Content.Start]), b.Content.End
	}
	return append(prose, f.Text()[at:])
}

func TestALiterateFileIsItsProgram(t *testing.T) {
	r, w, judge, tried := rand.New(rand.NewPCG(7, 8)), NewWorkspace(mapFS{}), NewWorkspace(mapFS{}), 0
	verdicts := func(f *File) []string {
		return convert(slices.Collect(f.Verdicts()), func(v Verdict) string { return v.Name + v.String() })
	}
	for _, program := range wellFormedPrograms(t) {
		f := literateFile(t, w, asLiterate(r, program))
		if plain := fileOf(t, program); !slices.Equal(verdicts(f), verdicts(plain)) || len(f.Diagnostics()) != len(plain.Diagnostics()) {
			t.Fatalf("%s\n%s", f.Text(), describeDiagnostics(f))
		}
		changes := [][]Edit{f.FormatEdits(Span{End: len(f.Text())})}
		for range 3 {
			at := f.Declarations()[r.IntN(len(f.Declarations()))]
			for _, a := range w.Snapshot().Rewrites(t.Context(), f, Span{Start: at.Start, End: at.Start}) {
				changes = append(changes, a.Edits)
			}
			if edit, ok := f.Interpretation(Span{Start: at.Start + 20, End: at.Start + 20}); ok {
				changes = append(changes, []Edit{edit})
			}
		}
		for _, edits := range changes {
			g := literateFile(t, judge, edited(f.Text(), edits))
			if tried++; !slices.Equal(outsideBlocks(f), outsideBlocks(g)) || len(errorsOf(g)) > len(errorsOf(f)) {
				t.Fatalf("%v gives\n%s", edits, g.Text())
			}
		}
	}
	if tried < 100 {
		t.Errorf("only %d edits were tried", tried)
	}
}

func TestAKeystrokeInProseChecksNothing(t *testing.T) {
	w := NewWorkspace(mapFS{})
	before := literateFile(t, w, asLiterate(rand.New(rand.NewPCG(1, 1)), examplePrograms(t)[0]))
	for at := range len(before.Text()) {
		if !strings.HasPrefix(before.Text()[at:], "PROSE") {
			continue
		}
		before = literateFile(t, w, before.Text())
		after := literateFile(t, w, before.Text()[:at]+"é\n\n"+before.Text()[at:])
		for _, e := range after.inner().Entries() {
			if e.Decl.Form() != nil && !slices.Contains(before.inner().Entries(), e) {
				t.Fatalf("typing at %d checked %q", at, e.Decl.Text)
			}
		}
	}
}

func TestHostileMarkdown(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat(">", 1<<20):                  "limit",
		strings.Repeat("- ", 1<<19) + "a":           "limit",
		"```lvtau":                                  "syntax",
		"\uFEFF```lvtau\r#check nobody\r```":        "unbound",
		"-\t```lvtau\n\t#check nobody\n\t```":       "unbound",
		">\t```lvtau\n>\t\t#check nobody\n>\t```\n": "unbound",
		"---\n\n```lvtau\n#check nobody\n```\n---":  "unbound",
	} {
		if got := literateFile(t, NewWorkspace(mapFS{}), text).Diagnostics(); len(got) != 1 || got[0].Code != want {
			t.Errorf("%.40q: got %v, want one of code %s", text, got, want)
		}
	}
}
