package core

import "reflect"

// Equal reports whether p and q differ only in their bound names and sites.
// Free names are compared by their text, so the two may come from different
// programs.
func Equal(p, q Phrase) bool {
	c := comparer{left: map[*Name][]int{}, right: map[*Name][]int{}}
	return c.equal(p, q)
}

// A comparer numbers the pairs of binders, and keeps for each name of each
// side the numbers of its open binders.
type comparer struct {
	left, right map[*Name][]int
	pairs       int
}

func (c *comparer) equal(p, q Phrase) bool {
	if reflect.TypeOf(p) != reflect.TypeOf(q) {
		return false
	}
	switch p := p.(type) {
	case *Lambda:
		q := q.(*Lambda)
		defer c.bind(p.X, q.X)()
		return c.equal(p.Body, q.Body)
	case *Mu:
		q := q.(*Mu)
		defer c.bind(p.Alpha, q.Alpha)()
		return c.equal(p.Body, q.Body)
	case *MuTilde:
		q := q.(*MuTilde)
		defer c.bind(p.X, q.X)()
		return c.equal(p.Body, q.Body)
	case *Update:
		q := q.(*Update)
		defer c.bind(p.X, q.X)()
		return c.stores(p.Store, q.Store, p.F, q.F)
	case *Stack:
		q := q.(*Stack)
		return c.equal(p.Arg, q.Arg) && c.equal(p.Rest, q.Rest)
	case *Caught:
		return c.equal(p.E, q.(*Caught).E)
	case *Overwrite:
		q := q.(*Overwrite)
		return c.equal(&Var{X: p.X}, &Var{X: q.X}) && c.equal(p.Rest, q.Rest)
	case *Command:
		q := q.(*Command)
		return c.equal(p.Term, q.Term) && c.equal(p.Context, q.Context)
	case *Closure:
		q := q.(*Closure)
		return c.stores(p.Store, q.Store, p.Command, q.Command)
	case Store:
		return c.stores(p, q.(Store), Ellipsis{}, Ellipsis{})
	case *TermHole:
		return p.Label == q.(*TermHole).Label
	case *ContextHole:
		return p.Label == q.(*ContextHole).Label
	case Ellipsis:
		return true
	case *CoConst, *CoVar, *Const, *Var:
	}
	m, n := NameOf(p), NameOf(q)
	left, right := c.left[m], c.right[n]
	if len(left) == 0 || len(right) == 0 {
		return len(left) == len(right) && m.Text == n.Text
	}
	return left[len(left)-1] == right[len(right)-1]
}

// stores compares two stores, and then p and q in their scopes.
func (c *comparer) stores(left, right Store, p, q Phrase) bool {
	if len(left) != len(right) {
		return false
	}
	for i := range left {
		if !c.equal(left[i].Value(), right[i].Value()) {
			return false
		}
		defer c.bind(left[i].Name, right[i].Name)()
	}
	return c.equal(p, q)
}

func (c *comparer) bind(m, n *Name) (unbind func()) {
	c.pairs++
	c.left[m], c.right[n] = append(c.left[m], c.pairs), append(c.right[n], c.pairs)
	return func() {
		c.left[m], c.right[n] = c.left[m][:len(c.left[m])-1], c.right[n][:len(c.right[n])-1]
	}
}
