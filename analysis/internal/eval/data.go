package eval

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// Heads gives the applications of a normal form one by one, parents first and
// from left to right: the de Bruijn level of the head or else its constant, and
// how many arguments it has. Past the end it gives zeros.
type Heads = func() (level int, constant *core.Name, arguments int)

// RunToData is Run, except that an answer to the co-constant kappa is passed to
// use as its normal form, and leaves Last nil. Reading that takes no Beta step.
func RunToData(ctx context.Context, l *core.Closure, kappa *core.Name, o Options, use func(Heads)) Outcome {
	return execute(ctx, compile(l.Store, l.Command, o.Strategy), o, func(m *machine) Outcome {
		if m.run(); m.isStuck() || core.NameOf(m.block(m.bottom()).source) != kappa {
			return m.conclude()
		}
		defer func(beta int64) { m.beta = beta }(m.beta)
		n := normalizer{machine: m, form: form{blocks: m.blocks}}
		outcome := n.read()
		if outcome.Status == Answer {
			use(n.form.heads())
		}
		return outcome
	})
}

func (f *form) heads() Heads {
	nodes := f.nodes
	return func() (int, *core.Name, int) {
		for len(nodes) > 0 {
			n := nodes[0]
			switch nodes = nodes[1:]; {
			case n.isLambda():
			case n.isVariable():
				return int(number(n.head)), nil, int(n.arguments)
			default:
				return 0, f.constant(n), int(n.arguments)
			}
		}
		return 0, nil, 0
	}
}
