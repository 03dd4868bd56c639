package types

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// Unification up to equations compares normal forms. A defined symbol is not
// injective, but where it heads both sides, equal arguments are tried first:
// that is how ?m + ?n meets 2 + 3. A comparison that an unknown still blocks,
// such as that of double(?n) and 4, is postponed until more is solved.

// A Postponed comparison waits for an unknown.
type Postponed struct {
	Left, Right *Type
	Blocker     *Symbol
	At          source.Span

	unknowns []*Symbol // solving any of these resumes it
}

// Waiting returns the oldest comparison that is still postponed, or nil.
func (s *Solver) Waiting() *Postponed {
	if len(s.postponed) == 0 {
		return nil
	}
	return s.postponed[0]
}

// ComputedTooMuch reports whether it was equations that made s panic with TooLarge.
func (s *Solver) ComputedTooMuch() bool { return s.evaluator.exhausted }

func (u *unifier) postpone(a, b *Type, blocker *Symbol) *Failure {
	if u.Cautious || u.guessing {
		return &Failure{Reason: Stuck, Symbol: blocker}
	}
	u.spend(len(u.postponed))
	u.postponed = append(slices.Clip(u.postponed), &Postponed{a, b, blocker, u.At, Unknowns(Arrow(a, b))})
	return nil
}

// resume makes the postponed comparisons of which an unknown has been solved.
func (s *Solver) resume() *Failure {
	if len(s.postponed) == 0 {
		return nil
	}
	defer func(at source.Span, cautious bool) { s.At, s.Cautious = at, cautious }(s.At, s.Cautious)
	for {
		s.spend(len(s.postponed) / 16)
		i := slices.IndexFunc(s.postponed, func(p *Postponed) bool {
			return slices.ContainsFunc(p.unknowns, func(u *Symbol) bool { return u.solution != nil })
		})
		if i < 0 {
			return nil
		}
		p, u := s.postponed[i], unifier{Solver: s}
		s.postponed, s.At, s.Cautious = slices.Concat(s.postponed[:i], s.postponed[i+1:]), p.At, false
		if f := u.unify(p.Left, p.Right); f != nil {
			return f
		}
	}
}

// blame notes on f the parts that differ, as they are now: the solutions that
// they rest on will be taken back.
func (u *unifier) blame(f *Failure, a, b *Type) *Failure {
	if f == nil || u.guessing || f.Reason != Clash || !Computes(a) && !Computes(b) {
		return f
	}
	freezer := u.NewFreezer()
	defer freezer.Close()
	f.left, f.right = freezer.Freeze(a), freezer.Freeze(b)
	return f
}

// guess runs attempt on a unifier of its own, and keeps what it solves only if it
// succeeds. A cautious solver keeps only an attempt that solves nothing.
func (u *unifier) guess(attempt func(*unifier) *Failure) bool {
	solved := len(u.Solved)
	return u.Try(func() bool {
		return attempt(&unifier{Solver: u.Solver, guessing: true}) == nil && (!u.Cautious || len(u.Solved) == solved)
	})
}

func (u *unifier) equalArguments(a, b *Type) bool {
	return SameNode(a, b) && u.guess(func(g *unifier) *Failure { return g.unifyAll(a.Args, b.Args) })
}

func (u *unifier) individuals(a, b *Type) *Failure {
	switch {
	case a.Head == Succ && b.Head == Zero && b.Index > 0:
		return u.unify(a.Args[0], Number(int(b.Index)-1))
	case b.Head == Succ && a.Head == Zero && a.Index > 0:
		return u.unify(Number(int(a.Index)-1), b.Args[0])
	case u.equalArguments(a, b):
		return nil
	}
	return u.numbers(u.evaluator.number(a), u.evaluator.number(b))
}

// numbers unifies two normal forms.
func (u *unifier) numbers(x, y value) *Failure {
	u.spend(1)
	common := min(x.succs, y.succs)
	x.succs, y.succs = x.succs-common, y.succs-common
	if x == y {
		return nil
	}
	// Only a side with no successor left can still become the other.
	blocker := func(v value) *Symbol {
		if v.succs > 0 {
			return nil
		}
		return v.blocker()
	}
	isUnknown := func(v value) bool { return blocker(v) != nil && len(v.neutral.args) == 0 }
	if isUnknown(y) && (!isUnknown(x) || solveFirst(blocker(y), blocker(x))) || blocker(x) == nil && blocker(y) != nil {
		x, y = y, x
	}
	a, b := x.term(), y.term()
	alike := x.succs+y.succs == 0 && SameNode(a, b)
	switch {
	case isUnknown(x):
		f := u.solve(a.Head, b)
		if f != nil && y.blocker() != nil && len(y.neutral.args) > 0 { // as for ?x and ?x + 0
			return u.postpone(a, b, y.blocker())
		}
		return f
	case blocker(x) != nil:
		if alike && u.guess(func(g *unifier) *Failure { return g.allNumbers(x.neutral.args, y.neutral.args) }) {
			return nil
		}
		return u.postpone(a, b, blocker(x))
	case alike:
		return u.allNumbers(x.neutral.args, y.neutral.args)
	}
	return &Failure{Reason: Clash}
}

func (u *unifier) allNumbers(xs, ys []value) *Failure {
	solved := len(u.Solved)
	for i, x := range xs {
		y := ys[i]
		if len(u.Solved) > solved { // they may be normal no longer
			x, y = u.evaluator.number(x.term()), u.evaluator.number(y.term())
		}
		if f := u.numbers(x, y); f != nil {
			return f
		}
	}
	return nil
}

// definedTypes unifies two formulas of which one at least is a defined type.
func (u *unifier) definedTypes(a, b *Type) *Failure {
	if u.equalArguments(a, b) {
		return nil
	}
	if unfolded := u.evaluator.unfold(a); unfolded != nil {
		return u.unify(unfolded, b)
	}
	if unfolded := u.evaluator.unfold(b); unfolded != nil {
		return u.unify(a, unfolded)
	}
	for _, t := range []*Type{a, b} {
		if blocker := u.evaluator.blocker(t); blocker != nil {
			return u.postpone(a, b, blocker)
		}
	}
	if SameNode(a, b) {
		return u.unifyAll(a.Args, b.Args)
	}
	return &Failure{Reason: Clash}
}
