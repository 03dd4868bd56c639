package realize

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A spine enumerates the contexts for one type, from the outside in.
type spine struct {
	*play
	own   *core.Name // the α of the μ around it: returning there is no throw
	room  int
	found func(e ContextInStore, size int)

	scope *scope
	args  []argument
}

type argument struct {
	typ     *types.Type
	shared  bool        // it is a thunk that the other arguments may force too
	applied *types.Type // if set, the function that takes it is shared, at this type
}

// contexts calls found on each context-in-store that expects a and has at most
// the size room.
func (p *play) contexts(a *types.Type, gamma *scope, own *core.Name, room int, found func(ContextInStore, int)) {
	s := spine{play: p, own: own, room: room, found: found, scope: gamma}
	s.extend(a, 0)
}

// extend goes on from a result of type a.
func (s *spine) extend(a *types.Type, size int) {
	if len(s.args) > 0 { // otherwise the variable would do alone
		s.resume(a, size)
	}
	quantifiers, body := s.solver.Prefix(a, -1)
	s.instantiate(quantifiers, nil, size, func(witnesses []*types.Type, size int) {
		instance := s.solver.Expose(types.Substitute(body, witnesses...))
		if len(witnesses) > 0 {
			s.resume(instance, size)
		}
		if instance.Kind == types.KindArrow {
			s.push(a, instance, size)
		} else if s.hasInhabitants(instance) {
			s.finish(s.inhabitants(instance).coconstant, size)
		}
	})
}

// resume ends in each co-variable that expects a.
func (s *spine) resume(a *types.Type, size int) {
	for alpha := s.scope; alpha != nil; alpha = alpha.outer {
		if !s.spend(1) || !alpha.co || !s.equal(alpha.typ, a) {
			continue
		}
		if alpha.name == s.own {
			s.finish(&core.CoVar{Alpha: alpha.name}, size)
		} else if s.afford(size+1, s.room) {
			s.finish(&core.CoVar{Alpha: alpha.name}, size+1)
		}
	}
}

// push gives an argument to a function, whose type a has the instance arrow.
func (s *spine) push(a, arrow *types.Type, size int) {
	next := func(arg argument, size int) {
		if len(s.args) == maxArguments {
			panic(types.TooLarge{})
		}
		if s.afford(size, s.room) {
			s.args = append(s.args, arg)
			s.extend(arrow.Args[1], size)
			s.args = s.args[:len(s.args)-1]
		}
	}
	from := arrow.Args[0]
	next(argument{typ: from}, size)
	if s.counting {
		return
	}
	if len(s.args) > 0 || s.solver.Expose(arrow.Args[1]).Kind != types.KindFree { // there may be another to share it with
		next(argument{typ: from, shared: true}, size+1)
	}
	if len(s.args) > 0 || s.own == nil { // otherwise the function has a name already
		next(argument{typ: from, applied: a}, size+1)
	}
}

// finish builds the context that takes the arguments and then goes on as end.
func (s *spine) finish(end core.Catchable, size int) {
	if !s.spend(len(s.args)) {
		return
	}
	var tau core.Store
	gamma := s.scope
	terms, functions := make([]core.Term, len(s.args)), make([]*core.Name, len(s.args))
	for i, arg := range s.args {
		if arg.shared {
			thunk := s.hole(&gap{scope: gamma, goal: arg.typ})
			gamma = gamma.variable("u", arg.typ)
			tau, terms[i] = append(tau, core.Bind(gamma.name, thunk)), &core.Var{X: gamma.name}
		}
	}
	for i, arg := range s.args {
		if arg.applied != nil {
			gamma = gamma.variable("f", arg.applied)
			functions[i] = gamma.name
		}
		if !arg.shared {
			terms[i] = s.hole(&gap{scope: gamma, goal: arg.typ})
		}
	}
	for i, t := range slices.Backward(terms) {
		stack := &core.Stack{Arg: t, Rest: end}
		if end = stack; functions[i] != nil {
			end = &core.Update{X: functions[i], F: stack}
		}
	}
	s.found(ContextInStore{end, tau}, size)
}

// instantiate chooses a witness for each of the quantifiers, after those chosen.
func (s *spine) instantiate(quantifiers, chosen []*types.Type, size int, then func([]*types.Type, int)) {
	if len(chosen) == len(quantifiers) {
		then(chosen, size)
		return
	}
	next := func(witness *types.Type, size int) {
		if s.afford(size, s.room) {
			s.instantiate(quantifiers, append(chosen, witness), size, then)
		}
	}
	q, outer := quantifiers[len(chosen)], s.scope
	if s.counting && q.Sort != types.Proposition {
		for _, witness := range s.countingWitnesses(q) {
			next(witness, size)
		}
		return
	}
	fresh := s.freshAtom(q.Name, q.Sort)
	if q.Sort == types.Individual { // an argument may need x = y; fresh atoms have inhabitants anyway
		s.scope = outer.witness(fresh)
	}
	next(fresh, size)
	s.scope = outer
	if s.afford(size+1, s.room) {
		for _, witness := range s.witnesses(q.Sort) {
			next(witness, size+1)
		}
	}
}
