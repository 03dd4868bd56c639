package analysis

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

func proofOf(t testing.TB, formula string) Proof {
	t.Helper()
	p, err := Prove(t.Context(), formula, DefaultProofSteps)
	if err != nil {
		t.Fatalf("%s: %v", formula, err)
	}
	return p
}

func summary(p Proof) string {
	if p.Status == StatusProved {
		return p.Term
	}
	return p.Status + ": " + p.Message
}

func TestProofs(t *testing.T) {
	checkAnswers(t, "testdata/logic/proofs.txt", func(formula string) string {
		p, err := Prove(t.Context(), formula, DefaultProofSteps)
		if e, ok := errors.AsType[*FormulaError](err); ok {
			return fmt.Sprintf("%s error at %d-%d: %s", e.Code, e.Span.Start, e.Span.End, e.Message)
		}
		if usesControl := strings.Contains(p.Term, "catch"); p.Control != usesControl {
			t.Errorf("%s: Control is %t for %s", formula, p.Control, p.Term)
		}
		return summary(p)
	})
}

// A proposition is a random formula, with its meaning in a Kripke model.
type proposition struct {
	text   string
	forced func(m kripke) worlds
}

// worlds is a set of worlds.
type worlds uint8

// A kripke model has for each world the set of those at or above it.
type kripke struct {
	above []worlds
	atoms map[string]worlds
}

func (m kripke) implies(a, b worlds) (set worlds) {
	for w, above := range m.above {
		if above&a&^b == 0 {
			set |= 1 << w
		}
	}
	return set
}

var atomNames = []string{"A", "B", "C"}

func randomProposition(r *rand.Rand, size int) proposition {
	if size <= 1 {
		if r.IntN(12) == 0 {
			return proposition{"⊥", func(kripke) worlds { return 0 }}
		}
		atom := atomNames[r.IntN(len(atomNames))]
		return proposition{atom, func(m kripke) worlds { return m.atoms[atom] }}
	}
	if r.IntN(6) == 0 {
		a := randomProposition(r, size-1)
		return proposition{"¬" + a.text, func(m kripke) worlds { return m.implies(a.forced(m), 0) }}
	}
	left := 1 + r.IntN(size-1)
	a, b := randomProposition(r, left), randomProposition(r, size-left)
	sign := []string{"→", "→", "→", "∧", "∨", "∨", "↔"}[r.IntN(7)]
	return proposition{fmt.Sprintf("(%s %s %s)", a.text, sign, b.text), func(m kripke) worlds {
		x, y := a.forced(m), b.forced(m)
		switch sign {
		case "→":
			return m.implies(x, y)
		case "∧":
			return x & y
		case "∨":
			return x | y
		default:
			return m.implies(x, y) & m.implies(y, x)
		}
	}}
}

// holdsOn reports whether p is forced at the root, world 0, of every model on a frame.
func (p proposition) holdsOn(above ...worlds) bool {
	m := kripke{above, map[string]worlds{}}
	var open []worlds
	for set := range worlds(1 << len(above)) {
		if m.implies(1<<len(above)-1, set) == set {
			open = append(open, set)
		}
	}
	var holds func(atoms []string) bool
	holds = func(atoms []string) bool {
		if len(atoms) == 0 {
			return p.forced(m)&1 != 0
		}
		for _, set := range open {
			if m.atoms[atoms[0]] = set; !holds(atoms[1:]) {
				return false
			}
		}
		return true
	}
	return holds(atomNames)
}

// TestProofsAgainstModels compares the verdicts with truth tables, which are the
// models of one world, and requires a Kripke countermodel wherever control is used.
func TestProofsAgainstModels(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	seen := map[string]int{}
	for i := range 2500 {
		a := randomProposition(r, 2+i%16)
		formula := []string{"", "∀A B. "}[i%2] + a.text
		p := proofOf(t, formula)
		seen[fmt.Sprint(p.Status, p.Control)]++
		switch {
		case !a.holdsOn(0b1):
			m := kripke{[]worlds{1}, map[string]worlds{}}
			for _, v := range p.Valuation {
				if v.True {
					m.atoms[v.Atom] = 1
				}
			}
			if p.Status != StatusRefuted || a.forced(m) != 0 {
				t.Errorf("%s is no tautology, but got %s", formula, summary(p))
			}
		case p.Status != StatusProved:
			t.Errorf("%s is a tautology, but got %s", formula, summary(p))
		case p.Control && a.holdsOn(0b11, 0b10) && a.holdsOn(0b11111, 0b01010, 0b10100, 0b01000, 0b10000) && a.holdsOn(0b1111, 0b10, 0b100, 0b1000):
			t.Errorf("%s has no small countermodel, but got %s", formula, p.Term)
		default:
			if errors := errorsOf(fileOf(t, "atom A, B, C\ndef p : "+formula+" = "+p.Term)); len(errors) > 0 {
				t.Errorf("%s: %s: %s", formula, p.Term, errors[0].Message)
			}
		}
	}
	if len(seen) != 3 {
		t.Errorf("want proofs with and without control, and refutations; got %v", seen)
	}
}

// each joins format(i), for i from first to last, with a connective.
func each(first, last int, connective string, format func(i int) string) string {
	var parts []string
	for i := first; i <= last; i++ {
		parts = append(parts, "("+format(i)+")")
	}
	return "(" + strings.Join(parts, " "+connective+" ") + ")"
}

