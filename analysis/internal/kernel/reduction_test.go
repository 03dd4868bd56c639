package kernel_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/gen"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Inference cannot type the states of a polymorphic program, since they have no
// annotations. So this test follows the proof of subject reduction: it reduces
// the derivation beside the machine, and has the kernel check every state.

type derivation = kernel.Derivation

// A typedState derives cτ.
type typedState struct {
	cut   *derivation
	store []*derivation // (τt) and (τE), each without its first premise
}

// A coercion is a ∀ rule or (≤), on the way from a term to its context.
type coercion struct {
	*derivation
	from, to *types.Type
}

// peel returns the rule that introduces d's phrase, and the coercions around it.
func peel(d *derivation, isContext bool) (own *derivation, around []coercion) {
	for ; d.Rule.IsLift() || d.Rule >= kernel.ForallRight; d = d.Premises[0] {
		if !d.Rule.IsLift() && isContext {
			around = append(around, coercion{d, d.Type, d.Premises[0].Type})
		} else if !d.Rule.IsLift() {
			around = slices.Insert(around, 0, coercion{d, d.Premises[0].Type, d.Type})
		}
	}
	return d, around
}

func (c coercion) on(premise *derivation, conclusion *types.Type) *derivation {
	return &derivation{Rule: kernel.Subsume, Type: conclusion, Premises: []*derivation{premise}, Eigens: c.Eigens, Witnesses: c.Witnesses}
}

func coerceTerm(d *derivation, coercions []coercion) *derivation {
	for _, c := range coercions {
		d = c.on(d, c.to)
	}
	return d
}

func coerceContext(d *derivation, coercions []coercion) *derivation {
	for _, c := range slices.Backward(coercions) {
		d = c.on(d, c.from)
	}
	return d
}

func lift(d *derivation, from, to core.Level) *derivation {
	for level := from + 1; level <= to; level++ {
		d = by(kernel.Lifts[level], d.Type, d)
	}
	return d
}

func cut(term, context *derivation, level core.Level) *derivation {
	return by(kernel.Cut, term.Type, term, lift(context, level, core.LevelContext))
}

func storeOf(bindings []*derivation) *derivation {
	d := by(kernel.Empty, nil)
	for _, b := range bindings {
		d = by(b.Rule, b.Type, d, b.Premises[1])
	}
	return d
}

func bindingsOf(d *derivation) []*derivation {
	if d.Rule == kernel.Empty {
		return nil
	}
	return append(bindingsOf(d.Premises[0]), d)
}

func (s *typedState) bind(rule kernel.Rule, d *derivation) {
	s.store = append(slices.Clip(s.store), by(rule, d.Type, nil, d))
}

// step follows the rule that applies to l.
func (s *typedState) step(rule machine.Rule, l *core.Closure) {
	term := s.cut.Premises[0]
	t, left := peel(term, false)
	e, right := peel(s.cut.Premises[1], true)
	all := slices.Concat(left, right)
	find := func(p core.Phrase) int {
		return slices.IndexFunc(l.Store, func(b core.Binding) bool { return b.Name == core.NameOf(p) })
	}
	switch rule {
	case machine.Beta:
		var general []*types.Symbol // the variables of the λ's quantifiers, outermost first
		for _, c := range all {
			for _, w := range c.Witnesses {
				t, general = substitute(t, map[*types.Symbol]*types.Type{general[0]: w}), general[1:]
			}
			general = slices.Concat(c.Eigens, general)
		}
		u := e.Premises[0]
		s.cut = cut(u, by(kernel.MuTilde, u.Type, cut(t.Premises[0], e.Premises[1], core.LevelCatchable)), core.LevelContext)
	case machine.Let:
		s.bind(kernel.StoreTerm, coerceTerm(term, right))
		s.cut = e.Premises[0]
	case machine.Catch:
		s.bind(kernel.StoreCatch, coerceContext(lift(e, core.LevelOf(l.Command.Context), core.LevelCatchable), all))
		s.cut = t.Premises[0]
	case machine.LookupAlpha:
		s.cut = cut(term, coerceContext(s.store[find(l.Command.Context)].Premises[1], right), core.LevelCatchable)
	case machine.LookupX:
		i := find(l.Command.Term)
		frame := by(kernel.Update, t.Type, coerceContext(e, all), storeOf(s.store[i+1:]))
		s.cut, s.store = cut(s.store[i].Premises[1], frame, core.LevelCatchable), s.store[:i]
	case machine.Restore:
		value := coerceTerm(term, right)
		s.bind(kernel.StoreTerm, value)
		s.cut, s.store = cut(value, e.Premises[0], core.LevelForcing), append(s.store, bindingsOf(e.Premises[1])...)
	case machine.None:
	}
}

