package kernel_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/gen"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

const equations = `atom X, P(x), R(x, y)
symbol c, f(x)
symbol double(0) = 0, double(s(x)) = s(s(double(x)))
symbol before(0) = 0, before(s(x)) = x
symbol minus(x, 0) = x, minus(x, s(y)) = before(minus(x, y))
symbol half(0) = 0, half(1) = 0, half(s(s(x))) = s(half(x))
symbol sum(0) = 0, sum(s(n)) = s(n) + sum(n)
symbol fib(0) = 0, fib(1) = 1, fib(s(s(n))) = fib(s(n)) + fib(n)
type Arity(0) = X, Arity(s(n)) = X → Arity(n)
type Vec(A, 0) = X, Vec(A, s(n)) = A ∧ Vec(A, n)
type Before(x) = P(before(x))
`

// given checks y : a ⊢t y : b, with no inference. Coerce, if set, fills in a use of (≤).
func given(a, b *types.Type, coerce func(*derivation)) error {
	y := &core.Name{Text: "y"}
	d := by(kernel.LiftTerm, b, by(kernel.Var, b))
	if coerce != nil {
		d = by(kernel.Subsume, b, by(kernel.LiftTerm, a, by(kernel.Var, a)))
		coerce(d)
	}
	return kernel.Term([]kernel.Hypothesis{{Name: y, Rule: kernel.Var, Type: a}}, &core.Var{X: y}, b, d)
}