func numbered(format string) func(int) string {
	return func(i int) string {
		return strings.NewReplacer("#", fmt.Sprint(i), "+", fmt.Sprint(i+1), "-", fmt.Sprint(i-1)).Replace(format)
	}
}

func deBruijn(n int) string {
	all := each(1, n, "∧", numbered("p#"))
	return each(1, n, "∧", func(i int) string { return fmt.Sprintf("(p%d ↔ p%d) → %s", i, i%n+1, all) }) + " → " + all
}

func pigeonhole(n int) string {
	placed := each(1, n+1, "∧", func(p int) string { return each(1, n, "∨", numbered(fmt.Sprintf("o%d_#", p))) })
	return placed + " → " + each(1, n, "∨", func(h int) string {
		return each(1, n, "∨", func(p int) string {
			return each(p+1, n+1, "∨", numbered(fmt.Sprintf("o%d_%d ∧ o#_%d", p, h, h)))
		})
	})
}

func contractions(n int, negation string) string {
	return fmt.Sprintf("(%s ∨ %s ∨ (%sp1 → f) → f) → f", each(1, n, "∧", numbered("p#")), each(2, n, "∨", numbered("p# → f")), negation)
}

func schwichtenberg(n int, negation string) string {
	return fmt.Sprintf("%sp%d ∧ %s → p0", negation, n, each(1, n, "∧", numbered("p# → p# → p-")))
}

func kornKreitz(n int) string {
	return fmt.Sprintf("(a0 → f) ∧ ((b%d → b0) → a%[1]d) ∧ %s → f", n, each(1, n, "∧", numbered("(b- → a#) → a-")))
}

func equivalences(n int, negation string) string {
	left, right := negation+"a1", "a1"
	for i := 2; i <= n; i++ {
		left, right = fmt.Sprintf("(%s ↔ a%d)", left, i), fmt.Sprintf("(a%d ↔ %s)", i, right)
	}
	return left + " ↔ " + right
}

// problems are the families of Dyckhoff's benchmark for intuitionistic provers,
// each with what it needs: no control, control, or a refutation.
var problems = []struct{ name, formula, want string }{
	{"de Bruijn 3", deBruijn(3), "proved false"},
	{"de Bruijn 7", deBruijn(7), "proved false"},
	{"de Bruijn 6", deBruijn(6), "refuted false"},
	{"de Bruijn 6, classical", deBruijn(6) + " ∨ p0 ∨ ¬p0", "proved true"},
	{"pigeonhole 2", pigeonhole(2), "proved false"},
	{"pigeonhole 4", pigeonhole(4), "proved false"},
	{"contractions 8", contractions(8, ""), "proved false"},
	{"contractions 8, classical", contractions(8, "¬¬"), "proved true"},
	{"Schwichtenberg 40", schwichtenberg(40, ""), "proved false"},
	{"Schwichtenberg 40, classical", schwichtenberg(40, "¬¬"), "proved true"},
	{"Korn and Kreitz 8", kornKreitz(8), "proved false"},
	{"Korn and Kreitz 8, classical", strings.ReplaceAll(kornKreitz(8), "((b", "((¬¬b"), "proved true"},
	{"equivalences 5", equivalences(5, ""), "proved false"},
	{"equivalences 5, classical", equivalences(5, "¬¬"), "proved true"},
	{"5,000 implications", strings.ReplaceAll(strings.ReplaceAll(each(1, 5000, "→", numbered("a#")), "(", ""), ")", "") + " → a1", "proved false"},
	{"5,000 conjuncts", each(1, 5000, "∧", numbered("a#")) + " → a5000", "proved false"},
	{"5,000 disjuncts", "a5000 → " + each(1, 5000, "∨", numbered("a#")), "proved false"},
	{"5,000 negations", "A → " + strings.Repeat("¬", 5000) + "A", "proved false"},
}

func TestBenchmarkProblems(t *testing.T) {
	for _, problem := range problems {
		t.Run(problem.name, func(t *testing.T) {
			if p := proofOf(t, problem.formula); fmt.Sprint(p.Status, " ", p.Control) != problem.want {
				t.Errorf("got %.200s, want %s", summary(p), problem.want)
			}
		})
	}
}

func BenchmarkProve(b *testing.B) {
	b.Run("Pelletier", func(b *testing.B) {
		all, err := os.ReadFile("testdata/logic/proofs.txt")
		if err != nil {
			b.Fatal(err)
		}
		_, section, _ := strings.Cut(string(all), "# Pelletier")
		lines := strings.Split(section, "\n")[1:] // a formula, and then its proof
		for b.Loop() {
			for i := range 17 {
				proofOf(b, lines[2*i])
			}
		}
	})
	for _, problem := range problems {
		b.Run(problem.name, func(b *testing.B) {
			for b.Loop() {
				proofOf(b, problem.formula)
			}
		})
	}
}

func TestProofSearchStops(t *testing.T) {
	if p, _ := Prove(t.Context(), pigeonhole(12), 1_000_000); p.Status != StatusLimit || p.Limit != LimitSteps {
		t.Errorf("at the limit: got %s", summary(p))
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if p, _ := Prove(ctx, pigeonhole(12), 1<<62); p.Status != StatusLimit || p.Limit != LimitInterrupt {
		t.Errorf("cancelled: got %s", summary(p))
	}
}
