package sugared

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/render"
)

// Phrase prints a phrase of any category. Only the terms in it have sugar.
func (p *Printer) Phrase(phrase core.Phrase) {
	switch phrase := phrase.(type) {
	case core.Term:
		p.Term(phrase, Open)
	case core.Context:
		p.context(phrase)
	case *core.Command:
		p.Text("⟨")
		p.Term(phrase.Term, Open)
		p.Text(" ‖ ")
		p.context(phrase.Context)
		p.Text("⟩")
	case *core.Closure:
		p.Phrase(phrase.Command)
		p.Phrase(phrase.Store)
	case core.Store:
		p.each(len(phrase), "", func(i int) { p.binding(phrase[i]) })
	}
}

func (p *Printer) context(e core.Context) {
	if name, ok := p.Names[e]; ok {
		p.token(name)
		return
	}
	if p.Spent() && core.NameOf(e) == nil {
		p.Text("…")
		return
	}
	switch e := e.(type) {
	case *core.Stack:
		p.Term(e.Arg, Application)
		p.Text(" · ")
		p.context(e.Rest)
	case *core.MuTilde:
		p.Text("μ̃")
		p.Name(e.X, render.Variable)
		p.Text(". ")
		p.Phrase(e.Body)
	case *core.Update:
		p.Text("μ̃[")
		p.Name(e.X, render.Variable)
		p.Text("]. ")
		p.Phrase(&core.Closure{Command: &core.Command{Term: &core.Var{X: e.X}, Context: e.F}, Store: e.Store})
	case *core.CoVar:
		p.Name(e.Alpha, render.CoVariable)
	case *core.CoConst:
		p.Name(e.Kappa, render.CoConstant)
	case *core.ContextHole:
		p.Text("?" + e.Label)
	case *core.Caught, *core.Overwrite: // only a run makes these, and never inside a term
		p.Text(core.Print(e))
	case core.Ellipsis:
		p.Text("…")
	}
}

func (p *Printer) binding(b core.Binding) {
	kind := render.Variable
	if b.Context != nil {
		kind = render.CoVariable
	}
	p.Text("[")
	p.Name(b.Name, kind)
	p.Text(" := ")
	p.Phrase(b.Value())
	p.Text("]")
}
