package check

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A variable is a name bound in formulas. Its first use gives it its sort.
type variable struct {
	sort     types.Sort
	sortedAt source.Span // empty until the first use
	disputed bool        // another use has been reported for its sort

	// Inside its formula it is the binder at this depth. In a term, under a
	// signature or a λ@X, it is an eigenvariable.
	depth int
	eigen *types.Symbol
	// refused marks a name of a signature whose term cannot be generalised.
	refused *want
}

const noTypeOperators = "\nA predicate takes individuals, never formulas: there are no type operators. " +
	"Only a `type` declaration has formulas as parameters."

func sortBySpelling(name string) types.Sort {
	if first, _ := utf8.DecodeRuneInString(name); unicode.IsLower(first) {
		return types.Individual
	}
	return types.Proposition
}

func (c *checker) formula(f syntax.Formula) *types.Type { return c.elaborate(f, types.Proposition) }

// elaborate reads f as a formula, an individual or a predicate.
func (c *checker) elaborate(f syntax.Formula, sort types.Sort) *types.Type {
	if sort == undecided {
		return types.Invalid
	}
	// as builds f if it has the sort that its place asks for.
	as := func(found types.Sort, build func() *types.Type) *types.Type {
		if found != sort {
			return c.wrongSort(f, sort, found)
		}
		return build()
	}
	switch f := f.(type) {
	case nil, *syntax.Bad:
		c.partial = true
		return types.Invalid
	case *syntax.Group:
		return c.elaborate(f.Inner, sort)
	case *syntax.Name:
		if e := c.info.Of(f); e != nil && e.Kind == scope.Variable {
			return c.boundedName(f, sort)
		} else if sort > 0 {
			return c.predicateName(f, sort)
		}
		return c.call(f, f, nil, sort)
	case *syntax.Call:
		if sort > 0 {
			return c.wrongSort(f, sort, types.Proposition)
		}
		return c.call(f, f.Head, f.Args, sort)
	case *syntax.Predicate:
		return c.predicate(f, sort)
	case *syntax.Numeral:
		return as(types.Individual, func() *types.Type { return types.Number(f.Value) })
	case *syntax.Bottom:
		return as(types.Proposition, func() *types.Type { return types.Apply(types.Bottom) })
	case *syntax.Not:
		return as(types.Proposition, func() *types.Type { return types.Apply(types.Not, c.formula(f.Operand)) })
	case *syntax.Quantifier:
		return as(types.Proposition, func() *types.Type { return c.quantifier(f) })
	case *syntax.Binary:
		if f.Op == syntax.Implies {
			return as(types.Proposition, func() *types.Type { return types.Arrow(c.formula(f.Left), c.formula(f.Right)) })
		}
		op := operators[f.Op]
		return as(min(op.Sort(), types.Proposition), func() *types.Type {
			return types.Apply(op, c.elaborate(f.Left, op.Params[0]), c.elaborate(f.Right, op.Params[1]))
		})
	}
	panic(fmt.Sprintf("a %T is not read as a formula", f))
}

var operators = map[syntax.Connective]*types.Symbol{
	syntax.And: types.And, syntax.Or: types.Or, syntax.Iff: types.Iff,
	syntax.Equal: types.Equal, syntax.Unequal: types.NotEqual, syntax.Plus: types.Plus, syntax.Times: types.Times,
}

// predicateName reads the name P as λx y. P(x, y).
func (c *checker) predicateName(name *syntax.Name, sort types.Sort) *types.Type {
	e := c.info.Of(name)
	if e != nil && e.Symbol != nil {
		for _, p := range e.Symbol.Params {
			if p != types.Individual && p != undecided {
				c.errorf(name.Span(), source.Category, "expected %v, found `%s`, which takes %v as an argument", sort, name.Text, p)
				return types.Invalid
			}
		}
		if found := e.Symbol.Sort(); found != sort {
			return c.wrongSort(name, sort, found)
		}
		return types.Eta(int(sort), func(args []*types.Type) *types.Type { return c.applied(name, e.Symbol, args) })
	}
	if e == nil || !e.IsLocal() {
		c.partial = true
		return types.Invalid
	}
	return types.Eta(int(sort), func(args []*types.Type) *types.Type { return c.variable(name, name, sort, args, len(args)) })
}

