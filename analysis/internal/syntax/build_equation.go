package syntax

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// symbols takes what follows `symbol`.
func (b *builder) symbols(n *node) Form {
	clauses := named(b.clauses(n))
	if slices.ContainsFunc(clauses, func(c *Clause) bool { return c.Body != nil }) {
		return &Equations{n.extent(), false, clauses}
	}
	s := &Symbols{Extent: n.extent()}
	for _, c := range clauses {
		s.Heads = append(s.Heads, headOf(c))
	}
	return s
}

// types takes what follows `type`.
func (b *builder) types(n *node) Form {
	clauses := b.clauses(n)
	switch {
	case len(clauses) == 1 && clauses[0].Name == nil:
		return &Abbreviation{n.extent(), nil, clauses[0].Body}
	case len(clauses) > 1 || slices.ContainsFunc(clauses[0].Patterns, isCase):
		return &Equations{n.extent(), true, named(clauses)}
	}
	return &Abbreviation{n.extent(), headOf(clauses[0]), clauses[0].Body}
}

// clauses takes heads and equations. The Name of one is nil if it is missing.
func (b *builder) clauses(parent *node) (clauses []*Clause) {
	for more := true; more; more = b.accept(parent, ",") {
		head := b.enter()
		c := &Clause{Extent: head.extent(), Left: head.extent(), Name: b.declaredName()}
		for b.within(head) && b.enter().rule() != ")" {
			if b.peek().missing {
				c.Patterns = append(c.Patterns, b.missingParameter())
			} else {
				c.Patterns = append(c.Patterns, b.formula())
			}
		}
		switch {
		case b.within(parent) && b.peek().rule() == "=":
			if b.hasBody(parent) {
				c.Body = b.trusted(b.formula())
				c.End = c.Body.Span().End
			}
		case slices.ContainsFunc(c.Patterns, isCase):
			b.report(source.Syntax, head, "expected `=` after "+quote(b.text(head))+
				"\nA symbol has either names for parameters, or equations, as in `symbol pred(0) = 0, pred(s(x)) = x`.")
		}
		clauses = append(clauses, c)
	}
	return clauses
}

func named(clauses []*Clause) []*Clause {
	return slices.DeleteFunc(clauses, func(c *Clause) bool { return c.Name == nil })
}

// missingParameter keeps the place of a parameter.
func (b *builder) missingParameter() Formula {
	if b.peek().rule() == "name" {
		return b.name()
	}
	return b.formula()
}

func isCase(pattern Formula) bool {
	_, isName := pattern.(*Name)
	return !isName
}

// headOf returns the left side of c, with the patterns that are names.
func headOf(c *Clause) *Head {
	h := &Head{Extent: c.Left, Name: c.Name}
	for _, p := range c.Patterns {
		if name, ok := p.(*Name); ok {
			h.Params = append(h.Params, name)
		}
	}
	return h
}
