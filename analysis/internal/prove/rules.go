package prove

import "github.com/lvtau/lvtau/analysis/internal/types"

// simplify returns a left rule with one premise that applies because f is
// known, or nil if there is none.
func (s *search) simplify(f, goal *formula) proof {
	then := s.proving(goal)
	s.spend(len(f.parents))
	if f.op == implies && applies(f) {
		return func() *term { return s.modusPonens(f, then) }
	}
	for _, h := range f.parents {
		switch {
		case h.op == implies && applies(h):
			return func() *term { return s.modusPonens(h, then) }
		case h.active && redundant(h):
			return func() *term { return s.retire(h, then) }
		}
	}
	var rule func(*formula, proof) *term
	switch {
	case !f.active:
		return nil
	case redundant(f):
		rule = func(_ *formula, then proof) *term { return then() }
	case f.op == and:
		rule = func(f *formula, _ proof) *term { return s.split(f, goal) }
	case f.op == implies && f.left.op == and:
		rule = s.curry
	case f.op == implies && f.left.op == or:
		rule = s.distribute
	default:
		return nil
	}
	return func() *term { return s.retire(f, func() *term { return rule(f, then) }) }
}

// applies reports whether modus ponens on the implication h yields something new.
func applies(h *formula) bool { return h.known != nil && h.left.known != nil && h.right.known == nil }

// redundant reports whether h follows from a known part of it, or from nothing.
func redundant(h *formula) bool {
	switch h.op {
	case or:
		return h.left.known != nil || h.right.known != nil
	case implies:
		return h.right.known != nil || h.left.op == falsum || h.left == h.right
	default:
		return false
	}
}

func (s *search) modusPonens(h *formula, then proof) *term {
	f, a := h.known, h.left.known
	result := lemma{
		formula: h.right,
		meaning: func(args []*term) *term { return s.apply(f, s.use(a), args) },
		shared:  h.right.op != implies,
	}
	return s.retire(h, func() *term { return s.derive(result, then) })
}

// split takes A ∧ B apart, as p (λx y. …).
func (s *search) split(h, goal *formula) *term {
	x, y := &variable{formula: h.left}, &variable{formula: h.right}
	t := s.assume(x, func() *term { return s.assume(y, s.proving(goal)) })
	if t == nil || x.uses+y.uses == 0 {
		return t
	}
	both := value(x, value(y, t))
	both.splits = true
	return s.instantiate(h.known, goal, both)
}

// cases takes A ∨ B apart, as d (λx. …) (λy. …).
func (s *search) cases(h, goal *formula) *term {
	then := s.proving(goal)
	return s.retire(h, func() *term {
		x, y := &variable{formula: h.left}, &variable{formula: h.right}
		left := s.assume(x, then)
		if left == nil || x.uses == 0 {
			return left
		}
		right := s.assume(y, then)
		if right == nil || y.uses == 0 {
			discard(left)
			return right
		}
		return s.instantiate(h.known, goal, lambda(x, left), lambda(y, right))
	})
}

// curry turns A ∧ B → C into A → B → C.
func (s *search) curry(h *formula, then proof) *term {
	return s.derive(lemma{
		formula: s.join(implies, h.left.left, s.join(implies, h.left.right, h.right)),
		arity:   2,
		meaning: func(args []*term) *term { return s.apply(h.known, s.pair(args[0], args[1]), args[2:]) },
	}, then)
}

// distribute turns A ∨ B → C into A → C and B → C.
func (s *search) distribute(h *formula, then proof) *term {
	half := func(side int, disjunct *formula) lemma {
		return lemma{
			formula: s.join(implies, disjunct, h.right),
			arity:   1,
			meaning: func(args []*term) *term { return s.apply(h.known, s.inject(side, args[0]), args[1:]) },
		}
	}
	return s.derive(half(0, h.left.left), func() *term { return s.derive(half(1, h.left.right), then) })
}

// argument proves the C → D of a hypothesis (C → D) → B.
func (s *search) argument(h *formula) *term {
	c, d := h.left.left, h.left.right
	weaker := lemma{
		formula: s.join(implies, d, h.right),
		arity:   1,
		meaning: func(args []*term) *term { return s.apply(h.known, lambda(new(variable), args[0]), args[1:]) },
	}
	x := &variable{formula: c}
	return lambda(x, s.retire(h, func() *term {
		return s.assume(x, func() *term { return s.derive(weaker, s.proving(d)) })
	}))
}

