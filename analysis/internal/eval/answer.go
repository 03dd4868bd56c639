package eval

import "github.com/lvtau/lvtau/analysis/internal/core"

// answer runs to the end.
func (m *machine) answer() Outcome {
	m.run()
	return m.conclude()
}

// conclude reads back the final state.
func (m *machine) conclude() Outcome {
	if m.isStuck() {
		return m.stuck()
	}
	kappa := m.block(m.bottom()).source.(core.Context)
	m.speculation.answered = Outcome{Status: Answer, Beta: m.beta, Steps: m.steps, Last: m.readBack(kappa, 0)}
	return Outcome{Status: Answer, Last: m.readBack(kappa, m.options.Bindings)}
}

// lacksValue reports whether the term is a hole, or an assumption whose value is needed.
func (m *machine) lacksValue() bool {
	return m.kind(m.term) == hole || m.kind(m.term) == assumed && !m.normalizing
}

func (m *machine) isStuck() bool {
	if m.lacksValue() || m.hasArgument() {
		return true
	}
	_, isHole := m.block(m.bottom()).source.(*core.ContextHole)
	return isHole
}

func (m *machine) stuck() Outcome {
	var e core.Context = &core.ContextHole{}
	var site core.Site
	switch {
	case m.lacksValue():
	case m.hasArgument():
		e, site = &core.Stack{Arg: newReader(m).term(m.resolve(m.pop())), Rest: &core.ContextHole{}}, m.blocks[m.last].call
	default:
		e = m.block(m.bottom()).source.(core.Context)
	}
	l := m.readBack(e, 0)
	l.Command.Site = site
	return Outcome{Status: Stuck, Last: l}
}

// readBack returns the term facing e, with the nearest bindings that it uses.
func (m *machine) readBack(e core.Context, bindings int) *core.Closure {
	r := newReader(m)
	l := &core.Closure{Command: &core.Command{Term: r.term(m.term), Context: e}}
	if bindings > 0 {
		l.Store = r.store(bindings)
	}
	return l
}
