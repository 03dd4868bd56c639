package prove

import (
	"math/rand/v2"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

type connective uint8

const (
	atom connective = iota
	falsum
	and
	or
	implies
)

// A formula is propositional. Equal formulas are one node, which also holds
// what the search knows about it.
type formula struct {
	op          connective
	left, right *formula
	parents     []*formula
	hash        hash
	source      *types.Type

	known  *variable // its proof in Γ, if it has one
	active bool      // it is in Γ, and no rule has yet replaced it by simpler ones
	assignment
}

// A hash stands for a formula, and the exclusive or of several for their set.
type hash [2]uint64

func (h *hash) toggle(g hash) { h[0], h[1] = h[0]^g[0], h[1]^g[1] }

// formulas makes the formulas of one search.
type formulas struct {
	*budget
	bottom     *formula
	atoms      []*formula // in order of appearance
	compounds  map[compound]*formula
	translated map[*types.Type]*formula
	shapes     map[shape]int
	atomOf     map[int]*formula // by the number of its shape
	random     *rand.PCG
}

type compound struct {
	op          connective
	left, right *formula
}

// A shape is a node of a type without its parts, or a shape with one part more.
type shape struct {
	kind         types.Kind
	sort         types.Sort
	index        int32
	head         *types.Symbol
	before, part int
}

func newFormulas(b *budget) *formulas {
	fs := &formulas{
		budget:     b,
		compounds:  map[compound]*formula{},
		translated: map[*types.Type]*formula{},
		shapes:     map[shape]int{},
		atomOf:     map[int]*formula{},
		random:     rand.NewPCG(1, 1),
	}
	fs.bottom = fs.fresh(falsum, types.Apply(types.Bottom))
	return fs
}

func (fs *formulas) fresh(op connective, source *types.Type) *formula {
	fs.spend(nodeCost)
	return &formula{op: op, source: source, hash: hash{fs.random.Uint64(), fs.random.Uint64()}}
}

func (fs *formulas) join(op connective, left, right *formula) *formula {
	f := fs.compounds[compound{op, left, right}]
	if f == nil {
		f = fs.fresh(op, spell(op, left.source, right.source))
		f.left, f.right = left, right
		left.parents = append(left.parents, f)
		if right != left {
			right.parents = append(right.parents, f)
		}
		fs.compounds[compound{op, left, right}] = f
	}
	return f
}

func spell(op connective, left, right *types.Type) *types.Type {
	switch {
	case op == and:
		return types.Apply(types.And, left, right)
	case op == or:
		return types.Apply(types.Or, left, right)
	case right.Head == types.Bottom:
		return types.Apply(types.Not, left)
	default:
		return types.Arrow(left, right)
	}
}

// expose unfolds t until its head is ∧, ∨, ∃ or one of the paper's.
func expose(t *types.Type) *types.Type {
	t = types.Resolve(t)
	for t.Kind == types.KindFree && t.Head != types.And && t.Head != types.Or {
		unfolded := types.Unfold(t)
		if unfolded == nil {
			break
		}
		t = types.Resolve(unfolded)
	}
	return t
}

// isBottom reports whether the exposed type t is ∀Z. Z.
func isBottom(t *types.Type) bool {
	return t.Kind == types.KindForall && t.Body().Kind == types.KindBound && len(t.Body().Args) == 0
}

func (fs *formulas) translate(source *types.Type) *formula {
	f := fs.translated[source]
	if f != nil {
		return f
	}
	fs.spend(nodeCost)
	binary := func(op connective, t *types.Type) *formula {
		return fs.join(op, fs.translate(t.Args[0]), fs.translate(t.Args[1]))
	}
	switch t := expose(source); {
	case t.Kind == types.KindArrow:
		f = binary(implies, t)
	case t.Head == types.And:
		f = binary(and, t)
	case t.Head == types.Or:
		f = binary(or, t)
	case isBottom(t):
		f = fs.bottom
	default:
		id := fs.identify(t)
		if f = fs.atomOf[id]; f == nil {
			f = fs.fresh(atom, source)
			fs.atomOf[id], fs.atoms = f, append(fs.atoms, f)
		}
	}
	fs.translated[source] = f
	return f
}

// identify gives equal types the same number.
func (fs *formulas) identify(t *types.Type) int {
	fs.spend(nodeCost)
	if t = expose(t); t.IsIndividual() {
		t = types.Normalize(t)
	}
	if n, ok := t.Numeral(); ok {
		t = types.Number(n)
	}
	id := fs.number(shape{kind: t.Kind, sort: t.Sort, index: t.Index, head: t.Head})
	for _, part := range t.Args {
		id = fs.number(shape{before: id, part: fs.identify(part)})
	}
	return id
}

func (fs *formulas) number(s shape) int {
	if fs.shapes[s] == 0 {
		fs.shapes[s] = len(fs.shapes) + 1
	}
	return fs.shapes[s]
}

// open replaces the leading quantifiers of t by new symbols. The ∀ that encodes
// a connective stays.
func open(t *types.Type) (body *types.Type, symbols []*types.Symbol) {
	var values []*types.Type
	for q := expose(t); q.Kind == types.KindForall && t.Head != types.Bottom; q = expose(t) {
		x := types.NewSymbol(q.Name, q.Sort)
		t, symbols, values = q.Body(), append(symbols, x), append(values, x.Value())
	}
	return types.Substitute(t, values...), symbols
}
