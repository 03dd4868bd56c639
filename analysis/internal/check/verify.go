package check

import (
	"errors"
	"fmt"

	"github.com/dustin/go-humanize"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// verify has the kernel check that d derives e, as a closure if d ends in (l)
// and otherwise as a term of type t.
func (c *checker) verify(e syntax.Expr, t *types.Type, d *kernel.Derivation) (core.Phrase, *kernel.Derivation) {
	if c.undecided(); c.partial {
		return nil, nil
	}
	freezer := c.NewFreezer()
	defer freezer.Close()
	freeze(freezer, d)
	given := make([]kernel.Hypothesis, 0, len(c.info.Uses)+1)
	for _, use := range c.info.Uses {
		if g := use.Entity; g != nil && g.Type != nil {
			given = append(given, kernel.Hypothesis{Name: &g.Name, Rule: axioms[g.Kind], Type: c.globalType(g)})
		}
	}
	if top := c.Locals[scope.Top]; top != nil {
		given = append(given, kernel.Hypothesis{Name: &scope.Top.Name, Rule: kernel.CoConst, Type: freezer.Freeze(top)})
	}
	var phrase core.Phrase
	var err error
	if sugar := c.info.Desugarer(); d.Rule == kernel.Closure {
		l := sugar.Closure(e)
		phrase, err = l, kernel.Closed(given, l, d)
	} else {
		term := sugar.Term(e)
		phrase, err = term, kernel.Term(given, term, freezer.Freeze(t), d)
	}
	if errors.Is(err, kernel.ErrLimit) {
		c.computedTooMuch(e.Span())
		return nil, nil
	}
	if err != nil {
		c.internal(e.Span(), fmt.Errorf("the kernel rejects the derivation that was inferred: %w", err))
		return nil, nil
	}
	return phrase, d
}

// freeze replaces the formulas of d by their frozen copies.
func freeze(f *types.Freezer, d *kernel.Derivation) {
	if d == nil {
		return
	}
	d.Type = f.Freeze(d.Type)
	for i, w := range d.Witnesses {
		d.Witnesses[i] = f.Freeze(w)
	}
	for _, premise := range d.Premises {
		freeze(f, premise)
	}
}

// undecided reports the first comparison that still waits for an unknown.
func (c *checker) undecided() {
	waiting := c.Waiting()
	if waiting == nil || c.partial {
		return
	}
	if len(c.info.Holes) > 0 { // what is still to be written may decide it
		c.partial = true
		return
	}
	p, u := c.printer(waiting.At), waiting.Blocker
	err := c.errorf(waiting.At, source.Mismatch, "cannot tell whether `%s` is `%s`, since nothing determines `%s`\n"+
		"Equations are not solved backwards. Give it with `@`.", p.Print(waiting.Left), p.Print(waiting.Right), p.Name(u))
	if u.Origin.Len() > 0 {
		err.note(u.Origin, "put `@` after this")
	}
}

// computedTooMuch reports a computation with equations that is past the limits.
func (c *checker) computedTooMuch(at source.Span) {
	c.errorf(at, source.Limit, "computing with the equations takes too much\n"+
		"The limits are numbers up to %s, and %s steps for one declaration.", humanize.Comma(types.MaxNumber), humanize.Comma(types.MaxSteps))
}
