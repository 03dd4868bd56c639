// Package deduction reads a derivation that the kernel has accepted as natural
// deduction. It checks nothing, and every formula that it shows is one of that
// derivation's, or an instance of one.
//
// A cut against a stack is a chain of eliminations. A connective is a ∀Z formula,
// so the rules on its encoding are gathered into the connective's own:
//
//	t (λx. u) (λy. w), for t : A ∨ B      (∨E) from t, u and w
//	λl r. t, for A ∨ B                    t, with Z read as A ∨ B; l u is then (∨I₁) from u
//
// and so for ∧, ↔ and ∃. A definition that is given arguments is a derived rule.
package deduction

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Options say how to read a derivation.
type Options struct {
	Logic   bool // drop the terms, and write sequents
	Width   int  // that a conclusion should keep within, in characters
	Rules   int  // beyond which premises are left out
	Printer *types.Printer
	Library map[*core.Name]string // the module of each standard definition
}

// A node is a rule with its conclusion.
type node struct {
	rule     rule
	note     []string     // its eigenvariables or its instances
	binds    []*core.Name // the hypotheses that it discharges
	uses     *hypothesis  // the one that it takes, or the co-variable that it throws to
	phrase   core.Phrase
	formula  string // empty for a command
	site     core.Site
	premises []*node
	cutShort bool
}

// A rule has a name with terms, and one without.
type rule struct{ source, logic string }

func named(name string) rule { return rule{name, name} }

var (
	axiom       = rule{"", "ax"}
	letRule     = rule{"let", "cut"}
	catchRule   = rule{"catch", "contract"}
	throwRule   = rule{"throw", "weaken"}
	muRule      = rule{"μ", "exchange"}
	commandRule = rule{"cut", ""}
	storeRule   = rule{"store", "cut"}
	forallIntro = named("∀I")
	forallElim  = named("∀E")
	arrowIntro  = named("→I")
	subsumption = named("≤")
)

// A hypothesis is a variable, on the left of ⊢, or a co-variable, on the right.
type hypothesis struct {
	name    *core.Name
	order   int
	formula string
	dual    bool
}

// A typed is a term with its derivation.
type typed struct {
	term core.Term
	d    *kernel.Derivation
}

// A reader walks a derivation beside its phrase, as the kernel does.
type reader struct {
	Options
	formulas
	site         core.Site // of the nearest phrase that has one
	order        map[*core.Name]int
	hypotheses   map[*core.Name]*hypothesis
	constructors map[*core.Name]constructor
	shared       map[*core.Name]typed // the items of tuples and lists
	wholes       map[*core.Name]bool  // the variables that stand for patterns
	listed       map[*core.Name]bool
	proof        render.Proof
}

// Read returns the reading of d, which derives the term or the closure p.
func Read(p core.Phrase, d *kernel.Derivation, o Options) render.Proof {
	r := &reader{
		Options: o, formulas: newFormulas(o.Printer), order: map[*core.Name]int{}, hypotheses: map[*core.Name]*hypothesis{},
		constructors: map[*core.Name]constructor{}, shared: map[*core.Name]typed{}, wholes: map[*core.Name]bool{},
		listed: map[*core.Name]bool{},
	}
	var root *node
	switch p := any(core.Rename(p, core.Respell(p))).(type) {
	case *core.Closure:
		r.site = p.Command.Site
		root = r.closure(p, d)
	case core.Term:
		root = r.term(typed{p, d})
	}
	r.proof.Root = r.write(root)
	return r.proof
}

func (r *reader) conclude(rule rule, p core.Phrase, a *types.Type, premises ...*node) *node {
	r.Rules--
	n := &node{rule: rule, phrase: p, site: r.site, premises: premises}
	if a != nil {
		n.formula = r.formula(a)
	}
	return n
}

func (r *reader) bind(names ...*core.Name) []*core.Name {
	for _, n := range names {
		r.order[n] = len(r.order) + 1
	}
	return slices.Clip(names)
}

func (r *reader) hypothesis(n *core.Name, a *types.Type, dual bool) *hypothesis {
	if r.hypotheses[n] == nil {
		r.hypotheses[n] = &hypothesis{n, r.order[n], r.formula(a), dual}
	}
	return r.hypotheses[n]
}

func withoutLifts(d *kernel.Derivation) *kernel.Derivation {
	for d.Rule.IsLift() {
		d = d.Premises[0]
	}
	return d
}

// term reads the derivation of a term.
func (r *reader) term(t typed) *node {
	defer func(outer core.Site) { r.site = outer }(r.site)
	if site := core.OriginOf(t.term).Site; site != (core.Site{}) {
		r.site = site
	}
	if t.d = withoutLifts(t.d); r.Rules < 0 && core.NameOf(t.term) == nil {
		n := r.conclude(rule{}, t.term, t.d.Type)
		n.cutShort, r.proof.CutShort = true, true
		return n
	}
	switch d := t.d; {
	case d.Rule == kernel.Subsume && len(d.Eigens) > 0:
		return r.conclude(subsumption, t.term, d.Type, r.term(typed{t.term, d.Premises[0]}))
	case d.Rule == kernel.ForallRight:
		return r.introduce(t.term, d.Type, d.Eigens, withoutLifts(d.Premises[0]))
	case d.Rule == kernel.ArrowRight:
		return r.introduce(t.term, d.Type, nil, d)
	case d.Rule == kernel.Mu:
		return r.mu(t.term.(*core.Mu), d)
	case d.Rule == kernel.Hole:
		return r.conclude(named("?"), t.term, d.Type)
	}
	return r.eliminate(t, nil) // a name, or an instance of any term
}
