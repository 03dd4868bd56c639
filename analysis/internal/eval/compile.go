package eval

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// maxArity bounds how many nested λs make one function.
const maxArity = 16

// A compiler makes one block of each λ and of each stored or pushed μ. A μ in
// head position is part of the block around it, and its α is captured only if
// it is used for anything but the stack as it stands.
type compiler struct {
	program
	open      []*draft // the blocks being compiled, outermost first
	*draft             // the innermost
	constants map[*core.Name]word
	captureBudget
}

// A draft is a block being compiled.
type draft struct {
	block
	outside []operand    // where the block around it has the captured variables
	bound   []*core.Name // in scope until the block ends
	here    *variable    // a co-variable that stands for the stack, if one does
	last    *link        // the chain of far variables at this point
}

// compile compiles tau followed by body, which is a command, or a term that
// faces whatever continuation the machine starts with.
func compile(tau core.Store, body core.Phrase, strategy Strategy) *program {
	c := compileOnce(tau, body, strategy, captureBudget{budget: initialBudget, found: map[int]bool{}})
	if len(c.found) > 0 {
		c = compileOnce(tau, body, strategy, captureBudget{far: c.found})
	}
	return &c.program
}

func compileOnce(tau core.Store, body core.Phrase, strategy Strategy, f captureBudget) *compiler {
	c := &compiler{
		program:       program{strategy: strategy, blocks: slices.Clone(builtins[:]), scope: newScope()},
		draft:         new(draft),
		constants:     map[*core.Name]word{},
		captureBudget: f,
	}
	c.begin(suspension, body)
	if t, ok := body.(core.Term); ok {
		alpha := &core.Name{Text: "α"}
		c.catch(alpha)
		body = &core.Command{Term: t, Context: &core.CoVar{Alpha: alpha}}
	}
	c.store(tau, func() { c.command(body.(*core.Command)) })
	c.main = c.end().index
	return c
}

func (c *compiler) begin(k kind, source core.Phrase) {
	c.draft = &draft{block: block{kind: k, source: source, clock: c.scope.clock, chain: c.last}, last: c.last}
	c.open = append(c.open, c.draft)
}

// end finishes the innermost block, and makes its closure in the one around it.
func (c *compiler) end() operand {
	d := c.draft
	c.leave()
	c.open = c.open[:len(c.open)-1]
	d.fields = int32(len(d.captured))
	d.ops = slices.DeleteFunc(d.ops, func(o op) bool { return o.action == opNone })
	function := word(len(c.blocks) + len(d.params) - 1)
	for given := 1; given < len(d.params); given++ {
		c.add(&block{kind: partial, fields: d.fields + int32(given), function: function, given: given})
	}
	code := c.add(&d.block)
	if len(c.open) == 0 {
		return code
	}
	c.draft = c.open[len(c.open)-1]
	if d.fields == 0 && d.kind != thunk && len(c.found) == 0 {
		return code
	}
	return c.alloc(code.index, d.outside...)
}

// add returns the code of b, which is also its static object.
func (c *compiler) add(b *block) operand {
	c.blocks = append(c.blocks, b)
	return operand{static, word(len(c.blocks) - 1)}
}

// emit appends o, and returns its result.
func (c *compiler) emit(o op) operand {
	o.to = c.locals
	c.locals++
	c.ops = append(c.ops, o)
	return operand{local, o.to}
}

func (c *compiler) alloc(code word, fields ...operand) operand {
	return c.emit(op{action: opAlloc, n: code, fields: fields})
}

func (c *compiler) refuse(p core.Phrase) {
	if c.refusal == nil {
		c.refusal = p
	}
}

func (c *compiler) command(cmd *core.Command) {
	if e, ok := cmd.Context.(*core.MuTilde); ok {
		c.cost++ // Let
		c.let(e.X, cmd.Term, func() { c.command(e.Body) })
		return
	}
	c.context(cmd.Context.(core.Catchable))
	if _, ok := cmd.Context.(*core.Stack); ok {
		c.call = cmd.Site
	}
	c.term(cmd.Term)
}

