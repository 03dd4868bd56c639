package types

// Pairs remembers the pairs of formulas that a comparison has met, so that it
// takes time in the size of their graphs and not of their trees. Unfolding an
// abbreviation builds new nodes each time, so formulas are known by their
// structure and not by their address.
type Pairs struct {
	steps int
	ids   map[*Type]int
	nodes map[shape]int
	met   map[[2]int]bool
}

// A shape is a node without parts, or a shape with one part more.
type shape struct {
	kind        Kind
	sort        Sort
	index       int32
	head        *Symbol
	before, arg int
}

// Met records a and b, and reports whether they are alike or were recorded
// before. The comparison must end at its first failure.
func (p *Pairs) Met(a, b *Type) bool {
	if p.steps++; p.steps <= memoThreshold || len(a.Args) == 0 && len(b.Args) == 0 && Height(a) == 0 {
		return false
	}
	pair := [2]int{p.id(a), p.id(b)}
	if pair[0] == pair[1] || p.met[pair] {
		return true
	}
	put(&p.met, pair, true)
	return false
}

func (p *Pairs) id(t *Type) int {
	t = Resolve(t)
	id, ok := p.ids[t]
	if !ok {
		id = p.intern(shape{kind: t.Kind, sort: t.Sort, index: t.Index, head: t.Head})
		for _, a := range t.Args {
			id = p.intern(shape{before: id, arg: p.id(a)})
		}
		put(&p.ids, t, id)
	}
	return id
}

func (p *Pairs) intern(s shape) int {
	id, ok := p.nodes[s]
	if !ok {
		id = len(p.nodes) + 1
		put(&p.nodes, s, id)
	}
	return id
}
