package kernel

import (
	"fmt"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Lifts gives the rule that brings a phrase up to each level from the one below.
var Lifts = [...]Rule{
	core.LevelWeakValue: LiftWeak, core.LevelTerm: LiftTerm,
	core.LevelCatchable: LiftCatch, core.LevelContext: LiftContext,
}

// typed checks Γ ⊢level p : a for a term, and Γ ⊢level p : a^⊥ for a context.
func (k *kernel) typed(level core.Level, p core.Phrase, a *types.Type, d *Derivation) {
	k.require(d.Type != nil && k.equal(k.frozen(d.Type), a), d, "the conclusion has the wrong formula")
	switch {
	case d.Rule == ForallRight:
		k.forallRight(level, p, d)
	case d.Rule == Subsume:
		k.subsume(level, p, d)
	case d.Rule == ForallLeft && level.IsContext():
		k.rule(d, ForallLeft, 1)
		k.typed(level, p, k.instance(d.Type, d.Witnesses, d), d.Premises[0])
	case d.Rule == ForallElim && level.IsTerm():
		k.rule(d, ForallElim, 1)
		general := k.frozen(d.Premises[0].Type)
		k.require(general != nil && k.equal(k.instance(general, d.Witnesses, d), a), d, "the conclusion is not that instance")
		k.typed(level, p, general, d.Premises[0])
	case core.LevelOf(p) < level:
		k.rule(d, Lifts[level], 1)
		k.typed(level-1, p, a, d.Premises[0])
	default:
		k.phrase(p, d)
	}
}

// phrase checks the one rule that introduces p at its own level.
func (k *kernel) phrase(p core.Phrase, d *Derivation) {
	defer k.restore(len(k.hidden))
	switch p := p.(type) {
	case *core.Const:
		k.axiom(p.K, Const, d)
		head := k.expose(d.Type)
		k.require(head.Kind == types.KindFree && !head.Is(types.Defined), d, "the constant's type is not atomic")
	case *core.CoConst:
		k.axiom(p.Kappa, CoConst, d)
	case *core.Var:
		k.axiom(p.X, Var, d)
	case *core.CoVar:
		k.axiom(p.Alpha, CoVar, d)
	case *core.Lambda:
		k.rule(d, ArrowRight, 1)
		a, b := k.arrow(d)
		k.assume(p.X, Var, a)
		k.typed(core.LevelTerm, p.Body, b, d.Premises[0])
	case *core.Stack:
		k.rule(d, ArrowLeft, 2)
		a, b := k.arrow(d)
		k.typed(core.LevelTerm, p.Arg, a, d.Premises[0])
		k.typed(core.LevelCatchable, p.Rest, b, d.Premises[1])
	case *core.Mu:
		k.rule(d, Mu, 1)
		k.assume(p.Alpha, CoVar, d.Type)
		k.command(p.Body, d.Premises[0])
	case *core.MuTilde:
		k.rule(d, MuTilde, 1)
		k.assume(p.X, Var, d.Type)
		k.command(p.Body, d.Premises[0])
	case *core.Update:
		k.rule(d, Update, 2)
		k.assume(p.X, Var, d.Type)
		k.store(p.Store, d.Premises[1])
		k.typed(core.LevelForcing, p.F, d.Type, d.Premises[0])
	case *core.TermHole, *core.ContextHole:
		k.rule(d, Hole, 0)
	case *core.Command, *core.Closure, core.Store:
		k.require(false, d, "the phrase is neither a term nor a context")
	case *core.Caught, *core.Overwrite, core.Ellipsis:
		k.require(false, d, "the phrase is not in the calculus")
	default: // what the kernel does not know, it rejects
		k.require(false, d, fmt.Sprintf("no rule types a %T", p))
	}
}

func (k *kernel) axiom(name *core.Name, r Rule, d *Derivation) {
	k.rule(d, r, 0)
	h := k.gamma[name]
	k.require(h.Rule == r, d, "the name is not in scope")
	k.require(k.equal(h.Type, d.Type), d, "the name has another type")
}

func (k *kernel) arrow(d *Derivation) (a, b *types.Type) {
	t := k.expose(d.Type)
	k.require(t.Kind == types.KindArrow, d, "the formula is not an implication")
	return t.Args[0], t.Args[1]
}

func (k *kernel) command(c *core.Command, d *Derivation) {
	k.rule(d, Cut, 2)
	k.typed(core.LevelTerm, c.Term, d.Type, d.Premises[0])
	k.typed(core.LevelContext, c.Context, d.Type, d.Premises[1])
}

// store checks Γ ⊢τ τ : Γ', and leaves Γ' in Γ.
func (k *kernel) store(tau core.Store, d *Derivation) {
	if len(tau) == 0 {
		k.rule(d, Empty, 0)
		return
	}
	last := tau[len(tau)-1]
	if last.Term != nil {
		k.rule(d, StoreTerm, 2)
		k.store(tau[:len(tau)-1], d.Premises[0])
		k.typed(core.LevelTerm, last.Term, d.Type, d.Premises[1])
		k.assume(last.Name, Var, d.Type)
	} else {
		k.rule(d, StoreCatch, 2)
		k.store(tau[:len(tau)-1], d.Premises[0])
		k.typed(core.LevelCatchable, last.Context, d.Type, d.Premises[1])
		k.assume(last.Name, CoVar, d.Type)
	}
}
