package check

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A definition whose type a hole leaves undetermined has no type yet, so that its
// uses raise no error. The kernel can still read many of them. The definition is
// given one provisional type, with ⊥ for each unknown, and since all its uses
// share that type, those that the kernel accepts are sound together. One that
// needs another type stays unchecked: the definition cannot be generalised.

// isProvisional reports whether c defined or used a name that has
// only a provisional type.
func (c *checker) isProvisional() bool {
	return c.undeterminedByHole ||
		c.partial && slices.ContainsFunc(c.info.Uses, func(u scope.Use) bool { return u.Entity != nil && u.Entity.Provisional != nil })
}

// readProvisionally has the kernel read the declaration with the provisional types.
func (c *checker) readProvisionally() {
	var read *checker
	found := c.keepingTypes(func() { read = run(c.decl, c.info, Options{}, reading{provisional: true}) })
	if len(read.Errors) > 0 || read.Derivation == nil {
		return
	}
	if c.Derivation == nil {
		c.Phrase, c.Derivation = read.Phrase, read.Derivation
	}
	for i, g := range c.info.Declared {
		if g.Entity.Type == types.Invalid {
			g.Entity.Provisional = found[i]
		}
	}
}

// globalType returns the type of a global in this reading.
func (c *checker) globalType(e *scope.Entity) *types.Type {
	if c.reading.provisional && e.Provisional != nil {
		return e.Provisional
	}
	return e.Type
}

// settle solves each unknown of t with ⊥, or with 0.
func (c *checker) settle(t *types.Type) {
	for _, u := range types.Unknowns(t) {
		value := types.Number(0)
		if !u.Individual {
			value = types.Eta(len(u.Params), func([]*types.Type) *types.Type { return types.Apply(types.Bottom) })
		}
		c.Unify(u.Value(), value)
	}
}

// keepingTypes calls check, and puts back the types of the declared names. It
// returns those that check gave them.
func (c *checker) keepingTypes(check func()) []*types.Type {
	other := make([]*types.Type, len(c.info.Declared))
	for i, g := range c.info.Declared {
		other[i] = g.Entity.Type
	}
	check()
	for i, g := range c.info.Declared {
		g.Entity.Type, other[i] = other[i], g.Entity.Type
	}
	return other
}