// term ends the block by facing t with the stack.
func (c *compiler) term(t core.Term) {
	switch t := t.(type) {
	case *core.Mu:
		c.cost++ // Catch
		c.catch(t.Alpha)
		c.command(t.Body)
	case *core.Var:
		c.cost++ // LookupX, or for the x of a μ̃[x], Restore
		c.head = c.closure(t)
	case *core.Const, *core.Lambda, *core.TermHole, core.Ellipsis:
		c.head = c.closure(t)
	}
}

// catch binds alpha to the stack.
func (c *compiler) catch(alpha *core.Name) {
	if c.here == nil {
		capture := len(c.ops)
		c.here = c.define(c.emit(op{action: opNone}), capture)
	}
	c.bind(alpha, c.here)
}

// context makes e the stack.
func (c *compiler) context(e core.Catchable) {
	switch e := e.(type) {
	case *core.Stack:
		c.context(e.Rest)
		arg := c.closure(e.Arg)
		c.ops, c.here = append(c.ops, op{action: opPush, from: arg}), nil
	case *core.CoVar:
		if alpha := c.scope.now(e.Alpha); alpha != c.here {
			c.jump(c.use(alpha))
			c.here = alpha
		}
	case *core.CoConst, *core.ContextHole, *core.Update, *core.Caught, *core.Overwrite, core.Ellipsis:
		c.jump(c.continuation(e))
	}
}

func (c *compiler) jump(to operand) {
	c.ops, c.here, c.call = append(c.ops, op{action: opJump, from: to}), nil, core.Site{}
}

// continuation makes e an object, and leaves the stack alone.
func (c *compiler) continuation(e core.Catchable) operand {
	switch e := e.(type) {
	case *core.Stack:
		return c.alloc(sharedStack, c.continuation(e.Rest), c.closure(e.Arg))
	case *core.CoVar:
		return c.use(c.scope.now(e.Alpha))
	case *core.CoConst:
		return c.constant(exit, e)
	case *core.Update:
		if c.strategy != Need {
			c.refuse(e)
		}
		return c.receiver(e, e.X, func() {
			c.store(e.Store, func() { c.command(&core.Command{Term: &core.Var{X: e.X}, Context: e.F, Site: e.Site}) })
		})
	case *core.ContextHole:
		return c.add(&block{kind: exit, source: e})
	case *core.Caught, *core.Overwrite, core.Ellipsis:
	}
	panic("eval: no program has such a context")
}

// receiver makes a continuation that binds x to what it is given.
func (c *compiler) receiver(source core.Phrase, x *core.Name, body func()) operand {
	c.begin(receiver, source)
	c.parameters(x)
	body()
	return c.end()
}

// closure makes t an object, without evaluating it.
func (c *compiler) closure(t core.Term) operand {
	switch t := t.(type) {
	case *core.Var:
		return c.use(c.variable(t))
	case *core.Const:
		return c.constant(constant, t)
	case *core.Lambda:
		c.begin(function, t)
		c.function(t)
		return c.end()
	case *core.Mu:
		if c.strategy == Need {
			c.begin(thunk, t)
		} else {
			c.begin(suspension, t)
		}
		c.term(t)
		return c.end()
	case *core.TermHole:
		return c.add(&block{kind: hole, source: t})
	case core.Ellipsis:
	}
	panic("eval: no program has such a term")
}

func (c *compiler) function(t *core.Lambda) {
	if c.strategy == Value {
		// The argument arrives as it was written: ⟨u ‖ μ̃x.⟨t‖E⟩⟩.
		u := &core.Name{Text: t.X.Text}
		c.parameters(u)
		c.evaluate(t.X, &core.Var{X: u}, func() { c.term(t.Body) })
		return
	}
	names, body := []*core.Name{t.X}, t.Body
	for inner, ok := body.(*core.Lambda); ok && len(names) < maxArity; inner, ok = body.(*core.Lambda) {
		names, body = append(names, inner.X), inner.Body
	}
	c.parameters(names...)
	c.term(body)
}

func (c *compiler) parameters(names ...*core.Name) {
	c.locals = int32(len(names))
	for i, x := range names {
		c.params = append(c.params, c.define(operand{local, int32(i)}, noCapture))
		c.bind(x, c.params[i])
	}
}

func (c *compiler) constant(k kind, p core.Phrase) operand {
	name := core.NameOf(p)
	if c.constants[name] == null {
		c.constants[name] = c.add(&block{kind: k, source: p}).index
	}
	return operand{static, c.constants[name]}
}
