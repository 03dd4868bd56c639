package realize

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/gen"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A sample is a closed closure with a long store. Its constants have types at
// random, so that it may or may not be in the typed pole.
type sample struct {
	*rand.Rand
	*core.Closure
	signature Signature
}

func eachSample(t *testing.T, test func(s sample)) {
	atoms := []*types.Type{types.NewSymbol("X", 0).Value(), types.NewSymbol("Y", 0).Value()}
	for seed := range uint64(400) {
		m := machine.New(gen.Closure(seed, 30))
		for range seed % 40 {
			m.Step()
		}
		s := sample{rand.New(rand.NewPCG(seed, 1)), m.Closure(), Signature{}}
		for _, constant := range core.Free(s.Closure) {
			s.signature[constant] = atoms[s.IntN(len(atoms))]
		}
		if test(s); t.Failed() {
			t.Fatalf("seed %d: %s", seed, core.Print(s.Closure))
		}
	}
}

// part returns a closed part of the store, which binds at least what needed uses.
func (s sample) part(needed core.Phrase) (tau core.Store) {
	uses := core.Free(needed)
	for _, b := range slices.Backward(s.Store) {
		if slices.Contains(uses, b.Name) || s.IntN(4) == 0 {
			tau, uses = append(tau, b), append(uses, core.Free(b.Value())...)
		}
	}
	slices.Reverse(tau)
	return tau
}

func (s sample) judges() []Judge {
	return []Judge{{Typed, s.signature, 1 << 20, 1 << 30}, {Normalizing, s.signature, 1 << 20, 1 << 30}}
}

func (v Verdict) isIn() bool { return v.Fault == "" && !v.Limit && v.Hole == nil }

func TestStoreRelations(t *testing.T) {
	k, x, y, z := &core.Name{Text: "k"}, &core.Name{Text: "x"}, &core.Name{Text: "y"}, &core.Name{Text: "z"}
	tp := &core.Name{Text: "tp"}
	xk, yk, zk := core.Bind(x, &core.Const{K: k}), core.Bind(y, &core.Const{K: k}), core.Bind(z, &core.Const{K: k})
	yx, yOtherX := core.Bind(y, &core.Var{X: x}), core.Bind(y, &core.Var{X: &core.Name{Text: "x"}})
	for _, c := range []struct {
		name                             string
		tau, other                       core.Store
		independent, compatible, extends bool
		join                             core.Store
	}{
		{"empty", nil, core.Store{xk}, true, true, true, core.Store{xk}},
		{"apart", core.Store{xk}, core.Store{yk}, true, true, false, core.Store{xk, yk}},
		{"larger", core.Store{xk, zk}, core.Store{xk, yk, zk}, false, true, true, core.Store{xk, yk, zk}},
		{"overlapping", core.Store{xk, zk}, core.Store{yk, zk}, false, true, false, core.Store{xk, yk, zk}},
		{"another term", core.Store{xk, yk}, core.Store{xk, yx}, false, false, false, nil},
		{"another name of the same text", core.Store{yx}, core.Store{yOtherX}, false, false, false, nil},
		{"another order", core.Store{xk, yk}, core.Store{yk, xk}, false, false, false, nil},
	} {
		got := [3]bool{Independent(c.tau, c.other), Compatible(c.tau, c.other), Extends(c.tau, c.other)}
		if got != [3]bool{c.independent, c.compatible, c.extends} {
			t.Errorf("%s: independent, compatible and extends are %v", c.name, got)
		}
		if c.compatible && !slices.Equal(Join(c.tau, c.other), c.join) {
			t.Errorf("%s: the join is %s", c.name, core.Print(Join(c.tau, c.other)))
		}
		v := Judge{Typed, Signature{k: nil, tp: nil}, 100, 1 << 30}.Orthogonal(t.Context(),
			TermInStore{&core.Const{K: k}, c.tau}, ContextInStore{&core.CoConst{Kappa: tp}, c.other})
		if v.isIn() != c.compatible {
			t.Errorf("%s: orthogonality gives %+v", c.name, v)
		}
	}
	if s := (Signature{k: nil}); !s.Closed(core.Store{xk, yx}) || s.Closed(core.Store{yx, xk}) {
		t.Error("a store is closed just if each name is bound to the left of its uses")
	}
}

// Both stores are extended by their union, which keeps each binding between
// extensions of what stood before and after it.
func TestUnionLemma(t *testing.T) {
	eachSample(t, func(s sample) {
		tau, other := s.part(nil), s.part(nil)
		if !Compatible(tau, other) {
			t.Error("two parts of one store are not compatible")
			return
		}
		union := Join(tau, other)
		if !Extends(tau, union) || !Extends(other, union) || !s.signature.Closed(union) {
			t.Errorf("the union is %s", core.Print(union))
		}
		for i, b := range tau {
			if j := slices.Index(union, b); !Extends(tau[:i], union[:j]) || !Extends(tau[i+1:], union[j+1:]) {
				t.Errorf("%s has moved in %s", b.Name.Text, core.Print(union))
			}
		}
	})
}

// If τ ◁ τ', their union is τ', and what is orthogonal under τ is so under τ'.
func TestStoreWeakening(t *testing.T) {
	eachSample(t, func(s sample) {
		term, context := s.Command.Term, s.Command.Context
		small := TermInStore{term, s.part(term)}
		opponent := ContextInStore{context, s.part(context)}
		if !slices.Equal(Join(small.Store, s.Store), s.Store) {
			t.Error("the union with an extension is not that extension")
		}
		for _, j := range s.judges() {
			if j.Orthogonal(t.Context(), small, opponent).isIn() != j.Orthogonal(t.Context(), TermInStore{term, s.Store}, opponent).isIn() {
				t.Error("weakening the term's store changes the verdict")
			}
		}
	})
}

func TestPolesAreClosed(t *testing.T) {
	verdicts := map[bool]int{}
	eachSample(t, func(s sample) {
		m := machine.New(s.Closure)
		m.Step()
		smaller := &core.Closure{Command: s.Command, Store: s.part(s.Command)}
		for _, j := range s.judges() {
			in := j.Contains(t.Context(), s.Closure).isIn()
			verdicts[in]++
			if j.Contains(t.Context(), m.Closure()).isIn() && !in {
				t.Error("not closed under anti-reduction")
			}
			if j.Contains(t.Context(), smaller).isIn() && !in {
				t.Error("not closed under store extension")
			}
		}
	})
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("too few closures on one side of the poles: %v", verdicts)
	}
}
