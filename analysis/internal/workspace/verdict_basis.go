package workspace

import (
	"cmp"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A basis is what a declaration rests on, besides the rules.
type basis struct {
	assumes *assumptions // shared between declarations; nil if there are none
	control bool
}

// assumptions are a set: a sorted list if it is small, and otherwise the union of
// two others. A list for each declaration would take quadratic space.
type assumptions struct {
	listed      []*scope.Entity
	left, right *assumptions
}

const maxListedAssumptions = 64

// Assumptions returns the constants, co-constants and assumed variables that the
// i-th declaration uses, directly or not, ordered by name.
func (f *File) Assumptions(i int) (all []*scope.Entity) {
	seen := map[*assumptions]bool{nil: true}
	for todo := []*assumptions{f.bases()[i].assumes}; len(todo) > 0; todo = todo[1:] {
		if a := todo[0]; !seen[a] {
			seen[a], all, todo = true, append(all, a.listed...), append(todo, a.left, a.right)
		}
	}
	return sortedSet(all)
}

func sortedSet(entities []*scope.Entity) []*scope.Entity {
	slices.SortFunc(entities, func(x, y *scope.Entity) int { return cmp.Or(cmp.Compare(x.Text, y.Text), cmp.Compare(x.File, y.File)) })
	return slices.Compact(entities)
}

func (f *File) gatherBases() []basis {
	bases := make([]basis, len(f.entries))
	for i, e := range f.entries {
		b := basis{control: e.control}
		for _, use := range e.Uses {
			if use.Entity == nil || use.Key.Space != scope.Phrases {
				continue
			}
			var used basis
			home, _ := f.Find(use.Entity)
			switch _, defined := home.File.syntax.Decls[home.Decl].Heading().(*syntax.Def); {
			case !defined:
				used.assumes = &assumptions{listed: []*scope.Entity{use.Entity}}
			case home.File == f:
				used = bases[home.Decl]
			default:
				used = home.File.bases()[home.Decl]
			}
			b = basis{union(b.assumes, used.assumes), b.control || used.control}
		}
		bases[i] = b
	}
	return bases
}

// union returns one of the sets itself if it is known to hold the other.
func union(a, b *assumptions) *assumptions {
	switch {
	case a == nil || b == nil || a == b:
		return cmp.Or(a, b)
	case a.listed == nil || b.listed == nil:
		return &assumptions{left: a, right: b}
	}
	switch both := sortedSet(slices.Concat(a.listed, b.listed)); {
	case len(both) == len(a.listed):
		return a
	case len(both) == len(b.listed):
		return b
	case len(both) <= maxListedAssumptions:
		return &assumptions{listed: both}
	}
	return &assumptions{left: a, right: b}
}
