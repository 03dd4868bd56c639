package kernel

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A number is the normal form of an individual: n successors of 0, or of a
// term to which no equation applies. Each such term is built once, so == decides
// whether two normal forms are the same.
type number struct {
	n  int
	of *types.Type // nil for 0
}

func (x number) individual() *types.Type {
	if x.of == nil {
		return types.Number(x.n)
	}
	return types.Successors(x.n, x.of)
}

// A calculator computes normal forms, innermost first.
type calculator struct {
	steps   int
	normals map[*types.Type]number
	calls   map[call]int // numbers the calls
	results map[int]number
}

// A call is a head, or an earlier call with one argument more.
type call struct {
	head    *types.Symbol
	index   int32
	earlier int
	arg     number
}

func within(limits bool) {
	if !limits {
		panic(rejection{ErrLimit})
	}
}

func (c *calculator) spend(steps int) {
	c.steps += steps
	within(c.steps <= types.MaxSteps)
}

func (c *calculator) normal(i *types.Type) number {
	if c.normals == nil {
		c.normals, c.calls, c.results = map[*types.Type]number{}, map[call]int{}, map[int]number{}
	}
	if len(i.Args) == 0 {
		return c.apply(i.Head, i.Index)
	}
	x, ok := c.normals[i]
	if !ok {
		args := make([]number, len(i.Args))
		for j, arg := range i.Args {
			args[j] = c.normal(arg)
		}
		x = c.apply(i.Head, i.Index, args...)
		c.normals[i] = x
	}
	return x
}

// apply returns the normal form of f(args…). The index is the value of a
// numeral, or where f is nil that of a bound name.
func (c *calculator) apply(f *types.Symbol, index int32, args ...number) number {
	switch {
	case f == types.Zero:
		return number{n: int(index)}
	case f == types.Succ:
		return successors(1, args[0])
	case f == types.Plus && args[0].of == nil: // 0 + y = y
		return successors(args[0].n, args[1])
	case f == types.Plus && args[0].n > 0: // s(x) + y = s(x + y)
		return successors(args[0].n, c.apply(f, 0, number{of: args[0].of}, args[1]))
	case f == types.Times && args[0] == number{}: // 0 × y = 0
		return number{}
	case f == types.Times && args[0].n > 0: // s(x) × y = y + x × y
		x, y := args[0], args[1]
		product := c.apply(f, 0, number{of: x.of}, y)
		if y.of == nil {
			within(y.n <= types.MaxNumber/x.n)
			return successors(x.n*y.n, product)
		}
		for range x.n {
			c.spend(1)
			product = c.apply(types.Plus, 0, y, product)
		}
		return product
	}
	id := c.identify(call{head: f, index: index})
	for _, arg := range args {
		id = c.identify(call{earlier: id, arg: arg})
	}
	x, ok := c.results[id]
	if !ok {
		c.spend(types.RememberedCallSteps)
		x = c.firstCall(f, index, slices.Clone(args))
		c.results[id] = x
	}
	return x
}

func successors(n int, x number) number {
	within(n <= types.MaxNumber-x.n)
	return number{n + x.n, x.of}
}

func (c *calculator) identify(key call) int {
	if c.calls[key] == 0 {
		c.calls[key] = len(c.calls) + 1
	}
	return c.calls[key]
}

func (c *calculator) firstCall(f *types.Symbol, index int32, args []number) number {
	if f == nil {
		return number{of: types.Bound(int(index))}
	}
	d := definitionOf(f)
	if d.iterates(args) {
		return c.iterate(d, args)
	}
	if body := c.match(d, args); body != nil {
		return c.evaluate(body, args, nil, number{})
	}
	parts := make([]*types.Type, len(args))
	for i, arg := range args {
		parts[i] = arg.individual()
	}
	return number{of: types.Apply(f, parts...)}
}

// iterates reports whether the call is a long primitive recursion.
func (d *definition) iterates(args []number) bool {
	return d.primitive != nil && args[d.counter].n >= max(types.LongRecursion, d.primitive.Patterns[d.counter].Succs)
}

// iterate computes a primitive recursion from the bottom up, which needs no stack.
func (c *calculator) iterate(d *definition, args []number) number {
	counter, step := &args[d.counter].n, d.primitive.Patterns[d.counter].Succs
	top, scratch := *counter, make([]number, 0, 32)
	*counter %= step
	x := c.apply(d.symbol, 0, args...)
	for ; *counter < top; *counter += step {
		x = c.evaluate(d.primitive.Body, append(scratch, args...), d.symbol, x)
	}
	return x
}

// match returns the right side of the equation that applies, or nil. It leaves
// in args what the variables of the patterns stand for.
func (c *calculator) match(d *definition, args []number) *types.Type {
	for _, e := range d.equations {
		c.spend(1)
		if slices.EqualFunc(e.Patterns, args, matches) {
			for i, p := range e.Patterns {
				args[i].n -= p.Succs
			}
			return e.Body
		}
	}
	return nil
}

func matches(p types.Pattern, x number) bool {
	if p.Exact {
		return x == number{n: p.Succs}
	}
	return x.n >= p.Succs
}

// A task is to put the normal form of a part of a right side at values[result],
// under some successors. The variables of its equation end at values[scope].
type task struct {
	part                       *types.Type
	scope, result, succs, done int32 // done counts the arguments that are evaluated
}

// evaluate returns the normal form of a right side, given its variables, and
// perhaps the value of every use of a symbol. Go's own stack would not do for a
// million nested calls.
func (c *calculator) evaluate(body *types.Type, values []number, known *types.Symbol, value number) number {
	for tasks := append(make([]task, 0, 8), task{part: body, scope: int32(len(values))}); len(tasks) > 0; {
		c.spend(1)
		within(len(tasks) <= types.MaxPending)
		t := &tasks[len(tasks)-1]
		f, arity := t.part.Head, len(t.part.Args)
		if f == types.Succ {
			t.part, t.succs = t.part.Args[0], t.succs+1
			continue
		}
		if int(t.done) < arity {
			t.done++
			tasks = append(tasks, task{part: t.part.Args[t.done-1], scope: t.scope, result: int32(len(values))})
			continue
		}
		var x number
		if args, d := values[len(values)-arity:], definitionOf(f); f == nil {
			x = values[t.scope-1-t.part.Index]
		} else if f == known {
			x = value
		} else if d.branches || d.iterates(args) { // apply remembers its calls
			x = c.apply(f, 0, args...)
		} else if next := c.match(d, args); next == nil {
			x = c.apply(f, t.part.Index, args...)
		} else {
			values = append(values[:t.result], args...)
			t.part, t.scope, t.done = next, int32(len(values)), 0
			continue
		}
		values, tasks = append(values[:t.result], successors(int(t.succs), x)), tasks[:len(tasks)-1]
	}
	return values[0]
}
