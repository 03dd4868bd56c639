package types

import "slices"

// A Reason is why two formulas do not unify.
type Reason uint8

// The reasons.
const (
	Clash     Reason = iota // they differ
	Cycle                   // the unknown Symbol would contain itself
	Escape                  // the eigenvariable Symbol would leave its scope
	Predicate               // the unknown predicate Symbol cannot be guessed
	Stuck                   // no equation applies until the unknown Symbol is solved
)

// A Failure explains why two formulas do not unify.
type Failure struct {
	Reason Reason
	Symbol *Symbol

	// The individuals or defined types that differ, if equations bear on them.
	left, right *Type
}

// Unify makes a and b equal, or else solves nothing and says why. It goes under
// binders without opening them: no solution may mention a bound name.
func (s *Solver) Unify(a, b *Type) (failure *Failure) {
	s.Try(func() bool {
		u := unifier{Solver: s}
		solved := len(s.Solved)
		if failure = u.unify(a, b); failure == nil && len(s.Solved) > solved {
			failure = s.resume()
		}
		return failure == nil
	})
	return failure
}

type unifier struct {
	*Solver
	pairs    Pairs
	guessing bool // it is trying equal arguments, and must not postpone
}

func (u *unifier) unify(a, b *Type) *Failure {
	a, b = u.Resolve(a), u.Resolve(b)
	if b.Is(Unknown) && (!a.Is(Unknown) || solveFirst(b.Head, a.Head)) {
		a, b = b, a
	}
	u.spend(1)
	switch {
	case a == b:
		return nil
	case Decomposes(a, b) && len(a.Args) == 0:
		return nil
	case a.Is(Unknown) && a.Head != b.Head:
		return u.flexible(a, b)
	case a.Kind == KindInvalid || b.Kind == KindInvalid || u.pairs.Met(a, b):
		return nil
	case Decomposes(a, b):
		return u.unifyAll(a.Args, b.Args)
	case isBlind(a) || isBlind(b):
		return nil
	case a.IsIndividual() || b.IsIndividual():
		return u.blame(u.individuals(a, b), a, b)
	case Height(a) > Height(b):
		return u.unify(Unfold(a), b)
	case Height(b) > 0:
		return u.unify(a, Unfold(b))
	case a.Is(Defined) || b.Is(Defined):
		return u.blame(u.definedTypes(a, b), a, b)
	}
	return &Failure{Reason: Clash}
}

// isBlind reports whether t applies equations to something that has an error, and
// so might compute to anything.
func isBlind(t *Type) bool { return t.HasInvalid() && t.Is(Defined) }

// solveFirst reports whether, of two unknowns that meet, p should be the one
// to be solved.
func solveFirst(p, q *Symbol) bool {
	if len(p.Params) != len(q.Params) {
		return len(p.Params) < len(q.Params)
	}
	return p.rank > q.rank
}

func (u *unifier) unifyAll(as, bs []*Type) *Failure {
	for i := range as {
		if f := u.unify(as[i], bs[i]); f != nil {
			return f
		}
	}
	return nil
}

// flexible unifies a, whose head is an unknown, with b.
func (u *unifier) flexible(a, b *Type) *Failure {
	if len(a.Args) == 0 {
		f := u.solve(a.Head, b)
		switch { // unfolding or computing may drop the part at fault
		case f == nil:
			return nil
		case b.IsIndividual():
			return u.numbers(u.evaluator.number(a), u.evaluator.number(b))
		case b.Is(Abbreviation) && (!b.Head.injective || Expose(b).Is(Unknown)):
			return u.unify(a, Unfold(b))
		case u.Try(func() bool { return Computes(b) && u.solve(a.Head, u.evaluator.normalize(b)) == nil }):
			return nil
		}
		return f
	}
	if b.Kind == KindInvalid {
		return nil
	}
	if predicate := abstract(b, a.Args); predicate != nil {
		return u.solve(a.Head, predicate)
	}
	if !b.Is(Defined) && b.IsAtomic() {
		b = Expose(b)
	}
	if b.Kind == KindFree && slices.Equal(b.Head.Params, a.Head.Params) {
		if b.Head != a.Head {
			if f := u.solve(a.Head, b.Head.Value()); f != nil {
				return f
			}
		}
		if u.unifyAll(a.Args, b.Args) == nil {
			return nil
		}
	}
	return &Failure{Reason: Predicate, Symbol: a.Head}
}

// abstract returns λargs. t if args are distinct bound names and t has no
// other, and otherwise nil. It is then the only solution of ?P(args) = t.
func abstract(t *Type, args []*Type) *Type {
	position := make(map[int32]int, len(args))
	for i, a := range args {
		if _, repeated := position[a.Index]; repeated || a.Kind != KindBound {
			return nil
		}
		position[a.Index] = len(args) - 1 - i
	}
	closed := true
	body, _ := mapLoose(t, func(index, depth int32, parts []*Type) *Type {
		i, ok := position[index]
		closed = closed && ok
		return Bound(i+int(depth), parts...)
	})
	if !closed {
		return nil
	}
	return Eta(len(args), func([]*Type) *Type { return body })
}
