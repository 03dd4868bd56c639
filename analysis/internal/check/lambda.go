package check

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// lambda derives Γ ⊢v λ… : w.t, for e from its i-th binder on.
func (c *checker) lambda(e *syntax.Lambda, i int, w want) *kernel.Derivation {
	c.record(e.Binders[i], Typing{Type: w.t})
	if isUnknown(w.t) && !w.inferred {
		return c.postponeValue(e, w, func(w want) *kernel.Derivation { return c.lambda(e, i, w) })
	}
	if e.Binders[i].Quantified {
		return c.quantified(e, i, w)
	}
	eigens, t := c.open(w.t, -1)
	if len(eigens) > 0 {
		defer c.deeper()()
		c.recordOpening(eigens, w.t)
		c.noteUnderMu(w, eigens)
		c.noteUnfolding(e.Binders[i], eigens[len(eigens)-1])
		c.adviseNaming(e, i, w.opened, eigens)
		c.nameBounded(eigens[len(eigens)-1], w.t, e.Binders[i].Name)
	}
	return forallRight(w.t, eigens, c.arrowRight(e, i, t, w))
}

// nameBounded names x, the last variable of t's quantifiers, after the λ's
// binder if it is that of a ∀x : D. It is the binder that stands for x there.
func (c *checker) nameBounded(x *types.Symbol, t *types.Type, binder *syntax.Name) {
	if x.Individual && binder.Text != "_" && !c.info.Of(binder).Invented {
		if quantifiers, _ := types.Prefix(t, -1); quantifiers[len(quantifiers)-1].Bounded {
			x.Name = binder.Text
		}
	}
}

// arrowRight is the rule (→r), against t.
func (c *checker) arrowRight(e *syntax.Lambda, i int, t *types.Type, w want) *kernel.Derivation {
	b := e.Binders[i]
	a, result, failure := c.arrow(t, from(e, i))
	if failure != nil {
		c.unexpectedLambda(from(e, i), w, failure)
	}
	if b.Type != nil {
		var stated *types.Type
		if i > 0 && e.Binders[i-1].Type == b.Type {
			stated = c.Locals[c.info.Of(e.Binders[i-1].Name)]
		} else {
			stated = c.formula(b.Type)
		}
		c.At = b.Type.Span()
		if failure := c.Unify(stated, a); failure != nil {
			c.wrongAnnotation(b, stated, want{t: a, from: w.from}, failure)
			stated = types.Invalid // either type may be the wrong one
		}
		a = stated
	}
	if c.assume(b, a); b.Invented {
		put(&c.wants, c.info.Of(b.Name), want{from: w.from})
	}
	inner := want{t: result, from: w.from}
	if i+1 == len(e.Binders) {
		return derive(kernel.ArrowRight, t, c.term(e.Body, inner))
	}
	return derive(kernel.ArrowRight, t, lift(c.derived(e.Binders[i+1], c.lambda(e, i+1, inner)), result, core.LevelStrongValue, core.LevelTerm))
}

// arrow splits t into A → B, and makes an implication of it if it is unknown.
func (c *checker) arrow(t *types.Type, at source.Span) (a, b *types.Type, _ *types.Failure) {
	switch t = types.Expose(t); t.Kind {
	case types.KindArrow:
		return t.Args[0], t.Args[1], nil
	case types.KindInvalid:
		return t, t, nil
	case types.KindFree, types.KindBound, types.KindForall, types.KindExists, types.KindLambda:
	}
	a, b, c.At = c.unknown(), c.unknown(), at
	if failure := c.Unify(t, types.Arrow(a, b)); failure != nil {
		return types.Invalid, types.Invalid, failure
	}
	return a, b, nil
}

// quantified is the rule (∀r), for a λ whose i-th binder is @X.
func (c *checker) quantified(e *syntax.Lambda, i int, w want) *kernel.Derivation {
	b := e.Binders[i]
	v := &variable{sortedAt: b.Span()}
	put(&c.bound, c.info.Of(b.Name), v)
	inner := want{from: w.from}
	var eigens []*types.Symbol
	if len(w.opened) > 0 {
		v.eigen, inner.t, inner.opened = w.opened[0], w.t, w.opened[1:]
	} else if eigens, inner.t = c.open(w.t, 1); len(eigens) > 0 {
		v.eigen = eigens[0]
		defer c.deeper()()
	} else {
		return c.inferQuantified(e, i, v, w)
	}
	v.eigen.Name, v.sort = b.Name.Text, v.eigen.Sort()
	return forallRight(w.t, eigens, c.underQuantifier(e, i, inner))
}

