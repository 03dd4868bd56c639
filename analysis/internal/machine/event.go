package machine

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// An Event is a run of steps that does one thing to the program as it was
// written. It has up to three parts:
//
//  1. the steps that fetch a value from the store, which are LookupX and Restore;
//  2. the steps that give it its Kind;
//  3. the steps that leave the source term as it is: LookupAlpha, and the Catch
//     that starts an application or a let.
//
// Events only group the steps: they never change which rule applies.
type Event struct {
	N     int64 // from 1; the initial state is the end of event 0
	First int64 // its first step
	Done  bool  // the last step was its last
	Kind  Kind  // empty until it is known
	Site  core.Site

	Needed *core.Name   // the variable that the source term had in the place of what was fetched or forced
	Name   *core.Name   // the last variable fetched; the one forced or shared; the co-variable that captures
	Term   core.Term    // the function, the thunk, the value that is shared, or the term that is thrown, if it is alone
	Target core.Context // the stack of a Call or a Match, or where a Jump leads
	Bound  core.Store   // by a Call, a Match or a Bind, or the copies of a SecondEntry

	// Of a SecondEntry or an Overwrite: what the variable held, if that is still
	// known, and the thunks that have lost their values.
	Old       core.Binding
	Forgotten []*core.Name

	// Its redex is the term that it started on, in so many Layers of its context.
	// Its result is the term that it ends on, likewise.
	Redex, Result int

	parts int // of a tuple, that a Match has yet to bind
}

// A Kind is what an event does.
type Kind string

// The kinds.
const (
	Call        Kind = "call"        // a function takes its arguments
	Match       Kind = "match"       // a pattern takes a tuple apart
	Bind        Kind = "let"         // a let or a μ̃ stores a term
	Force       Kind = "force"       // a thunk is needed
	Share       Kind = "share"       // it returns
	Capture     Kind = "capture"     // a catch or a μ names its context
	Jump        Kind = "jump"        // a throw or a μ drops its context for another
	SecondEntry Kind = "secondEntry" // a thunk returns again, into a copy of its frame
	Overwrite   Kind = "overwrite"   // the same under olt, which copies nothing
	Fetch       Kind = "fetch"       // the run ends after lookups alone
)

// Layers returns how many arguments, lets and frames e has before the name or
// the hole in which it ends.
func Layers(e core.Context) (n int, end core.Context) {
	for ; ; n++ {
		switch layer := e.(type) {
		case *core.Stack:
			e = layer.Rest
		case *core.MuTilde:
			e = layer.Body.Context
		case *core.Caught:
			e = layer.E.Body.Context
		case *core.Update:
			e = layer.F
		case *core.Overwrite:
			e = layer.Rest
		case nil, *core.CoConst, *core.CoVar, *core.ContextHole, core.Ellipsis:
			return n, e
		}
	}
}

// observe adds the last step, which was taken from the command c, to its event.
func (m *Machine) observe(c *core.Command) {
	ev := &m.Event
	if ev.Done {
		*ev = Event{N: ev.N + 1, First: m.Steps}
	}
	switch did := m.Last; did.Rule {
	case Beta:
		ev.beta(c.Term.(*core.Lambda), c.Context.(*core.Stack))
	case Let:
		ev.let(m.tau[len(m.tau)-1], c)
	case Catch:
		ev.catch(c.Term.(*core.Mu), did.Name, m.c)
	case LookupX:
		ev.lookup(did.Name, m.c.Term)
	case Restore:
		m.observeReturn(c)
	case LookupAlpha, None:
	}
	if ev.Done = m.endsEvent(); ev.Done && ev.Kind == "" {
		ev.Kind, ev.Term = Fetch, m.c.Term
	}
}

func (ev *Event) beta(f *core.Lambda, stack *core.Stack) {
	branch := core.OriginOf(stack.Arg)
	switch {
	case ev.Kind == Match:
		ev.parts--
	case ev.Kind == Call:
		ev.Redex++
	case f.From.Sugar == core.Tuple && branch.Branch:
		ev.Kind, ev.Site, ev.Term, ev.Target, ev.Redex, ev.parts = Match, branch.Site, f, stack, 1, 2
		if branch.Witness {
			ev.parts = 1
		}
	default:
		ev.Kind, ev.Site, ev.Term, ev.Target, ev.Redex = Call, f.From.Site, f, stack, 1
	}
	ev.Result = 1 // the μ̃ of the argument, until Let takes it
}

