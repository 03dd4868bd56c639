// Package kernel checks a derivation against the typing rules. It infers
// nothing, and reads only frozen formulas, which no solver can change. Of
// package types it trusts substitution, the unfolding of abbreviations and the
// comparison of graphs. It admits equations (definition.go) and computes with
// them (equal.go, number.go) by itself.
package kernel

import (
	"errors"
	"fmt"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Hypothesis is an entry of Γ or of the signature S.
type Hypothesis struct {
	Name *core.Name
	Rule Rule // the axiom that may use it: Const, CoConst, Var or CoVar
	Type *types.Type
}

// ErrLimit says that a computation went past the limits of package types, so
// that the derivation is neither accepted nor known to be wrong.
var ErrLimit = errors.New("the computation is past the limits")

// Term checks that d derives given ⊢t t : a.
func Term(given []Hypothesis, t core.Term, a *types.Type, d *Derivation) error {
	return run(given, func(k *kernel) { k.typed(core.LevelTerm, t, k.frozen(a), d) })
}

// Closed checks that d derives given ⊢l l.
func Closed(given []Hypothesis, l *core.Closure, d *Derivation) error {
	return run(given, func(k *kernel) {
		k.rule(d, Closure, 2)
		k.store(l.Store, d.Premises[1])
		k.command(l.Command, d.Premises[0])
	})
}

type kernel struct {
	gamma  map[*core.Name]Hypothesis
	hidden []Hypothesis // the entries that inner binders replaced
	// mentioned holds every variable met so far in Γ, S or the conclusion of a
	// (∀r) or a (≤). Being new to it is stronger than X ∉ FV(Γ,S), and cheaper to test.
	mentioned map[*types.Symbol]bool
	variables types.Variables
	pairs     types.Pairs
	calculator
}

// A rejection unwinds the kernel from the first wrong step.
type rejection struct{ error }

func run(given []Hypothesis, check func(*kernel)) (err error) {
	defer func() {
		p := recover()
		if r, ok := p.(rejection); ok {
			err = r.error
		} else if p != nil {
			panic(p)
		}
	}()
	k := &kernel{gamma: make(map[*core.Name]Hypothesis, len(given)), mentioned: map[*types.Symbol]bool{}}
	for _, h := range given {
		k.gamma[h.Name] = h
		k.mention(k.frozen(h.Type))
	}
	check(k)
	return nil
}

func (k *kernel) require(ok bool, d *Derivation, complaint string) {
	if !ok {
		panic(rejection{fmt.Errorf("in rule (%v), %s", d.Rule, complaint)})
	}
}

// rule requires d to be an instance of r with that many premises.
func (k *kernel) rule(d *Derivation, r Rule, premises int) {
	if d == nil {
		panic(rejection{fmt.Errorf("a derivation by (%v) is missing", r)})
	}
	if d.Rule != r {
		k.require(false, d, fmt.Sprintf("the phrase needs rule (%v)", r))
	}
	k.require(len(d.Premises) == premises, d, "the number of premises is wrong")
	for _, p := range d.Premises {
		k.require(p != nil, d, "a premise is missing")
	}
	k.require(d.Type != nil || r == Closure || r == Empty, d, "the formula is missing")
	k.frozen(d.Type)
}

// frozen returns a, which must be missing or else mention no unknown. All the
// formulas that the kernel is given pass through here.
func (k *kernel) frozen(a *types.Type) *types.Type {
	if a != nil && !a.IsFrozen() {
		panic(rejection{errors.New("a formula is not frozen")})
	}
	return a
}

func (k *kernel) mention(a *types.Type) {
	k.variables.Visit(a, func(x *types.Symbol) { k.mentioned[x] = true })
}

// assume extends Γ until the next restore.
func (k *kernel) assume(name *core.Name, r Rule, a *types.Type) {
	old := k.gamma[name]
	old.Name = name
	k.hidden = append(k.hidden, old)
	k.gamma[name] = Hypothesis{name, r, a}
	k.mention(a)
}

func (k *kernel) restore(mark int) {
	for i := len(k.hidden) - 1; i >= mark; i-- {
		k.gamma[k.hidden[i].Name] = k.hidden[i]
	}
	k.hidden = k.hidden[:mark]
}
