package analysis

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/gen"
	"github.com/lvtau/lvtau/analysis/internal/std"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

const gamePrelude = `atom X, Y, P(x), R(x, y)
type Bool = ∀A. A → A → A
type Nat = ∀A. (A → A) → A → A
type List(A) = ∀L. L → (A → L → L) → L
type Eq(x, y) = ∀Z. Z(x) → Z(y)
type N(n) = ∀Z. (∀y. Z(y) → Z(s(y))) → Z(0) → Z(n)
symbol double(0) = 0, double(s(x)) = s(s(double(x)))
type Arity(0) = X, Arity(s(n)) = X → Arity(n)
const a : X
const four : P(double(2))
const b : Y
coconst out : X
coconst hold : List(Y) ∧ Eq(0, 1)
def omega = (λx. x x) (λx. x x)
def first = λx y. x
`

// game carries out the last directive of text.
func game(ctx context.Context, t testing.TB, text string, o Options) Result {
	t.Helper()
	f := fileOf(t, text)
	directives := f.Directives()
	if errors := errorsOf(f); len(errors) > 0 {
		t.Fatalf("%s\n%s", text, errors[0].Message)
	}
	return f.Run(ctx, directives[len(directives)-1], o)
}

func TestGames(t *testing.T) {
	checkAnswers(t, "testdata/logic/games.txt", func(question string) string {
		r := game(t.Context(), t, "#untyped\n"+gamePrelude+"#realize "+question, Options{})
		if r.Status != StatusRefuted {
			return r.String()
		}
		pasted := game(t.Context(), t, "#untyped\n"+r.Game.Refutation, Options{})
		return fmt.Sprintf("%s (opponent %d)\n%s\npasted: %s", r, r.Game.Opponents, strings.ReplaceAll(r.Game.Refutation, "\n", "  "), pasted)
	})
}

func TestInterpretation(t *testing.T) {
	checkAnswers(t, "testdata/logic/interpretations.txt", func(declaration string) string {
		before, rest, _ := strings.Cut(gamePrelude+declaration, "«")
		selected, after, _ := strings.Cut(rest, "»")
		f := fileOf(t, before+selected+after)
		edit, ok := f.Interpretation(Span{Start: len(before), End: len(before + selected)})
		if !ok {
			return "nothing"
		}
		edited := fileOf(t, f.Text()[:edit.Span.Start]+edit.Text+f.Text()[edit.Span.End:])
		if edit.Span.Start != len(gamePrelude) || len(edited.Diagnostics()) != len(f.Diagnostics()) {
			t.Errorf("%s: the comment is misplaced, or changes the program", declaration)
		}
		return strings.ReplaceAll(edit.Text, "\n\n", "\n")
	})
}

func TestInterpretationFollowsLineEnds(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		f := fileOf(t, "atom X"+end+"const a : X")
		edit, _ := f.Interpretation(Span{Start: len(f.Text()), End: len(f.Text())})
		if !strings.HasSuffix(edit.Text, "-}"+end) || strings.ContainsAny(strings.ReplaceAll(edit.Text, end, ""), "\r\n") {
			t.Errorf("with %q the comment is %q", end, edit.Text)
		}
	}
}

func TestPoles(t *testing.T) {
	const text = "#realize λx y. x : ∀A B. A → B → B"
	for pole, want := range map[string]string{"": StatusRefuted, PoleTyped: StatusRefuted, PoleNormalizing: StatusUnrefuted, "north": StatusRefused} {
		if r := game(t.Context(), t, text, Options{Pole: pole}); r.Status != want {
			t.Errorf("pole %q: got %s, want %s", pole, r, want)
		}
	}
}

func TestGamesWithIllFormedDeclarations(t *testing.T) {
	const declarations = "#untyped atom X, P(x) type Bad = P const k : X → X "
	if r := game(t.Context(), t, declarations+"#realize k k : Bad", Options{}); r.Status != StatusRefused {
		t.Errorf("at an ill-formed type: got %s", r)
	}
	r := game(t.Context(), t, declarations+"#realize k k : X", Options{})
	if pasted := game(t.Context(), t, "#untyped "+r.Game.Refutation, Options{}); pasted.Status != StatusStuck {
		t.Errorf("%s\ngot %s", r.Game.Refutation, pasted)
	}
}