// conclude replaces the implication h by what it gives for argument.
func (s *search) conclude(h *formula, argument *term, then proof) *term {
	used := false
	result := lemma{
		formula: h.right,
		meaning: func(args []*term) *term {
			used = true
			return s.apply(h.known, argument, args)
		},
		shared: true,
	}
	t := s.retire(h, func() *term { return s.derive(result, then) })
	if !used {
		discard(argument)
	}
	return t
}

// evident reports whether the goal is built from known formulas by at most
// depth levels of ∧ and ∨.
func evident(goal *formula, depth int) bool {
	switch {
	case goal.known != nil || depth == 0:
		return goal.known != nil
	case goal.op == and:
		return evident(goal.left, depth-1) && evident(goal.right, depth-1)
	default:
		return goal.op == or && (evident(goal.left, depth-1) || evident(goal.right, depth-1))
	}
}

// assemble proves an evident goal.
func (s *search) assemble(goal *formula) *term {
	switch {
	case goal.known != nil:
		return s.use(goal.known)
	case goal.op == and:
		return s.pair(s.assemble(goal.left), s.assemble(goal.right))
	case evident(goal.left, evidentDepth):
		return s.inject(0, s.assemble(goal.left))
	default:
		return s.inject(1, s.assemble(goal.right))
	}
}

func (s *search) conjunction(goal *formula) *term {
	left := s.prove(goal.left)
	if left == nil {
		return nil
	}
	right := s.prove(goal.right)
	if right == nil {
		discard(left)
		return nil
	}
	return s.pair(left, right)
}

// disjunction proves one of the goal's disjuncts. An atom or a disjunction
// among them could gain only by a left rule, which serves the whole as well.
func (s *search) disjunction(goal *formula) *term {
	for side, disjunct := range []*formula{goal.left, goal.right} {
		var t *term
		switch s.spend(1); {
		case disjunct.known != nil || disjunct.op == and || disjunct.op == implies:
			t = s.prove(disjunct)
		case disjunct.op == or:
			t = s.disjunction(disjunct)
		}
		if t != nil {
			return s.inject(side, t)
		}
	}
	return nil
}

// encoded proves A ∨ B as (A → Z) → (B → Z) → Z for a new Z. The proof is a
// value, and puts off the choice of a disjunct.
func (s *search) encoded(goal *formula) *term {
	symbol := types.NewSymbol("Z", types.Proposition)
	z := s.fresh(atom, symbol.Value())
	l := &variable{formula: s.join(implies, goal.left, z), family: lefts}
	r := &variable{formula: s.join(implies, goal.right, z), family: rights}
	return quantified(symbol, value(l, value(r, s.assume(l, func() *term { return s.assume(r, s.proving(z)) }))))
}

// caught proves the goal as catch α. …, with its negation in Γ.
func (s *search) caught(goal *formula) *term {
	alpha := &variable{formula: goal, family: covariables}
	t := s.derive(s.negation(alpha), s.proving(goal))
	if t == nil || alpha.uses == 0 {
		return t
	}
	return &term{form: catch, x: alpha, body: t}
}

// negation is the ¬A that a co-variable of type A^⊥ proves: λx. throw α x.
func (s *search) negation(alpha *variable) lemma {
	return lemma{
		formula: s.join(implies, alpha.formula, s.bottom),
		arity:   1,
		meaning: func(args []*term) *term {
			alpha.uses++
			return &term{form: throw, x: alpha, body: args[0]}
		},
	}
}

// generalized proves the goal by a strong value, if its form allows one.
func (s *search) generalized(goal *formula) *term {
	switch goal.op {
	case implies:
		x := &variable{formula: goal.left}
		return value(x, s.assume(x, s.proving(goal.right)))
	case and:
		t := s.conjunction(goal)
		if t != nil {
			t.general = true
		}
		return t
	case or:
		return s.encoded(goal)
	default:
		return s.prove(goal)
	}
}
