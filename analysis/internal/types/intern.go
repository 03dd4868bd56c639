package types

import "slices"

// An Interner makes equal parts of closed formulas one node (hash-consing), to
// save memory. It remembers only recent nodes. The zero Interner is ready to use.
type Interner struct {
	nodes  map[contentKey]*Type
	budget int // how many more nodes of the current formula may be looked at
}

// A contentKey is all that tells a node from another, if its parts are interned.
type contentKey struct {
	kind             Kind
	bounded, written bool
	sort             Sort
	index            int32
	head             *Symbol
	name             string
	args             [3]*Type
}

const (
	maxInterned  = 1 << 14
	internBudget = 1 << 10 // a formula is a graph, whose tree may be exponentially larger
)

// Intern returns a formula that is Identical to t, which may be nil.
func (in *Interner) Intern(t *Type) *Type {
	if t == nil || t.holds&(holdsEigen|holdsUnknown|holdsInvalid) != 0 {
		return t
	}
	if in.nodes == nil || len(in.nodes) > maxInterned {
		in.nodes = map[contentKey]*Type{}
	}
	in.budget = internBudget
	return in.intern(t)
}

func (in *Interner) intern(t *Type) *Type {
	s := contentKey{kind: t.Kind, bounded: t.Bounded, written: t.Written, sort: t.Sort, index: t.Index, head: t.Head, name: t.Name}
	if in.budget--; in.budget < 0 || copy(s.args[:], t.Args) < len(t.Args) {
		return t
	}
	if known := in.nodes[s]; known != nil {
		return known
	}
	args := s.args[:len(t.Args)]
	for i, a := range args {
		args[i] = in.intern(a)
	}
	if known := in.nodes[s]; known != nil {
		return known
	}
	if !slices.Equal(args, t.Args) {
		t = build(*t, slices.Clone(args))
	}
	in.nodes[s] = t
	return t
}
