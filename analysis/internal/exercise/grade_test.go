package exercise

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// unpack moves into a folder that holds the files of testdata/sheet.txtar.
func unpack(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/sheet.txtar")
	if err != nil {
		t.Fatal(err)
	}
	files, err := txtar.FS(archive)
	t.Chdir(t.TempDir())
	if err != nil || os.CopyFS(".", files) != nil {
		t.Fatal("cannot unpack", err)
	}
}

func open(t *testing.T, path, text string) *Sheet {
	w := workspace.NewWorkspace(workspace.Disk{})
	if text != "" {
		w.SetText(path, text)
	}
	f, err := w.Snapshot().File(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return Read(f)
}

// failures lists the exercises that an answer does not pass, and their reasons.
func failures(t *testing.T, s *Sheet, name, text string) (statuses, reasons string) {
	answer, err := s.Open(t.Context(), filepath.Join("answers", name), []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	for _, g := range s.Grade(answer) {
		if g.Status != Passed {
			statuses, reasons = statuses+" "+g.Exercise+":"+g.Status, reasons+g.Reason+"\n"
		}
	}
	return strings.TrimSpace(statuses), reasons
}

func TestHandout(t *testing.T) {
	unpack(t)
	sheet, handout := open(t, "sheet.lvt.md", ""), open(t, "handout.lvt.md", "")
	if errors := append(sheet.Errors, sheet.SolutionErrors()...); errors != nil {
		t.Fatal(errors)
	}
	for _, s := range []*Sheet{sheet, handout} {
		if diff := cmp.Diff(handout.File.Text(), s.Handout()); diff != "" {
			t.Error(diff)
		}
	}
	crlf := strings.NewReplacer("\n", "\r\n").Replace
	if diff := cmp.Diff(crlf(handout.File.Text()), open(t, "sheet.lvt.md", crlf(sheet.File.Text())).Handout()); diff != "" {
		t.Error(diff)
	}
	if got, _ := failures(t, sheet, "a.lvt.md", sheet.Handout()); got != "dup:open dni:open why:open same:open four:open dne:open" {
		t.Errorf("the handout gets %s", got)
	}
	ignored := strings.Replace(sheet.File.Text(), "lvtau solution no-control", "lvtau ignore", 1)
	if got, _ := failures(t, sheet, "a.lvt.md", ignored); got != "dup:missing dni:missing dne:open" {
		t.Errorf("an ignored block gets %s", got)
	}
}

func TestGrade(t *testing.T) {
	unpack(t)
	right, _ := os.ReadFile("answers/right.lvt")
	const dni, lemmas = "def dni : ∀A. A → ¬¬A = λx k. k x", "import \"lemmas.lvt\"\ndef dni : ∀A. A → ¬¬A = "
	tower := "type T0(A) = A → A\n"
	for i := range 40 {
		tower += fmt.Sprintf("type T%d(A) = T%d(T%[2]d(A))\n", i+1, i)
	}
	for _, test := range []struct {
		name, want, reason string
		edits              []string
	}{
		{"as it is", "", "", nil},
		{"layout and bound names", "", "", []string{"dni : ∀A. A → ¬¬A", "dni :\n forall B. (B -> ~~B)", "double(s(x)) = s(s(double(x)))", "double(s(k)) = s(s(double(k)))"}},
		{"unfolded", "", "", []string{"A → ¬¬A", "A → (A → ∀Q. Q) → ⊥", "→ Twice(A)", "→ A ∧ A", "≡ 4", "≡ s(s(2))", "∀n : N. double(n) ≡ twice(n)", "∀m. N(m) → Eq(double(m), twice(m))"}},
		{"equations in another order", "", "", []string{"twice(0) = 0, twice(s(x)) = s(s(twice(x)))", "twice(s(x)) = s(s(twice(x))), twice(0) = 0"}},
		{"more lemmas and imports", "", "", []string{dni, "import std.arith\ndef lemma = λx k. k x\ndef dni : ∀A. A → ¬¬A = lemma"}},
		{"a lemma of another file", "", "", []string{dni, lemmas + "proved"}},
		{"faults that it does not use", "", "", []string{dni, dni + "\n#assume no : ⊥\ndef hole : ⊥ = ?\ndef broken = ⟨\n#run 9 9 9 9 (λx. x) a"}},
		{"a proof for an assumption", "", "", []string{"const late : Y", "def late : Y = why"}},

		{"another statement", "dni:changed", "it proves `∀A. A → A`, and the sheet asks for `∀A. A → ¬¬A`", []string{dni, "def dni : ∀A. A → A = λx. x"}},
		{"an instance", "dni:changed", "", []string{"dni : ∀A. A → ¬¬A", "dni : X → ¬¬X"}},
		{"no signature", "dni:changed", "", []string{dni, "def dni = λx. x"}},
		{"computed", "four:changed", "", []string{"double(2) ≡ 4", "4 ≡ 4"}},
		{"one symbol for its twin", "same:changed", "", []string{"≡ twice(n)", "≡ double(n)"}},
		{"another type", "dup:changed", "`Twice` has another meaning", []string{"Both(A)", "A", "(x, x)", "x"}},
		{"another import", "dup:changed", "`Both` has another meaning", []string{`"lib.lvt"`, `"other/lib.lvt"`, "(x, x)", "λl _. l x"}},
		{"a shadowed type", "same:changed", "`N` has another meaning", []string{"def same", "type N(n) = ⊥\ndef same", "n (λe. congSucc (congSucc e)) refl", "n"}},
		{"another equation", "same:changed four:changed", "`double` has other equations", []string{
			"s(s(double(x)))", "4", "s(s(twice(x)))", "4", "(λe. congSucc (congSucc e))", "(λ_. refl)"}},
		{"an atom made a type", "why:changed", "`Y` has another meaning", []string{"atom X, Y", "atom X\ntype Y = X", "xy a", "a"}},
		{"too large", "dni:changed", "", []string{dni, tower + "def dni : T40(X) = λx. x"}},

		{"a new constant", "why:assumes", "`y`, which the sheet does not give", []string{"def why", "const y : Y\ndef why", "xy a", "y"}},
		{"a new co-constant", "why:assumes", "`κ`", []string{"def why", "coconst κ : X\ndef why", "xy a", "throw κ a"}},
		{"a new assumption", "dni:assumes", "`given`", []string{dni, lemmas + "given"}},
		{"assumed outright", "dni:assumes", "it is assumed", []string{dni, "#assume dni : ∀A. A → ¬¬A"}},
		{"a constant at another type", "why:assumes", "`a`, with another type", []string{"const a : X", "const a : Y", "xy a", "a"}},
		{"an assumption at another type", "why:assumes", "`xy`, with another type", []string{"xy : X → Y", "xy : ⊥"}},
		{"a constant made a co-constant", "why:assumes", "`a`", []string{"const a : X", "coconst a : X → X", "xy a", "throw a (λx. x)"}},
		{"a later constant, moved up", "why:assumes", "`late`", []string{"const late : Y", "", "def why", "const late : Y\ndef why", "xy a", "late"}},
		{"two atoms made one", "why:assumes", "`X` has another meaning", []string{"atom X, Y", "atom Y", "xy a", "xy hidden"}},
		{"a shadowing assumption", "four:assumes", "`refl`", []string{"def four", "#assume refl : ∀x. x ≡ x\ndef four"}},

		{"a hole", "dni:open", "it has a hole", []string{"λx k. k x", "λx k. ?"}},
		{"a hole in an import", "dni:open", "`holed` of `lemmas.lvt`", []string{dni, lemmas + "holed"}},
		{"a hole that hides a type", "dni:unchecked", "", []string{dni, "def magic = (λ_. λx. x) ?\ndef dni : ∀A. A → ¬¬A = λx. magic x"}},
		{"an error", "dni:failed", "it has an error: expected", []string{"λx k. k x", "λx k. k k"}},
		{"an untyped import", "dni:failed", "cannot import `untyped.lvt`", []string{dni, "import \"untyped.lvt\"\ndef dni : ∀A. A → ¬¬A = anything"}},
		{"untyped", "dup:unchecked dni:unchecked why:unchecked same:unchecked four:unchecked dne:unchecked", "#untyped", []string{"import std.eq", "#untyped\nimport std.eq"}},
		{"over the limit", "dup:failed dni:failed why:failed same:failed four:failed dne:failed", "16 MiB", []string{dni, strings.Repeat(" ", workspace.MaxFileSize)}},
		{"under #fail", "dni:missing", "", []string{dni, "#fail def dni : ∀A. A → ¬¬A = λx. x"}},
		{"in a comment", "dni:missing", "", []string{dni, "{- " + dni + " -}"}},
		{"left to the library", "dni:missing", "", []string{dni, "import std.logic"}},
		{"twice", "dni:failed", "twice", []string{dni, "def dni : ∀A. A → A = λx. x\n" + dni}},
		{"a type twice", "dup:changed", "", []string{"type Twice", "type Twice(A) = A\ntype Twice", "(x, x)", "x"}},
		{"the sheet's solution", "dni:copied", "sheet.lvt.md", []string{dni, "import \"../sheet.lvt.md\"\ndef dni : ∀A. A → ¬¬A = dni"}},

		{"control", "dni:control", "", []string{"λx k. k x", "λx k. catch α. throw α (k x)"}},
		{"control in an import", "dni:control", "", []string{dni, lemmas + "jumps"}},
		{"control in the library", "dni:control", "", []string{dni, "import std.logic\ndef dni : ∀A. A → ¬¬A = λx k. peirce (λ_. k x)"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			text := string(right)
			for i := 0; i < len(test.edits); i += 2 {
				if !strings.Contains(text, test.edits[i]) {
					t.Fatalf("there is no %s to replace", test.edits[i])
				}
				text = strings.Replace(text, test.edits[i], test.edits[i+1], 1)
			}
			for _, sheet := range []string{"sheet.lvt.md", "handout.lvt.md"} {
				if got, reasons := failures(t, open(t, sheet, ""), "a.lvt", text); got != test.want || !strings.Contains(reasons, test.reason) {
					t.Errorf("against %s: got %q, want %q and %q\n%s", sheet, got, test.want, test.reason, reasons)
				}
			}
		})
	}
}

func TestSheetErrors(t *testing.T) {
	for text, want := range map[string]string{
		"```lvtau solutoin\ndef f : ⊥ → ⊥ = λx. x\n```":                             "cannot be marked `solutoin`",
		"```lvtau no-control\ndef f : ⊥ → ⊥ = λx. x\n```":                           "goes with",
		"```lvtau solution\ndef f = λx. x\n```":                                     "needs a name and a statement",
		"```lvtau solution\n#check λx. x\n```":                                      "sets no exercise",
		"```lvtau\ndef f : ⊥ → ⊥ =\n```\n```lvtau solution\nλx. x\n```":             "whole in one block",
		"```lvtau solution\ndef f : ⊥ → ⊥ = λx.\n```\n```lvtau\nx\n```":             "whole in one block",
		"```lvtau solution\n#untyped\ndef f : ⊥ → ⊥ = λx. x\n```":                   "cannot have exercises",
		"```lvtau solution\ndef f : ⊥ → ⊥ = ?\n```":                                 "not a proof: it has a hole",
		"```lvtau solution no-control\ndef f : ⊥ → ⊥ = λx. catch α. throw α x\n```": "uses control",
		"```lvtau solution title=\"a b c\" {.x y}\ndef f : ⊥ → ⊥ = λx. x\n```":      "",
	} {
		s := open(t, "sheet.lvt.md", text)
		errors := append(s.Errors, s.SolutionErrors()...)
		if want == "" && errors != nil || want != "" && (len(errors) != 1 || !strings.Contains(errors[0].Message, want)) {
			t.Errorf("%s\ngot %v, want %q", text, errors, want)
		}
	}
}
