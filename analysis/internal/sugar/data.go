package sugar

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// 3 is λf x. f (f (f x)).
func (x expansion) numeral(e *syntax.Numeral) syntax.Expr {
	f, zero := x.variable("f"), x.variable("x")
	var body syntax.Expr = zero.Name
	for range e.Value {
		body = x.apply(f.Name, body)
	}
	return x.lambda(body, f, zero)
}

// (t, u) is λk. k t u, and (t, u, w) is (t, (u, w)).
func (x expansion) tuple(e *syntax.Tuple) syntax.Expr {
	rest := e.Items[len(e.Items)-1]
	for _, item := range slices.Backward(e.Items[1 : len(e.Items)-1]) {
		rest = syntax.NewTuple(x.from(item), []syntax.Expr{item, rest})
	}
	return x.sharing([]syntax.Expr{e.Items[0], rest}, func(values []syntax.Expr) syntax.Expr {
		if e.Shares {
			return syntax.NewTuple(x.at, values)
		}
		k := x.variable("k")
		return x.lambda(x.apply(k.Name, values...), k)
	})
}

// [t, u] is λn c. c t (c u n).
func (x expansion) list(e *syntax.List) syntax.Expr {
	if e.Shares {
		return x.sharing(e.Items, func(values []syntax.Expr) syntax.Expr { return syntax.NewList(x.at, values) })
	}
	n, c := x.variable("n"), x.variable("c")
	var body syntax.Expr = n.Name
	for _, item := range slices.Backward(e.Items) {
		body = x.apply(c.Name, item, body)
	}
	return x.lambda(body, n, c)
}

// sharing binds the items that are not values by let, from left to right, around
// what build makes of their names and of the other items.
func (x expansion) sharing(items []syntax.Expr, build func(values []syntax.Expr) syntax.Expr) syntax.Expr {
	values := slices.Clone(items)
	var lets []*syntax.Let
	for i, item := range items {
		if !syntax.IsValue(item) {
			name := x.invent("x", syntax.Extent(item.Span()), Variable)
			values[i], lets = name.Name, append(lets, &syntax.Let{Extent: x.at, Binder: name, Bound: item})
		}
	}
	body := build(values)
	for _, let := range slices.Backward(lets) {
		let.Body, body = body, let
	}
	return body
}

// let (x, y) = t in u is t (λx y. u), and the pattern (x, y, z) is (x, (y, z)).
func (x expansion) match(e *syntax.Let) syntax.Expr {
	pattern := e.Binder.Pattern
	first, second := pattern.Binders[0], pattern.Binders[1]
	if len(pattern.Binders) > 2 {
		rest := syntax.Extent{Start: second.Start, End: pattern.End}
		second = x.invent("p", rest, WholeTuple)
		second.Pattern = &syntax.Pattern{Extent: rest, Binders: pattern.Binders[1:]}
	}
	return x.apply(Bound(e), x.lambda(e.Body, first, second))
}

// λ(x, y) z. u is λp z. let (x, y) = p in u.
func (x expansion) patternLambda(e *syntax.Lambda) syntax.Expr {
	binders, body := slices.Clone(e.Binders), e.Body
	for i, b := range slices.Backward(e.Binders) {
		if hasPattern(b) {
			binders[i] = &syntax.Binder{Extent: b.Extent, Name: b.Name, Type: b.Type, Invented: true}
			pattern := &syntax.Binder{Extent: b.Extent, Name: b.Name, Pattern: b.Pattern}
			body = &syntax.Let{Extent: x.at, Binder: pattern, Bound: use(b), Body: body}
		}
	}
	return x.lambda(body, binders...)
}

// from is the extent of the sugar from one of its parts on.
func (x expansion) from(part syntax.Node) syntax.Extent {
	return syntax.Extent{Start: part.Span().Start, End: x.at.End}
}
