package core

import "slices"

// Rename replaces names throughout p, binders included. It cannot capture if
// the replacements are new to p. The parts that it leaves alone, and the
// frames that p shares, stay shared.
func Rename[P Phrase](p P, to map[*Name]*Name) P {
	if len(to) == 0 {
		return p
	}
	return renamed(&renamer{to: to}, p)
}

// Copy is Rename for a frame. It also returns how many phrases it went through,
// which can be far more than the frame's own bindings.
func Copy(frame *Update, to map[*Name]*Name) (*Update, int) {
	r := renamer{to: to}
	frame = r.frame(frame)
	return frame, r.visits
}

// Replace puts with(q) for each outermost term or context q of p for which that
// is not nil. The replacements must be closed, and fit the categories of their places.
func Replace[P Phrase](p P, with func(Phrase) Phrase) P { return renamed(&renamer{with: with}, p) }

type renamer struct {
	with   func(Phrase) Phrase // may be nil
	to     map[*Name]*Name
	visits int
	frames map[*Update]*Update
}

func renamed[P Phrase](r *renamer, p P) P { return r.phrase(p).(P) }

func (r *renamer) name(n *Name) *Name {
	if fresh, ok := r.to[n]; ok {
		return fresh
	}
	return n
}

func (r *renamer) phrase(p Phrase) Phrase {
	r.visits++
	if r.with != nil {
		if q := r.with(p); q != nil {
			return q
		}
	}
	switch p := p.(type) {
	case *Var:
		return rebuilt(p, Var{X: r.name(p.X)})
	case *CoVar:
		return rebuilt(p, CoVar{Alpha: r.name(p.Alpha)})
	case *Const:
		return rebuilt(p, Const{K: r.name(p.K)})
	case *CoConst:
		return rebuilt(p, CoConst{Kappa: r.name(p.Kappa)})
	case *Lambda:
		return rebuilt(p, Lambda{X: r.name(p.X), Body: r.phrase(p.Body).(Term), From: p.From})
	case *Mu:
		return rebuilt(p, Mu{Alpha: r.name(p.Alpha), Body: r.command(p.Body), From: p.From})
	case *MuTilde:
		return rebuilt(p, MuTilde{X: r.name(p.X), Body: r.command(p.Body)})
	case *Stack:
		return rebuilt(p, Stack{Arg: r.phrase(p.Arg).(Term), Rest: r.phrase(p.Rest).(Catchable)})
	case *Update:
		return r.frame(p)
	case *Caught:
		return rebuilt(p, Caught{E: renamed(r, p.E)})
	case *Overwrite:
		return rebuilt(p, Overwrite{X: r.name(p.X), Rest: renamed(r, p.Rest)})
	case *Command:
		return r.command(p)
	case *Closure:
		return &Closure{Command: r.command(p.Command), Store: r.store(p.Store)}
	case Store:
		return r.store(p)
	case *ContextHole, Ellipsis, *TermHole:
	}
	return p
}

// rebuilt returns old if it equals node, and otherwise a pointer to node.
func rebuilt[T comparable](old *T, node T) *T {
	if *old == node {
		return old
	}
	return new(node)
}

func (r *renamer) command(c *Command) *Command {
	return rebuilt(c, Command{Term: r.phrase(c.Term).(Term), Context: r.phrase(c.Context).(Context), Site: c.Site})
}

func (r *renamer) frame(old *Update) *Update {
	if r.frames[old] == nil {
		if r.frames == nil {
			r.frames = map[*Update]*Update{}
		}
		frame := *old
		frame.X, frame.F, frame.Store = r.name(old.X), renamed(r, old.F), r.store(old.Store)
		r.frames[old] = &frame
		if frame.X == old.X && frame.F == old.F && slices.Equal(frame.Store, old.Store) {
			r.frames[old] = old
		}
	}
	return r.frames[old]
}

func (r *renamer) store(old Store) Store {
	tau := make(Store, len(old))
	for i, b := range old {
		tau[i] = Bind(r.name(b.Name), r.phrase(b.Value()))
	}
	return tau
}

// Bind returns [n := value], where value is a term or a catchable context.
func Bind(n *Name, value Phrase) Binding {
	if t, ok := value.(Term); ok {
		return Binding{Name: n, Term: t}
	}
	return Binding{Name: n, Context: value.(Catchable)}
}
