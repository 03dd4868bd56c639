// Package prove decides propositional sequents over → ∧ ∨ ¬ ↔ ⊥, and writes
// their proofs as terms. Any other formula is an atom to it.
package prove

import (
	"context"
	"errors"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

// ErrLimit says that a search ran out of steps.
var ErrLimit = errors.New("the search reached its limit")

// A Hypothesis is x : A, or α : A^⊥ if Co is set.
type Hypothesis struct {
	Name string
	Type *types.Type
	Co   bool
}

// A Sequent asks for a term of type Goal.
type Sequent struct {
	Context []Hypothesis // of two with the same type, a proof uses the first
	Goal    *types.Type
	// Targets, if there are any, ask instead for a context that expects Goal
	// and ends in one of these co-variables or co-constants.
	Targets []Hypothesis
	ASCII   bool // choose names in ASCII
}

// A Proof is the source of a term or of a context.
type Proof struct {
	Text    string
	Control bool // it has a catch or a throw
}

// A Value is the truth value of an atom.
type Value struct {
	Atom *types.Type
	True bool
}

// A Prover answers questions about sequents within one budget of steps. Its
// errors are ErrLimit and that of its context.
type Prover struct{ budget budget }

// New returns a Prover that takes at most that many steps in all.
func New(ctx context.Context, maxSteps int64) *Prover {
	return &Prover{budget{ctx: ctx, most: maxSteps}}
}

// Prove returns the first proof of q that accept takes, or nil. It offers those
// without control first; the others may use the co-variables of the context.
func (p *Prover) Prove(q Sequent, accept func(Proof) bool) (_ *Proof, err error) {
	defer stop(&err)
	for _, classical := range []bool{false, true} {
		for _, attempt := range attempts(q) {
			s := p.search(classical)
			if write := attempt(s); write != nil {
				if found := s.annotate(q, write, accept); found != nil {
					return found, nil
				}
			}
		}
	}
	return nil, nil
}

// An attempt is one way to go about a sequent. If it finds a proof, it returns
// the function that writes it.
type attempt func(*search) func(*printer)

func attempts(q Sequent) (all []attempt) {
	for _, target := range q.Targets {
		all = append(all, func(s *search) func(*printer) {
			x := &variable{formula: s.translate(q.Goal)}
			t := tidy(s.assume(x, func() *term { return s.under(q.Context, s.proving(s.translate(target.Type))) }))
			return ifFound(t, func(out *printer) { out.context(x, t, target.Name) })
		})
	}
	if all != nil {
		return all
	}
	all = append(all, func(s *search) func(*printer) {
		t := tidy(s.under(q.Context, s.proving(s.translate(q.Goal))))
		return ifFound(t, func(out *printer) { out.term(t) })
	})
	if body, symbols := open(q.Goal); symbols != nil {
		all = append(all, func(s *search) func(*printer) {
			t := tidy(s.under(q.Context, func() *term { return s.generalized(s.translate(body)) }))
			for _, x := range slices.Backward(symbols) {
				t = quantified(x, t)
			}
			return ifFound(t, func(out *printer) { out.term(t) })
		})
	}
	return all
}

func ifFound(t *term, write func(*printer)) func(*printer) {
	if t == nil {
		return nil
	}
	return write
}

// Falsify returns a valuation under which the variables' types are true, and the
// co-variables' types and the goal, less its leading ∀s, are false. It lists
// every atom, in order of appearance. Prove must have found no proof of q.
func (p *Prover) Falsify(q Sequent) (valuation []Value, err error) {
	defer stop(&err)
	s := p.search(true)
	body, _ := open(q.Goal)
	s.under(q.Context, func() *term {
		if !s.solver.falsify(s.gamma, s.translate(body), s.bottom) {
			panic("prove: a valid sequent has no proof")
		}
		return nil
	})
	for _, a := range s.atoms {
		valuation = append(valuation, Value{a.source, a.value == isTrue})
	}
	return valuation, nil
}

func stop(err *error) {
	switch p := recover().(type) {
	case nil:
	case exhausted:
		*err = p.error
	default:
		panic(p)
	}
}

func (p *Prover) search(classical bool) *search {
	return &search{
		formulas:  newFormulas(&p.budget),
		solver:    solver{budget: &p.budget},
		classical: classical,
		failed:    map[sequent]bool{},
	}
}

// under goes on with the hypotheses in Γ.
func (s *search) under(hypotheses []Hypothesis, then proof) *term {
	if len(hypotheses) == 0 {
		return then()
	}
	h, rest := hypotheses[0], func() *term { return s.under(hypotheses[1:], then) }
	x := &variable{formula: s.translate(h.Type), name: h.Name}
	switch {
	case !h.Co:
		return s.assume(x, rest)
	case s.classical:
		return s.derive(s.negation(x), rest)
	default:
		return rest()
	}
}