// inferQuantified finds the type of λ@X. v when no ∀ is expected of it.
func (c *checker) inferQuantified(e *syntax.Lambda, i int, v *variable, w want) *kernel.Derivation {
	name := e.Binders[i].Name.Text
	v.sort, v.sortedAt = sortBySpelling(name), source.Span{}
	v.eigen = types.NewEigen(name, v.sort, c.depth+1)
	shallower := c.deeper()
	body := c.unknown()
	var d *kernel.Derivation
	// Nothing may be learnt about X once it is bound.
	c.solveApart(func() { d = c.underQuantifier(e, i, want{t: body, inferred: true}) })
	shallower()
	t := c.Generalize(body, v.eigen)
	c.Unify(c.unknown(), t) // brings t's unknowns out to this depth
	d = forallRight(t, []*types.Symbol{v.eigen}, d)
	return c.fitTerm(core.LevelStrongValue, &syntax.Bad{Extent: syntax.Extent(from(e, i))}, t, d, w)
}

// underQuantifier checks what follows e's i-th binder, which must be a strong value.
func (c *checker) underQuantifier(e *syntax.Lambda, i int, w want) *kernel.Derivation {
	if i+1 < len(e.Binders) {
		return c.derived(e.Binders[i+1], c.lambda(e, i+1, w))
	}
	level, known := c.info.Level(e.Body)
	if level == core.LevelStrongValue {
		return c.termAt(level, e.Body, w)
	}
	c.term(e.Body, w)
	c.partial = true
	if known && level.IsTerm() && !c.hasScopeError(e.Binders[i].Span()) { // a hole may yet become a λ
		w.outer = e.Body
		c.quantifiedNonValue(e.Binders[i], w)
	}
	return gap()
}

// numeral checks a numeral as the λ that it stands for.
func (c *checker) numeral(e *syntax.Numeral, w want) *kernel.Derivation {
	if isUnknown(w.t) {
		return c.postpone(&constraint{kind: numeralAt, unknown: w.t}, func(forced bool) *kernel.Derivation {
			if c.At = e.Span(); forced && c.Unify(w.t, types.Numerals) != nil {
				return c.church(e, w)
			}
			return c.numeral(e, w)
		})
	}
	return c.church(e, w)
}

func (c *checker) church(e *syntax.Numeral, w want) *kernel.Derivation {
	put(&c.numerals, e.Span(), w)
	c.Allow(unitBudget * e.Value)
	w.inferred = true
	return c.lambda(c.info.Expand(e).(*syntax.Lambda), 0, w)
}

// open replaces the first n leading ∀s of t, or all if n is negative, by new
// eigenvariables one level deeper.
func (c *checker) open(t *types.Type, n int) ([]*types.Symbol, *types.Type) {
	return c.openAt(t, n, c.depth+1)
}

func (c *checker) openAt(t *types.Type, n, depth int) ([]*types.Symbol, *types.Type) {
	quantifiers, body := types.Prefix(t, n)
	if len(quantifiers) == 0 {
		return nil, t
	}
	eigens, values := make([]*types.Symbol, len(quantifiers)), make([]*types.Type, len(quantifiers))
	visible := countVisible(t)
	for i, q := range quantifiers {
		eigens[i] = types.NewEigen(q.Name, q.Sort, depth)
		values[i] = eigens[i].Value()
		if i >= visible {
			eigens[i].HiddenIn = t
		}
	}
	return eigens, c.Substitute(body, values...)
}

// deeper goes under a (∀r) rule, until the function that it returns is called.
func (c *checker) deeper() func() {
	c.depth++
	return func() { c.depth-- }
}

// from is the span of e from its i-th binder on.
func from(e *syntax.Lambda, i int) source.Span {
	if i == 0 {
		return e.Span()
	}
	return e.Binders[i].Span().To(e.Span())
}
