package machine

import "github.com/lvtau/lvtau/analysis/internal/core"

// A Census knows which bindings of a state its command can still reach.
//
// Written out, a state can be exponential in the length of the run, since
// frames hold stores that hold frames, so the census looks into each frame
// once. A name that a frame uses and does not bind may then have several
// binders around it, and all of them count as reached. That errs only towards
// keeping a binding.
type Census struct {
	scopes  map[*core.Update]*scope // nil stands for the state itself
	binders map[*core.Name][]slot
	escaped map[*core.Name]bool
	todo    []slot
	size    int
}

// A scope is the store of the state or of a frame.
type scope struct {
	frame *core.Update
	tau   core.Store
	live  []bool
	place map[*core.Name]int
}

type slot struct {
	*scope
	i int
}

// NewCensus takes the census of l, a state of a machine.
func NewCensus(l *core.Closure) *Census {
	s := &Census{scopes: map[*core.Update]*scope{}, binders: map[*core.Name][]slot{}, escaped: map[*core.Name]bool{}}
	top := s.open(nil, l.Store)
	s.reach(top, l.Command.Term)
	s.reach(top, l.Command.Context)
	for len(s.todo) > 0 {
		b := s.todo[len(s.todo)-1]
		s.todo = s.todo[:len(s.todo)-1]
		s.reach(b.scope, b.tau[b.i].Value())
	}
	return s
}

// Live reports whether binding i of a frame, or of the state if frame is nil,
// can be reached.
func (s *Census) Live(frame *core.Update, i int) bool {
	in := s.scopes[frame]
	return in != nil && in.live[i]
}

func (s *Census) open(frame *core.Update, tau core.Store) *scope {
	in := &scope{frame, tau, make([]bool, len(tau)), make(map[*core.Name]int, len(tau))}
	s.scopes[frame] = in
	for i, b := range tau {
		in.place[b.Name] = i
		if s.escaped[b.Name] {
			s.mark(slot{in, i})
		} else {
			s.binders[b.Name] = append(s.binders[b.Name], slot{in, i})
		}
	}
	return in
}

// reach marks what p needs. The machine's frames stand only in the command and
// directly in bindings, never deeper.
func (s *Census) reach(in *scope, p core.Phrase) {
	if frame, ok := p.(*core.Update); ok {
		if s.scopes[frame] == nil {
			s.reach(s.open(frame, frame.Store), frame.F)
		}
		return
	}
	for _, n := range core.Free(p) {
		if i, ok := in.place[n]; ok {
			s.mark(slot{in, i})
		} else if in.frame != nil && n != in.frame.X && !s.escaped[n] {
			s.escaped[n] = true
			for _, b := range s.binders[n] {
				s.mark(b)
			}
		}
	}
}

func (s *Census) mark(b slot) {
	if !b.live[b.i] {
		b.live[b.i] = true
		s.size++
		s.todo = append(s.todo, b)
	}
}

// A pruner rebuilds a state without its dead bindings.
type pruner struct {
	*Census
	done map[*core.Update]*core.Update
}

// Prune returns l without its dead bindings, those in its frames included.
func Prune(l *core.Closure) *core.Closure { return NewCensus(l).prune(l) }

func (s *Census) prune(l *core.Closure) *core.Closure {
	p := pruner{s, map[*core.Update]*core.Update{}}
	c := *l.Command
	c.Context = p.phrase(c.Context).(core.Context)
	return &core.Closure{Command: &c, Store: p.store(s.scopes[nil])}
}

func (p pruner) store(in *scope) (kept core.Store) {
	for i, b := range in.tau {
		if in.live[i] {
			kept = append(kept, core.Bind(b.Name, p.phrase(b.Value())))
		}
	}
	return kept
}

func (p pruner) phrase(value core.Phrase) core.Phrase {
	old, ok := value.(*core.Update)
	if !ok {
		return value
	}
	if p.done[old] == nil {
		frame := *old
		frame.Store = p.store(p.scopes[old])
		p.done[old] = &frame
	}
	return p.done[old]
}

// collect drops the dead bindings from the state, which changes no later rule,
// and returns how many are left, those in frames included.
func (m *Machine) collect() int {
	s := NewCensus(m.Closure())
	l := s.prune(m.Closure())
	m.c, m.tau = l.Command, l.Store

	waiting := map[int64]bool{}
	for frame := range s.scopes {
		if frame != nil && m.names.waiting[frame.Forced] {
			waiting[frame.Forced] = true
		}
	}
	m.names.waiting = waiting
	return s.size
}