func TestGameStops(t *testing.T) {
	const text = "#realize λx. x : ∀A. A → A"
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if r := game(ctx, t, text, Options{Progress: func(int64) { cancel() }}); r.Limit != LimitInterrupt || r.Game.Opponents != 1 {
		t.Errorf("cancelled: got %s", r)
	}
	if r := game(t.Context(), t, text, Options{MaxSteps: 1}); r.Status != StatusUnrefuted || r.Game.Limited == 0 {
		t.Errorf("with one step for each run: got %s", r)
	}
}

// TestAdequacy is the paper's theorem: no opponent beats a well-typed term, be it
// a proof that was searched for, a definition of the library or a generated term.
func TestAdequacy(t *testing.T) {
	var games []string
	r := rand.New(rand.NewPCG(3, 3))
	for len(games) < 10 {
		formula := "∀A B. " + randomProposition(r, 4+r.IntN(6)).text
		if p := proofOf(t, formula); p.Status == StatusProved && p.Control == (len(games)%2 == 0) {
			games = append(games, fmt.Sprintf("atom C #realize %s : %s", p.Term, formula))
		}
	}
	for _, module := range std.Modules() {
		f, err := NewWorkspace(mapFS{}).Snapshot().Module(t.Context(), module)
		if err != nil {
			t.Fatal(err)
		}
		for i, e := range f.inner().Entries() {
			if def, ok := e.Decl.Form().(*syntax.Def); ok && i%12 == 0 {
				games = append(games, fmt.Sprintf("import %s #realize %s : %v", module, def.Name.Text, e.Declared[0].Entity.Type))
			}
		}
	}
	for seed, wanted := uint64(0), len(games)+10; len(games) < wanted; seed++ {
		if tau := gen.Closure(seed, 60).Store; len(tau) > 0 && tau[0].Term != nil {
			term := core.Print(tau[0].Term)
			if a := game(t.Context(), t, gen.Signature+"#check "+term, Options{}).Type; strings.Contains(a, "→") {
				games = append(games, fmt.Sprintf("%s#realize %s : %s", gen.Signature, term, regexp.MustCompile(`\?\pL`).ReplaceAllString(a, "X")))
			}
		}
	}
	for _, name := range strings.Fields("succInj zeroNe ignore addZero halve") {
		games = append(games, fmt.Sprintf("%s#realize %s : %s", gen.Prelude, name, game(t.Context(), t, gen.Prelude+"#check "+name, Options{}).Type))
	}
	for _, text := range games {
		if r := game(t.Context(), t, text, Options{}); r.Status != StatusUnrefuted || r.Game.Opponents == 0 || r.Game.Limited > 0 {
			t.Errorf("%s\n%s\n%s", text, r, r.Message)
		}
	}
}

func BenchmarkRealize(b *testing.B) {
	for name, question := range map[string]string{
		"identity":        "λx. x : ∀A. A → A",
		"Peirce":          "λf. catch k. f (λx. throw k x) : ∀A B. ((A → B) → A) → A",
		"addition":        "λm n f x. m f (n f x) : Nat → Nat → Nat",
		"wrong Peirce":    "λf. f (λx. x) : ∀A B. ((A → B) → A) → A",
		"5,000 arguments": "λx" + strings.Repeat(" _", 4999) + ". x : ∀A. " + strings.Repeat("A → ", 5000) + "A",
		"5,000 negations": "λx. x : ∀A. " + strings.Repeat("¬", 5000) + "A → " + strings.Repeat("¬", 5000) + "A",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				r := game(b.Context(), b, "#untyped\n"+gamePrelude+"#realize "+question, Options{})
				b.ReportMetric(float64(r.Game.Opponents), "opponents")
			}
		})
	}
}
