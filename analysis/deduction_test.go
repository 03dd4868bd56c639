package analysis

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/lvtau/lvtau/analysis/internal/gen"
	"github.com/lvtau/lvtau/analysis/internal/render"
)

func derivationAt(t *testing.T, f *File, offset int, o DeriveOptions) Derivation {
	t.Helper()
	d, err := f.Derivation(offset, o)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestDeductions(t *testing.T) {
	eachArchive(t, "deduction", func(f *File, _ *txtar.Archive) (text string) {
		for _, span := range f.Declarations() {
			for _, view := range []View{ViewSource, ViewLogic} {
				if f.Derivable(span.Start) {
					text += derivationAt(t, f, span.Start, DeriveOptions{View: view}).Content + "\n"
				}
			}
		}
		return describeDiagnostics(f) + text
	})
}

func TestDeMorganIsOneTree(t *testing.T) {
	const text = "import std.logic\ndef dm : ∀A B. ¬(A ∧ B) → ¬A ∨ ¬B = λn l r. catch α. l (λa. throw α (r (λb. n (pair a b))))"
	f := fileOf(t, text)
	for _, view := range []View{ViewMachine, ViewSource, ViewLogic} {
		for _, format := range []Format{FormatText, FormatHTML, FormatLaTeX} {
			d := derivationAt(t, f, len(text), DeriveOptions{Format: format, View: view, Width: 70})
			if view != ViewMachine && regexp.MustCompile(`D₂|"#d2"|mathcal|Φ|Phi|\bZ\b`).MatchString(d.Content) {
				t.Errorf("%s in %s is split, or names a formula", view, format)
			}
			if format == FormatHTML && strings.Count(d.Content, "data-node=") != len(d.Nodes) {
				t.Errorf("%s in HTML has %d nodes", view, len(d.Nodes))
			}
		}
	}
	links := map[string]string{}
	d := derivationAt(t, f, len(text), DeriveOptions{View: ViewLogic})
	for _, n := range d.Nodes {
		links[d.Content[n.Text.Start:n.Text.End]] = text[n.Source.Start:n.Source.End]
	}
	if links["A, B ⊢ A ∧ B"] != "pair a b" || links["B ⊢ B"] != "b" || links["¬(A ∧ B), A ⊢ ¬B"] != "λb. n (pair a b)" {
		t.Errorf("the links are %q", links)
	}
}

func TestAbbreviationsInADerivation(t *testing.T) {
	const theorem = "∀n d : N. Divides(s(d), n) ∨ ∃q r : N. n ≡ q × s(d) + s(r) ∧ Lt(r, d)"
	f := fileIn(t, NewWorkspace(Disk{}), "../docs/examples/division.lvt")
	at := strings.Index(f.Text(), "def tryDivide")
	for _, view := range []View{ViewSource, ViewLogic} {
		for width, want := range map[int]string{100: theorem, 60: "∀n d : N. Divides(s(d), n) ∨ ∃q r : N. …"} {
			text := derivationAt(t, f, at, DeriveOptions{View: view, Width: width}).Content
			tree, _, _ := strings.Cut(text, "\n\n")
			if !strings.HasSuffix(tree, want) || strings.Contains(text, "The conclusion is") == (want == theorem) {
				t.Errorf("in %d columns, %s is\n%s", width, view, text)
			}
		}
	}
	trees, titled := regexp.MustCompile(`(?s)<section.*</section>`), regexp.MustCompile(`<span title="[^"…]+">.*?</span>|<span class="rule">[^<Φ]*|data-\w+="[^"]*"`)
	for view, title := range map[View]string{
		ViewSource: "divide n (succN d) (succLeSucc (zeroLe d))", ViewLogic: theorem, ViewMachine: theorem,
	} {
		page := trees.FindString(derivationAt(t, f, at, DeriveOptions{Format: FormatHTML, View: view, Width: 70}).Content)
		if !strings.Contains(page, `title="`+title+`"`) {
			t.Errorf("%s has no title %s", view, title)
		}
		if bare := regexp.MustCompile(`.{0,40}[Φ…]`).FindString(titled.ReplaceAllString(page, "")); bare != "" {
			t.Errorf("%s has no title on %s", view, bare)
		}
	}
}

// TestDeductionsOfRealProofs expects every hypothesis to be discharged, and every
// line to fit.
func TestDeductionsOfRealProofs(t *testing.T) {
	examples, _ := filepath.Glob("../docs/examples/*.lvt")
	library, _ := filepath.Glob("internal/std/*.lvt")
	var files []*File
	for _, path := range append(append(examples, library...), "../testdata/cases/arithmetic.lvt") {
		files = append(files, fileIn(t, NewWorkspace(Disk{}), path))
	}
	for seed := range uint64(60) {
		files = append(files, fileOf(t, gen.Source("#run", gen.Closure(seed, 12))))
	}
	drawn := 0
	for _, f := range files {
		for _, span := range f.Declarations() {
			for _, view := range []View{ViewSource, ViewLogic} {
				if !f.Derivable(span.Start) {
					continue
				}
				drawn++
				d := derivationAt(t, f, span.Start, DeriveOptions{View: view})
				tree, _, _ := strings.Cut(d.Content, "\n\n")
				lines := strings.Split(strings.TrimSpace(tree), "\n")
				if root := strings.TrimSpace(lines[len(lines)-1]); view == ViewLogic && !strings.HasPrefix(root, "⊢") {
					t.Errorf("%s ends in %s", f.Title(span), root)
				}
				for line := range strings.Lines(d.Content) {
					if render.Width(line) > 100 {
						t.Errorf("%s of %s has the line\n%s", view, f.Title(span), line)
					}
				}
			}
		}
	}
	if drawn < 400 {
		t.Errorf("only %d were drawn", drawn)
	}
}

func TestDeepDeductions(t *testing.T) {
	const n = 1000
	for _, term := range []string{"λf x. " + strings.Repeat("f (", n) + "x" + strings.Repeat(")", n), "[" + strings.Repeat("1, ", n) + "1]"} {
		f, d := onlyDirective(t, "#check "+term)
		for _, format := range []Format{FormatText, FormatLaTeX, FormatHTML} {
			document := derivationAt(t, f, d.Span.Start, DeriveOptions{Format: format, View: ViewSource}).Content
			if len(document) > 1500*n || format == FormatHTML && depthOf(t, document) > 100 {
				t.Errorf("%s: got %d bytes", format, len(document))
			}
		}
	}
}
