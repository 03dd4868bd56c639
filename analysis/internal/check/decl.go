package check

import (
	"maps"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

func (c *checker) def(f *syntax.Def) {
	declare := func(t *types.Type) {
		if c.Type = t; f.Name != nil {
			c.info.Of(f.Name).Type = t
		}
	}
	var t *types.Type
	var d *kernel.Derivation
	if f.Type != nil {
		t = c.formula(f.Type)
		if t.HasInvalid() && len(c.decl.Errors) > 0 {
			declare(types.Invalid) // what could be read of it may not be what was meant
		} else {
			declare(t) // it holds for the definition's users, whatever its body does
		}
		d = c.signedTerm(f.Body, f.Type, t)
		c.solve()
	} else {
		t, d = c.principal(f.Body, len(c.info.Holes) == 0 && !c.reading.provisional)
		declare(c.determined(f, t))
	}
	c.Phrase, c.Derivation = c.verify(f.Body, t, d)
}

// determined returns t if a definition without a signature can have that type.
func (c *checker) determined(f *syntax.Def, t *types.Type) *types.Type {
	switch {
	case c.partial:
		return types.Invalid
	case c.reading.provisional:
		c.settle(t)
		return c.Generalize(t)
	case len(types.Unknowns(t)) == 0:
		return c.Generalize(t)
	case len(c.info.Holes) == 0:
		c.undetermined(f, t)
	default: // the rest is still to be written
		c.undeterminedByHole = true
	}
	return types.Invalid
}

func (c *checker) directive(f *syntax.Directive) {
	var d *kernel.Derivation
	command, store := scope.AsClosure(f.Subject)
	switch {
	case f.Type != nil:
		c.Type = c.formula(f.Type)
		d = c.signedTerm(f.Subject, f.Type, c.Type)
	case command != nil:
		tau := c.store(store)
		d = derive(kernel.Closure, nil, c.command(command), tau)
	case f.Verb == syntax.Run: // ⟨t ‖ tp⟩
		c.Type = c.top()
		tp := lift(derive(kernel.CoConst, c.Type), c.Type, core.LevelForcing, core.LevelContext)
		cut := derive(kernel.Cut, c.Type, c.term(f.Subject, want{t: c.Type}), tp)
		d = derive(kernel.Closure, nil, cut, c.store(nil))
	case f.Verb == syntax.Eval:
		c.Type, d = c.evalSubject(f.Subject)
	default:
		c.Type, d = c.principal(f.Subject, false)
	}
	c.solve()
	if f.Verb == syntax.Normalize {
		c.Numeric = c.Type != nil && c.isNumeric(c.Type)
		if f.Expected != nil {
			t, d := c.principal(f.Expected, false)
			c.Expected, _ = c.verify(f.Expected, t, d)
		}
	}
	if f.Verb == syntax.Eval {
		c.requireData(f)
	}
	c.Phrase, c.Derivation = c.verify(f.Subject, c.Type, d)
}

// principal infers the type of e, and generalises it if e is a strong value.
// Closed asks for a type with no unknown left, if there is one.
func (c *checker) principal(e syntax.Expr, closed bool) (*types.Type, *kernel.Derivation) {
	t, d, level := c.inferOwn(e)
	if closed && level != core.LevelStrongValue && !c.partial {
		c.requireSolved(t)
	}
	c.solve()
	if level == core.LevelStrongValue {
		if eigens := c.generalizable(t); len(eigens) > 0 {
			t, c.Generalised = c.Generalize(t, eigens...), eigens
			d = forallRight(t, eigens, d)
		}
	}
	return t, lift(d, t, level, core.LevelTerm)
}

// generalizable turns the unknowns of t that are not in S into eigenvariables.
func (c *checker) generalizable(t *types.Type) (eigens []*types.Symbol) {
	unknowns := types.Unknowns(t)
	if len(unknowns) == 0 {
		return nil
	}
	inSignature := map[*types.Symbol]bool{}
	if top := c.Locals[scope.Top]; top != nil {
		for _, u := range types.Unknowns(top) {
			inSignature[u] = true
		}
	}
	name := c.freshNames()
	for _, u := range slices.DeleteFunc(unknowns, func(u *types.Symbol) bool { return inSignature[u] }) {
		x := types.NewEigen(name(u.Sort()), u.Sort(), 0)
		c.Unify(u.Value(), x.Value())
		eigens = append(eigens, x)
	}
	return eigens
}

// freshNames returns a supply of names that hide no global of the declaration.
func (c *checker) freshNames() func(types.Sort) string {
	taken, next := map[string]bool{}, map[types.Sort]int{}
	for _, use := range c.info.Uses {
		taken[use.Key.Text] = taken[use.Key.Text] || use.Key.Space == scope.Formulas
	}
	return func(sort types.Sort) (name string) {
		for ; name == "" || taken[name]; next[sort]++ {
			name = types.FreshName(sort, next[sort])
		}
		taken[name] = true
		return name
	}
}

// isNumeric reports whether t is (A → A) → A → A, under any ∀s. As λs, 0 and 1
// have more general types than that, so each numeral is first taken as a number.
func (c *checker) isNumeric(t *types.Type) bool {
	return c.Would(func() bool {
		for _, at := range slices.SortedFunc(maps.Keys(c.numerals), func(a, b source.Span) int { return a.Start - b.Start }) {
			c.subsume(types.Numerals, c.numerals[at].t, at)
		}
		_, t := c.open(t, -1)
		a := c.NewUnknown("", types.Proposition, c.depth+1)
		before := len(c.Solved)
		return c.Unify(t, types.Substitute(types.Numerals.Body(), a.Value())) == nil &&
			slices.Equal(c.Solved[before:], []*types.Symbol{a})
	})
}
