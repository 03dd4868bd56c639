package realize

import (
	"github.com/lvtau/lvtau/analysis/internal/pause"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// The bounds of a game.
const (
	maxOpponents = 2_000  // of each family
	maxArguments = 20_000 // in one context
	maxSize      = 20
	MaxRunSteps  = 100_000
	maxWork      = 10_000_000 // the steps of all the runs, and the cost of setting them up
	maxCompared  = 1_000_000
	maxCounted   = 12 // the numbers below a larger numeral are not tried as witnesses
	nodeCost     = 10 // in steps, of building or comparing a node
)

// spend charges for work on some nodes, and reports whether the game goes on.
func (p *play) spend(nodes int) bool {
	p.work += nodes * nodeCost
	pause.Yield()
	return p.Refutation == nil && p.Hole == nil && p.played < maxOpponents && p.work < maxWork && p.ctx.Err() == nil
}

// afford reports whether to go on with something of that size.
func (p *play) afford(size, room int) bool {
	p.exhausted = p.exhausted && size <= room
	return size <= room && p.spend(1)
}

// equal reports whether a and b are one formula, up to abbreviations and
// equations. The game ends once its comparisons have visited maxCompared nodes.
func (p *play) equal(a, b *types.Type) bool {
	defer p.stopIfTooLarge()
	p.work += p.typeSize // for the solver's tables, which it does not count
	return p.solver.Unify(a, b) == nil
}

// stopIfTooLarge, when deferred, ends a game whose formulas are past the limits.
func (p *play) stopIfTooLarge() {
	if reason := recover(); reason == (types.TooLarge{}) {
		p.work = maxWork
	} else if reason != nil {
		panic(reason)
	}
}

// nodes counts the nodes of t that are not yet seen.
func nodes(t *types.Type, seen map[*types.Type]bool) (n int) {
	if seen[t] {
		return 0
	}
	seen[t] = true
	for _, part := range t.Args {
		n += nodes(part, seen)
	}
	return n + 1
}
