// Package machine is Figure 1 to the letter:
//
//	⟨λx.t ‖ u·E⟩τ            →  ⟨u ‖ μ̃x.⟨t‖E⟩⟩τ         Beta
//	⟨t ‖ μ̃x.c⟩τ              →  cτ[x:=t]                Let
//	⟨μα.c ‖ E⟩τ              →  cτ[α:=E]                Catch
//	⟨V ‖ α⟩τ[α:=E]τ'         →  ⟨V ‖ E⟩τ[α:=E]τ'        LookupAlpha
//	⟨x ‖ F⟩τ[x:=t]τ'         →  ⟨t ‖ μ̃[x].⟨x‖F⟩τ'⟩τ     LookupX
//	⟨V ‖ μ̃[x].⟨x‖F⟩τ'⟩τ      →  ⟨V ‖ F⟩τ[x:=V]τ'        Restore
//
// Binders are renamed apart as they enter the store. The machine is for
// watching a run; package eval is for finishing one. It also follows the other
// strategies ([Strategy]), and groups its steps into events ([Event]).
package machine

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// A Rule is the name of a line of Figure 1.
type Rule string

// The rules, and None for a state in which none applies.
const (
	None        Rule = ""
	Beta        Rule = "Beta"
	Let         Rule = "Let"
	Catch       Rule = "Catch"
	LookupAlpha Rule = "LookupAlpha"
	LookupX     Rule = "LookupX"
	Restore     Rule = "Restore"
)

// A Machine is a closure cτ on its way to an answer.
type Machine struct {
	Strategy     Strategy
	Reader       *core.Stack // the context that reads the value of an #eval, or nil
	Defs         int         // how many bindings of the initial store are definitions
	Steps, Betas int64       // how many it has taken
	Last         Transition  // the latest one
	Event        Event       // the one that Last is in

	c     *core.Command
	tau   core.Store
	names names

	restored int // where the latest Restore put its x; what it was given is bound before that

	made, saved int64 // how many bindings Let and Catch have made, and LookupX has put in frames
}

// A Transition says what one step did.
type Transition struct {
	Rule   Rule
	Name   *core.Name   // the x or α of the rule, as the new state has it
	Frame  *core.Update // the frame that LookupX made or that Restore entered
	Copied bool         // Restore copied the frame's bindings, on a second entry
	Old    core.Term    // what Restore overwrote, under olt
}

// New returns a machine at l, which must be closed but for assumptions.
func New(l *core.Closure) *Machine { return NewUnder(Need, core.Program{Closure: l}) }

// NewUnder is New for any strategy.
func NewUnder(s Strategy, p core.Program) *Machine {
	if s == Value {
		p = storeFirst(p)
	}
	m := &Machine{Strategy: s, Defs: p.Defs, Event: Event{Done: true}}
	l := m.names.start(p.Closure)
	m.c, m.tau = l.Command, slices.Clone(l.Store)
	if p.Cases != nil {
		e := l.Command.Context
		for is[*core.MuTilde](e) { // the definitions, by value
			e = e.(*core.MuTilde).Body.Context
		}
		m.Reader = e.(*core.Stack)
	}
	return m
}

// Closure returns the state. Its store, and that of a frame that the last step made,
// are valid until the next step.
func (m *Machine) Closure() *core.Closure { return &core.Closure{Command: m.c, Store: m.tau} }

// clone returns a machine that goes on from the same state on its own.
func (m *Machine) clone() *Machine {
	clone := *m
	clone.tau, clone.names = slices.Clone(m.tau), m.names.clone()
	if frame := m.Last.Frame; m.Last.Rule == LookupX && frame != nil && m.inPlace(frame) {
		own := *frame
		own.Store = slices.Clone(frame.Store)
		clone.c, clone.Last.Frame = m.cut(m.c.Term, &own), &own
	}
	return &clone
}

// Next returns the rule that applies. At most one does.
func (m *Machine) Next() Rule {
	t, e := m.c.Term, m.c.Context
	switch {
	case is[*core.Lambda](t) && is[*core.Stack](e):
		return Beta
	case is[*core.MuTilde](e) && (m.Strategy != Value || is[core.WeakValue](t)):
		return Let
	case is[*core.Mu](t):
		return Catch
	case is[core.WeakValue](t) && is[*core.CoVar](e):
		return LookupAlpha
	case is[*core.Var](t) && is[core.Forcing](e) && !m.names.free[t.(*core.Var).X]:
		return LookupX
	case is[core.WeakValue](t) && is[*core.Update](e), is[core.StrongValue](t) && is[*core.Overwrite](e):
		return Restore
	}
	return None
}

// Answered reports whether the command is ⟨v‖κ⟩. If it is not and no rule
// applies, the machine is stuck.
func (m *Machine) Answered() bool {
	return is[core.StrongValue](m.c.Term) && is[*core.CoConst](m.c.Context)
}

