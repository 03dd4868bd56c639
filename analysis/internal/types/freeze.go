package types

import "slices"

// A Freezer copies formulas into ones that mention no unknown. A solved unknown
// gives way to its solution, and an unsolved one to an Arbitrary symbol that
// prints as it does. The copies keep the sharing of their originals.
type Freezer struct {
	solver *Solver
	copied []*Type // the nodes that hold their copy; a map would cost more
}

// NewFreezer returns a Freezer, which must be closed before s solves more.
func (s *Solver) NewFreezer() *Freezer { return &Freezer{solver: s} }

// Freeze returns the frozen copy of t, which may be nil.
func (f *Freezer) Freeze(t *Type) *Type {
	switch {
	case t == nil || t.IsFrozen():
		return t
	case t.frozen == nil:
		t.frozen = f.copy(t)
		f.copied = append(f.copied, t)
	}
	return t.frozen
}

func (f *Freezer) copy(t *Type) *Type {
	args := slices.Clone(t.Args)
	for i, a := range args {
		args[i] = f.Freeze(a)
	}
	if !t.Is(Unknown) {
		return build(*t, args)
	}
	u := t.Head
	if u.solution != nil {
		return f.solver.beta(f.Freeze(u.solution), args)
	}
	if u.twin == nil {
		u.twin = &Symbol{Name: u.Name, Role: Arbitrary, Individual: u.Individual, Params: u.Params, twin: u}
	}
	return Apply(u.twin, args...)
}

// beta is the function beta, charged to the solver's budget.
func (s *Solver) beta(predicate *Type, args []*Type) *Type {
	if len(args) == 0 {
		return predicate
	}
	for range args {
		if predicate.Kind != KindLambda {
			return Invalid
		}
		predicate = predicate.Body()
	}
	return s.Substitute(predicate, args...)
}

// Close forgets the copies, which later solutions would make stale.
func (f *Freezer) Close() {
	for _, t := range f.copied {
		t.frozen = nil
	}
	f.copied = nil
}
