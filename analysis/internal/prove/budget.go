package prove

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/pause"
)

// nodeCost is the price in steps of a rule or of a node that stays in memory.
// The unit is one visit of the solver.
const nodeCost = 25

// pollInterval is how many steps go by between two looks at the context.
const pollInterval = 1 << 16

// A budget ends a search, by a panic of exhausted, when its steps are spent or
// its context is cancelled.
type budget struct {
	ctx               context.Context
	steps, poll, most int64
}

type exhausted struct{ error }

func (b *budget) spend(steps int) {
	if b.steps += int64(steps); b.steps > b.most {
		panic(exhausted{ErrLimit})
	}
	if b.steps >= b.poll {
		b.poll = b.steps + pollInterval
		pause.Yield()
		if err := b.ctx.Err(); err != nil {
			panic(exhausted{err})
		}
	}
}
