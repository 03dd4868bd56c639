package prove

import "slices"

// The search is Dyckhoff's contraction-free calculus LJT, which needs no check
// for loops: each left rule replaces an active hypothesis by simpler ones.
//
//	A ∧ B        by  A, B                 A, A → B     by  A, B
//	A ∨ B        by  A, and then by B     A ∧ B → C    by  A → B → C
//	(C → D) → B  by  B, once D follows    A ∨ B → C    by  A → C, B → C
//	                 from C and D → B
//
// Only the last rule on the left, and the choice of a disjunct on the right,
// can go wrong. A sequent that has failed before, or that is not classically
// valid, fails at once. A step whose new hypothesis goes unused is left out of
// the proof, and a case analysis then skips its other case.
//
// The classical search adds one rule: to prove the atom G, catch it, and assume
// ¬G by throwing. Then every valid sequent has a proof, and no choice is wrong.
type search struct {
	*formulas
	solver    solver
	classical bool

	gamma    []*formula // the known formulas, oldest first
	examined int        // how many of them simplify has been through
	active   hash
	failed   map[sequent]bool
}

// evidentDepth is how far a goal is looked into for a proof that needs no left
// rule, and so makes no detour.
const evidentDepth = 3

type sequent struct {
	active hash
	goal   *formula
}

// A proof function goes on with the search, and returns nil if it fails.
type proof func() *term

func (s *search) proving(goal *formula) proof { return func() *term { return s.prove(goal) } }

func (s *search) prove(goal *formula) *term {
	s.spend(nodeCost)
	switch {
	case evident(goal, evidentDepth):
		return s.assemble(goal)
	case s.bottom.known != nil:
		return s.instantiate(s.bottom.known, goal)
	case goal.op == implies:
		x := &variable{formula: goal.left}
		return lambda(x, s.assume(x, s.proving(goal.right)))
	}

	defer func(examined int) { s.examined = examined }(s.examined)
	for ; s.examined < len(s.gamma); s.examined++ {
		if rule := s.simplify(s.gamma[s.examined], goal); rule != nil {
			return rule()
		}
	}

	key := sequent{s.active, goal}
	if s.failed[key] {
		return nil
	}
	t := s.branch(goal)
	if t == nil {
		s.failed[key] = true
	}
	return t
}

// branch applies the rules that have two premises or need a choice.
func (s *search) branch(goal *formula) *term {
	hypotheses := s.hypotheses()
	if !s.entails(hypotheses, goal) {
		return nil
	}
	switch {
	case goal.op == and:
		return s.conjunction(goal)
	case s.classical && goal.op == or:
		return s.encoded(goal)
	case s.classical && goal.op == atom && s.join(implies, goal, s.bottom).known == nil:
		return s.caught(goal)
	}

	compound := s.byRelevance(hypotheses, goal)
	for _, h := range compound {
		if h.op == or {
			return s.cases(h, goal)
		}
	}
	if goal.op == or {
		if t := s.disjunction(goal); t != nil {
			return t
		}
	}
	for _, h := range compound {
		if argument := s.argument(h); argument != nil {
			return s.conclude(h, argument, s.proving(goal))
		}
	}
	return nil
}

func (s *search) hypotheses() []*formula {
	s.spend(len(s.gamma))
	var active []*formula
	for _, f := range s.gamma {
		if f.active {
			active = append(active, f)
		}
	}
	return active
}

// entails reports whether the goal follows classically.
func (s *search) entails(hypotheses []*formula, goal *formula) bool {
	defer s.solver.undo(0)
	return !s.solver.falsify(hypotheses, goal, s.bottom)
}

// byRelevance returns the disjunctions and the (C → D) → B among the
// hypotheses. The first is one that a classical proof cannot do without, once
// it does without those that are moved to the end.
func (s *search) byRelevance(hypotheses []*formula, goal *formula) []*formula {
	var simple, compound []*formula
	for _, h := range hypotheses {
		if h.op == or || h.op == implies && h.left.op == implies {
			compound = append(compound, h)
		} else {
			simple = append(simple, h)
		}
	}
	idle := 0
	for idle < len(compound)-1 && s.entails(slices.Concat(simple, compound[idle+1:]), goal) {
		idle++
	}
	return slices.Concat(compound[idle:], compound[:idle])
}

// assume goes on with x in Γ.
func (s *search) assume(x *variable, then proof) *term {
	f := x.formula
	if f.known != nil {
		return then()
	}
	f.known, s.gamma = x, append(s.gamma, f)
	s.toggle(f)
	t := then()
	s.toggle(f)
	f.known, s.gamma = nil, s.gamma[:len(s.gamma)-1]
	return t
}

// derive goes on with l in Γ.
func (s *search) derive(l lemma, then proof) *term {
	x := &variable{formula: l.formula}
	if t := s.assume(x, then); t != nil {
		return s.eliminate(x, l, t)
	}
	return nil
}

// retire goes on with f inactive. It stays known, since the hypotheses that
// replace it imply it.
func (s *search) retire(f *formula, then proof) *term {
	if f.active {
		s.toggle(f)
		defer s.toggle(f)
	}
	return then()
}

func (s *search) toggle(f *formula) {
	f.active = !f.active
	s.active.toggle(f.hash)
}
