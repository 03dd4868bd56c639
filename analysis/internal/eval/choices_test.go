package eval

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

const prelude = `atom X
const a, b : X
def true = λt f. t
def false = λt f. f
def not = λp. p false true
def pair = λx y k. k x y
`

// choices returns a program on booleans that is dense in what package gen
// reaches only now and then: thunks that return twice, forced in any order and
// from within each other, shared work between them, and loops around it all.
// With faults, it also has holes and misplaced constants.
func choices(seed uint64, size int, faults bool) string {
	return prelude + "#run " + newChooser(seed, faults).boolean(names{booleans: []string{"true", "false"}}, size) + " a b"
}

type chooser struct {
	*rand.Rand
	faults bool
	fresh  int
}

func newChooser(seed uint64, faults bool) *chooser {
	return &chooser{Rand: rand.New(rand.NewPCG(seed, 1)), faults: faults}
}

// names holds the phrases in scope that are booleans, functions on booleans,
// and continuations of booleans.
type names struct{ booleans, functions, continuations []string }

func with(old []string, more ...string) []string { return append(slices.Clip(old), more...) }

func (g *chooser) name(stem string) string {
	g.fresh++
	return fmt.Sprint(stem, g.fresh)
}

// pick prefers what is recent.
func (g *chooser) pick(from []string) string { return from[max(g.IntN(len(from)), g.IntN(len(from)))] }

func (g *chooser) boolean(in names, size int) string {
	if size <= 0 {
		if g.faults && g.IntN(30) == 0 {
			return g.pick([]string{"?", "a", "(μ_. ⟨true ‖ ?⟩)"})
		}
		return g.pick(in.booleans)
	}
	part := g.IntN(size/2 + 1)
	small := func() string { return g.boolean(in, part) }
	body, rest := in, size-1-part
	switch x := g.name("x"); g.IntN(13) {
	case 0, 1:
		body.booleans = with(in.booleans, x)
		return fmt.Sprintf("(let %s = not %s in %s)", x, small(), g.boolean(body, rest))
	case 2, 3: // the second component makes the pair return again
		k := g.name("k")
		body.booleans = with(in.booleans, "("+x+" true)", "("+x+" false)")
		return fmt.Sprintf("(let %s = catch %s. %s (pair %s (throw %s (pair %s %s))) (pair true false) in %s)",
			x, k, g.pick([]string{small(), "true", "true"}), small(), k, g.boolean(in, part/2), g.boolean(in, 0), g.boolean(body, rest))
	case 4:
		body.functions = with(in.functions, x)
		return fmt.Sprintf("(let %s = %s in %s)", x, g.function(in, part), g.boolean(body, rest))
	case 5:
		return fmt.Sprintf("(%s %s)", g.function(in, part), g.boolean(in, rest))
	case 6:
		return fmt.Sprintf("(%d %s %s)", 2+g.IntN(8), g.function(in, part), g.boolean(in, rest))
	case 7:
		body.continuations = with(in.continuations, x)
		return fmt.Sprintf("(catch %s. %s)", x, g.boolean(body, size-1))
	case 8, 9: // an inner thunk leaves before it returns, and the second component resumes it
		out, k, y, v := g.name("k"), g.name("k"), g.name("y"), g.name("v")
		inner := in
		inner.booleans = with(in.booleans, v, v)
		body.booleans, body.functions = with(in.booleans, "("+x+" true)"), with(in.functions, "("+x+" false)")
		return fmt.Sprintf("(let %s = catch %s. let %s = catch %s. throw %s (pair %s (λv. throw %s (λg. g v))) in %s (λ%s. %s (pair %s not) (pair false not)) in %s false %s)",
			x, out, y, k, out, g.boolean(in, 0), k, y, v, g.boolean(inner, part), g.boolean(inner, 0), x, g.boolean(body, rest))
	case 10:
		if len(in.continuations) > 0 {
			return fmt.Sprintf("(throw %s %s)", g.pick(in.continuations), g.boolean(in, size-1))
		}
	}
	branches := []string{g.boolean(in, rest), g.boolean(in, rest/2)}
	g.Shuffle(2, func(i, j int) { branches[i], branches[j] = branches[j], branches[i] })
	return fmt.Sprintf("(%s %s)", small(), strings.Join(branches, " "))
}

func (g *chooser) function(in names, size int) string {
	x, body := g.name("y"), in
	body.booleans = with(in.booleans, x, x)
	switch k := g.name("k"); {
	case len(in.functions) > 0 && g.IntN(2) == 0:
		return g.pick(in.functions)
	case g.IntN(2) == 0: // a call may make it return again, to the same arguments
		return fmt.Sprintf("(catch %s. λ%s. %s (throw %s %s) %s)",
			k, x, g.boolean(body, size/2), k, g.function(body, size/2), g.boolean(body, 0))
	}
	return fmt.Sprintf("(λ%s. %s %s %s)", x, x, g.boolean(body, size), g.boolean(body, size/2))
}
