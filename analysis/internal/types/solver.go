package types

import "github.com/lvtau/lvtau/analysis/internal/source"

// A rank orders the eigenvariables and unknowns of a declaration: first by
// depth, the number of (∀r) rules around, and then by an order within the
// depth. An unknown's solution holds only lower ranks. That one invariant rules
// out both cycles and escaping eigenvariables, and since each node bounds the
// ranks under it, keeping it rarely needs a walk. Rank 0 is for closed formulas.
type rank int64

// Within a depth, an eigenvariable is lowest, then come the unknowns that were
// lowered, then the others; and of two unknowns the later is the lower.
const (
	orderBits    = 40
	eigenOrder   = 1
	loweredOrder = 1 << (orderBits - 1)
	freshOrder   = 1<<orderBits - 1
)

func rankAt(depth int, order int64) rank { return rank(int64(depth)<<orderBits | order) }

func (r rank) depth() int { return int(r >> orderBits) }

// TooLarge is the panic of a Solver whose formulas have outgrown its limits.
type TooLarge struct{}

// A Solver makes and solves the unknowns of one declaration.
type Solver struct {
	// At is the phrase being checked. Unknowns solved now remember it.
	At source.Span
	// Solved lists the unknowns solved so far, in order.
	Solved []*Symbol

	// Cautious makes Unify fail with the reason Stuck where an unknown keeps the
	// equations from applying. Otherwise it tries equal arguments, or postpones.
	Cautious bool

	evaluator evaluator
	postponed []*Postponed // never changed in place, so that Try can put it back

	budget      int
	unmeasured  int  // steps since it last looked at the memory
	OutOfMemory bool // it was for lack of memory that it panicked
	clock       int64
	trials      int      // how many calls of Try are under way
	trail       []change // what they may have to undo
}

// A change is the old value of a rank or of a solution.
type change struct {
	rank     *rank
	oldRank  rank
	solution **Type
	old      *Type
}

// NewSolver returns a solver that panics with TooLarge once it has visited
// about that many nodes.
func NewSolver(budget int) *Solver { return &Solver{budget: budget} }

// Allow adds to the solver's budget.
func (s *Solver) Allow(steps int) { s.budget += steps }

func (s *Solver) spend(steps int) {
	if s.budget -= steps; s.budget < 0 {
		panic(TooLarge{})
	}
	if s.unmeasured += steps; s.unmeasured > memoryInterval {
		if s.unmeasured, s.OutOfMemory = 0, !source.Affords(0, solvingShare); s.OutOfMemory {
			panic(TooLarge{})
		}
	}
}

// After so many steps, a solver sees whether the heap is past a share of its limit.
// The rest is for the derivation's frozen copy, and the kernel.
const (
	memoryInterval = 100_000
	solvingShare   = 0.55
)

// NewUnknown returns an unknown that may mention the eigenvariables of at most
// that depth. Its name, if not empty, is a hint for printing.
func (s *Solver) NewUnknown(name string, sort Sort, depth int) *Symbol {
	s.clock++
	u := NewSymbol(name, sort)
	u.Role, u.rank = Unknown, rankAt(depth, freshOrder-s.clock)
	return u
}

// Substitute is the function Substitute, charged to the solver's budget.
func (s *Solver) Substitute(body *Type, values ...*Type) *Type {
	t, steps := substitute(body, values)
	s.spend(steps)
	return t
}

// Resolve is the function Resolve, and shortens the chain that it follows.
func (s *Solver) Resolve(t *Type) *Type {
	end := Resolve(t)
	for t != end && len(t.Args) == 0 && t.Head.solution != end {
		next := t.Head.solution
		s.setSolution(t.Head, end)
		t = next
	}
	return end
}

// Finish shortens every chain of unknowns, for those who only read them.
func (s *Solver) Finish() {
	for _, u := range s.Solved {
		u.solution = s.Resolve(u.solution)
	}
}

// Try calls f, and takes back what f solved unless it returns true.
func (s *Solver) Try(f func() bool) bool {
	changes, solved, postponed := len(s.trail), len(s.Solved), s.postponed
	s.trials++
	ok := f()
	s.trials--
	if !ok {
		for i := len(s.trail) - 1; i >= changes; i-- {
			if c := s.trail[i]; c.rank != nil {
				*c.rank = c.oldRank
			} else {
				*c.solution = c.old
			}
		}
		s.Solved, s.postponed = s.Solved[:solved], postponed
	}
	if !ok || s.trials == 0 {
		s.trail = s.trail[:changes]
	}
	return ok
}

// Would returns what f does, and takes back all that f solved.
func (s *Solver) Would(f func() bool) (ok bool) {
	s.Try(func() bool {
		ok = f()
		return false
	})
	return ok
}

func (s *Solver) setRank(at *rank, r rank) {
	if s.trials > 0 {
		s.trail = append(s.trail, change{rank: at, oldRank: *at})
	}
	*at = r
}

func (s *Solver) setSolution(u *Symbol, t *Type) {
	if s.trials > 0 {
		s.trail = append(s.trail, change{solution: &u.solution, old: u.solution})
	}
	u.solution = t
}

// MakeConstant solves the unknown predicate p with the one that is always body,
// and reports whether it could. Unify would solve an unknown body with p instead,
// and solves nothing against an invalid one.
func (s *Solver) MakeConstant(p *Symbol, body *Type) bool {
	return s.Try(func() bool {
		return s.solve(p, Eta(len(p.Params), func([]*Type) *Type { return body })) == nil && s.resume() == nil
	})
}

// solve makes t the solution of u.
func (s *Solver) solve(u *Symbol, t *Type) *Failure {
	if t.loose > 0 {
		return &Failure{Reason: Clash}
	}
	if f := s.lower(t, u); f != nil {
		return f
	}
	s.setSolution(u, t)
	u.SolvedAt = s.At
	s.Solved = append(s.Solved, u)
	return nil
}

// lower brings every rank in t below u's.
func (s *Solver) lower(t *Type, u *Symbol) *Failure {
	if t.rank < u.rank {
		return nil
	}
	s.spend(1)
	var bound rank
	parts := t.Args
	if resolved := s.Resolve(t); resolved != t {
		parts = []*Type{resolved}
	} else if t.Kind == KindFree {
		switch head := t.Head; {
		case head == u:
			return &Failure{Reason: Cycle, Symbol: u}
		case head.rank > u.rank && head.Role == Eigen:
			return &Failure{Reason: Escape, Symbol: head}
		case head.rank > u.rank:
			s.clock++
			s.setRank(&head.rank, rankAt(u.rank.depth(), loweredOrder-s.clock))
		}
		bound = t.Head.rank
	}
	for _, part := range parts {
		if f := s.lower(part, u); f != nil {
			return f
		}
		bound = max(bound, part.rank)
	}
	s.setRank(&t.rank, max(bound, rankAt(0, eigenOrder)))
	return nil
}
