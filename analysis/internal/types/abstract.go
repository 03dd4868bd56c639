package types

import "slices"

// Remaining returns how many steps are left of the solver's budget.
func (s *Solver) Remaining() int { return s.budget }

// Abstract returns the predicate λx…. t, in which the occurrences of each
// individual have become its x, and how many occurrences there are. Choose, if
// not nil, says which of them to replace, counting from the left.
func (s *Solver) Abstract(t *Type, individuals []*Type, choose func(int) bool) (predicate *Type, occurrences int) {
	predicate = s.abstractBy(t, len(individuals), func(t *Type, variable func(int) *Type) *Type {
		i := slices.IndexFunc(individuals, func(individual *Type) bool { return s.alike(t, individual) })
		if i < 0 {
			return nil
		}
		if occurrences++; choose != nil && !choose(occurrences-1) {
			return t
		}
		return variable(i)
	})
	return predicate, occurrences
}

// AbstractNormal is Abstract on normal forms, in which 3 has an occurrence of 2.
func (s *Solver) AbstractNormal(t *Type, individuals []*Type) (predicate *Type, occurrences int) {
	normal := make([]*Type, len(individuals))
	for i, individual := range individuals {
		normal[i] = Normalize(individual)
	}
	predicate = s.abstractBy(Normalize(t), len(normal), func(t *Type, variable func(int) *Type) *Type {
		for i, individual := range normal {
			m, isNumeral := individual.Numeral()
			switch {
			case s.alike(t, individual):
				occurrences++
				return variable(i)
			case isNumeral && t.Head == Zero && int(t.Index) > m:
				occurrences++
				return Successors(int(t.Index)-m, variable(i))
			}
		}
		return nil
	})
	return predicate, occurrences
}

// Match finds for each pattern, such as ?x + 0, a part of t that has its head and
// unifies with it: the first that does as written, or else up to the equations.
// A pattern that has none is its own part. It reports whether any had one.
func (s *Solver) Match(t *Type, patterns []*Type) (parts []*Type, matched bool) {
	parts = slices.Clone(patterns)
	upToEquations := func(a, b *Type) bool {
		postponed := len(s.postponed)
		return SameNode(a, b) && s.Unify(a, b) == nil && len(s.postponed) <= postponed
	}
	for i, pattern := range patterns {
		pattern, found := s.Resolve(pattern), false
		for _, fits := range []func(a, b *Type) bool{s.matches, upToEquations} {
			s.abstractBy(t, 0, func(part *Type, _ func(int) *Type) *Type {
				if !found && !pattern.Is(Unknown) && part.IsWhole() && s.Try(func() bool { return fits(pattern, part) }) {
					parts[i], found, matched = part, true, true
				}
				return nil
			})
		}
	}
	return parts, matched
}

// matches unifies two individuals as they are written, without the equations.
func (s *Solver) matches(a, b *Type) bool {
	if a, b = s.Resolve(a), s.Resolve(b); a.Is(Unknown) || a.Head == Succ && b.Head == Zero {
		return s.Unify(a, b) == nil
	}
	return SameNode(a, b) && slices.EqualFunc(a.Args, b.Args, s.matches)
}

// abstractBy puts n λs around t. Replace gives each individual's replacement,
// or nil to look inside it.
func (s *Solver) abstractBy(t *Type, n int, replace func(t *Type, variable func(int) *Type) *Type) *Type {
	r := rewriter{leave: func(*Type, []*Type, int32) *Type { return nil }}
	r.enter = func(t *Type, depth int32) (*Type, bool) {
		if t = s.Resolve(t); t.IsIndividual() {
			if u := replace(t, func(i int) *Type { return Bound(n - 1 - i + int(depth)) }); u != nil {
				return u, false
			}
		}
		return t, len(t.Args) > 0
	}
	body := r.rewrite(t, 0)
	s.spend(r.steps)
	return Eta(n, func([]*Type) *Type { return body })
}

// alike reports whether two individuals are written alike, taking s(0) as 1.
func (s *Solver) alike(a, b *Type) bool {
	s.spend(1)
	if a, b = s.Resolve(a), s.Resolve(b); a.Head == Zero || b.Head == Zero {
		m, isNumeral := a.Numeral()
		n, isOneToo := b.Numeral()
		return isNumeral && isOneToo && m == n
	}
	return a == b || SameNode(a, b) && slices.EqualFunc(a.Args, b.Args, s.alike)
}
