// Package data reads the value of an #eval. It finds the [Shape] of a formula,
// builds the program that forces a term of that shape from inside the calculus,
// and prints and tests the result.
package data

import (
	"errors"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Shape is what a formula says of its proofs as data. Equal shapes are one node.
type Shape struct {
	kind        kind
	left, right *Shape
	holdsAtom   bool
}

type kind uint8

const (
	opaque  kind = iota // not data
	atom                // X(i, …)
	number              // ∀Z. (Z → Z) → Z → Z, or N(i)
	boolean             // ∀Z. Z → Z → Z
	pair                // left ∧ right, or ∃x : left. right
	witness             // ∃x. right, or ∃X. right
	sum                 // left ∨ right
	list                // ∀Z. Z → (left → Z → Z) → Z
)

// MaxParts bounds the formulas that Of looks at.
const MaxParts = 100_000

// The errors of Of.
var (
	ErrNotData  = errors.New("the type is not data")
	ErrTooLarge = errors.New("the type has too many parts")
)

// Of returns the shape of t. A term whose type is an unknown cannot return, and
// one whose type a hole hides cannot be read: both are run as atoms are.
func Of(t *types.Type) (*Shape, error) {
	c := classifier{known: map[*types.Type]*Shape{}, shapes: map[Shape]*Shape{}}
	if head := types.Expose(t); isUnknown(head) || head.Kind == types.KindInvalid {
		return c.shape(atom, nil, nil), nil
	}
	switch s := c.classify(t); {
	case c.parts > MaxParts:
		return nil, ErrTooLarge
	case s.kind == opaque:
		return nil, ErrNotData
	default:
		return s, nil
	}
}

// IsNumber reports whether t is the numerals' type, or some N(i).
func IsNumber(t *types.Type) bool {
	s, err := Of(t)
	return err == nil && s.kind == number
}

type classifier struct {
	known     map[*types.Type]*Shape
	shapes    map[Shape]*Shape
	parts     int
	variables types.Variables
}

func (c *classifier) shape(k kind, left, right *Shape) *Shape {
	s := Shape{k, left, right, k == atom || left != nil && left.holdsAtom || right != nil && right.holdsAtom}
	if c.shapes[s] == nil {
		c.shapes[s] = &s
	}
	return c.shapes[s]
}

func (c *classifier) classify(t *types.Type) *Shape {
	if c.known[t] == nil {
		k, parts := opaque, [2]*types.Type{}
		if c.parts++; c.parts <= MaxParts {
			k, parts = c.decompose(t)
		}
		var shapes [2]*Shape
		for i, part := range parts {
			if part != nil {
				shapes[i] = c.classify(part)
			}
		}
		c.known[t] = c.shape(k, shapes[0], shapes[1])
	}
	return c.known[t]
}

// decompose recognises the encodings. Each is ∀Z. C₁ → … → Z, with a case Cᵢ for
// each constructor. Further ∀s in front, as in ∀A. List(A), change nothing.
func (c *classifier) decompose(t *types.Type) (kind, [2]*types.Type) {
	type parts = [2]*types.Type
	f := split(t)
	z := f.result.Head
	switch {
	case f.result.Kind != types.KindFree:
		return opaque, parts{}
	case len(f.premises) == 0 && z.Role == types.Declared:
		return atom, parts{}
	case len(f.premises) == 0 || len(f.premises) > 2 || !isUnknown(f.result) && !slices.Contains(f.bound, z):
		return opaque, parts{}
	}

	var arities []int
	var cases []function
	for _, premise := range f.premises {
		g := split(premise)
		if g.result.Head != z {
			return opaque, parts{}
		}
		arities, cases = append(arities, len(g.premises)), append(cases, g)
	}
	is := func(want ...int) bool { return slices.Equal(arities, want) }
	isZ := func(t *types.Type) bool { return types.Expose(t).Head == z }
	first, last := cases[0], cases[len(cases)-1]
	k, found := opaque, parts{}
	switch {
	case is(1, 0) && isZ(first.premises[0]) && counts(first, last):
		return number, parts{}
	case len(f.result.Args) > 0:
	case is(0, 0):
		return boolean, parts{}
	case isUnknown(f.result): // it may stand in the parts too
	case is(2):
		k, found = pair, parts(first.premises)
	case is(1) && len(first.bound) > 0:
		k, found = witness, parts{nil, first.premises[0]}
	case is(1, 1):
		k, found = sum, parts{first.premises[0], last.premises[0]}
	case is(0, 2) && isZ(last.premises[1]):
		k, found = list, parts{last.premises[0]}
	}
	if c.mentions(found[0], z) || c.mentions(found[1], z) {
		return opaque, parts{}
	}
	return k, found
}

// counts reports whether the cases are Z → Z and Z, or ∀y. Z(y) → Z(s(y)) and Z(0).
func counts(step, base function) bool {
	if len(base.result.Args) != 1 {
		return len(base.result.Args) == 0
	}
	same := func(i, j *types.Type) bool { return types.Identical(types.Normalize(i), types.Normalize(j)) }
	y := types.Expose(step.premises[0]).Args[0]
	return len(step.bound) == 1 && same(y, step.bound[0].Value()) &&
		same(step.result.Args[0], types.Successors(1, y)) && same(base.result.Args[0], types.Number(0))
}

// A function is ∀bound. premises → result.
type function struct {
	bound    []*types.Symbol
	premises []*types.Type
	result   *types.Type
}

// split takes t apart, as far as any encoding goes.
func split(t *types.Type) (f function) {
	for t = types.Expose(t); t.Kind == types.KindForall && len(f.bound) < maxQuantifiers; {
		x := types.NewEigen(t.Name, t.Sort, 0)
		f.bound, t = append(f.bound, x), types.Expose(types.Substitute(t.Body(), x.Value()))
	}
	for ; t.Kind == types.KindArrow && len(f.premises) <= 2; t = types.Expose(t.Args[1]) {
		f.premises = append(f.premises, t.Args[0])
	}
	f.result = t
	return f
}

// maxQuantifiers bounds the ∀s in front of data, since abbreviations can hide any number.
const maxQuantifiers = 100

func isUnknown(t *types.Type) bool { return t.Is(types.Unknown) || t.Is(types.Arbitrary) }

// mentions skips the formulas that it has been through, since z is newer than they are.
func (c *classifier) mentions(t *types.Type, z *types.Symbol) (found bool) {
	if t != nil {
		c.variables.Visit(t, func(x *types.Symbol) { found = found || x == z })
	}
	return found
}
