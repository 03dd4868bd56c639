package prove

import "github.com/lvtau/lvtau/analysis/internal/types"

type form uint8

const (
	application form = iota // x args…, with any number of arguments
	abstraction             // λx. body
	definition              // let x = args[0] in body
	catch                   // catch x. body
	throw                   // throw x body
	instance                // the argument @A, where A is the formula of x
)

// A term is a proof in normal form: only a variable is ever applied. Pairs,
// sums and their eliminations are spelled out as their encodings.
type term struct {
	form form
	x    *variable
	args []*term
	body *term

	// rigid marks a λ that introduces a ∀, and an application that eliminates
	// one. An η-step on either would lose the type.
	rigid     bool
	general   bool // it is a pair that must stay a strong value
	splits    bool // it is the λx y. t that takes a pair apart
	discarded bool
	expansion *term // what stands here, once x has been replaced by its meaning
}

// A variable names a hypothesis.
type variable struct {
	formula *formula
	name    string        // given for those of the problem, and chosen for others as they are printed
	family  family        // where to choose it, if not by the formula
	symbol  *types.Symbol // if set, it is the @X of λ@X. v
	sites   []*term
	uses    int // the sites that are not discarded
}

// A lemma is a hypothesis that follows from earlier ones.
type lemma struct {
	formula *formula
	arity   int                      // how many arguments meaning needs
	meaning func(args []*term) *term // its proof, applied to args
	shared  bool                     // bind it by let rather than write it twice
}

func (s *search) use(x *variable, args ...*term) *term {
	s.spend(nodeCost)
	t := &term{x: x, args: args}
	x.sites, x.uses = append(x.sites, t), x.uses+1
	return t
}

// instantiate returns x @goal args…, for an x whose type is ∧, ∨ or ⊥.
func (s *search) instantiate(x *variable, goal *formula, args ...*term) *term {
	t := s.apply(x, &term{form: instance, x: &variable{formula: goal}}, args)
	t.rigid = true
	return t
}

// apply returns x first rest….
func (s *search) apply(x *variable, first *term, rest []*term) *term {
	return s.use(x, append([]*term{first}, rest...)...)
}

// lambda returns λx. body, or nil if body is.
func lambda(x *variable, body *term) *term {
	if body == nil {
		return nil
	}
	return &term{form: abstraction, x: x, body: body}
}

// value is lambda for a λ that must stay one.
func value(x *variable, body *term) *term {
	t := lambda(x, body)
	if t != nil {
		t.rigid = true
	}
	return t
}

// quantified returns λ@X. v if v is a λ, and otherwise v.
func quantified(x *types.Symbol, v *term) *term {
	if v == nil || v.form != abstraction {
		return v
	}
	return value(&variable{symbol: x}, v)
}

// pair returns λk. k a b.
func (s *search) pair(a, b *term) *term {
	k := &variable{family: consumers}
	return value(k, s.use(k, a, b))
}

// inject returns λl r. l t for the side 0, and λl r. r t for the side 1.
func (s *search) inject(side int, t *term) *term {
	cases := [2]*variable{{family: lefts}, {family: rights}}
	return value(cases[0], value(cases[1], s.use(cases[side], t)))
}

// discard takes back the uses of variables in t, which may be nil.
func discard(t *term) {
	switch {
	case t == nil:
	case t.expansion != nil:
		discard(t.expansion)
	default:
		if t.form == application || t.form == throw {
			t.x.uses--
		}
		t.discarded = true
		discard(t.body)
		for _, arg := range t.args {
			discard(arg)
		}
	}
}

// eliminate removes x, which stands for l, from body. A lemma takes its
// arguments before it builds its proof, so this makes no redex.
func (s *search) eliminate(x *variable, l lemma, body *term) *term {
	if l.shared && x.uses > 1 {
		return &term{form: definition, x: x, args: []*term{s.expand(l, nil)}, body: body}
	}
	for _, site := range x.sites {
		if !site.discarded {
			site.expansion = s.expand(l, site.args)
			site.expansion.rigid = site.expansion.rigid || site.rigid
		}
	}
	return body
}

// expand returns the proof of l applied to args, under a λ for each argument
// that is missing.
func (s *search) expand(l lemma, args []*term) *term {
	if len(args) >= l.arity {
		return l.meaning(args)
	}
	f := l.formula
	for range args {
		f = f.right
	}
	x := &variable{formula: f.left}
	return lambda(x, s.expand(l, append(args[:len(args):len(args)], s.use(x))))
}

// tidy puts the expansions in their places, and turns λx. f x into f.
func tidy(t *term) *term {
	if t == nil {
		return nil
	}
	if t.expansion != nil {
		return tidy(t.expansion)
	}
	t.body = tidy(t.body)
	for i, arg := range t.args {
		t.args[i] = tidy(arg)
	}
	if call := t.body; t.form == abstraction && !t.rigid && t.x.uses == 1 && call.form == application && !call.rigid {
		if n := len(call.args) - 1; n >= 0 && call.args[n].isBare() && call.args[n].x == t.x {
			call.args = call.args[:n]
			return call
		}
	}
	return t
}

// isBare reports whether t is a variable alone.
func (t *term) isBare() bool { return t.form == application && len(t.args) == 0 }
