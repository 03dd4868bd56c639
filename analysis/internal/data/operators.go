package data

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// A storage operator (Krivine) λv k. v … forces all of v, depth first and from
// left to right, and gives k a copy that holds no thunk. It is an ordinary term,
// so a jump back into an earlier part drops what was read since.
//
// The calculus cannot force a constant and then go on: only a co-constant takes
// one. So if constants are to be read inside other data, each constant a of the
// program is boxed, as λr. r a. A typed program never looks into a constant, and
// takes the same steps.

// Program returns the closure that gives tp a copy of t, which has the shape s.
// Inside t, tp stands for the context that reads it. The operators count as
// definitions, and come first.
func (s *Shape) Program(defs core.Store, t core.Term, tp *core.Name) core.Program {
	b := builder{names: map[*Shape]*core.Name{}}
	var reader core.Forcing = &core.CoConst{Kappa: tp}
	if s.kind != atom {
		reader = stack(b.cases(s, lambda1("v", func(v core.Term) core.Term { return v })), reader).(core.Forcing)
	}
	replace := func(p core.Phrase) core.Phrase {
		if k, ok := p.(*core.Const); ok && s.boxes() {
			box := lambda1("r", func(r core.Term) core.Term { return apply(r, k) }).(*core.Lambda)
			box.From.Box = true
			return box
		}
		if kappa, ok := p.(*core.CoConst); ok && kappa.Kappa == tp {
			return reader
		}
		return nil
	}
	store := slices.Concat(b.operators, core.Replace(defs, replace))
	command := &core.Command{Term: core.Replace(t, replace), Context: reader}
	return core.Program{Closure: &core.Closure{Command: command, Store: store}, Defs: len(store), Cases: caseNames[s.kind]}
}

func (s *Shape) boxes() bool { return s.holdsAtom && s.kind != atom }

// Unbox gives a state of [Shape.Program] the constants that the user wrote.
func (s *Shape) Unbox(l *core.Closure) *core.Closure {
	if !s.boxes() {
		return l
	}
	return core.Replace(l, func(p core.Phrase) core.Phrase {
		// No other λ holds a constant that has no box of its own.
		if box, ok := p.(*core.Lambda); ok {
			if call, ok := box.Body.(*core.Mu); ok {
				if e, ok := call.Body.Context.(*core.Stack); ok {
					if k, ok := e.Arg.(*core.Const); ok {
						return k
					}
				}
			}
		}
		return nil
	})
}

// A builder makes one operator for each shape.
type builder struct {
	names     map[*Shape]*core.Name
	operators core.Store
}

var operatorNames = [...]string{
	opaque: "skip", atom: "readConstant", number: "readNat", boolean: "readBool",
	pair: "readPair", witness: "readWitness", sum: "readSum", list: "readList",
}

// caseNames are what views call the results of [builder.cases].
var caseNames = [...][]string{
	opaque: nil, atom: nil, number: {"countOne", "done", ""}, boolean: {"ifTrue", "ifFalse", "done"},
	pair: {"readParts"}, witness: {"readPart"}, sum: {"ifLeft", "ifRight"}, list: {"ifEmpty", "readItem", "done"},
}

// read is the term that forces v, and goes on with its copy.
func (b *builder) read(s *Shape, v core.Term, name string, then func(core.Term) core.Term) core.Term {
	if b.names[s] == nil {
		operator := lambda2("v", "k", func(v, k core.Term) core.Term {
			if s.kind == opaque {
				return apply(k, lambda1("x", func(x core.Term) core.Term { return x }))
			}
			return apply(v, b.cases(s, k)...)
		})
		b.names[s] = &core.Name{Text: operatorNames[s.kind]}
		b.operators = append(b.operators, core.Bind(b.names[s], operator))
	}
	return apply(&core.Var{X: b.names[s]}, v, lambda1(name, then))
}

// cases returns the arguments that make data of the shape s give k its copy.
// They are all values, so that call by value does not run a case too soon.
func (b *builder) cases(s *Shape, k core.Term) []core.Term {
	type term = core.Term
	give := func(v term) term { return lambda1("k", func(k term) term { return apply(k, v) }) }
	switch s.kind {
	case atom:
		return []term{k}
	case number:
		step := lambda2("r", "m", func(r, m term) term {
			return apply(r, lambda2("f", "x", func(f, x term) term { return apply(f, apply(m, f, x)) }))
		})
		return []term{step, k, as(core.Numeral, lambda2("f", "x", func(_, x term) term { return x }))}
	case boolean:
		return []term{
			give(lambda2("t", "f", func(t, _ term) term { return t })),
			give(lambda2("t", "f", func(_, f term) term { return f })), k,
		}
	case pair:
		return []term{lambda2("x", "y", func(x, y term) term {
			return b.read(s.left, x, "x'", func(x term) term {
				return b.read(s.right, y, "y'", func(y term) term {
					return apply(k, as(core.Tuple, lambda1("p", func(p term) term { return apply(p, x, y) })))
				})
			})
		})}
	case witness:
		return []term{lambda1("x", func(x term) term {
			return b.read(s.right, x, "x'", func(x term) term { return apply(k, give(x)) })
		})}
	case sum:
		side := func(part *Shape, i int) term {
			return lambda1("x", func(x term) term {
				return b.read(part, x, "x'", func(x term) term {
					return apply(k, lambda2("l", "r", func(l, r term) term { return apply([]term{l, r}[i], x) }))
				})
			})
		}
		return []term{side(s.left, 0), side(s.right, 1)}
	case list:
		step := lambda2("x", "rest", func(x, rest term) term {
			return lambda1("k", func(k term) term {
				return b.read(s.left, x, "x'", func(x term) term {
					return apply(rest, lambda1("xs", func(xs term) term {
						return apply(k, lambda2("n", "c", func(n, c term) term { return apply(c, x, apply(xs, n, c)) }))
					}))
				})
			})
		})
		return []term{give(as(core.List, lambda2("n", "c", func(n, _ term) term { return n }))), step, k}
	case opaque:
	}
	panic("data: an opaque value has no cases")
}

// as tells views which sugar a λ is the expansion of.
func as(sugar core.Sugar, lambda core.Term) core.Term {
	lambda.(*core.Lambda).From.Sugar = sugar
	return lambda
}

func lambda1(name string, body func(core.Term) core.Term) core.Term {
	x := &core.Name{Text: name}
	return &core.Lambda{X: x, Body: body(&core.Var{X: x})}
}

func lambda2(first, second string, body func(x, y core.Term) core.Term) core.Term {
	return lambda1(first, func(x core.Term) core.Term {
		return lambda1(second, func(y core.Term) core.Term { return body(x, y) })
	})
}

func apply(f core.Term, arguments ...core.Term) core.Term {
	alpha := &core.Name{Text: "α", Invented: true}
	body := &core.Command{Term: f, Context: stack(arguments, &core.CoVar{Alpha: alpha})}
	return &core.Mu{Alpha: alpha, Body: body, From: core.Origin{Sugar: core.Application}}
}

func stack(arguments []core.Term, rest core.Catchable) core.Catchable {
	for _, t := range slices.Backward(arguments) {
		rest = &core.Stack{Arg: t, Rest: rest}
	}
	return rest
}
