package check

import (
	"maps"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Names says what the names of formulas mean at a place in a declaration. It is
// the types.Scope of all that is printed there.
type Names struct {
	types.Scope // of the globals
	At          source.Span

	result *Result
}

// Names returns the names at a place, given those that the declaration sees.
func (r *Result) Names(globals types.Scope, at source.Span) *Names { return &Names{globals, at, r} }

// A localIndex lists by name the locals that may stand in a formula.
type localIndex struct {
	size   int // of the maps that it was made from
	byName map[scope.Key][]*scope.Entity
}

func (r *Result) localsNamed(key scope.Key) []*scope.Entity {
	index, size := r.index.Load(), len(r.bound)+len(r.Locals)
	if index == nil || index.size != size {
		index = &localIndex{size, map[scope.Key][]*scope.Entity{}}
		for _, e := range slices.AppendSeq(slices.Collect(maps.Keys(r.bound)), maps.Keys(r.Locals)) {
			if e != nil && (e.Kind == scope.Variable || e.Kind == scope.Quantified) {
				index.byName[e.Key()] = append(index.byName[e.Key()], e)
			}
		}
		r.index.Store(index)
	}
	return index.byName[key]
}

// somethingElse is the meaning of a name that stands for no symbol.
var somethingElse = new(types.Symbol)

// Meaning looks name up as a formula would.
func (n *Names) Meaning(name string) *types.Symbol {
	if e := n.innermost(scope.Key{Space: scope.Formulas, Text: name}); e != nil {
		if v := n.result.bound[e]; v != nil && v.eigen != nil {
			return v.eigen
		}
		if n.Scope.Meaning(name) == nil { // a name of a signature that no (∀r) has opened
			return nil
		}
		return somethingElse
	}
	if s := n.Scope.Meaning(name); s != nil {
		return s
	}
	e := n.innermost(scope.Key{Space: scope.Phrases, Text: name})
	if e == nil {
		return nil
	}
	switch i := individualOf(n.result.Locals[e]); {
	case i == nil:
		return nil
	case i.Is(types.Eigen):
		return i.Head
	}
	return somethingElse
}

func (n *Names) innermost(key scope.Key) (found *scope.Entity) {
	for _, e := range n.result.localsNamed(key) {
		if e.Sees(n.At) && (found == nil || e.Binder.Start > found.Binder.Start) {
			found = e
		}
	}
	return found
}

// individualOf returns the i of a type D(i), or nil.
func individualOf(t *types.Type) *types.Type {
	for ; t != nil; t = types.Unfold(t) {
		if t = types.Resolve(t); t.Kind == types.KindFree && len(t.Args) == 1 && t.Head.Params[0] == types.Individual {
			return types.Resolve(t.Args[0])
		}
	}
	return nil
}

// printer returns a printer for a message about the phrase at a place.
func (c *checker) printer(at source.Span) *types.Printer {
	if c.globals == nil {
		return new(types.Printer)
	}
	return &types.Printer{Scope: c.Names(c.globals(), at)}
}
