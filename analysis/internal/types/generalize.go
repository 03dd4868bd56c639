package types

// Variables visits the eigenvariables and the unsolved unknowns of formulas,
// skipping the parts that it has been through before.
type Variables struct{ seen map[*Type]bool }

// Visit calls each on the variables of t, from left to right. It may name one
// more than once.
func (v *Variables) Visit(t *Type, each func(*Symbol)) {
	if t = Resolve(t); !t.IsOpen() {
		return
	}
	if len(t.Args) > 0 {
		if v.seen[t] {
			return
		}
		put(&v.seen, t, true)
	}
	if t.Is(Eigen) || t.Is(Unknown) {
		each(t.Head)
	}
	for _, a := range t.Args {
		v.Visit(a, each)
	}
}

// Unknowns returns the unsolved unknowns of t, in order of appearance.
func Unknowns(t *Type) []*Symbol {
	var found []*Symbol
	var listed map[*Symbol]bool
	new(Variables).Visit(t, func(s *Symbol) {
		if s.Role == Unknown && !listed[s] {
			put(&listed, s, true)
			found = append(found, s)
		}
	})
	return found
}

// MaxSize bounds the distinct nodes that inference may build for one formula.
// A few definitions that each use the last twice can ask for any number.
const MaxSize = 100_000

// Generalize returns ∀eigens. t, with every solved unknown replaced by its
// solution. The eigenvariables have one depth, and the parts of t that cannot
// mention them are left as they are.
func (s *Solver) Generalize(t *Type, eigens ...*Symbol) *Type {
	least := rankAt(0, eigenOrder)
	index := make(map[*Symbol]int, len(eigens))
	for i, e := range eigens {
		index[e], least = len(eigens)-1-i, e.rank
	}
	var r rewriter
	r.enter = func(t *Type, _ int32) (*Type, bool) {
		if r.steps > MaxSize {
			panic(TooLarge{})
		}
		t = s.Resolve(t)
		return t, t.rank >= least
	}
	r.leave = func(t *Type, args []*Type, depth int32) *Type {
		if i, ok := index[t.Head]; ok {
			return Bound(i+int(depth), args...)
		}
		return nil
	}
	t = r.rewrite(t, 0)
	s.spend(r.steps)
	for i := len(eigens) - 1; i >= 0; i-- {
		t = Bind(KindForall, eigens[i].Name, eigens[i].Sort(), t)
	}
	return t
}
