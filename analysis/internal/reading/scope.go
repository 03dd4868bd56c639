package reading

import "github.com/lvtau/lvtau/analysis/internal/core"

// A scope is the store of a state, or that of a frame with those around it.
type scope struct {
	outer  *scope
	forced *core.Name // the x of the frame
	tau    core.Store
	places map[*core.Name]int // made on first use
}

func newScope(outer *scope, forced *core.Name, tau core.Store) *scope {
	return &scope{outer: outer, forced: forced, tau: tau}
}

// find returns the binding of n and its scope, which is nil if it has none.
func (s *scope) find(n *core.Name) (core.Binding, *scope) {
	for ; s != nil && s.forced != n; s = s.outer {
		if s.places == nil {
			s.places = make(map[*core.Name]int, len(s.tau))
			for i, b := range s.tau {
				s.places[b.Name] = i
			}
		}
		if i, ok := s.places[n]; ok {
			return s.tau[i], s
		}
	}
	return core.Binding{}, nil
}

// follow replaces a variable by its term until it is none, has none, or is one to keep.
func (s *scope) follow(t core.Term, keep func(*core.Name) bool) (core.Term, *scope) {
	for x, ok := t.(*core.Var); ok && !keep(x.X); x, ok = t.(*core.Var) {
		b, home := s.find(x.X)
		if home == nil {
			break
		}
		t, s = b.Term, home
	}
	return t, s
}
