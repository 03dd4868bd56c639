package types

// A Partition sorts numbered sets of formulas into classes, so that sets of
// different classes share no unsolved unknown. It is a union-find.
type Partition struct {
	Steps   int // the nodes visited
	parent  []int
	symbols map[*Symbol]int // a set that mentions the unknown
	nodes   map[*Type]int   // a set that has the node, or -1 if the node has no unknown
}

// NewPartition returns a partition of n empty sets.
func NewPartition(n int) *Partition {
	p := &Partition{parent: make([]int, n)}
	for i := range p.parent {
		p.parent[i] = i
	}
	return p
}

// Add puts t in the i-th set, and reports whether t has an unknown.
func (p *Partition) Add(i int, t *Type) (hasUnknown bool) {
	if t = Resolve(t); !t.IsOpen() {
		return false
	}
	p.Steps++
	if j, ok := p.nodes[t]; ok {
		if j >= 0 {
			p.join(i, j)
		}
		return j >= 0
	}
	if hasUnknown = t.Is(Unknown); hasUnknown {
		if j, ok := p.symbols[t.Head]; ok {
			p.join(i, j)
		} else {
			put(&p.symbols, t.Head, i)
		}
	}
	for _, a := range t.Args {
		hasUnknown = p.Add(i, a) || hasUnknown
	}
	if len(t.Args) > 0 && p.Steps > memoThreshold {
		if !hasUnknown {
			i = -1
		}
		put(&p.nodes, t, i)
	}
	return hasUnknown
}

func (p *Partition) join(i, j int) { p.parent[p.Class(i)] = p.Class(j) }

// Class returns the number of the set that stands for the i-th set's class.
func (p *Partition) Class(i int) int {
	for p.parent[i] != i {
		p.parent[i] = p.parent[p.parent[i]]
		i = p.parent[i]
	}
	return i
}

// ClassOf returns the class whose formulas mention the unknown u, if any does.
func (p *Partition) ClassOf(u *Symbol) (class int, ok bool) {
	i, ok := p.symbols[u]
	if !ok {
		return 0, false
	}
	return p.Class(i), true
}
