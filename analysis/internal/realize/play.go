package realize

import (
	"context"
	"maps"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// The opponents of a type are too many to list, but a run looks at little of
// its opponent. So they are chosen as they are needed. An opponent starts with
// a gap for each argument, and a gap stands for a term that gives up: it throws
// a constant to a co-constant of its type. If the run reaches one, the player
// has won, and the opponents that come next are the ways to fill that gap. Those
// that differ only where the run does not look are never told apart.
//
// The tree of fillings is walked to size 0, then to size 1, and so on, so the
// first opponent that wins is a smallest one.

// A Game tests whether a term-in-store realizes a type.
type Game struct {
	Judge
	Player   TermInStore
	Type     *types.Type
	Taken    func(text string) bool // the names that fresh ones should avoid
	Progress func(steps int64)      // if set, is called after each run
}

// A Report is the outcome of a game.
type Report struct {
	Opponents, Limited int // how many were played, and how many of those runs did not end
	Steps              int64

	Refutation *Refutation // nil unless an opponent won
	Hole       *core.Site  // set if a run reached a hole of the player
	Assumed    *core.Name  // with Hole, if it was an assumption that had no value
}

// gapFile is the Site.File of a gap, whose Start is its index.
const gapFile = -1

type play struct {
	Game
	Report
	*family // whose turn it is
	ctx     context.Context

	given                Signature // the part of Signature that is not the opponents'
	gaps                 []*gap
	atoms                map[*types.Symbol][]inhabitants // by the head of their type
	fresh                map[*types.Symbol]bool
	cases                []*types.Symbol // the types that opponents define by cases
	arithmetic           bool            // the type that is played uses equations
	solver               *types.Solver
	playerSize, typeSize int
	work                 int
}

// Play tries opponents, smallest first, until one wins, ctx is cancelled, or a
// bound is met.
func (g Game) Play(ctx context.Context) Report {
	p := &play{Game: g, ctx: ctx, given: g.Signature, atoms: map[*types.Symbol][]inhabitants{}, fresh: map[*types.Symbol]bool{}}
	p.Signature, p.solver = Signature{}, types.NewSolver(maxCompared)
	maps.Copy(p.Signature, g.Signature)
	count := func(*core.Name) { p.playerSize++ }
	core.Walker{Bind: count, Unbind: count, Use: count}.Walk(cut(g.Player, ContextInStore{}))

	p.typeSize = nodes(g.Type, map[*types.Type]bool{})

	found, families := surveyOf(g.Type), []*family{{}}
	if p.arithmetic = found.equations; found.predicates {
		families = append(families, &family{counting: true})
	}
	p.walk(families)
	return p.Report
}

// A family is a kind of opponents, with its own tree and its own budget. Plain
// ones instantiate predicates by fresh atoms. Counting ones instantiate them as
// in witness.go, and share nothing, so that their search goes deeper.
type family struct {
	counting  bool
	root      node
	played    int
	exhausted bool // no opponent was too large for this walk
}

func (p *play) walk(families []*family) {
	defer p.stopIfTooLarge()
	for size := 0; size <= maxSize; size++ {
		for i, f := range families {
			// To count is one step up in size.
			if p.family = f; size < i || f.exhausted || !p.spend(0) {
				continue
			}
			f.exhausted = true
			child, room := f.root.visitor(), size-i
			p.contexts(p.Type, nil, nil, room, func(e ContextInStore, used int) {
				p.explore(child(used), e, room-used)
				p.gaps = p.gaps[:0]
			})
		}
	}
}

// A node remembers the run of one opponent from walk to walk.
type node struct {
	played   bool
	reached  int32     // the gap that its run reached, from 1; or 0
	children [][]*node // by the size of their filling, and then in order
}

// visitor returns a function that gives the next child of a size. A walk meets
// those of one size in the same order as the last walk did.
func (n *node) visitor() func(size int) *node {
	met := map[int]int{}
	return func(size int) *node {
		for len(n.children) <= size {
			n.children = append(n.children, nil)
		}
		if met[size]++; met[size] > len(n.children[size]) {
			n.children[size] = append(n.children[size], new(node))
		}
		return n.children[size][met[size]-1]
	}
}

// explore plays the opponent e, and those that come from it and are larger by
// at most room.
func (p *play) explore(n *node, e ContextInStore, room int) {
	if !n.played && p.spend(p.playerSize) {
		n.played, n.reached = true, p.run(e)
	}
	if n.reached == 0 || !p.spend(1) {
		return
	}
	g, mark, child := p.gaps[n.reached-1], len(p.gaps), n.visitor()
	p.fillings(g, room, func(t core.Term, size int) {
		g.filling = t
		p.explore(child(size), e, room-size)
		g.filling, p.gaps = nil, p.gaps[:mark]
	})
}

// run plays e, and returns the gap that it reached, if any.
func (p *play) run(e ContextInStore) (reached int32) {
	v := p.Orthogonal(p.ctx, p.Player, p.fill(e, func(hole *core.TermHole, _ *gap) core.Term { return hole }))
	p.played++
	p.Opponents, p.Steps, p.work = p.Opponents+1, p.Steps+v.Steps, p.work+int(v.Steps)
	if p.Progress != nil {
		p.Progress(p.Steps)
	}
	switch {
	case v.Limit:
		p.Limited++
	case v.Fault != "":
		p.Refutation = p.refute(e)
	case v.Hole != nil && v.Hole.File == gapFile:
		return v.Hole.Start + 1
	default:
		p.Hole, p.Assumed = v.Hole, v.Assumed
	}
	return 0
}

func (p *play) hole(g *gap) core.Term {
	p.gaps = append(p.gaps, g)
	return &core.TermHole{Site: core.Site{File: gapFile, Start: int32(len(p.gaps) - 1)}}
}

// fill returns e with the fillings in its gaps, and blank(gap) in the others.
func (p *play) fill(e ContextInStore, blank func(*core.TermHole, *gap) core.Term) ContextInStore {
	var fill func(core.Phrase) core.Phrase
	fill = func(phrase core.Phrase) core.Phrase {
		p.spend(1)
		switch q := phrase.(type) {
		case *core.TermHole:
			g := p.gaps[q.Site.Start]
			if g.filling == nil {
				return blank(q, g)
			}
			return fill(g.filling)
		case *core.Lambda:
			return &core.Lambda{X: q.X, Body: fill(q.Body).(core.Term)}
		case *core.Mu:
			return &core.Mu{Alpha: q.Alpha, Body: fill(q.Body).(*core.Command)}
		case *core.MuTilde:
			return &core.MuTilde{X: q.X, Body: fill(q.Body).(*core.Command)}
		case *core.Update:
			return &core.Update{X: q.X, F: fill(q.F).(core.Forcing)}
		case *core.Stack:
			return &core.Stack{Arg: fill(q.Arg).(core.Term), Rest: fill(q.Rest).(core.Catchable)}
		case *core.Command:
			return &core.Command{Term: fill(q.Term).(core.Term), Context: fill(q.Context).(core.Context)}
		case nil, *core.Caught, *core.Closure, *core.CoConst, *core.CoVar, *core.Const, *core.ContextHole, core.Ellipsis,
			*core.Overwrite, core.Store, *core.Var:
		}
		return phrase
	}
	filled := ContextInStore{Context: fill(e.Context).(core.Context)}
	for _, b := range e.Store {
		filled.Store = append(filled.Store, core.Bind(b.Name, fill(b.Term)))
	}
	return filled
}
