package analysis

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const soundnessPrelude = `import std.control
import std.eq
import std.list
atom X, Y, P(x)
const a, b : X
const d : Y
const p : P(0)
`

// A grower writes random second-order definitions over those that were accepted
// so far. It knows nothing of types, so the checker alone decides.
type grower struct {
	*rand.Rand
	names []string
}

func (g *grower) pick(from ...string) string { return from[g.IntN(len(from))] }

func (g *grower) formula(depth int, bound []string) string {
	if depth == 0 || g.IntN(4) == 0 {
		return g.pick(slices.Concat(bound, bound, []string{"X", "X", "Y", "Nat", "Bool", "⊥", "P(0)", "N(1)"})...)
	}
	switch g.IntN(8) {
	case 0, 1:
		name := fmt.Sprint("A", len(bound))
		return fmt.Sprintf("(%s%s. %s)", g.pick("∀", "∀", "∃"), name, g.formula(depth-1, append(slices.Clip(bound), name)))
	case 2:
		return fmt.Sprintf("List(%s)", g.formula(depth-1, bound))
	default:
		return fmt.Sprintf("(%s %s %s)", g.formula(depth-1, bound), g.pick("→", "→", "→", "∧", "∨"), g.formula(depth-1, bound))
	}
}

func (g *grower) term(depth int, vars, covars, bound []string) string {
	if depth == 0 || g.IntN(5) == 0 {
		if len(vars) > 0 && g.IntN(2) == 0 {
			return g.pick(vars...)
		}
		return g.pick(g.names...)
	}
	sub := func() string { return g.term(depth-1, vars, covars, bound) }
	x, alpha := fmt.Sprint("x", len(vars)), fmt.Sprint("α", len(covars))
	under := func() string { return g.term(depth-1, append(slices.Clip(vars), x), covars, bound) }
	switch n := g.IntN(16); {
	case n < 2:
		return fmt.Sprintf("(λ%s. %s)", x, under())
	case n == 2:
		return fmt.Sprintf("(λ(%s : %s). %s)", x, g.formula(2, bound), under())
	case n == 3:
		name := fmt.Sprint("A", len(bound))
		bound = append(slices.Clip(bound), name)
		return fmt.Sprintf("(λ@%s (%s : %s). %s)", name, x, g.formula(1, bound), under())
	case n == 4:
		return fmt.Sprintf("(let %s = %s in %s)", x, sub(), under())
	case n == 5 || n == 6:
		return fmt.Sprintf("(catch %s. %s)", alpha, g.term(depth-1, vars, append(slices.Clip(covars), alpha), bound))
	case (n == 7 || n == 8) && len(covars) > 0:
		return fmt.Sprintf("(throw %s %s)", g.pick(covars...), sub())
	case n == 9:
		return fmt.Sprintf("(%s @(%s))", sub(), g.formula(1, bound))
	case n == 10:
		return fmt.Sprintf("(%s : %s)", sub(), g.formula(1, bound))
	case n == 11:
		return fmt.Sprintf("(μ%s. ⟨%s ‖ μ̃[%s]. ⟨%[3]s ‖ %s · %[1]s⟩⟩)", alpha, sub(), x, under())
	case n < 14:
		return fmt.Sprintf("(%s %s)", sub(), sub())
	default:
		return fmt.Sprintf("(%s %s %s)", sub(), sub(), sub())
	}
}

// TestAcceptedProgramsNeverGetStuck also shows that the kernel agrees with the
// checker, and that a term of an atomic type ends in a constant of that type.
func TestAcceptedProgramsNeverGetStuck(t *testing.T) {
	accepted, atomic := 0, 0
	for seed := range uint64(12) {
		g := grower{rand.New(rand.NewPCG(seed, 1)), strings.Fields(`a b d p 0 2 true false id constant pair fst snd inl inr
			absurd lem peirce dne callcc succ succN nil cons map head witness unpack refl`)}
		w, text := NewWorkspace(mapFS{}), soundnessPrelude
		for i := range 300 {
			name, signature := fmt.Sprint("t", i), ""
			if g.IntN(4) == 0 {
				signature = " : " + g.formula(1, nil)
			}
			def := fmt.Sprintf("def %s%s = %s\n", name, signature, g.term(3, nil, nil, nil))
			w.SetText("a.lvt", fmt.Sprintf("%s%s#normalize %s\n#run (%[3]s : X)\n", text, def, name))
			f := fileIn(t, w, "a.lvt")
			for _, d := range f.Diagnostics() {
				if !slices.Contains([]string{"mismatch", "infinite-type", "value-restriction", "escape", "category", "arity"}, d.Code) {
					t.Fatalf("seed %d: %s%s: %s", seed, def, d.Code, d.Message)
				}
			}
			normalize, run := f.Directives()[0], f.Directives()[1]
			if !f.Runnable(normalize) {
				continue
			}
			accepted, text, g.names = accepted+1, text+def, append(g.names, name)
			if r := f.Run(t.Context(), normalize, Options{MaxSteps: 100_000}); r.Status == StatusStuck || r.Status == StatusRefused {
				t.Fatalf("%s\n%v", f.Text(), r)
			}
			if f.Runnable(run) {
				atomic++
				if r := f.Run(t.Context(), run, Options{}); r.Value != "a" && r.Value != "b" {
					t.Fatalf("%s\n%v", f.Text(), r)
				}
			}
		}
	}
	if accepted < 600 || atomic < 30 {
		t.Errorf("only %d programs were accepted, %d of them at X", accepted, atomic)
	}
}
