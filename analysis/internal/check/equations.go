package check

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A system is the equations of one symbol or type. This file reads them; it is
// the kernel that decides whether they define anything.
type system struct {
	entity            *scope.Entity
	isType            bool
	clauses           []*syntax.Clause
	started, finished bool
	partial           bool // another equation lacks its right side, and may be the case that is missing
}

// equations defines each name of f after those of them that it uses.
func (c *checker) equations(f *syntax.Equations) {
	var order []*system
	systems := map[*scope.Entity]*system{}
	for _, clause := range f.Clauses {
		e := c.info.Of(clause.Name)
		if clause.Body == nil {
			c.opaque(e, clause, f.IsType || systems[e] != nil)
			if systems[e] != nil {
				systems[e].partial = true
			}
			continue
		}
		if systems[e] == nil {
			systems[e] = &system{entity: e, isType: f.IsType}
			order = append(order, systems[e])
		}
		systems[e].clauses = append(systems[e].clauses, clause)
	}
	var define func(s *system)
	define = func(s *system) {
		s.started = true
		for _, clause := range s.clauses {
			syntax.Inspect(clause.Body, func(n syntax.Node) bool {
				name, _ := n.(*syntax.Name)
				if name == nil {
					return true
				}
				switch used := systems[c.info.Of(name)]; {
				case used == nil || used == s || used.finished:
				case used.started:
					c.errorf(name.Span(), source.Definition, "`%s` and `%s` are defined by each other\n"+
						"The equations of a name may use that name itself, and others that do not depend on it.", used.entity.Text, s.entity.Text)
				default:
					define(used)
				}
				return true
			})
		}
		s.entity.Symbol, s.finished = c.define(s), true
	}
	for _, s := range order {
		if !s.started {
			define(s)
		}
	}
}

// opaque declares a symbol that has no equations, in a list where others have.
func (c *checker) opaque(e *scope.Entity, clause *syntax.Clause, needsEquation bool) {
	var params []*syntax.Name
	for _, p := range clause.Patterns {
		if name, ok := p.(*syntax.Name); ok {
			params = append(params, name)
		}
	}
	if needsEquation || len(params) < len(clause.Patterns) {
		c.errorf(clause.Span(), source.Definition, "the equation %s has no right side", c.quote(clause.Span()))
		return
	}
	e.Symbol = types.NewFunction(e.Text, len(params))
	c.individuals(params)
}

// define returns the symbol of s, or nil if it has an error.
func (c *checker) define(s *system) *types.Symbol {
	first := s.clauses[0]
	symbol := types.NewDefined(s.entity.Text, !s.isType, slices.Repeat([]types.Sort{types.Individual}, len(first.Patterns)))
	variables := make([][]*syntax.Name, len(s.clauses))
	valid := len(c.decl.Errors)+len(c.info.Errors) == 0 && !s.partial
	for i, clause := range s.clauses {
		if len(clause.Patterns) != len(first.Patterns) {
			err := c.errorf(clause.Left.Span(), source.Definition, "`%s` has %s here, but %d in its first equation",
				symbol.Name, arguments(len(clause.Patterns)), len(first.Patterns))
			err.note(first.Left.Span(), "the first equation")
			return nil
		}
		var e types.Equation
		for _, f := range clause.Patterns {
			p, x, ok := c.pattern(f)
			ok = ok && c.bindsOnce(x, variables[i])
			e.Patterns, variables[i], valid = append(e.Patterns, p), append(variables[i], x), valid && ok
		}
		symbol.Equations = append(symbol.Equations, e)
	}
	s.entity.Symbol = symbol // for its recursive uses
	sortedAt := c.sortParameters(s, variables)
	for i := range s.clauses {
		body := c.rightSide(s, i, variables[i], sortedAt)
		symbol.Equations[i].Body, valid = body, valid && !body.HasInvalid()
	}
	if !valid {
		return nil
	}
	if err := kernel.Admit(symbol); err != nil {
		c.notAdmitted(s, symbol, err)
		return nil
	}
	return symbol
}

// pattern reads a variable, a numeral or s(pattern).
func (c *checker) pattern(f syntax.Formula) (p types.Pattern, variable *syntax.Name, ok bool) {
	for {
		if group, isGroup := f.(*syntax.Group); isGroup {
			f = group.Inner
		} else if call, isCall := f.(*syntax.Call); isCall && c.info.Of(call.Head) == scope.Succ && len(call.Args) == 1 {
			f, p.Succs = call.Args[0], p.Succs+1
		} else {
			break
		}
	}
	if name, isName := f.(*syntax.Name); isName {
		p.Name = name.Text
		return p, name, true
	}
	if numeral, isNumeral := f.(*syntax.Numeral); isNumeral {
		return types.Pattern{Succs: p.Succs + numeral.Value, Exact: true}, nil, true
	}
	call, isCall := f.(*syntax.Call)
	if _, isBad := f.(*syntax.Bad); !isBad && f != nil && (!isCall || c.info.Of(call.Head) != nil) {
		c.errorf(f.Span(), source.Definition, "expected a pattern, found %s\n"+
			"A pattern is a variable, a numeral, or the built-in `s` applied to a pattern, as in `s(s(x))`.", c.quote(f.Span()))
	}
	return p, nil, false
}

