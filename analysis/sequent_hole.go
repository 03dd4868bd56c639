package analysis

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// Holes returns the sequent of each hole in f, in order.
func (f *File) Holes() (holes []Sequent) {
	for i, e := range f.entries {
		for _, p := range e.problems {
			if p.Code == source.Hole {
				holes = append(holes, f.environment(i).check(true).holes()...)
				break
			}
		}
	}
	return holes
}

func (a *analysed) holes() (holes []Sequent) {
	for i, hole := range a.info.Holes {
		b := newSequents(a)
		b.bare = i >= maxHoleContexts
		holes = append(holes, *b.phrase(hole))
	}
	slices.SortFunc(holes, func(a, b Sequent) int { return a.Span.Start - b.Span.Start })
	return holes
}
