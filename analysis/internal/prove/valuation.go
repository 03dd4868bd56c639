package prove

// Classical validity is decided by DPLL on the graph of formulas. A value
// spreads up and down through each connective as far as it is forced; the
// solver then splits on a formula whose parts do not yet justify its value.
// Each value records the splits that it rests on, so that a conflict jumps
// back over those that had no part in it.

type truth int8

const (
	isFalse truth = iota - 1
	undecided
	isTrue
)

type assignment struct {
	value truth
	basis splits
}

// splits is a set of depths. The last bit stands for all the deep ones.
type splits uint64

const deepSplits splits = 1 << 63

type solver struct {
	*budget
	trail    []*formula // those that have a value, oldest first
	spread   int        // how many of them have passed it on
	conflict splits
}

// falsify looks for a valuation that makes the hypotheses true and the goal
// false. If there is one, it stands until undo, and any value will do for the
// atoms that it leaves undecided.
func (s *solver) falsify(hypotheses []*formula, goal, bottom *formula) bool {
	if !s.set(bottom, isFalse, 0) || !s.set(goal, isFalse, 0) {
		return false
	}
	for _, h := range hypotheses {
		if !s.set(h, isTrue, 0) {
			return false
		}
	}
	return s.solve(0, 1)
}

func (s *solver) undo(mark int) {
	for _, f := range s.trail[mark:] {
		f.value = undecided
	}
	s.trail, s.spread = s.trail[:mark], mark
}

func (s *solver) set(f *formula, value truth, basis splits) bool {
	switch f.value {
	case -value:
		s.conflict = basis | f.basis
		return false
	case undecided:
		f.assignment = assignment{value, basis}
		s.trail = append(s.trail, f)
	}
	return true
}

// solve extends the valuation, which justifies the trail up to from.
func (s *solver) solve(from int, split splits) bool {
	if !s.propagate() {
		return false
	}
	for from < len(s.trail) && justified(s.trail[from]) {
		from++
	}
	if from == len(s.trail) {
		return true
	}
	f, mark := s.trail[from], len(s.trail)
	_, left, _ := signs(f)
	next := max(split<<1, split&deepSplits)
	if s.set(f.left, left, split) && s.solve(from, next) {
		return true
	}
	if s.conflict&split == 0 {
		return false
	}
	s.undo(mark)
	return s.set(f.left, -left, s.conflict&^split|split&deepSplits) && s.solve(from, split)
}

// signs reads every connective as a disjunction: f has the value whole just if
// its left part has the value left or its right part has the value right.
func signs(f *formula) (whole, left, right truth) {
	switch f.op {
	case and:
		return isFalse, isFalse, isFalse
	case or:
		return isTrue, isTrue, isTrue
	default:
		return isTrue, isFalse, isTrue
	}
}

func justified(f *formula) bool {
	return f.left == nil || f.left.value != undecided || f.right.value != undecided
}

func (s *solver) propagate() bool {
	for ; s.spread < len(s.trail); s.spread++ {
		f := s.trail[s.spread]
		s.spend(1 + len(f.parents))
		if f.left != nil && !s.force(f) {
			return false
		}
		for _, parent := range f.parents {
			if !s.force(parent) {
				return false
			}
		}
	}
	return true
}

// force draws what follows from the values of f and of its parts.
func (s *solver) force(f *formula) bool {
	whole, left, right := signs(f)
	a, b := f.left, f.right
	switch {
	case f.value == -whole:
		return s.set(a, -left, f.basis) && s.set(b, -right, f.basis)
	case a.value == left:
		return s.set(f, whole, a.basis)
	case b.value == right:
		return s.set(f, whole, b.basis)
	case f.value == whole && a.value == -left:
		return s.set(b, right, f.basis|a.basis)
	case f.value == whole && b.value == -right:
		return s.set(a, left, f.basis|b.basis)
	case a.value == -left && b.value == -right:
		return s.set(f, -whole, a.basis|b.basis)
	}
	return true
}
