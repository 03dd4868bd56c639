package core

import "unicode/utf8"

// Shorten returns p if it prints in about limit characters, or if limit is 0.
// Otherwise it returns a phrase that is fit only for printing, in which …
// replaces all that lies below some depth. A store's bindings lie the deeper
// the older they are.
func Shorten(p Phrase, limit int) Phrase {
	if limit <= 0 {
		return p
	}
	depth, whole := depthWithin(p, limit)
	if whole {
		return p
	}
	return cut(p, max(depth, 1))
}

// Fits reports whether p prints in about limit characters.
func Fits(p Phrase, limit int) bool {
	_, whole := depthWithin(p, limit)
	return whole
}

// depthWithin measures p level by level, until limit characters are spent. It
// returns how many levels fit, and whether those are all.
func depthWithin(p Phrase, limit int) (depth int, whole bool) {
	level, next := []Phrase{p}, []Phrase(nil)
	for ; len(level) > 0; depth++ {
		for _, p := range level {
			var own int
			own, next = measure(p, next)
			limit -= own
		}
		if limit < len(next) {
			return depth, false
		}
		level, next = next, level[:0]
	}
	return depth, true
}

// measure returns how many characters p itself prints, and adds its children
// to parts.
func measure(p Phrase, parts []Phrase) (int, []Phrase) {
	width := func(n *Name) int { return utf8.RuneCountInString(n.Text) }
	switch p := p.(type) {
	case *Lambda:
		return 3 + width(p.X), append(parts, p.Body)
	case *Mu:
		return 3 + width(p.Alpha), append(parts, p.Body)
	case *MuTilde:
		return 3 + width(p.X), append(parts, p.Body)
	case *Update:
		return 10 + 2*width(p.X), append(parts, p.F, p.Store)
	case *Stack:
		return 3, append(parts, p.Arg, p.Rest)
	case *Caught:
		return 0, append(parts, p.E)
	case *Overwrite:
		return 10 + width(p.X), append(parts, p.Rest)
	case *Command:
		return 5, append(parts, p.Term, p.Context)
	case *Closure:
		return 0, append(parts, p.Command, p.Store)
	case Store:
		if len(p) == 0 || p[len(p)-1] == Omitted {
			return 0, parts
		}
		last := p[len(p)-1]
		return 6 + width(last.Name), append(parts, last.Value(), p[:len(p)-1])
	case *CoConst, *CoVar, *Const, *ContextHole, Ellipsis, *TermHole, *Var:
	}
	if n := NameOf(p); n != nil {
		return width(n), parts
	}
	return 1, parts
}

const shortName = 24 // bytes

// cut keeps depth levels of p, and the short names just below them.
func cut(p Phrase, depth int) Phrase {
	if tau, ok := p.(Store); ok {
		return cutStore(tau, depth)
	}
	if n := NameOf(p); depth <= 0 && (n == nil || len(n.Text) > shortName) {
		return Ellipsis{}
	}
	// The body of a binder is a command, so it keeps its brackets.
	command := func(c *Command, depth int) *Command {
		return &Command{Term: cut(c.Term, depth-1).(Term), Context: cut(c.Context, depth-1).(Context), Site: c.Site}
	}
	switch p := p.(type) {
	case *Lambda:
		return &Lambda{X: p.X, Body: cut(p.Body, depth-1).(Term), From: p.From}
	case *Mu:
		return &Mu{Alpha: p.Alpha, Body: command(p.Body, depth-1), From: p.From}
	case *MuTilde:
		return &MuTilde{X: p.X, Body: command(p.Body, depth-1)}
	case *Update:
		return &Update{X: p.X, F: cut(p.F, depth-1).(Forcing), Store: cutStore(p.Store, depth-1)}
	case *Stack:
		return &Stack{Arg: cut(p.Arg, depth-1).(Term), Rest: cut(p.Rest, depth-1).(Catchable)}
	case *Caught:
		return &Caught{E: cut(p.E, max(depth-1, 1)).(*MuTilde)}
	case *Overwrite:
		return &Overwrite{X: p.X, Rest: cut(p.Rest, depth-1).(Forcing)}
	case *Command:
		return command(p, depth)
	case *Closure:
		return &Closure{Command: command(p.Command, depth-1), Store: cutStore(p.Store, depth-1)}
	case *CoConst, *CoVar, *Const, *ContextHole, Ellipsis, Store, *TermHole, *Var:
	}
	return p
}

// Omitted may start a store that is only printed. It stands for bindings that
// were left out, and prints as […].
var Omitted Binding

// cutStore keeps the last depth bindings.
func cutStore(tau Store, depth int) Store {
	var kept Store
	if depth = max(depth, 0); len(tau) > depth {
		kept, tau = Store{Omitted}, tau[len(tau)-depth:]
	} else if len(tau) > 0 && tau[0] == Omitted {
		kept, tau = Store{Omitted}, tau[1:]
	}
	for i, b := range tau {
		kept = append(kept, Bind(b.Name, cut(b.Value(), depth-len(tau)+i)))
	}
	return kept
}

// An Ellipsis stands for a term or a context that was left out.
type Ellipsis struct{}

func (Ellipsis) phrase()    {}
func (Ellipsis) term()      {}
func (Ellipsis) context()   {}
func (Ellipsis) catchable() {}
func (Ellipsis) forcing()   {}
