package core

import "slices"

// UsesControl reports whether t can do anything with a continuation but return
// to it: whether some command ends in a co-constant, or in a co-variable other
// than that of the nearest μ. The μ of an application or of a let does not count.
func UsesControl(t Term) bool {
	switch t := t.(type) {
	case *Lambda:
		return UsesControl(t.Body)
	case *Mu:
		return UsesControl(t.Body.Term) || jumps(t.Body.Context, t.Alpha)
	case *Const, *Var, *TermHole, Ellipsis:
	}
	return false
}

// jumps reports whether e ends elsewhere than in alpha, or holds a term that uses control.
func jumps(e Context, alpha *Name) bool {
	switch e := e.(type) {
	case *CoVar:
		return e.Alpha != alpha
	case *CoConst:
		return true
	case *Stack:
		return UsesControl(e.Arg) || jumps(e.Rest, alpha)
	case *MuTilde:
		return UsesControl(e.Body.Term) || jumps(e.Body.Context, alpha)
	case *Update:
		return jumps(e.F, alpha) || slices.ContainsFunc(e.Store, func(b Binding) bool { return b.Term == nil || UsesControl(b.Term) })
	case *ContextHole, *Caught, *Overwrite, Ellipsis:
	}
	return false
}
