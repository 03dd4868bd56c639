package types

// run evaluates the right side of an equation, given its variables. It keeps
// its own stack, since recursion on a number may go a million calls deep.
func (e *evaluator) run(body *Type, values []value, known assumption) value {
	type frame struct {
		t         *Type
		variables int32 // where those of its equation end, in values
		base      int32 // where its own values start
		evaluated int32 // how many of its arguments are in values
		succs     int32 // to add to its result
	}
	stack := append(make([]frame, 0, 8), frame{t: body, variables: int32(len(values))})
	for len(stack) > 0 {
		e.spend(1)
		f := &stack[len(stack)-1]
		var result value
		switch t := f.t; {
		case t.Head == Succ:
			f.t, f.succs = t.Args[0], f.succs+1
			continue
		case t.Head == known.symbol && t.Kind == KindFree:
			result = known.value
		case int(f.evaluated) < len(t.Args):
			f.evaluated++
			e.require(len(stack) < MaxPending)
			stack = append(stack, frame{t: t.Args[f.evaluated-1], variables: f.variables, base: int32(len(values))})
			continue
		case t.Kind == KindBound:
			result = values[f.variables-1-t.Index]
		default:
			args := values[len(values)-len(t.Args):]
			if r := e.recursion(t.Head); !r.branches && !r.isLong(args) {
				if body := e.match(t.Head, args); body != nil {
					values = append(values[:f.base], args...)
					f.t, f.variables, f.evaluated = body, int32(len(values)), 0
					continue
				}
			}
			result = e.call(t, args)
		}
		values = append(values[:f.base], e.add(int(f.succs), result))
		stack = stack[:len(stack)-1]
	}
	return values[0]
}

func (e *evaluator) recursion(f *Symbol) *recursion {
	if f == nil || len(f.Equations) == 0 {
		return &noRecursion
	}
	if e.last != f { // a run mostly asks about one symbol
		if e.recursions[f] == nil {
			put(&e.recursions, f, recursionOf(f))
		}
		e.last, e.lastRecursion = f, e.recursions[f]
	}
	return e.lastRecursion
}

var noRecursion recursion

// loop computes a primitive recursion upwards, each value from the last.
func (e *evaluator) loop(t *Type, r *recursion, args []value) value {
	stride, end := r.step.Patterns[r.counter].Succs, args[r.counter].succs
	args[r.counter].succs %= stride
	previous := assumption{t.Head, e.call(t, args)}
	for room := make([]value, 0, 32); args[r.counter].succs < end; args[r.counter].succs += stride {
		previous.value = e.run(r.step.Body, append(room, args...), previous)
	}
	return previous.value
}

// An assumption gives the value of every call of a symbol.
type assumption struct {
	symbol *Symbol
	value  value
}
