package check

import (
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Relevance says how well a name would do in a place. Less is better.
type Relevance uint8

// The degrees of relevance.
const (
	AsItIs    Relevance = iota
	Applied             // given some arguments
	AnyResult           // given some arguments, but then it would do anywhere
	Irrelevant
)

// A suggestion must be quick, so it gives up early.
const (
	maxArguments    = 8
	relevanceBudget = 20_000
)

// RelevanceOf tells whether a term of type t could be given to a context that expects
// goal, and after how many arguments. It is an estimate, for suggestions. It
// solves the unknowns of both for a while, so no one else may be reading them.
func RelevanceOf(t, goal *types.Type) (relevance Relevance, arguments int) {
	// This deep, a new unknown may mention any eigenvariable.
	c := &checker{Solver: types.NewSolver(relevanceBudget), depth: 2 * source.MaxNesting}
	relevance = Irrelevant
	c.Try(func() bool {
		defer func() {
			if p := recover(); p != nil && p != (types.TooLarge{}) {
				panic(p)
			}
		}()
		relevance, arguments = c.relevance(t, goal)
		return false
	})
	return relevance, arguments
}

func (c *checker) relevance(t, goal *types.Type) (Relevance, int) {
	for n := 0; n <= maxArguments; n++ {
		anyResult := isUnknown(t) || isAbsurd(t) && !isAbsurd(goal)
		if _, failure := c.subsume(t, goal, source.Span{}); failure == nil {
			switch {
			case c.Waiting() != nil: // a comparison is undecided, as that of ?m × ?n with any number is
				return AnyResult, n
			case n == 0:
				return AsItIs, n
			case anyResult:
				return AnyResult, n
			default:
				return Applied, n
			}
		}
		_, t = c.instantiate(t, -1, source.Span{})
		if t = types.Expose(t); t.Kind != types.KindArrow {
			break
		}
		t = t.Args[1]
	}
	return Irrelevant, 0
}