func TestConversions(t *testing.T) {
	f := load(t, equations)
	// Each line has two equal formulas, and then mutants of the second.
	for line := range strings.Lines(`P(2 + 2) | P(4) | P(5) | P(3) | P(2)
P(1000 × 1000) | P(s(999999)) | P(999999) | P(2000)
P(minus(1000000, 999998)) | P(2) | P(0) | P(3)
P(half(2001)) | P(1000) | P(1001) | P(999)
∀x. P(half(2001 + x)) | ∀x. P(1000 + half(s(x))) | ∀x. P(1000 + half(x))
P(sum(2000)) | P(2001000) | P(1999000) | P(2003001)
P(fib(30)) | P(832040) | P(514229)
∀x. P(0 + x) | ∀x. P(x) | ∀x. P(x + 0) | ∀x. P(0) | ∀x. P(c)
∀x y. P(s(x) + y) | ∀x y. P(s(x + y)) | ∀x y. P(x + s(y)) | ∀x y. P(s(y + x)) | ∀y x. P(s(x + y))
∀x y. P(s(x) × y) | ∀x y. P(y + x × y) | ∀x y. P(x × y + y) | ∀x y. P(x + x × y)
∀x. P(s(s(x)) × 3) | ∀x. P(6 + x × 3) | ∀x. P(3 + x × 3) | ∀x. P(6)
∀x. P(2 × x) | ∀x. P(x + (x + 0)) | ∀x. P(x + x) | ∀x. P(x × 2) | ∀x. P(double(x))
∀x. P(double(s(x))) | ∀x. P(2 + double(x)) | ∀x. P(s(double(x))) | ∀x. P(double(x))
P(f(1 + 1)) | P(f(2)) | P(f(1)) | P(2) | P(f(f(2)))
Before(0) | Before(1) | Before(2) | Before(c)
Arity(1 + 1) | X → X → X | X → X | X | Arity(3) | Arity(c)
∀n. Arity(s(n)) | ∀n. X → Arity(0 + n) | ∀n. Arity(n) | ∀n. X → X | ∀n. X → Arity(n + 0)
∀n. Vec(P(1 + 1), n) | ∀n. Vec(P(2), n) | ∀n. Vec(P(1), n) | ∀n. Arity(n)
Vec(P(0), 0) | Vec(P(1), 0) | Vec(P(0), 1)
1 ≢ 2 | (∀Z. Z(1) → Z(2)) → ⊥ | 2 ≢ 1 | 1 ≡ 2
∃x : P. R(x, c) | ∀Z. (∀x. P(x) → R(x, c) → Z) → Z | ∃x. R(x, c) | ∃x. P(x) → R(x, c) | ∃x. P(x) ∧ R(x, c) | ∃x : Before. R(x, c)
∀x y : P. R(x, y) | ∀x. P(x) → ∀y. P(y) → R(x, y) | ∀x y. P(x) → P(y) → R(x, y) | ∀y x : P. R(x, y)`) {
		texts := strings.Split(strings.TrimSpace(line), " | ")
		a := f.formula(texts[0])
		for i, text := range texts[1:] {
			b := f.formula(text)
			there, back, unified := given(a, b, nil), given(b, a, nil), types.NewSolver(10_000).Unify(a, b)
			if want := i == 0; (there == nil) != want || (back == nil) != want || (unified == nil) != want {
				t.Errorf("%s and %s: the kernel says %v and %v, the unifier %v", texts[0], text, there, back, unified)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	f := load(t, equations)
	for _, text := range []string{"P(100000 × 100000)", "P(double(400000000))", "P(minus(0, 9000000))", "P(900000 × c)"} {
		if err := given(f.formula(text), f.formula("P(1)"), nil); !errors.Is(err, kernel.ErrLimit) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestSubsumption(t *testing.T) {
	f := load(t, equations)
	x, y, z := types.NewEigen("x", types.Individual, 1), types.NewEigen("y", types.Individual, 1), types.NewEigen("Z", 0, 1)
	symbol := func(text string) *types.Symbol { return f.formula(text).Head }
	px := types.Apply(symbol("P(0)"), x.Value())
	eigens, witnesses := func(s ...*types.Symbol) []*types.Symbol { return s }, func(w ...*types.Type) []*types.Type { return w }
	for _, c := range []struct {
		name      string
		a, b      *types.Type
		eigens    []*types.Symbol
		witnesses []*types.Type
		want      string
	}{
		{"a swap", f.formula("∀x y. R(x, y)"), f.formula("∀y x. R(x, y)"), eigens(y, x), witnesses(x.Value(), y.Value()), ""},
		{"a vacuous ∀", f.formula("X"), f.formula("∀Z. X"), eigens(z), nil, ""},
		{"a ∀ from a witness", f.formula("⊥"), f.formula("P(1)"), nil, witnesses(f.formula("∀x. P(x)"), types.Number(1)), ""},
		{"the wrong way", f.formula("P(0)"), f.formula("∀x. P(x)"), nil, witnesses(types.Number(0)), "too few quantifiers"},
		{"a wrong instance", f.formula("∀x. R(x, x)"), f.formula("∀x y. R(x, y)"), eigens(x, y), witnesses(x.Value()), "not an instance"},
		{"one variable twice", f.formula("∀x. R(x, x)"), f.formula("∀x y. R(x, y)"), eigens(x, x), witnesses(x.Value()), "is free in"},
		{"free in Γ and A", px, f.formula("∀x. P(x)"), eigens(x), nil, "is free in"},
		{"a symbol", f.formula("P(c)"), f.formula("∀x. P(x)"), eigens(f.formula("P(c)").Args[0].Head), nil, "is free in"},
		{"across an arrow", f.formula("∀x. X → P(x)"), f.formula("X → ∀x. P(x)"), eigens(x), witnesses(x.Value()), "too few quantifiers"},
		{"under an arrow", f.formula("X → ∀x. P(x)"), f.formula("X → P(0)"), nil, nil, "not an instance"},
		{"another sort", f.formula("X"), f.formula("∀Z. X"), eigens(x), nil, "wrong sort"},
	} {
		err := given(c.a, c.b, func(d *derivation) { d.Eigens, d.Witnesses = c.eigens, c.witnesses })
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.want)
		}
	}

	// μα.⟨λp.p ‖ α⟩ has the type Z → Z, where Z is free in A alone. It is no value, so it must stay so.
	p, alpha := &core.Name{Text: "p"}, &core.Name{Text: "α"}
	mu := &core.Mu{Alpha: alpha, Body: &core.Command{Term: &core.Lambda{X: p, Body: &core.Var{X: p}}, Context: &core.CoVar{Alpha: alpha}}}
	endo, id := types.Arrow(z.Value(), z.Value()), f.formula("∀Z. Z → Z")
	lambda := lift(by(kernel.ArrowRight, endo, by(kernel.LiftTerm, z.Value(), by(kernel.Var, z.Value()))), core.LevelStrongValue, core.LevelTerm)
	premise := by(kernel.Mu, endo, cut(lambda, by(kernel.CoVar, endo), core.LevelCatchable))
	if err := kernel.Term(nil, mu, endo, premise); err != nil {
		t.Error(err)
	}
	d := &derivation{Rule: kernel.Subsume, Type: id, Eigens: eigens(z), Premises: []*derivation{premise}}
	if err := kernel.Term(nil, mu, id, d); err == nil || !strings.Contains(err.Error(), "is free in") {
		t.Errorf("generalising a μ: got %v", err)
	}
}

func TestUnknownsAreRefused(t *testing.T) {
	solver, atom := types.NewSolver(100), types.NewSymbol("X", 0).Value()
	unknown := solver.NewUnknown("", 0, 0).Value()
	solver.Unify(unknown, atom)
	if err := given(unknown, atom, nil); err == nil || !strings.Contains(err.Error(), "not frozen") {
		t.Errorf("in Γ: got %v", err)
	}
	if err := given(atom, unknown, nil); err == nil || !strings.Contains(err.Error(), "not frozen") {
		t.Errorf("in the conclusion: got %v", err)
	}
	if err := given(solver.NewFreezer().Freeze(unknown), atom, nil); err != nil {
		t.Errorf("frozen: got %v", err)
	}
}

// The checker could skip Admit, or change the equations after it.
func TestOnlyAdmittedEquationsCompute(t *testing.T) {
	f := load(t, equations)
	p, double := f.formula("P(0)").Head, f.formula("P(double(0))").Args[0].Head
	forged := types.NewDefined("forged", true, double.Params)
	forged.Equations = double.Equations
	for _, admitted := range []any{nil, true, double.Admitted} {
		forged.Admitted = admitted
		if err := given(types.Apply(p, types.Apply(forged, types.Number(0))), f.formula("P(0)"), nil); err == nil {
			t.Errorf("computed with %T for a record", admitted)
		}
	}
	double.Equations[0].Body = types.Number(1)
	if given(f.formula("P(double(0))"), f.formula("P(1)"), nil) == nil || given(f.formula("P(double(0))"), f.formula("P(0)"), nil) != nil {
		t.Error("computed with an equation that was changed")
	}

	unary := func(name string) *types.Symbol { return types.NewDefined(name, false, double.Params) }
	define := func(s *types.Symbol, body *types.Type) error {
		s.Equations = []types.Equation{{Patterns: []types.Pattern{{}}, Body: types.Apply(types.Not, body)}}
		return kernel.Admit(s)
	}
	liar, other := unary("Liar"), unary("Other")
	alias := types.NewAbbreviation("Alias", liar.Params, types.Apply(liar, types.Bound(0)))
	for _, through := range []*types.Symbol{liar, other, alias} {
		if define(liar, types.Apply(through, types.Bound(0))) == nil {
			t.Errorf("admitted Liar(x) = ¬%s(x)", through.Name)
		}
	}
}

// A function is random equations of g(x, y), read here with no cleverness.
type function struct {
	symbol *types.Symbol
	fuel   int
}

func randomIndividual(r *rand.Rand, depth, variables int, g *types.Symbol) *types.Type {
	part := func() *types.Type { return randomIndividual(r, depth-1, variables, g) }
	switch n := r.IntN(9); {
	case (depth == 0 || n < 2) && variables > 0 && r.IntN(4) > 0:
		return types.Bound(r.IntN(variables))
	case depth == 0 || n < 2:
		return types.Number(r.IntN(3))
	case n < 4:
		return types.Apply(types.Succ, part())
	default:
		return types.Apply([]*types.Symbol{types.Plus, types.Times, g, g, g}[n-4], part(), part())
	}
}

func randomFunction(r *rand.Rand) *function {
	g := types.NewDefined("g", true, types.Plus.Params)
	rows := [][]types.Pattern{{{}, {}}}
	for range 1 + r.IntN(3) { // split a variable into 0 and a successor
		if row, column := rows[r.IntN(len(rows))], r.IntN(2); !row[column].Exact {
			zero := slices.Clone(row)
			zero[column].Exact, row[column].Succs = true, row[column].Succs+1
			rows = append(rows, zero)
		}
	}
	if p := &rows[r.IntN(len(rows))][r.IntN(2)]; r.IntN(4) == 0 { // a mutant
		p.Succs, p.Exact = r.IntN(3), r.IntN(2) == 0
	}
	for _, row := range rows {
		body := randomIndividual(r, r.IntN(3), 2, g)
		if r.IntN(2) == 0 && row[0].Succs > 0 && !row[0].Exact {
			body = types.Apply(types.Plus, body, types.Apply(g, types.Bound(1), randomIndividual(r, 1, 2, types.Plus)))
		}
		g.Equations = append(g.Equations, types.Equation{Patterns: row, Body: body})
	}
	return &function{symbol: g}
}

func (g *function) applying(x, y int) (found []types.Equation) {
	fits := func(p types.Pattern, n int) bool { return n == p.Succs || n > p.Succs && !p.Exact }
	for _, e := range g.symbol.Equations {
		if fits(e.Patterns[0], x) && fits(e.Patterns[1], y) {
			found = append(found, e)
		}
	}
	return found
}

// value computes t for the variables x and y, until the fuel runs out.
func (g *function) value(t *types.Type, x, y int) int {
	if g.fuel--; g.fuel < 0 {
		return 0
	}
	args := make([]int, 2)
	for i, a := range t.Args {
		if args[i] = g.value(a, x, y); args[i] > 1000 {
			g.fuel = -1
			return 0
		}
	}
	switch t.Head {
	case nil:
		return []int{y, x}[t.Index]
	case types.Zero:
		return int(t.Index)
	case types.Succ:
		return args[0] + 1
	case types.Plus:
		return args[0] + args[1]
	case types.Times:
		return args[0] * args[1]
	}
	e := g.applying(args[0], args[1])[0]
	return g.value(e.Body, args[0]-e.Patterns[0].Succs, args[1]-e.Patterns[1].Succs)
}

// TestRandomEquations compares the kernel and the unifier with arithmetic itself.
func TestRandomEquations(t *testing.T) {
	r, counts := rand.New(rand.NewPCG(1, 1)), map[string]int{}
	p := types.NewSymbol("P", 1)
	for range 1500 {
		g, total := randomFunction(r), true
		for n := range 36 {
			total = total && len(g.applying(n/6, n%6)) == 1
		}
		err := kernel.Admit(g.symbol)
		counts[fmt.Sprintf("%T", err)]++
		text := new(types.Printer).Equations(g.symbol)
		if loops := errors.As(err, new(kernel.NotDecreasing)); total != (err == nil || loops) {
			t.Fatalf("%s: got %v", text, err)
		}
		for i := 0; err == nil && i < 12; i++ {
			variables := 2 * (i % 2)
			a, b := randomIndividual(r, 2, variables, g.symbol), randomIndividual(r, 2, variables, g.symbol)
			if i%3 == 0 {
				b = types.Normalize(a)
			}
			agree := true
			g.fuel = 5000
			for n := range 9 {
				agree = agree && g.value(a, n/3, n%3) == g.value(b, n/3, n%3)
			}
			if g.fuel < 0 {
				counts["too long"]++
				continue
			}
			bind := func(i *types.Type) *types.Type {
				return types.Bind(types.KindForall, "x", types.Individual, types.Bind(types.KindForall, "y", types.Individual, types.Apply(p, i)))
			}
			accepted, unified := given(bind(a), bind(b), nil) == nil, types.NewSolver(100_000).Unify(bind(a), bind(b)) == nil
			if accepted != unified || accepted && !agree || !accepted && (variables == 0 && agree || i%3 == 0) {
				t.Fatalf("%s\n%v and %v: kernel %v, unifier %v, numbers %v", text, bind(a), bind(b), accepted, unified, agree)
			}
			counts[fmt.Sprint(variables, " variables, equal: ", accepted)]++
		}
	}
	t.Log(counts)
	for what, n := range counts {
		if what != "too long" && n < 30 || what == "too long" && n > 200 || len(counts) < 8 {
			t.Errorf("%s: %d of %v", what, n, counts)
		}
	}
}

// TestNoFalseEquationIsProved asks of each generated term that is accepted, and
// that the checker can give an equation's type, that the equation be true.
func TestNoFalseEquationIsProved(t *testing.T) {
	proved := 0
	for seed := range uint64(4) {
		f, g := load(t, gen.Prelude), gen.NewGrower(seed, true)
		for i := range 250 {
			name := fmt.Sprint("t", i)
			def := f.try(g.Definition(name))
			if def.Derivation == nil {
				continue
			}
			f.add(def)
			g.Accept(name)
			for n := range 16 {
				left, right := n/4, n%4
				if f.try(fmt.Sprintf("#check %s : %d ≡ %d", name, left, right)).Derivation == nil {
					continue
				}
				if proved++; left != right {
					t.Fatalf("seed %d: %sproves %d ≡ %d", seed, def.text, left, right)
				}
			}
		}
	}
	if proved < 40 {
		t.Errorf("only %d equations were proved", proved)
	}
}
