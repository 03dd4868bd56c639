package types

import "slices"

// A value is the normal form of an individual: succs times s, around 0 or
// around a neutral term. Equal normal forms are equal as Go values.
type value struct {
	succs   int
	neutral *neutral
}

// A neutral term is a variable, or a symbol to whose arguments no equation applies.
type neutral struct {
	term    *Type
	args    []value
	blocker *Symbol // the unknown that it is, or whose solution may make an equation apply
}

func (v value) term() *Type {
	if v.neutral == nil {
		return Number(v.succs)
	}
	return Successors(v.succs, v.neutral.term)
}

func (v value) blocker() *Symbol {
	if v.neutral == nil {
		return nil
	}
	return v.neutral.blocker
}

// An evaluator computes the normal forms of individuals for inference and for
// printing. The kernel has its own. It panics with TooLarge past the limits.
type evaluator struct {
	steps     int
	exhausted bool
	calls     callTree

	lastUnfolded []*Type // the arguments of that defined type

	recursions    map[*Symbol]*recursion
	last          *Symbol
	lastRecursion *recursion
}

// A callTree remembers calls, by their head and then by each argument.
type callTree struct {
	next   map[callPart]*callTree
	known  bool
	result value
}

type callPart struct {
	head  *Symbol
	index int32
	arg   value
}

func (c *callTree) child(part callPart) *callTree {
	if c.next[part] == nil {
		put(&c.next, part, new(callTree))
	}
	return c.next[part]
}

func (e *evaluator) spend(steps int) {
	e.steps += steps
	e.require(e.steps <= MaxSteps)
}

func (e *evaluator) require(withinLimits bool) {
	if !withinLimits {
		e.exhausted = true
		panic(TooLarge{})
	}
}

// number returns the normal form of the individual t.
func (e *evaluator) number(t *Type) value {
	var seen map[*Type]value
	var walk func(t *Type) value
	walk = func(t *Type) value {
		if t = Resolve(t); len(t.Args) == 0 {
			return e.call(t, nil)
		}
		v, ok := seen[t]
		if !ok {
			e.spend(10)
			args := make([]value, len(t.Args))
			for i, a := range t.Args {
				args[i] = walk(a)
			}
			v = e.call(t, args)
			put(&seen, t, v)
		}
		return v
	}
	return walk(t)
}

// call returns the normal form of the head of t applied to args.
func (e *evaluator) call(t *Type, args []value) value {
	switch {
	case t.Head == Zero:
		return value{succs: int(t.Index)}
	case t.Head == Succ:
		return e.add(1, args[0])
	case t.Head == Plus && args[0].neutral == nil:
		return e.add(args[0].succs, args[1])
	case t.Head == Plus && args[0].succs > 0:
		return e.add(args[0].succs, e.call(t, []value{{0, args[0].neutral}, args[1]}))
	case t.Head == Times && (args[0].neutral == nil || args[0].succs > 0):
		return e.multiply(t, args[0], args[1])
	}
	c := e.calls.child(callPart{head: t.Head, index: t.Index})
	for _, arg := range args {
		c = c.child(callPart{arg: arg})
	}
	if !c.known {
		e.spend(RememberedCallSteps)
		args = slices.Clone(args)
		if r := e.recursion(t.Head); r.isLong(args) {
			c.result = e.loop(t, r, args)
		} else if body := e.match(t.Head, args); body != nil {
			c.result = e.run(body, args, assumption{})
		} else {
			c.result = value{neutral: newNeutral(t, args)}
		}
		c.known = true
	}
	return c.result
}

func (e *evaluator) add(n int, v value) value {
	e.require(n <= MaxNumber-v.succs)
	return value{n + v.succs, v.neutral}
}

var anySum = Apply(Plus, Number(0), Number(0))

// multiply adds y once for each successor of x.
func (e *evaluator) multiply(times *Type, x, y value) (product value) {
	if x.neutral != nil {
		product = e.call(times, []value{{0, x.neutral}, y})
	}
	if y.neutral == nil {
		e.require(y.succs == 0 || x.succs <= MaxNumber/y.succs)
		return e.add(x.succs*y.succs, product)
	}
	for range x.succs {
		e.spend(10)
		product = e.call(anySum, []value{y, product})
	}
	return product
}

func newNeutral(t *Type, args []value) *neutral {
	n := &neutral{term: t, args: args}
	if t.Is(Unknown) {
		n.blocker = t.Head
	}
	if len(args) == 0 {
		return n
	}
	parts := make([]*Type, len(args))
	for i, arg := range args {
		if parts[i] = arg.term(); n.blocker == nil && t.Head.inspects(i) {
			n.blocker = arg.blocker()
		}
	}
	n.term = Apply(t.Head, parts...)
	return n
}

// match returns the right side of the equation of f that applies to args, and
// turns args into the values of its variables. It returns nil if none applies.
func (e *evaluator) match(f *Symbol, args []value) *Type {
	if f == nil {
		return nil
	}
next:
	for _, equation := range f.Equations {
		e.spend(1)
		for i, p := range equation.Patterns {
			if args[i].succs < p.Succs || p.Exact && args[i] != (value{succs: p.Succs}) {
				continue next
			}
		}
		for i, p := range equation.Patterns {
			args[i].succs -= p.Succs
		}
		return equation.Body
	}
	return nil
}
