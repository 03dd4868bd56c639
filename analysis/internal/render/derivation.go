package render

import (
	"cmp"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// How many characters of a sequent are written out. A longer phrase is
// shortened, and a longer formula gets a name.
const (
	rootWidth    = 130 // of the phrase that is typed
	phraseWidth  = 64
	formulaWidth = 56
)

// An inference is a rule with its conclusion Γ ⊢level phrase : formula.
type inference struct {
	rule, note string // the note has a ∀ rule's variables or witnesses
	gamma      string
	level      core.Level
	phrase     []Token
	whole      func(width int) string // the phrase, with more room
	formula    string                 // empty for a command or a closure
	premises   []*inference
	place      Place

	cutShort bool // the premises were left out
	see      int  // if not 0, this only stands for the part of that number
}

// A drawing is a derivation ready for any format.
type drawing struct {
	root        *inference
	legend      []string // "Γ₁ = …"
	definitions []string // "x : A", for the definitions that Γ leaves out
	cutShort    bool
}

// A deriver walks a kernel's derivation beside its phrase, as the kernel does.
type deriver struct {
	drawing
	lifts    bool
	room     room // its rules are counted down
	printer  *types.Printer
	site     core.Site // of the nearest phrase that has one
	formulas map[*types.Type]string
	named    map[longFormula]string
	names    core.Subscripts
	unlisted map[*core.Name]bool // free names that are not yet in definitions
}

func draw(p core.Phrase, d *kernel.Derivation, lifts bool, printer *types.Printer, room room) drawing {
	w := &deriver{
		lifts: lifts, room: room, printer: printer,
		formulas: map[*types.Type]string{}, named: map[longFormula]string{}, names: core.Subscripts{}, unlisted: map[*core.Name]bool{},
	}
	p = unshadowed(p)
	for _, n := range core.Free(p) {
		w.unlisted[n] = true
	}
	level := core.LevelTerm
	if _, ok := p.(*core.Closure); ok {
		level = core.LevelClosure
	}
	w.root = w.infer(&gamma{}, level, p, d)
	w.root.phrase = Tokens(core.Shorten(p, rootWidth))
	return w.drawing
}

// unshadowed renames the binders that would put a name in Γ twice.
func unshadowed(p core.Phrase) core.Phrase {
	taken, open := map[string]bool{}, map[string]int{}
	note := func(n *core.Name) { taken[n.Text] = true }
	core.Walker{Bind: note, Unbind: note, Use: note}.Walk(p)

	to, subscripts := map[*core.Name]*core.Name{}, core.Subscripts{}
	bind := func(n *core.Name) {
		if open[n.Text]++; open[n.Text] > 1 && n.Text != "_" {
			to[n] = &core.Name{Text: subscripts.Next(n.Text, func(s string) bool { return taken[s] })}
		}
	}
	for _, n := range core.Free(p) {
		bind(n)
	}
	core.Walker{Bind: bind, Unbind: func(n *core.Name) { open[n.Text]-- }, Use: func(*core.Name) {}}.Walk(p)
	return core.Rename(p, to)
}

// infer draws d, which derives g ⊢level p. It is not for stores.
func (w *deriver) infer(g *gamma, level core.Level, p core.Phrase, d *kernel.Derivation) *inference {
	if d.Rule.IsLift() && !w.lifts {
		return w.infer(g, level-1, p, d.Premises[0])
	}
	defer func(outer core.Site) { w.site = outer }(w.site)
	w.site = cmp.Or(siteOf(p), w.site)
	n := w.conclude(g, level, p, d)
	if level.IsTerm() || level.IsContext() {
		n.formula = w.formula(d.Type, level.IsContext())
	}
	if n.cutShort {
		return n
	}
	premise := func(g *gamma, level core.Level, p core.Phrase) {
		n.premises = append(n.premises, w.infer(g, level, p, d.Premises[len(n.premises)]))
	}
	// Rules (l) and (μ̃[]) type p under what the store binds, and then the store.
	stored := func(g *gamma, level core.Level, p core.Phrase, tau core.Store) {
		gammas := w.extendBy(g, tau, d.Premises[1])
		premise(gammas[len(tau)], level, p)
		n.premises = append(n.premises, w.store(gammas, tau, d.Premises[1]))
	}

	switch d.Rule {
	case kernel.LiftWeak, kernel.LiftTerm, kernel.LiftCatch, kernel.LiftContext:
		premise(g, level-1, p)
	case kernel.ForallRight, kernel.ForallLeft, kernel.ForallElim, kernel.Subsume:
		n.note = w.note(d, level)
		premise(g, level, p)
	case kernel.Var:
		if x := core.NameOf(p); w.unlisted[x] {
			delete(w.unlisted, x)
			w.definitions = append(w.definitions, x.Text+" : "+n.formula)
		}
	case kernel.ArrowRight:
		v := p.(*core.Lambda)
		premise(w.extend(g, v.X, types.Expose(d.Type).Args[0], false), core.LevelTerm, v.Body)
	case kernel.ArrowLeft:
		f := p.(*core.Stack)
		premise(g, core.LevelTerm, f.Arg)
		premise(g, core.LevelCatchable, f.Rest)
	case kernel.Mu:
		t := p.(*core.Mu)
		premise(w.extend(g, t.Alpha, d.Type, true), core.LevelCommand, t.Body)
	case kernel.MuTilde:
		e := p.(*core.MuTilde)
		premise(w.extend(g, e.X, d.Type, false), core.LevelCommand, e.Body)
	case kernel.Update:
		e := p.(*core.Update)
		stored(w.extend(g, e.X, d.Type, false), core.LevelForcing, e.F, e.Store)
	case kernel.Cut:
		c := p.(*core.Command)
		premise(g, core.LevelTerm, c.Term)
		premise(g, core.LevelContext, c.Context)
	case kernel.Closure:
		l := p.(*core.Closure)
		stored(g, core.LevelCommand, l.Command, l.Store)
	case kernel.Const, kernel.CoConst, kernel.CoVar, kernel.Hole, kernel.Empty, kernel.StoreTerm, kernel.StoreCatch:
	}
	return n
}

func siteOf(p core.Phrase) core.Site {
	switch p := any(p).(type) {
	case *core.Closure:
		return p.Command.Site
	case *core.Command:
		return p.Site
	case core.Term:
		return core.OriginOf(p).Site
	}
	return core.Site{}
}

// store draws Γ ⊢τ τ : Γ', where gammas[i] is Γ with the first i bindings.
func (w *deriver) store(gammas []*gamma, tau core.Store, d *kernel.Derivation) *inference {
	n, last := w.conclude(gammas[0], core.LevelStore, tau, d), len(tau)-1
	n.formula = lastEntries(gammas[len(tau)], len(tau))
	if last >= 0 && !n.cutShort {
		level := core.LevelTerm
		if d.Rule == kernel.StoreCatch {
			level = core.LevelCatchable
		}
		value := w.infer(gammas[last], level, tau[last].Value(), d.Premises[1])
		n.premises = []*inference{w.store(gammas, tau[:last], d.Premises[0]), value}
	}
	return n
}

func (w *deriver) conclude(g *gamma, level core.Level, p core.Phrase, d *kernel.Derivation) *inference {
	w.room.rules--
	n := &inference{rule: d.Rule.String(), place: Place{w.site, core.NameOf(p)}, gamma: g.text, level: level, phrase: Tokens(core.Shorten(p, phraseWidth))}
	n.whole = func(width int) string { return core.Print(core.Shorten(p, width)) }
	if w.room.rules < 0 && len(d.Premises) > 0 {
		n.cutShort, w.cutShort = true, true
	}
	return n
}

// note names the variables of (∀r), or the instances of (∀l) and (∀e). (≤) has both.
func (w *deriver) note(d *kernel.Derivation, level core.Level) string {
	const most = 4
	var items []string
	for _, x := range d.Eigens[:min(len(d.Eigens), most)] {
		items = append(items, w.printer.Name(x))
	}
	general := d.Type
	if level.IsTerm() && d.Rule != kernel.ForallRight {
		general = d.Premises[0].Type
	}
	quantifiers, _ := types.Prefix(general, min(len(d.Witnesses), most))
	for i, q := range quantifiers {
		items = append(items, q.Name+" := "+w.formula(d.Witnesses[i], false))
	}
	if len(d.Eigens)+len(d.Witnesses) > most {
		items = append(items, "…")
	}
	return strings.Join(items, ", ")
}
