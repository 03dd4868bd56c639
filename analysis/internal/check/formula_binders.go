package check

import (
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// quantifier reads ∀x Y. A or ∃x Y. A, or with a bound, ∀x y : D. A or ∃x y : D. A.
func (c *checker) quantifier(f *syntax.Quantifier) *types.Type {
	kind := types.KindForall
	if f.Exists {
		kind = types.KindExists
	}
	if f.Domain == nil {
		variables := c.enter(f.Names)
		return c.leave(kind, f.Names, variables, c.formula(f.Body))
	}
	guards := make([]*types.Type, len(f.Names))
	for i := range f.Names {
		// D is λx. D(x), whose x is the quantifier's.
		if guards[i] = c.elaborate(f.Domain, 1); guards[i].Kind == types.KindLambda {
			guards[i] = guards[i].Body()
		}
		c.enter(f.Names[i : i+1])
	}
	c.individuals(f.Names)
	t := c.formula(f.Body)
	c.binders -= len(f.Names)
	for i := len(f.Names) - 1; i >= 0; i-- {
		t = c.written(types.BindBounded(kind, f.Names[i].Text, guards[i], t))
	}
	return t
}

// boundedName reads a variable of type D(i) as the individual i.
func (c *checker) boundedName(name *syntax.Name, sort types.Sort) *types.Type {
	if sort != types.Individual {
		c.errorf(name.Span(), source.Unbound, "expected %v, but no such thing is named `%s`\n"+
			"The variable `%[2]s` is a term. In a formula it can only stand for an individual.", sort, name.Text)
		return types.Invalid
	}
	t := types.Resolve(c.typeOf(name))
	if i := individualOf(t); i != nil {
		return i
	}
	if t.Is(types.Unknown) { // its type is found later
		i, d := c.NewUnknown(name.Text, types.Individual, c.depth), c.NewUnknown("D", 1, c.depth)
		if c.At = name.Span(); c.Unify(t, types.Apply(d, i.Value())) == nil {
			return i.Value()
		}
	}
	if !t.HasInvalid() {
		c.errorf(name.Span(), source.Unbound, "no individual is named `%s`\n"+
			"A variable stands for `i` if its type is `D(i)`, but this one has type `%s`.", name.Text, c.printer(name.Span()).Print(t))
	}
	return types.Invalid
}

// enter goes under a binder for each name.
func (c *checker) enter(names []*syntax.Name) []*variable {
	variables := make([]*variable, len(names))
	for i, name := range names {
		variables[i] = &variable{sort: sortBySpelling(name.Text), depth: c.binders}
		put(&c.bound, c.info.Of(name), variables[i])
		c.binders++
	}
	return variables
}

// leave closes the binders of the last enter around body.
func (c *checker) leave(kind types.Kind, names []*syntax.Name, variables []*variable, body *types.Type) *types.Type {
	c.binders -= len(names)
	for i := len(names) - 1; i >= 0; i-- {
		body = c.written(types.Bind(kind, names[i].Text, variables[i].sort, body))
	}
	return body
}

// written marks a quantifier to be printed as the user wrote it. One that comes
// from unfolding a declared type is better printed by that type's name.
func (c *checker) written(q *types.Type) *types.Type {
	q.Written = len(c.info.Declared) == 0 || c.info.Declared[0].Entity.Kind != scope.Abbreviation
	return q
}

// individuals gives that sort to names whose uses cannot decide it.
func (c *checker) individuals(names []*syntax.Name) {
	for _, name := range names {
		v := c.bound[c.info.Of(name)]
		if v == nil {
			v = &variable{}
			put(&c.bound, c.info.Of(name), v)
		}
		v.sort, v.sortedAt = types.Individual, name.Span()
	}
}

// predicate reads λx y. A, or λx. λy. A.
func (c *checker) predicate(f *syntax.Predicate, sort types.Sort) *types.Type {
	var names []*syntax.Name
	var body syntax.Formula = f
	for inner, ok := f, true; ok; inner, ok = body.(*syntax.Predicate) {
		names, body = append(names, inner.Names...), inner.Body
	}
	if found := types.Sort(len(names)); found != sort {
		return c.wrongSort(f, sort, found)
	}
	variables := c.enter(names)
	c.individuals(names)
	return c.leave(types.KindLambda, names, variables, c.formula(body))
}
