package eval

import "github.com/lvtau/lvtau/analysis/internal/core"

// store binds tau, and compiles the rest of the block in its scope.
func (c *compiler) store(tau core.Store, rest func()) {
	for i, b := range tau {
		switch {
		case b.Term == nil:
			if c.strategy == Value {
				c.refuse(tau[i : i+1])
			}
			c.bind(b.Name, c.define(c.continuation(b.Context), noCapture))
		case c.isStrict(b.Term):
			c.evaluate(b.Name, b.Term, func() { c.store(tau[i+1:], rest) })
			return
		default:
			c.delay(b.Name, b.Term)
		}
	}
	rest()
}

func (c *compiler) let(x *core.Name, t core.Term, rest func()) {
	c.store(core.Store{{Name: x, Term: t}}, rest)
}

func (c *compiler) isStrict(t core.Term) bool {
	_, isValue := t.(core.WeakValue)
	return c.strategy == Value && !isValue
}

// delay binds x to t as it is. Except under olt, where each variable is
// overwritten on its own, [x:=y] needs no cell.
func (c *compiler) delay(x *core.Name, t core.Term) {
	if y, ok := t.(*core.Var); ok && c.strategy != OLT {
		v := c.variable(y)
		c.use(v) // even if x is not used, y is read back
		c.bind(x, v)
		return
	}
	object := c.closure(t)
	if _, ok := t.(*core.Lambda); ok || core.LevelOf(t) == core.LevelTerm {
		c.blocks[len(c.blocks)-1].name = x
	}
	if _, ok := t.(core.StrongValue); !ok {
		object = c.emit(op{action: opBind, from: object})
	}
	c.bind(x, c.define(object, noCapture))
}

// evaluate binds x to the value of t, and goes on with the present stack.
func (c *compiler) evaluate(x *core.Name, t core.Term, rest func()) {
	alpha := &core.Name{Text: "α"}
	c.catch(alpha)
	c.jump(c.receiver(&core.ContextHole{}, x, func() {
		c.context(&core.CoVar{Alpha: alpha})
		rest()
	}))
	c.term(t)
}
