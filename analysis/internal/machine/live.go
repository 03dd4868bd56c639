package machine

import (
	"maps"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// A Census finds the bindings that a run can still reach. It looks into a
// frame once, however often a state holds it: written out, a state can be
// exponential in the length of the run. The zero Census is ready to use.
type Census struct {
	frames map[*core.Update]pruned
	size   int
}

// A pruned frame has lost its dead bindings.
type pruned struct {
	frame *core.Update
	free  nameSet
}

type nameSet map[*core.Name]bool

// Live reports which bindings of tau are reachable from root: the command of a
// closure, or the F of a frame.
func (s *Census) Live(root core.Phrase, tau core.Store) []bool {
	live := make([]bool, len(tau))
	s.sweep(root, tau, func(i int, _ core.Phrase) { live[i] = true })
	return live
}

// Prune returns l without its dead bindings, those in its frames included.
func (s *Census) Prune(l *core.Closure) *core.Closure {
	c := *l.Command
	c.Context = s.reach(c.Context, nameSet{}).(core.Context)
	tau, _ := s.prune(l.Command, l.Store)
	return &core.Closure{Command: &c, Store: tau}
}

func (s *Census) prune(root core.Phrase, tau core.Store) (kept core.Store, free nameSet) {
	free = s.sweep(root, tau, func(i int, value core.Phrase) { kept = append(kept, core.Bind(tau[i].Name, value)) })
	slices.Reverse(kept)
	s.size += len(kept)
	return kept, free
}

// sweep calls keep with each live binding of tau and its pruned value, last
// first. It returns the names that are then still wanted.
func (s *Census) sweep(root core.Phrase, tau core.Store, keep func(int, core.Phrase)) nameSet {
	wanted := nameSet{}
	if c, ok := root.(*core.Command); ok {
		s.reach(c.Term, wanted)
		root = c.Context
	}
	s.reach(root, wanted)
	for i, b := range slices.Backward(tau) {
		if wanted[b.Name] {
			delete(wanted, b.Name)
			keep(i, s.reach(b.Value(), wanted))
		}
	}
	return wanted
}

// reach adds the names that p needs to wanted, and returns p pruned. The
// machine puts its frames only in the command and directly in bindings.
func (s *Census) reach(p core.Phrase, wanted nameSet) core.Phrase {
	old, ok := p.(*core.Update)
	if !ok {
		for _, n := range core.Free(p) {
			wanted[n] = true
		}
		return p
	}
	known, ok := s.frames[old]
	if !ok {
		known.frame = new(*old)
		known.frame.Store, known.free = s.prune(old.F, old.Store)
		delete(known.free, old.X)
		if s.frames == nil {
			s.frames = map[*core.Update]pruned{}
		}
		s.frames[old] = known
	}
	maps.Copy(wanted, known.free)
	return known.frame
}

// Collect drops the dead bindings from the state, which changes no later rule.
// It returns how many bindings are left, those in frames included.
func (m *Machine) Collect() int {
	var s Census
	l := s.Prune(m.Closure())
	m.c, m.tau = l.Command, l.Store
	return s.size
}
