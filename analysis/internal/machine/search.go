package machine

import "github.com/lvtau/lvtau/analysis/internal/core"

// An Extent follows a run from the end of an event, to find how long it takes to
// evaluate what the next event starts. It counts the Layers of the context: the
// evaluation is over when one that was there before is used up, or is left.
type Extent struct {
	first   int64 // the event that starts it
	height  int   // of the context, from that of the start
	floor   int   // the height of the context that waits for the value
	heights map[*core.Name]int

	End int64 // the last event that is known to be a part of it
}

// NewExtent starts at the end of m's event.
func NewExtent(m *Machine) *Extent {
	return &Extent{first: m.Event.N + 1, End: m.Event.N + 1, heights: map[*core.Name]int{}}
}

// Ended takes note of m's last step, and reports whether End is now final.
func (x *Extent) Ended(m *Machine) bool {
	ev := m.Event
	switch m.Last.Rule {
	case Catch:
		x.heights[m.Last.Name] = x.height
		layers, end := Layers(m.c.Context)
		base, inside := x.heights[core.NameOf(end)]
		if !inside || ev.N > x.first && base < x.floor {
			x.End = ev.N
			return true
		}
		x.height = base + layers
	case Let:
		x.height--
	case Restore:
		// A thunk may return a variable, whose value is then sought outside the frame.
		if x.height--; is[*core.Var](m.c.Term) {
			x.floor = min(x.floor, x.height)
		}
	case LookupX:
		if m.Strategy == Need || m.Strategy == OLT && !is[core.StrongValue](m.c.Term) {
			x.height++
		}
	case Beta, LookupAlpha, None:
	}
	switch {
	case ev.N == x.first:
		if x.floor = x.height - ev.Result; ev.Kind == Force && m.Strategy != Name {
			x.floor--
		}
	case x.height < x.floor:
		return true
	case ev.Done:
		x.End = ev.N
	}
	return false
}

// Reaches reports whether m is about to evaluate the μ that was written at a
// site, or has just called the λ.
func (m *Machine) Reaches(site core.Site) bool {
	if m.Event.Kind == Call && m.Event.Done && m.Event.Site == site {
		return true
	}
	return m.Next() == Catch && core.OriginOf(m.c.Term).Site == site
}

// Agrees reports whether two strategies have done the same in their events.
func (ev Event) Agrees(other Event) bool {
	return ev.Kind == other.Kind && ev.Site == other.Site && len(ev.Bound) == len(other.Bound)
}