func (ev *Event) let(b core.Binding, c *core.Command) {
	if ev.Kind == "" {
		ev.Kind, ev.Site, ev.Redex = Bind, c.Site, 1
	}
	// The k of a tuple λk. k t u was never written.
	if ev.Result = 0; ev.Kind != Match || b.Term != ev.Target.(*core.Stack).Arg {
		ev.Bound = append(slices.Clip(ev.Bound), b)
	}
}

func (ev *Event) catch(t *core.Mu, alpha *core.Name, body *core.Command) {
	layers, end := Layers(body.Context)
	ev.Result += layers
	if isSilent(t) || t.From.Sugar == core.Component {
		return
	}
	ev.Kind, ev.Site, ev.Name, ev.Term, ev.Result = Capture, t.From.Site, alpha, body.Term, layers
	if core.NameOf(end) != alpha {
		ev.Kind, ev.Target = Jump, end
	}
	if layers > 0 {
		ev.Term = nil
	}
}

func (ev *Event) lookup(x *core.Name, t core.Term) {
	if ev.Kind != "" { // the k of a Match
		return
	}
	if ev.Name = x; ev.Needed == nil {
		ev.Needed = x
	}
	if !is[core.WeakValue](t) {
		ev.Kind, ev.Site, ev.Term, ev.Result = Force, core.OriginOf(t).Site, t, 0
	}
}

// observeReturn notes a Restore, unless it ends the fetching of a value.
func (m *Machine) observeReturn(c *core.Command) {
	ev, did := &m.Event, m.Last
	switch frame, _ := c.Context.(*core.Update); {
	case frame != nil && frame.Forced != 0 && frame.Forced == m.Steps-1, is[*core.Var](did.Old):
		return
	case did.Copied:
		ev.Kind, ev.Bound = SecondEntry, append(core.Store{core.Bind(did.Name, c.Term)}, did.Frame.Store...)
		ev.forget(frame, m.tau)
	case is[core.StrongValue](did.Old):
		ev.Kind, ev.Old = Overwrite, core.Bind(did.Name, did.Old)
	default:
		ev.Kind = Share
	}
	ev.Site, ev.Name, ev.Term, ev.Redex, ev.Result = core.OriginOf(c.Term).Site, did.Name, c.Term, 1, 0
}

// forget compares a frame that is entered again with what its first entry has
// left in the store.
func (ev *Event) forget(frame *core.Update, tau core.Store) {
	thunks := map[*core.Name]bool{}
	for _, b := range frame.Store {
		thunks[b.Name] = is[*core.Mu](b.Term)
	}
	ev.Old = core.Binding{Name: frame.X}
	for _, b := range tau {
		if b.Name == frame.X {
			ev.Old = b
		} else if thunks[b.Name] && is[core.WeakValue](b.Term) {
			ev.Forgotten = append(ev.Forgotten, b.Name)
		}
	}
}

// endsEvent reports whether the next step, if any, belongs to another event.
func (m *Machine) endsEvent() bool {
	ev, next := &m.Event, m.Next()
	switch {
	case next == None:
		return true
	case ev.Kind == "" || ev.parts > 0 || m.isSilent():
		return false
	case next == Let: // by value, an argument may be evaluated first
		return m.Last.Rule != Beta
	case next == Beta && ev.Kind == Call && ev.Result == 0: // λx y. t takes both at once
		sugar := core.OriginOf(m.c.Term).Sugar
		return sugar != core.Written && sugar != core.PatternLambda || m.c.Context == m.Reader
	}
	return true
}

// isSilent reports whether the next step leaves the source term as it is.
func (m *Machine) isSilent() bool {
	next := m.Next()
	return next == LookupAlpha || next == Catch && isSilent(m.c.Term.(*core.Mu))
}

func isSilent(t *core.Mu) bool {
	return t.From.Sugar == core.Application || t.From.Sugar == core.Let || t.From.Sugar == core.Match
}

// Settled returns the state after the steps that leave the source term as it is.
// At the end of any event but 0, there are none.
func (m *Machine) Settled() *core.Closure {
	if m.isSilent() {
		for m = m.clone(); m.isSilent(); {
			m.Step()
		}
	}
	return m.Closure()
}

// NextEvent returns the event that follows the one that m has just ended. It
// has no Kind at the end of the run.
func (m *Machine) NextEvent() Event {
	if m.Next() == None {
		return Event{}
	}
	m = m.clone()
	m.StepEvent()
	return m.Event
}

// StepEvent goes on to the end of an event, and reports whether it took a step.
func (m *Machine) StepEvent() bool {
	moved := m.Step()
	for !m.Event.Done {
		m.Step()
	}
	return moved
}
