package sugar

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// t u1 … un is μα. ⟨t ‖ u1 · … · un · α⟩.
func (x expansion) application(e *syntax.Apply) syntax.Expr {
	alpha := x.coVariable()
	var stack syntax.Expr = alpha.Name
	for _, arg := range slices.Backward(e.Args) {
		stack = &syntax.Stack{Extent: x.at, Arg: arg, Rest: stack}
	}
	return x.mu(alpha, e.Head, stack)
}

// λx y. t is λx. λy. t.
func (x expansion) binders(e *syntax.Lambda) syntax.Expr {
	t := e.Body
	for i := len(e.Binders) - 1; i >= 0; i-- {
		t = x.lambda(t, e.Binders[i:i+1]...)
	}
	return t
}

// let x = t in u is μα. ⟨t ‖ μ̃x. ⟨u ‖ α⟩⟩.
func (x expansion) let(e *syntax.Let) syntax.Expr {
	alpha, plain := x.coVariable(), *e.Binder
	plain.Type = nil
	return x.mu(alpha, Bound(e), &syntax.MuTilde{Extent: x.at, Binder: &plain, Body: returning(e.Body, alpha)})
}

// catch β. t is μβ. ⟨t ‖ β⟩.
func (x expansion) catch(e *syntax.Catch) syntax.Expr {
	return &syntax.Mu{Extent: x.at, Binder: e.Binder, Body: returning(e.Body, e.Binder)}
}

// throw β t is μα. ⟨t ‖ β⟩.
func (x expansion) throw(e *syntax.Throw) syntax.Expr {
	return x.mu(x.coVariable(), e.Body, e.Target)
}
