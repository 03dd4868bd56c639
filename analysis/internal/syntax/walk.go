package syntax

// Inspect calls visit on n and, if it returns true, inspects the children of n
// in source order. An annotation that binders share is a child of the last.
func Inspect(n Node, visit func(Node) bool) {
	if n != nil {
		inspector(visit).node(n)
	}
}

type inspector func(Node) bool

func (visit inspector) nodes(nodes ...Node) {
	for _, n := range nodes {
		if n != nil {
			visit.node(n)
		}
	}
}

func inspectAll[N Node](visit inspector, nodes []N) {
	for _, n := range nodes {
		visit.node(n)
	}
}

func (visit inspector) node(n Node) {
	if !visit(n) {
		return
	}
	switch n := n.(type) {
	case *Atoms:
		inspectAll(visit, n.Heads)
	case *Symbols:
		inspectAll(visit, n.Heads)
	case *Head:
		visit.node(n.Name)
		inspectAll(visit, n.Params)
	case *Constants:
		inspectAll(visit, n.Names)
		visit.node(n.Type)
	case *Abbreviation:
		if n.Head != nil {
			visit.node(n.Head)
		}
		visit.node(n.Body)
	case *Equations:
		inspectAll(visit, n.Clauses)
	case *Clause:
		visit.node(n.Name)
		inspectAll(visit, n.Patterns)
		visit.nodes(n.Body)
	case *Assume:
		inspectAll(visit, n.Names)
		visit.node(n.Type)
	case *Def:
		if n.Name != nil {
			visit.node(n.Name)
		}
		visit.nodes(n.Type, n.Body)
	case *Directive:
		visit.nodes(n.Subject, n.Type, n.Expected)
	case *Lone:
		visit.node(n.Formula)
	case *Fail:
		visit.nodes(n.Inner)

	case *Paren:
		visit.nodes(n.Inner, n.Type)
	case *Tuple:
		inspectAll(visit, n.Items)
	case *List:
		inspectAll(visit, n.Items)
	case *Lambda:
		for i, b := range n.Binders {
			if i+1 == len(n.Binders) || b.Type == nil || b.Type != n.Binders[i+1].Type {
				visit.node(b)
			} else if visit(b) {
				visit.node(b.written())
			}
		}
		visit.node(n.Body)
	case *Mu:
		visit.nodes(n.Binder, n.Body)
	case *MuTilde:
		visit.nodes(n.Binder, n.Body)
	case *Update:
		visit.nodes(n.Binder, n.Body)
	case *Apply:
		visit.node(n.Head)
		inspectAll(visit, n.Args)
	case *Instance:
		visit.node(n.Formula)
	case *Stack:
		visit.nodes(n.Arg, n.Rest)
	case *Let:
		visit.nodes(n.Binder, n.Bound, n.Body)
	case *Catch:
		visit.nodes(n.Binder, n.Body)
	case *Throw:
		visit.nodes(n.Target, n.Body)
	case *Command:
		visit.nodes(n.Term, n.Context)
	case *Closure:
		visit.node(n.Command)
		inspectAll(visit, n.Store)
	case *Binding:
		visit.nodes(n.Binder, n.Value)
	case *Binder:
		visit.nodes(n.written(), n.Type)
	case *Pattern:
		inspectAll(visit, n.Binders)

	case *Call:
		visit.node(n.Head)
		inspectAll(visit, n.Args)
	case *Not:
		visit.node(n.Operand)
	case *Binary:
		visit.nodes(n.Left, n.Right)
	case *Quantifier:
		inspectAll(visit, n.Names)
		visit.nodes(n.Domain, n.Body)
	case *Predicate:
		inspectAll(visit, n.Names)
		visit.node(n.Body)
	case *Group:
		visit.node(n.Inner)
	}
}

func (b *Binder) written() Node {
	if b.Pattern != nil {
		return b.Pattern
	}
	return b.Name
}

// PathTo returns the nodes that contain offset, outermost first. A *Bad also
// contains its end, where the cursor is in half-typed code. An annotation lies
// outside its *Binder, so the path to it leaves the binder out.
func PathTo(n Node, offset int) []Node {
	var path []Node
	for n != nil && n.Span().Touches(offset) {
		path = append(path, n)
		n = childAt(n, offset)
	}
	for len(path) > 0 && !holds(path[len(path)-1], offset) {
		path = path[:len(path)-1]
	}
	return path
}

func holds(n Node, offset int) bool {
	_, bad := n.(*Bad)
	return n.Span().Contains(offset) || bad && n.Span().End == offset
}

// childAt returns the first child that holds offset, or else the last that
// ends there, as it may end in a *Bad.
func childAt(parent Node, offset int) (child Node) {
	Inspect(parent, func(n Node) bool {
		if n == parent {
			return true
		}
		if n.Span().Touches(offset) && (child == nil || !holds(child, offset)) {
			child = n
		}
		_, binder := n.(*Binder)
		return binder && child != n
	})
	return child
}