// call reads head(args…), as a formula or as an individual.
func (c *checker) call(whole syntax.Formula, head *syntax.Name, args []syntax.Formula, sort types.Sort) *types.Type {
	e := c.info.Of(head)
	parts := make([]*types.Type, len(args))
	switch {
	case e == nil || !e.IsLocal() && e.Symbol == nil:
		c.partial = true
		return types.Invalid
	case e.IsLocal() && sort == types.Individual && len(args) > 0:
		c.errorf(whole.Span(), source.Arity, "expected an individual, but the bound name `%s` is given arguments\n"+
			"Only a function symbol, declared by `symbol`, makes an individual from others.", head.Text)
		return types.Invalid
	case e.IsLocal():
		for i, arg := range args {
			parts[i] = c.elaborate(arg, types.Individual)
		}
		return c.variable(whole, head, sort+types.Sort(len(args)), parts, 0)
	case e.Symbol.Individual != (sort == types.Individual):
		return c.wrongSort(whole, sort, min(e.Symbol.Sort(), types.Proposition))
	case len(args) != len(e.Symbol.Params):
		c.errorf(whole.Span(), source.Arity, "`%s` takes %s, but is given %d", head.Text, arguments(len(e.Symbol.Params)), len(args)).Cause = e
		return types.Invalid
	}
	for i, arg := range args {
		parts[i] = c.elaborate(arg, e.Symbol.Params[i])
	}
	return c.applied(whole, e.Symbol, parts)
}

// applied returns s(args…), and remembers where a definition uses itself.
func (c *checker) applied(whole syntax.Formula, s *types.Symbol, args []*types.Type) *types.Type {
	t := types.Apply(s, args...)
	if s.Role == types.Defined && s.Admitted == nil {
		put(&c.calls, t, whole.Span())
	}
	return t
}

// variable applies a bound name of that sort to args, under some extra binders.
func (c *checker) variable(whole syntax.Formula, name *syntax.Name, sort types.Sort, args []*types.Type, extra int) *types.Type {
	v := c.bound[c.info.Of(name)]
	switch {
	case v == nil:
		c.partial = true
		return types.Invalid
	case v.refused != nil:
		c.notGeneralised(*v.refused, nil)
		return types.Invalid
	case v.sortedAt.Len() == 0:
		if v.sort, v.sortedAt = sort, whole.Span(); v.eigen != nil {
			v.eigen.SetSort(sort)
		}
	case v.sort != sort && v.disputed: // the first clash says it all
		c.failures, c.partial = c.failures+1, true
		return types.Invalid
	case v.sort != sort:
		advice := ""
		if min(sort, v.sort) == types.Individual && sortBySpelling(name.Text) != types.Individual {
			advice = noTypeOperators
		}
		err := c.errorf(whole.Span(), source.Arity, "`%s` is used here as %v, but it is %v%s", name.Text, sort, v.sort, advice)
		err.note(v.sortedAt, "this makes it %v", v.sort)
		v.disputed = true
		c.onUndo(func() { v.disputed = false })
		return types.Invalid
	}
	if v.eigen != nil {
		return types.Apply(v.eigen, args...)
	}
	return types.Bound(c.binders+extra-1-v.depth, args...)
}

func (c *checker) wrongSort(f syntax.Formula, want, found types.Sort) *types.Type {
	code := source.Arity
	if want == types.Individual || found == types.Individual {
		code = source.Category
	}
	err := c.errorf(f.Span(), code, "expected %v, found %s, which is %v", want, c.quote(f.Span()), found)
	err.Message += c.adviseSort(f, want, found)
	return types.Invalid
}

func arguments(n int) string {
	if n == 1 {
		return "1 argument"
	}
	return fmt.Sprintf("%d arguments", n)
}
