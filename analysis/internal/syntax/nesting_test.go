package syntax

import (
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax/syntaxtest"
)

func wantLimit(t *testing.T, name, text string) {
	t.Helper()
	f := Parse(text + "\ndef next = a")
	checkFile(t, f)
	e := f.Decls[0].Errors
	if len(e) != 1 || e[0].Code != source.Limit || !strings.Contains(e[0].Message, "10,000") || f.Decls[1].Errors != nil {
		t.Errorf("%s: got %v, want a limit", name, e)
	}
}

func TestNestingLimit(t *testing.T) {
	for name, text := range syntaxtest.Nested(source.MaxNesting) {
		if e := Parse(text).Decls[0].Errors; e != nil {
			t.Errorf("%s: %v", name, e)
		}
	}
	for name, text := range syntaxtest.Nested(source.MaxNesting + 1) {
		wantLimit(t, name, text)
	}
	wantLimit(t, "unclosed", "def t = "+strings.Repeat("(", 300_000))
	wantLimit(t, "late", "#run ⟨a ‖ κ⟩"+strings.Repeat("[x := a]", 25_000)+"[x := "+strings.Repeat("λx. ", 300_000))
	wantLimit(t, "all together", "def t = "+strings.Repeat("f"+strings.Repeat(" a", 1000)+" λx. ", 101)+"a")
}

func TestRefusedDefinitionKeepsItsSignature(t *testing.T) {
	d := Parse("def t : X = " + strings.Repeat("λx. ", source.MaxNesting+1) + "x").Decls[0]
	if got := dump(d.Form()); got != "(Def t X BAD)" {
		t.Errorf("got %.80s", got)
	}
}

func TestListsAreNotNesting(t *testing.T) {
	const n = source.MaxNesting + 1
	for _, text := range []string{
		"#run ⟨a ‖ κ⟩" + strings.Repeat("[x := a]", n),
		"const a" + strings.Repeat(", a", n) + " : X",
		"#run 10000",
	} {
		if e := Parse(text).Decls[0].Errors; e != nil {
			t.Errorf("%.20s: %v", text, e)
		}
	}
}

func BenchmarkHostile(b *testing.B) {
	for _, unit := range []string{"(", "λx.", "a ", ") ⟩ in ", "{- ", "^", "\x00", "\"\n", "-- \n", "type ", "#x "} {
		text := "def t = " + strings.Repeat(unit, (1<<20)/len(unit))
		b.Run(unit, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				Parse(text)
			}
		})
	}
}
