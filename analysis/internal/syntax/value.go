package syntax

import "slices"

// Erase strips from e what vanishes before it runs: parentheses, annotations,
// instantiations and λ@X.
func Erase(e Expr) Expr {
	for {
		inner := erased(e)
		if inner == nil {
			return e
		}
		e = inner
	}
}

func erased(e Expr) Expr {
	switch e := e.(type) {
	case *Paren:
		return e.Inner
	case *Apply:
		for _, arg := range e.Args {
			if !IsInstance(arg) {
				return nil
			}
		}
		return e.Head
	case *Stack:
		if IsInstance(e.Arg) {
			return e.Rest
		}
	case *Lambda:
		for _, b := range e.Binders {
			if !b.Quantified {
				return nil
			}
		}
		return e.Body
	case *Bad, *Catch, *Closure, *Command, *Hole, *Instance, *Let, *List, *Mu, *MuTilde, *Name, *Numeral, *Throw, *Tuple,
		*Update:
	}
	return nil
}

// IsInstance reports whether e is @A.
func IsInstance(e Expr) bool {
	_, ok := e.(*Instance)
	return ok
}

// IsValue reports whether the item e of a tuple or a list can stay where it is:
// it is a weak value or a witness, or it is still to be written.
func IsValue(e Expr) bool {
	switch e := Erase(e).(type) {
	case *Name, *Numeral, *Lambda, *Instance, *Hole, *Bad:
		return true
	case *Tuple:
		return !e.Shares
	case *List:
		return !e.Shares
	case *Paren, *Apply, *Let, *Catch, *Throw, *Mu, *MuTilde, *Update, *Stack, *Command, *Closure:
	}
	return false
}

// NewTuple returns (items…).
func NewTuple(at Extent, items []Expr) *Tuple { return &Tuple{at, items, anyShared(items)} }

// NewList returns [items…].
func NewList(at Extent, items []Expr) *List { return &List{at, items, anyShared(items)} }

func anyShared(items []Expr) bool {
	return slices.ContainsFunc(items, func(e Expr) bool { return !IsValue(e) })
}
