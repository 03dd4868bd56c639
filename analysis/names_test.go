package analysis

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lvtau/lvtau/analysis/internal/gen"
)

// TestPrintedTypesReadBack prints the type of a generated definition where
// names are hidden, and checks the definition against what was printed.
func TestPrintedTypesReadBack(t *testing.T) {
	const hiding = "import \"lib.lvt\"\natom Y, A\nsymbol s(x)\ntype Bool = Y\ntype List(B) = B → A\ntype N(n) = X\ntype Top = ∀B. B → B\n"
	read, qualified := 0, 0
	for seed := range uint64(4) {
		g, w, library := gen.NewGrower(seed, seed%2 == 1), NewWorkspace(mapFS{}), gen.Prelude
		for i := range 120 {
			name := fmt.Sprint("t", i)
			def := g.Definition(name)
			if w.SetText("lib.lvt", library+def); len(errorsOf(fileIn(t, w, "lib.lvt"))) > 0 {
				continue
			}
			library += def
			g.Accept(name)
			w.SetText("a.lvt", hiding+"#check "+name)
			f := fileIn(t, w, "a.lvt")
			printed := f.Run(t.Context(), f.Directives()[0], Options{}).Type
			if strings.Contains(printed, "lib.Y") {
				qualified++
				continue
			}
			w.SetText("a.lvt", fmt.Sprintf("%s#check %s : %s", hiding, name, printed))
			if errors := errorsOf(fileIn(t, w, "a.lvt")); len(errors) > 0 && !strings.Contains(printed, "…") {
				t.Errorf("seed %d: %sprints as %s\n%s", seed, def, printed, errors[0].Message)
			}
			read++
		}
	}
	if read < 80 || qualified == 0 {
		t.Errorf("%d types were read back, and %d were qualified", read, qualified)
	}
}

// TestEditsOfEquationsAndNames changes what no declaration below names.
func TestEditsOfEquationsAndNames(t *testing.T) {
	const text = `import std.eq
import "lib.lvt"
symbol f(0) = 1, f(s(x)) = f(x), g(x) = f(x) + 0
type T(0) = Y, T(s(n)) = Y → T(n)
-- here
def one : g(5) ≡ 1 = refl
def same : ∀x. g(x) ≡ f(x) + 0 = refl
def arrow : T(1) = λy. y
def wrong : Y = a
def two = 2
def hole = λ_. (?, two)
`
	describe := func(f *File) string {
		return describeFile(f) + fmt.Sprint(f.InferredTypes(t.Context(), Span{End: len(f.Text())}))
	}
	for _, edit := range [][2]string{
		{"f(0) = 1", "f(0) = 2"}, {"g(x) = f(x) + 0", "g(x) = f(x)"}, {"f(s(x)) = f(x)", "f(s(x)) = s(f(x))"}, {"T(0) = Y", "T(0) = X"},
		{"-- here", "atom X"}, {"-- here", "type Church = ∀B. (B → B) → B → B"}, {"-- here", "import std.nat"},
	} {
		files := mapFS{"lib.lvt": "atom X, Y const a : X", "a.lvt": strings.Replace(text, edit[0], edit[1], 1)}
		w := NewWorkspace(files)
		w.SetText("a.lvt", text)
		before := describe(fileIn(t, w, "a.lvt"))
		w.SetText("a.lvt", files["a.lvt"])
		edited, fresh := describe(fileIn(t, w, "a.lvt")), describe(fileIn(t, NewWorkspace(files), "a.lvt"))
		if diff := cmp.Diff(fresh, edited); diff != "" || edited == before {
			t.Errorf("%s → %s (-fresh +edited):\n%s", edit[0], edit[1], diff)
		}
	}
}

func TestNoFixWritesAHiddenName(t *testing.T) {
	files := mapFS{"lib.lvt": "atom X const a : X def v = a", "a.lvt": "import \"lib.lvt\" atom X const a : X def w = v #run w ⇒ a"}
	f := fileIn(t, NewWorkspace(files), "a.lvt")
	d := f.Directives()[0]
	if failure, failed := f.Failure(d, f.Run(t.Context(), d, Options{})); !failed || failure.Fix != nil {
		t.Errorf("got %+v", failure)
	}
}
