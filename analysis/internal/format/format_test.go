package format

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

var update = flag.Bool("update", false, "rewrite the expected results in testdata")

func styleCases(t testing.TB) *txtar.Archive {
	archive, err := txtar.ParseFile("testdata/style.txtar")
	if err != nil {
		t.Fatal(err)
	}
	return archive
}

func TestStyle(t *testing.T) {
	want := styleCases(t)
	got := &txtar.Archive{Comment: want.Comment}
	for _, f := range want.Files {
		if !strings.HasSuffix(f.Name, ".golden") {
			formatted := File(syntax.Parse(string(f.Data)), Options{Width: 50})
			got.Files = append(got.Files, f, txtar.File{Name: f.Name + ".golden", Data: []byte(formatted)})
		}
	}
	if *update {
		if err := os.WriteFile("testdata/style.txtar", txtar.Format(got), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(string(txtar.Format(want)), string(txtar.Format(got))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestFile(t *testing.T) {
	for _, c := range []struct {
		text, want string
		spelling   Spelling
	}{
		{"", "", AsWritten},
		{" \n\n", "", AsWritten},
		{"atom X\r\n\r\n\r\natom  Y", "atom X\r\n\r\natom Y\r\n", AsWritten},
		{"atom X\rdef a = -- c\rb", "atom X\rdef a = -- c\r  b\r", AsWritten},
		{"atom X\r\natom Y\r\natom Z\n", "atom X\r\natom Y\r\natom Z\r\n", AsWritten},
		{"\uFEFFatom\u00A0X\u200B", "\uFEFFatom X\n", AsWritten},
		{"def a = \u00B5α.\u3008x\u2225α\u3009", "def a = \u00B5α. \u3008x \u2225 α\u3009\n", AsWritten},
		{"def a = \u00B5α.\u3008x\u2225α\u3009 -- <|>", "def a = μα. ⟨x ‖ α⟩ -- <|>\n", Unicode},
		{"#run ⟨λx.x‖a·μ̃y.⟨y‖μ̃[z].c⟩⟩⇒a", `#run <\x. x | a :: mu~ y. <y | mu~[z]. c>> => a` + "\n", ASCII},
		{"type T = ∀A.∃x.¬⊥∧A∨A→A↔A", `type T = forall A. exists x. ~_|_ /\ A \/ A -> A <-> A` + "\n", ASCII},
		{"def f = λlambda x. x import “a”", "def f = \\ lambda x. x\nimport \"a\"\n", ASCII},
	} {
		if got := File(syntax.Parse(c.text), Options{Spelling: c.spelling}); got != c.want {
			t.Errorf("%q gives %q, want %q", c.text, got, c.want)
		}
	}
}

func TestRespell(t *testing.T) {
	for _, c := range []struct {
		before, inside, after, want string
		spelling                    Spelling
	}{
		{"", "λx.μα.⟨x‖a·μ̃y.  c⟩ -- λ", "", `\x.mu α.<x|a::mu~ y.  c> -- λ`, ASCII},
		{"", `\x.mu a.<x||mu~ y.c> : forall  A. exists x.A`, "", "λx.μa.⟨x‖μ̃y.c⟩ : ∀  A. ∃x.A", Unicode},
		{"λf. f", "μα.", "⟨f‖α⟩", " mu α.", ASCII},
		{"", "⟨_‖_⟩", "", "<_ |_>", ASCII},
		{"m", "u a. <", "", "u a. ⟨", Unicode},
		{"{- ", "λ", " -}", "λ", ASCII},
	} {
		span := source.Span{End: len(c.inside)}.Shift(len(c.before))
		if got := Respell(c.before+c.inside+c.after, span, c.spelling); got != c.want {
			t.Errorf("%q gives %q, want %q", c.inside, got, c.want)
		}
	}
}
