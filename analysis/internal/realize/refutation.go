package realize

import (
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Refutation is an opponent that wins.
type Refutation struct {
	Fault string // what goes wrong
	// Source is a #run that shows the fault, after the declarations of all that
	// it names. It stands alone in an #untyped file.
	Source string
}

// refute ends the game, so it may rename in place what the game has made.
func (p *play) refute(e ContextInStore) *Refutation {
	p.solver.Allow(maxCompared)
	end := e.Context
	for core.NameOf(end) == nil {
		if frame, ok := end.(*core.Update); ok {
			end = frame.F
		}
		end = end.(*core.Stack).Rest
	}
	quit := p.inhabitants(p.Signature[core.NameOf(end)])

	// The run reaches none of the gaps that are left, so any term will do.
	opponent := p.fill(e, func(_ *core.TermHole, g *gap) core.Term {
		if a := p.solver.Expose(g.goal); p.hasInhabitants(a) {
			return p.inhabitants(a).constant
		}
		return &core.Mu{Alpha: &core.Name{Text: "_"}, Body: &core.Command{Term: quit.constant, Context: quit.coconstant}}
	})
	run := cut(p.Player, opponent)
	constants := core.Free(run)
	formulas := make([]*types.Type, len(constants))
	for i, n := range constants {
		formulas[i] = p.Signature[n]
	}
	symbols := surveyOf(formulas...).symbols
	p.nameSymbols(symbols)
	p.namePhrases(constants, cut(TermInStore{}, opponent))
	return &Refutation{
		Fault:  p.Orthogonal(p.ctx, p.Player, opponent).Fault,
		Source: source(symbols, run, p.Signature),
	}
}

// A namer hands out names that neither it nor the player's file has used.
type namer struct {
	taken func(string) bool
	used  map[string]bool
	tried map[string]int
}

func (p *play) namer() *namer { return &namer{p.Taken, map[string]bool{}, map[string]int{}} }

// next returns the first free name of a, b, …, a₁, b₁, … for the stems "a b …".
func (n *namer) next(stems string) string {
	for all := strings.Fields(stems); ; n.tried[stems]++ {
		i := n.tried[stems]
		if name := notation.Subscript(all[i%len(all)], i/len(all)); !n.used[name] && !n.taken(name) {
			n.used[name] = true
			return name
		}
	}
}

func (p *play) nameSymbols(symbols []*types.Symbol) {
	names := p.namer()
	names.used[types.Succ.Name] = true
	for _, s := range symbols {
		names.used[s.Name] = names.used[s.Name] || !p.fresh[s]
	}
	for _, s := range symbols {
		if p.fresh[s] {
			s.Name = names.next(s.Name)
		}
	}
}

var binderStems = map[string]string{"x": "x y z", "α": "α β γ δ", "f": "f g h", "u": "u v w"}

// namePhrases names the opponent's constants after their types, as a : A and
// κA : A, and gives each of its binders a name of its own.
func (p *play) namePhrases(constants []*core.Name, opponent *core.Closure) {
	names := p.namer()
	for _, n := range constants {
		names.used[n.Text] = true
	}
	for _, n := range constants {
		if _, ok := p.given[n]; ok {
			continue
		}
		a := p.Signature[n]
		switch initial := strings.ToLower(a.Head.Name[:1]); {
		case n == p.inhabitants(a).coconstant.Kappa:
			n.Text = names.next("κ" + a.Head.Name)
		case "a" <= initial && initial <= "z":
			n.Text = names.next(initial)
		default:
			n.Text = names.next("k")
		}
	}

	var binders []*core.Name
	used := map[*core.Name]bool{}
	core.Walker{
		Bind:   func(n *core.Name) { binders = append(binders, n) },
		Unbind: func(*core.Name) {},
		Use:    func(n *core.Name) { used[n] = true },
	}.Walk(opponent)
	for _, n := range binders {
		if used[n] {
			n.Text = names.next(binderStems[n.Text])
		} else {
			n.Text = "_"
		}
	}
}
