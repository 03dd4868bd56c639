package kernel

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A definition is the kernel's copy of equations that it has admitted. It
// computes with no others.
type definition struct {
	symbol    *types.Symbol
	equations []types.Equation
	inspected []int // the arguments that some pattern looks into
	branches  bool  // an equation has two recursive uses, so calls may repeat

	// In a primitive recursion, f(x, s(n)) = … f(x, n) …, the counter is n.
	primitive *types.Equation
	counter   int
}

var noEquations definition

func definitionOf(f *types.Symbol) *definition {
	if f == nil || f.Role != types.Defined || f == types.Plus || f == types.Times {
		return &noEquations
	}
	d, ok := f.Admitted.(*definition)
	if !ok || d.symbol != f {
		panic(rejection{fmt.Errorf("the equations of %s were not admitted", f.Name)})
	}
	return d
}

// The faults of a definition.
type (
	// Uncovered is a case that no equation covers.
	Uncovered struct{ Case []types.Pattern }
	// Overlap is a case that two equations cover.
	Overlap struct {
		Case          []types.Pattern
		First, Second int
	}
	// NotDecreasing is the first recursive use after which no argument is left
	// that every use has made smaller.
	NotDecreasing struct {
		Use   *types.Type
		Alone bool // it makes no argument smaller, whatever the other uses do
	}
)

func (Uncovered) Error() string     { return "a case is missing" }
func (Overlap) Error() string       { return "two equations overlap" }
func (NotDecreasing) Error() string { return "no argument decreases" }

// Admit lets the kernel compute with the equations of f, if they define a total
// function: exactly one applies to any numerals, and one argument is a strict
// part of its pattern in every recursive use. Normal forms then exist and are
// unique.
func Admit(f *types.Symbol) error {
	return run(nil, func(k *kernel) {
		d := &definition{symbol: f}
		rows := make([]int, len(f.Equations))
		for i, e := range f.Equations {
			wellFormed(len(e.Patterns) == len(f.Params) && !e.Body.IsOpen() && !e.Body.HasInvalid())
			d.equations, rows[i] = append(d.equations, types.Equation{Patterns: slices.Clone(e.Patterns), Body: e.Body}), i
		}
		for i, sort := range f.Params {
			if slices.ContainsFunc(d.equations, func(e types.Equation) bool { return e.Patterns[i].Exact || e.Patterns[i].Succs != 0 }) {
				wellFormed(sort == types.Individual)
				d.inspected = append(d.inspected, i)
			}
		}
		k.covers(d, rows, nil)
		d.terminates()
		f.Admitted = d
	})
}

func wellFormed(ok bool) {
	if !ok {
		panic(rejection{errors.New("an equation is ill formed")})
	}
}

// covers requires that just one equation apply in each case that starts as
// chosen does. The rows are the equations that apply so far.
func (k *kernel) covers(d *definition, rows []int, chosen []types.Pattern) {
	column := len(chosen)
	if column == len(d.symbol.Params) {
		if len(rows) == 0 {
			panic(rejection{Uncovered{chosen}})
		} else if len(rows) > 1 {
			panic(rejection{Overlap{chosen, rows[0], rows[1]}})
		}
		return
	}
	// The same patterns match from each of these numbers up to the next.
	starts := []int{0}
	for _, row := range rows {
		p := d.equations[row].Patterns[column]
		wellFormed(p.Succs >= 0)
		if starts = append(starts, p.Succs); p.Exact {
			starts = append(starts, p.Succs+1)
		}
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	for i, n := range starts {
		k.spend(10 + len(rows))
		matching := slices.DeleteFunc(slices.Clone(rows), func(row int) bool {
			return !matches(d.equations[row].Patterns[column], number{n: n})
		})
		k.covers(d, matching, append(chosen, types.Pattern{Succs: n, Exact: i+1 < len(starts)}))
	}
}

// terminates requires an argument that every recursive use makes smaller, and
// that the other symbols on the right were defined without this one.
func (d *definition) terminates() {
	decreasing, seen := slices.Clone(d.inspected), map[*types.Symbol]bool{}
	var patterns []types.Pattern
	uses, primitive := 0, false
	// Depth counts the binders around t, and is negative inside an abbreviation.
	var visit func(t *types.Type, depth int)
	visit = func(t *types.Type, depth int) {
		switch {
		case t.Head == d.symbol:
			wellFormed(depth >= 0 && len(t.Args) == len(patterns))
			stays := func(i int) bool { return !isStrictPart(t.Args[i], patterns[i], depth+len(patterns)-1-i) }
			if decreasing = slices.DeleteFunc(decreasing, stays); len(decreasing) == 0 {
				panic(rejection{NotDecreasing{t, len(slices.DeleteFunc(slices.Clone(d.inspected), stays)) == 0}})
			}
			for i, arg := range t.Args {
				primitive = primitive && arg.Kind == types.KindBound && int(arg.Index) == len(patterns)-1-i &&
					!patterns[i].Exact && (i == decreasing[0] || patterns[i].Succs == 0)
			}
			uses++
		case t.Is(types.Defined):
			definitionOf(t.Head)
		case t.Is(types.Abbreviation) && !seen[t.Head]:
			seen[t.Head] = true
			visit(t.Head.Body, -1)
		case depth >= 0 && (t.Kind == types.KindForall || t.Kind == types.KindExists || t.Kind == types.KindLambda):
			depth++
		}
		for _, part := range t.Args {
			visit(part, depth)
		}
	}
	for _, e := range d.equations {
		patterns, uses, primitive = e.Patterns, 0, true
		if visit(e.Body, 0); uses > 0 && primitive {
			d.primitive, d.counter = &e, decreasing[0]
		}
		d.branches = d.branches || uses > 1
	}
}

// isStrictPart reports whether arg is a strict part of p, whose variable has
// that index.
func isStrictPart(arg *types.Type, p types.Pattern, variable int) bool {
	succs := 0
	for ; arg.Head == types.Succ; arg = arg.Args[0] {
		succs++
	}
	if p.Exact {
		return arg.Head == types.Zero && succs+int(arg.Index) < p.Succs
	}
	return arg.Kind == types.KindBound && int(arg.Index) == variable && succs < p.Succs
}
