package realize

import (
	"context"
	"fmt"
	"math"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/eval"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Pole is ⫫, given by what it holds against the last command of a run; an
// empty fault means that the closure is in it. Any such set is closed under
// anti-reduction and store extension, since neither changes that command.
type Pole func(s Signature, last *core.Command) (fault string)

// Normalizing is the paper's pole ⫫⇓: every closure whose run ends.
func Normalizing(Signature, *core.Command) string { return "" }

// Typed holds the closures that end in ⟨v ‖ κ⟩ where, if κ's type is atomic, v
// is a constant of that type.
func Typed(s Signature, last *core.Command) string {
	k, isConstant := last.Term.(*core.Const)
	kappa, isAnswer := last.Context.(*core.CoConst)
	if !isAnswer {
		return fmt.Sprintf("the constant `%s` is applied to an argument", core.Print(last.Term))
	}
	var p types.Printer
	switch expected := s[kappa.Kappa]; {
	case expected == nil || !expected.IsAtomic():
		return ""
	case !isConstant:
		return fmt.Sprintf("`%s` expects a constant of type `%s`, and gets a function", kappa.Kappa.Text, p.Print(expected))
	case differ(s[k.K], expected):
		return fmt.Sprintf("`%s` expects a constant of type `%s`, and gets `%s` of type `%s`",
			kappa.Kappa.Text, p.Print(expected), k.K.Text, p.Print(s[k.K]))
	}
	return ""
}

// differ reports whether two atomic formulas are apart in some model. Those
// that do not compute to the end may be equal for every number.
func differ(a, b *types.Type) bool {
	a, b = types.Normalize(types.Expose(a)), types.Normalize(types.Expose(b))
	if types.Computes(a) || types.Computes(b) {
		return a.IsAtomic() && a.Head != b.Head
	}
	return types.NewSolver(math.MaxInt).Unify(a, b) != nil
}

// A Judge decides membership of a pole by running closures.
type Judge struct {
	Pole      Pole
	Signature Signature

	MaxSteps, MaxMemory int64 // for each run
}

// A Verdict says whether a closure is in the pole. It is if no field but Steps
// is set.
type Verdict struct {
	Fault string     // why it is not
	Limit bool       // not known: the run did not end
	Hole  *core.Site // not known: the run reached a hole
	Steps int64

	Assumed *core.Name // with Hole, if it was an assumption that had no value
}

// Contains runs the closed closure l.
func (j Judge) Contains(ctx context.Context, l *core.Closure) Verdict {
	end := eval.Run(ctx, l, eval.Options{MaxSteps: j.MaxSteps, MaxMemory: j.MaxMemory})
	v := Verdict{Steps: end.Steps}
	if end.Status != eval.Answer && end.Status != eval.Stuck {
		v.Limit = true
	} else if h, ok := end.Last.Command.Term.(*core.TermHole); ok {
		v.Hole = &h.Site
	} else if h, ok := end.Last.Command.Context.(*core.ContextHole); ok {
		v.Hole = &h.Site
		if x, ok := end.Last.Command.Term.(*core.Var); ok {
			v.Assumed = x.X
		}
	} else {
		v.Fault = j.Pole(j.Signature, end.Last.Command)
	}
	return v
}

// A TermInStore is (t|τ).
type TermInStore struct {
	Term  core.Term
	Store core.Store
}

// A ContextInStore is (e|τ).
type ContextInStore struct {
	Context core.Context
	Store   core.Store
}

// Orthogonal is (t|τ) ⫫ (e|τ'): the stores are compatible, and ⟨t‖e⟩ under
// their union is in the pole.
func (j Judge) Orthogonal(ctx context.Context, t TermInStore, e ContextInStore) Verdict {
	if !Compatible(t.Store, e.Store) {
		return Verdict{Fault: "the stores are not compatible"}
	}
	return j.Contains(ctx, cut(t, e))
}

func cut(t TermInStore, e ContextInStore) *core.Closure {
	return &core.Closure{Command: &core.Command{Term: t.Term, Context: e.Context}, Store: Join(t.Store, e.Store)}
}