// bindsOnce reports whether x differs from the earlier variables of its equation.
func (c *checker) bindsOnce(x *syntax.Name, earlier []*syntax.Name) bool {
	for _, y := range earlier {
		if x != nil && y != nil && x.Text == y.Text && x.Text != "_" {
			err := c.errorf(x.Span(), source.Definition, "`%s` is bound twice in this equation\n"+
				"A name in a pattern always binds, so it cannot ask that two arguments be equal.", x.Text)
			err.note(y.Span(), "it is first bound here")
			return false
		}
	}
	return true
}

// undecided is the sort of a parameter while its uses are still being read.
const undecided = types.Individual - 1

// sortParameters finds the sort of each parameter of a type, and the place that
// decides it: a pattern that takes it apart, or else its first use.
func (c *checker) sortParameters(s *system, variables [][]*syntax.Name) (sortedAt []source.Span) {
	symbol := s.entity.Symbol
	sortedAt = make([]source.Span, len(symbol.Params))
	for j := range symbol.Params {
		i := slices.IndexFunc(symbol.Equations, func(e types.Equation) bool {
			return !s.isType || e.Patterns[j].Succs > 0 || e.Patterns[j].Name == ""
		})
		if i >= 0 {
			sortedAt[j] = s.clauses[i].Patterns[j].Span()
		} else {
			symbol.Params[j] = undecided
		}
	}
	for i := 0; i < len(s.clauses) && slices.Contains(symbol.Params, undecided); i++ {
		trial := &checker{Result: new(Result), Solver: c.Solver, decl: c.decl, info: c.info} // its errors are found again
		trial.rightSide(s, i, variables[i], sortedAt)
		for j, x := range variables[i] {
			if symbol.Params[j] == undecided {
				if v := trial.bound[c.info.Of(x)]; v.sortedAt.Len() > 0 {
					symbol.Params[j], sortedAt[j] = v.sort, v.sortedAt
				}
			}
		}
	}
	for j, sort := range symbol.Params {
		if sort == undecided {
			symbol.Params[j], sortedAt[j] = sortBySpelling(variables[0][j].Text), variables[0][j].Span()
		}
	}
	return sortedAt
}

// rightSide reads that of the i-th equation, under one binder for each pattern.
func (c *checker) rightSide(s *system, i int, variables []*syntax.Name, sortedAt []source.Span) *types.Type {
	for j, x := range variables {
		if x != nil {
			put(&c.bound, c.info.Of(x), &variable{sort: s.entity.Symbol.Params[j], sortedAt: sortedAt[j], depth: c.binders})
		}
		c.binders++
	}
	defer func() { c.binders -= len(variables) }()
	if s.isType {
		return c.formula(s.clauses[i].Body)
	}
	return c.elaborate(s.clauses[i].Body, types.Individual)
}

// notAdmitted explains why the kernel refuses the equations of s.
func (c *checker) notAdmitted(s *system, symbol *types.Symbol, err error) {
	p, first := new(types.Printer), s.clauses[0]
	var uncovered kernel.Uncovered
	var overlap kernel.Overlap
	var loop kernel.NotDecreasing
	switch {
	case errors.As(err, &uncovered):
		missing, end := p.Case(symbol, uncovered.Case), s.clauses[len(s.clauses)-1].End
		report := c.errorf(first.Name.Span(), source.Definition, "the equations of `%s` miss the case `%s`\n"+
			"They must cover all numbers, so that it always has a value.", symbol.Name, missing)
		value := "0"
		if s.isType {
			value = "⊥"
		}
		report.Fix = &source.Fix{Title: "Add an equation for " + missing, Span: source.Span{Start: end, End: end}, Text: fmt.Sprintf(", %s = %s", missing, value)}
	case errors.As(err, &overlap):
		earlier, later := s.clauses[overlap.First].Left.Span(), s.clauses[overlap.Second].Left.Span()
		report := c.errorf(later, source.Definition, "the equations for %s and %s overlap at `%s`\n"+
			"Equations have no order, so only one may apply to each case.", c.quote(earlier), c.quote(later), p.Case(symbol, overlap.Case))
		report.note(earlier, "this covers the case too")
	case errors.As(err, &loop):
		at, fault := c.calls[loop.Use], "makes no argument smaller"
		if !loop.Alone {
			fault = "does not make the same argument smaller as the uses before it"
		}
		c.errorf(at, source.Definition, "the recursive use %s %s\n"+
			"One argument must be a strict part of its pattern in every recursive use, as `x` is of `s(x)`.", c.quote(at), fault)
	case errors.Is(err, kernel.ErrLimit):
		c.computedTooMuch(first.Name.Span())
	default:
		c.internal(first.Name.Span(), fmt.Errorf("the kernel rejects the equations: %w", err))
	}
}
