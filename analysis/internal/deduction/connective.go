package deduction

import (
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A connective is what a formula is, as far as it has rules of its own.
type connective struct {
	kind kind
	head *types.Type // the formula, unfolded until that shows
}

type kind uint8

const (
	other kind = iota
	falsity
	negation
	conjunction
	equivalence
	disjunction
	existence
	equality // ∀Z. Z(i) → Z(j)
	natural  // ∀Z. (∀y. Z(y) → Z(s(y))) → Z(0) → Z(i)
)

var kinds = map[*types.Symbol]kind{
	types.Bottom: falsity, types.Not: negation, types.And: conjunction, types.Iff: equivalence, types.Or: disjunction, types.Equal: equality,
}

func (c connective) sign() string {
	return map[kind]string{conjunction: "∧", equivalence: "↔", disjunction: "∨", existence: "∃", equality: "≡"}[c.kind]
}

// parts is how many proofs a tuple of c holds.
func (c connective) parts() int {
	if c.kind == existence && c.head.Guard() == nil {
		return 1
	}
	return 2
}

// constructors returns the introduction rules that c's encoding binds, if it binds any.
func (c connective) constructors() []constructor {
	switch c.kind {
	case conjunction, equivalence, existence:
		return []constructor{{named(c.sign() + "I"), c.parts(), c}}
	case disjunction:
		return []constructor{{named("∨I₁"), 1, c}, {named("∨I₂"), 1, c}}
	case other, falsity, negation, equality, natural:
	}
	return nil
}

// branches returns how many hypotheses each minor premise of c's elimination binds.
func (c connective) branches() []int {
	switch c.kind {
	case conjunction, equivalence, existence:
		return []int{c.parts()}
	case disjunction:
		return []int{1, 1}
	case equality:
		return []int{0}
	case natural:
		return []int{1, 0}
	case other, falsity, negation:
	}
	return nil
}

func (r *reader) connective(a *types.Type) connective {
	const mostUnfoldings = 1000
	for range mostUnfoldings {
		switch a = types.Resolve(a); {
		case a.Kind == types.KindExists:
			return connective{existence, a}
		case a.Kind == types.KindFree && kinds[a.Head] != other:
			return connective{kinds[a.Head], a}
		case a.Kind == types.KindForall && a.Sort == 1:
			return connective{predicateKind(a.Body()), a}
		}
		if a = types.Unfold(a); a == nil {
			break
		}
	}
	return connective{}
}

// predicateKind classifies ∀Z. body, for a Z of one argument.
func predicateKind(body *types.Type) kind {
	isZ := func(t *types.Type) bool { return t.Kind == types.KindBound && t.Index == 0 }
	if body.Kind != types.KindArrow {
		return other
	}
	y, premise, rest := types.Bound(0), body.Args[0], body.Args[1]
	step := types.Bind(types.KindForall, "y", types.Individual, types.Arrow(types.Bound(1, y), types.Bound(1, types.Apply(types.Succ, y))))
	switch {
	case isZ(premise) && isZ(rest):
		return equality
	case rest.Kind == types.KindArrow && same(premise, step) && same(rest.Args[0], types.Bound(0, types.Number(0))) && isZ(rest.Args[1]):
		return natural
	}
	return other
}

// same compares a with a small formula.
func same(a, small *types.Type) bool {
	return types.SameNode(a, small) && slices.EqualFunc(a.Args, small.Args, same)
}

// explain remarks, once for each name, on what a rule has to unfold in a.
func (r *reader) explain(a *types.Type) {
	a = types.Resolve(a)
	if a.Kind == types.KindFree && (a.Head == types.Not || a.Head == types.NotEqual) || r.explained[a.Head] {
		return
	}
	if unfolded := types.Unfold(a); unfolded != nil && (a.Kind == types.KindFree && !a.Head.IsBuiltIn() || r.connective(a).constructors() == nil) {
		// The printer would fold it again.
		r.explained[a.Head] = true
		r.remark(fmt.Sprintf("`%s` stands for `%s`.", r.formula(a), r.unfolded(unfolded)))
	}
}

func (r *reader) explainIf(needed bool, a *types.Type) {
	if needed {
		r.explain(a)
	}
}

func (r *reader) remark(text string) {
	if !slices.Contains(r.proof.Remarks, text) {
		r.proof.Remarks = append(r.proof.Remarks, text)
	}
}

// formulas prints those of one derivation.
type formulas struct {
	printer   *types.Printer
	texts     map[*types.Type]string
	readings  map[*types.Symbol]*types.Type
	instances map[*types.Type]*types.Type
	explained map[*types.Symbol]bool
}

func newFormulas(p *types.Printer) formulas {
	return formulas{p, map[*types.Type]string{}, map[*types.Symbol]*types.Type{}, map[*types.Type]*types.Type{}, map[*types.Symbol]bool{}}
}

// readAs prints the eigenvariable z, which no formula has mentioned yet, as a.
func (f formulas) readAs(z *types.Symbol, a *types.Type) { f.readings[z] = f.instance(a) }

func (f formulas) formula(a *types.Type) string {
	if f.texts[a] == "" {
		f.texts[a] = f.printer.Print(f.instance(a))
	}
	return f.texts[a]
}

func (f formulas) unfolded(a *types.Type) string {
	scope := f.printer.Scope
	defer func() { f.printer.Scope = scope }()
	f.printer.Scope = nil
	return f.printer.Print(f.instance(a))
}

// instance replaces the eigenvariables that have a reading. The result is only
// fit for printing.
func (f formulas) instance(a *types.Type) *types.Type {
	a = types.Resolve(a)
	if reading := f.readings[a.Head]; reading != nil {
		return reading
	}
	if len(f.readings) == 0 || !a.IsOpen() {
		return a
	}
	if f.instances[a] == nil {
		replaced := *a
		replaced.Args = make([]*types.Type, len(a.Args))
		for i, arg := range a.Args {
			replaced.Args[i] = f.instance(arg)
		}
		if f.instances[a] = a; !slices.Equal(replaced.Args, a.Args) {
			f.instances[a] = &replaced
		}
	}
	return f.instances[a]
}
