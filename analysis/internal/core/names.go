package core

// NameOf returns the name that p consists of, or nil if p is not a name.
func NameOf(p Phrase) *Name {
	switch p := p.(type) {
	case *Var:
		return p.X
	case *Const:
		return p.K
	case *CoVar:
		return p.Alpha
	case *CoConst:
		return p.Kappa
	case *Caught, *Closure, *Command, *ContextHole, Ellipsis, *Lambda, *Mu, *MuTilde, *Overwrite, *Stack, Store,
		*TermHole, *Update:
	}
	return nil
}

// Value is the right side of b.
func (b Binding) Value() Phrase {
	if b.Term != nil {
		return b.Term
	}
	return b.Context
}

// A Walker follows the scopes of a phrase.
type Walker struct {
	Bind, Unbind func(*Name) // at the start and the end of a scope
	Use          func(*Name)
}

// Walk visits every name in p.
func (w Walker) Walk(p Phrase) {
	switch p := p.(type) {
	case *Lambda:
		w.under(p.X, p.Body)
	case *Mu:
		w.under(p.Alpha, p.Body)
	case *MuTilde:
		w.under(p.X, p.Body)
	case *Update:
		w.under(p.X, &Closure{Command: &Command{Term: &Var{X: p.X}, Context: p.F}, Store: p.Store})
	case *Stack:
		w.Walk(p.Arg)
		w.Walk(p.Rest)
	case *Caught:
		w.Walk(p.E)
	case *Overwrite:
		w.Use(p.X)
		w.Walk(p.Rest)
	case *Command:
		w.Walk(p.Term)
		w.Walk(p.Context)
	case *Closure:
		w.store(p.Store, p.Command)
	case Store:
		w.store(p, nil)
	case nil, *CoConst, *CoVar, *Const, *ContextHole, Ellipsis, *TermHole, *Var:
		if n := NameOf(p); n != nil {
			w.Use(n)
		}
	}
}

func (w Walker) under(n *Name, body Phrase) {
	w.Bind(n)
	w.Walk(body)
	w.Unbind(n)
}

func (w Walker) store(tau Store, body Phrase) {
	if len(tau) > 0 && tau[0] == Omitted {
		tau = tau[1:]
	}
	for _, b := range tau {
		w.Walk(b.Value())
		w.Bind(b.Name)
	}
	w.Walk(body)
	for i := len(tau) - 1; i >= 0; i-- {
		w.Unbind(tau[i].Name)
	}
}

// Free returns the names that p uses and does not bind, constants included,
// each once.
func Free(p Phrase) []*Name {
	var free []*Name
	known := map[*Name]int{} // how many binders are open, plus one if it is in free
	Walker{
		Bind:   func(n *Name) { known[n]++ },
		Unbind: func(n *Name) { known[n]-- },
		Use: func(n *Name) {
			if known[n] == 0 {
				known[n]++
				free = append(free, n)
			}
		},
	}.Walk(p)
	return free
}
