package machine

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// A Strategy is an order of evaluation. All but Need change some rules:
//
//	Name   ⟨x ‖ F⟩τ[x:=t]τ'            →  ⟨t ‖ F⟩τ[x:=t]τ'            LookupX
//	Value  the same, and ⟨μα.c ‖ e⟩τ   →  cτ[α:=e]                    Catch, before Let
//	OLT    ⟨x ‖ F⟩τ[x:=t]τ'            →  ⟨t ‖ [x:=□]·F⟩τ[x:=t]τ'     LookupX, with no frame for a v
//	       ⟨v ‖ [x:=□]·F⟩τ[x:=t]τ'     →  ⟨v ‖ F⟩τ[x:=v]τ'            Restore
//
// They give no meaning to a μ̃[x] of the program, which it must not have.
type Strategy uint8

// The strategies.
const (
	Need Strategy = iota
	Name
	Value
	OLT
)

// storeFirst turns each thunk of p's store into a μ̃ around its command, since
// call by value evaluates the store first. So it does with the values that use one.
func storeFirst(p core.Program) core.Program {
	l, defs := p.Closure, 0
	var values, later core.Store
	waits := map[*core.Name]bool{}
	for i, b := range l.Store {
		if is[core.WeakValue](b.Term) && !slices.ContainsFunc(core.Free(b.Term), func(n *core.Name) bool { return waits[n] }) {
			if values = append(values, b); i < p.Defs {
				defs++
			}
		} else {
			later, waits[b.Name] = append(later, b), true
		}
	}
	c := l.Command
	for _, b := range slices.Backward(later) {
		c = &core.Command{Term: b.Term, Context: &core.MuTilde{X: b.Name, Body: c}, Site: core.OriginOf(b.Term).Site}
	}
	return core.Program{Closure: &core.Closure{Command: c, Store: values}, Defs: defs, Cases: p.Cases}
}

// lookupInPlace is LookupX for a strategy that never splits the store.
func (m *Machine) lookupInPlace(x *core.Name, f core.Forcing) {
	t := m.tau[m.find(x)].Term
	if m.Strategy == OLT && !is[core.StrongValue](t) {
		f = &core.Overwrite{X: x, Rest: f}
	}
	m.c = m.cut(t, f)
}

// overwrite is Restore under olt. It returns the term that v replaces.
func (m *Machine) overwrite(v core.Term, frame *core.Overwrite) (old core.Term) {
	b := &m.tau[m.find(frame.X)]
	old, b.Term = b.Term, v
	m.c = m.cut(v, frame.Rest)
	return old
}

// caught returns e as a store can hold it.
func caught(e core.Context) core.Catchable {
	if e, ok := e.(*core.MuTilde); ok {
		return &core.Caught{E: e}
	}
	return e.(core.Catchable)
}

// released undoes caught.
func released(e core.Catchable) core.Context {
	if e, ok := e.(*core.Caught); ok {
		return e.E
	}
	return e
}