// Step applies the rule that applies, and reports whether there was one.
func (m *Machine) Step() bool {
	from, t, e := m.c, m.c.Term, m.c.Context
	did := Transition{Rule: m.Next()}
	switch did.Rule {
	case Beta: // ⟨λx.t ‖ u·E⟩τ → ⟨u ‖ μ̃x.⟨t‖E⟩⟩τ
		lambda, stack := apart(t.(*core.Lambda)), e.(*core.Stack)
		m.c = m.cut(stack.Arg, &core.MuTilde{X: lambda.X, Body: m.cut(lambda.Body, stack.Rest)})
		m.Betas++
		did.Name = lambda.X

	case Let: // ⟨t ‖ μ̃x.c⟩τ → cτ[x:=t]
		binder := e.(*core.MuTilde)
		x, c := m.names.bind(binder.X, binder.Body)
		m.c, m.tau = c, append(m.tau, core.Bind(x, t))
		did.Name = x

	case Catch: // ⟨μα.c ‖ E⟩τ → cτ[α:=E]
		binder := t.(*core.Mu)
		alpha, c := m.names.bind(binder.Alpha, binder.Body)
		m.c, m.tau = c, append(m.tau, core.Bind(alpha, caught(e)))
		did.Name = alpha

	case LookupAlpha: // ⟨V ‖ α⟩τ[α:=E]τ' → ⟨V ‖ E⟩τ[α:=E]τ'
		alpha := e.(*core.CoVar).Alpha
		m.c = m.cut(t, released(m.tau[m.find(alpha)].Context))
		did.Name = alpha

	case LookupX: // ⟨x ‖ F⟩τ[x:=t]τ' → ⟨t ‖ μ̃[x].⟨x‖F⟩τ'⟩τ
		x := t.(*core.Var).X
		if did.Name = x; m.Strategy != Need {
			m.lookupInPlace(x, e.(core.Forcing))
			break
		}
		i := m.find(x)
		frame := &core.Update{X: x, F: e.(core.Forcing), Store: slices.Clip(m.tau[i+1:]), Site: m.c.Site, Forced: m.Steps + 1}
		// A value enters its frame at once, so nothing can overwrite τ' where it lies.
		if !is[core.WeakValue](m.tau[i].Term) {
			frame.Store = slices.Clone(frame.Store)
		}
		m.c, m.tau = m.cut(m.tau[i].Term, frame), m.tau[:i]
		m.names.suspend(frame)
		did.Frame = frame

	case Restore: // ⟨V ‖ μ̃[x].⟨x‖F⟩τ'⟩τ → ⟨V ‖ F⟩τ[x:=V]τ'
		if frame, ok := e.(*core.Overwrite); ok {
			did.Name, did.Old = frame.X, m.overwrite(t, frame)
			break
		}
		frame, copied := m.names.resume(e.(*core.Update))
		m.c = &core.Command{Term: t, Context: frame.F, Site: frame.Site}
		if m.restored = len(m.tau); m.inPlace(frame) {
			m.tau = m.tau[:len(m.tau)+1+len(frame.Store)]
		} else {
			m.tau = append(append(m.tau, core.Bind(frame.X, t)), frame.Store...)
		}
		did.Name, did.Frame, did.Copied = frame.X, frame, copied

	case None:
		return false
	}
	m.Steps++
	m.Last = did
	m.count(did)
	m.observe(from)
	return true
}

// inPlace reports whether the x and the τ' of a frame still lie just past the end of the store.
func (m *Machine) inPlace(frame *core.Update) bool {
	past := m.tau[len(m.tau):cap(m.tau)]
	return len(frame.Store) > 0 && len(past) > 1 && &past[1] == &frame.Store[0]
}

// count records what a step has just added to the state.
func (m *Machine) count(did Transition) {
	switch {
	case did.Rule == Let || did.Rule == Catch:
		m.made++
	case did.Rule == LookupX && did.Frame != nil && is[*core.Mu](m.c.Term): // a value's frame is gone at once
		m.saved += int64(len(did.Frame.Store))
	}
}

// Memory estimates how many bytes the run has added to the state.
func (m *Machine) Memory() int64 { return 200*m.made + 40*m.saved + 64*m.names.copied }

// cut returns ⟨t‖e⟩, at the current command's place in the source.
func (m *Machine) cut(t core.Term, e core.Context) *core.Command {
	return &core.Command{Term: t, Context: e, Site: m.c.Site}
}

// find returns the place of n in the store. Only an assumption has none.
func (m *Machine) find(n *core.Name) int {
	i := len(m.tau) - 1
	if m.Last.Rule == Restore && m.Strategy == Need && core.NameOf(m.c.Term) == n {
		i = min(i, m.restored) // so that a chain of variables is one pass over the store
	}
	for m.tau[i].Name != n {
		i--
	}
	return i
}

func is[T any](p core.Phrase) bool {
	_, ok := p.(T)
	return ok
}
