package ide

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// Holes returns the sequent of each hole in f, in order.
func Holes(f *workspace.File) (holes []Sequent) {
	for i, e := range f.Entries() {
		for _, p := range e.Problems {
			if p.Code == source.Hole {
				holes = append(holes, holesOf(f.Environment(i).Check())...)
				break
			}
		}
	}
	return holes
}

func holesOf(a *workspace.Analysis) (holes []Sequent) {
	for i, hole := range a.Info.Holes {
		b := newSequents(a)
		b.bare = i >= workspace.MaxHoleContexts
		holes = append(holes, *b.explain(b.phrase(hole)))
	}
	slices.SortFunc(holes, func(a, b Sequent) int { return a.Span.Start - b.Span.Start })
	return holes
}