// substitute copies d with values for some eigenvariables, and new ones for
// those that it binds.
func substitute(d *derivation, values map[*types.Symbol]*types.Type) *derivation {
	replace := func(a *types.Type) *types.Type {
		if a != nil {
			new(types.Variables).Visit(a, func(x *types.Symbol) {
				if values[x] != nil {
					a = types.Substitute(types.NewSolver(math.MaxInt).Generalize(a, x).Body(), values[x])
				}
			})
		}
		return a
	}
	copied := by(d.Rule, replace(d.Type))
	if len(d.Eigens) > 0 {
		values = maps.Clone(values)
	}
	for _, x := range d.Eigens {
		fresh := types.NewEigen(x.Name, x.Sort(), 0)
		copied.Eigens, values[x] = append(copied.Eigens, fresh), fresh.Value()
	}
	for _, w := range d.Witnesses {
		copied.Witnesses = append(copied.Witnesses, replace(w))
	}
	for _, p := range d.Premises {
		copied.Premises = append(copied.Premises, substitute(p, values))
	}
	return copied
}

// reduce checks each state of a #run, up to a bound, and counts the rules.
func (f *file) reduce(run *declaration, counts map[string]int) {
	l := *run.Phrase.(*core.Closure)
	s := typedState{cut: run.Derivation.Premises[0]}
	needed := core.Free(&l)
	for _, def := range slices.Backward(f.proved) {
		if name := &def.info.Declared[0].Entity.Name; slices.Contains(needed, name) {
			needed = append(needed, core.Free(def.Phrase)...)
			l.Store = slices.Insert(l.Store, 0, core.Bind(name, def.Phrase.(core.Term)))
			s.store = slices.Insert(s.store, 0, by(kernel.StoreTerm, def.Derivation.Type, nil, def.Derivation))
		}
	}
	signature := slices.DeleteFunc(slices.Clone(f.given), func(h kernel.Hypothesis) bool { return h.Rule == kernel.Var })
	signature = append(signature, kernel.Hypothesis{Name: &scope.Top.Name, Rule: kernel.CoConst, Type: s.cut.Type})
	for m := machine.New(&l); m.Steps < 80 && !m.Answered(); {
		rule := m.Next()
		if rule == machine.None {
			f.Fatalf("%s is stuck at %s", run.text, core.Print(m.Closure()))
		}
		if _, around := peel(s.cut.Premises[0], false); len(around) > 0 {
			counts["with ∀ "+string(rule)]++
		}
		counts[string(rule)]++
		s.step(rule, m.Closure())
		m.Step()
		d := substitute(by(kernel.Closure, nil, s.cut, storeOf(s.store)), map[*types.Symbol]*types.Type{})
		if err := kernel.Closed(signature, m.Closure(), d); err != nil {
			f.Fatalf("%s\nafter step %d, by %s: %v\n%s", run.text, m.Steps, rule, err, core.Print(m.Closure()))
		}
	}
}

func TestSecondOrderSubjectReduction(t *testing.T) {
	counts := map[string]int{}
	for seed := range uint64(4) {
		f, g := load(t, gen.Prelude), gen.NewGrower(seed, seed%2 == 1)
		for i := range 120 {
			name := fmt.Sprint("t", i)
			def := f.try(g.Definition(name))
			if def.Derivation == nil {
				continue
			}
			f.add(def)
			g.Accept(name)
			// Arguments make it run further.
			for _, args := range []string{"id a", "a b", "(λx _. x)", "a", ""} {
				if run := f.try(fmt.Sprintf("#run %s %s", name, args)); run.Derivation != nil {
					f.reduce(run, counts)
					break
				}
			}
		}
	}
	t.Log(counts)
	for _, what := range []string{"Beta", "Let", "Catch", "LookupAlpha", "LookupX", "Restore", "with ∀ Beta", "with ∀ Restore"} {
		if counts[what] < 50 {
			t.Errorf("only %d steps are by %s", counts[what], what)
		}
	}
}
