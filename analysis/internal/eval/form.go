package eval

import (
	"slices"
	"strconv"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/notation"
)

// A form is a normal form: its nodes, parents first and from left to right.
type form struct {
	blocks []*block
	nodes  []formNode
}

// A formNode is one of
//
//	{code, #i}       the λ of parameter i of a function; its body follows
//	{#level, n}      the variable of the λ at that depth; its n arguments follow
//	{code, n}        a constant, or an assumption and its n arguments
type formNode struct{ head, arguments word }

func (n formNode) isLambda() bool { return n.arguments < 0 }

func (n formNode) isVariable() bool { return n.head < 0 }

func (f *form) constant(n formNode) *core.Name { return core.NameOf(f.blocks[n.head].source) }

// binder is how the source spells the variable of a λ.
func (f *form) binder(n formNode) string {
	lambda := f.blocks[n.head].source.(*core.Lambda)
	for range number(n.arguments) {
		lambda = lambda.Body.(*core.Lambda)
	}
	return lambda.X.Text
}

// equal reports whether f and g differ only in their bound names.
func (f *form) equal(g *form) bool {
	return slices.EqualFunc(f.nodes, g.nodes, func(a, b formNode) bool {
		switch {
		case a.isVariable() || b.isVariable():
			return a == b
		case a.isLambda() || b.isLambda():
			return a.isLambda() && b.isLambda()
		default:
			return f.constant(a) == g.constant(b) && a.arguments == b.arguments
		}
	})
}

// numeral returns n if f is λf x. f (… (f x)) with n applications, or else -1.
func (f *form) numeral() int {
	last := len(f.nodes) - 1
	if last < 2 || !f.nodes[0].isLambda() || !f.nodes[1].isLambda() || f.nodes[last] != (formNode{number(1), 0}) {
		return -1
	}
	if slices.ContainsFunc(f.nodes[2:last], func(n formNode) bool { return n != formNode{number(0), 1} }) {
		return -1
	}
	return last - 2
}

// print returns f as source. It works within the limits of m.
func (f *form) print(m *machine, q Query) string {
	if n := f.numeral(); n >= q.Numerals {
		return strconv.Itoa(n)
	}
	p := formPrinter{machine: m, form: f, taken: map[string]bool{}, subscripts: core.Subscripts{}}
	for _, b := range f.blocks {
		if b.kind == constant || b.kind == assumed {
			p.taken[core.NameOf(b.source).Text] = true
		}
	}
	for i, n := range f.nodes {
		if q.Width > 0 && len(p.text) >= q.Width {
			p.cut(i)
			break
		}
		p.node(n, i > 0 && f.nodes[i-1].isLambda())
		m.tick()
	}
	m.memory.charge(len(p.text)) // for the string
	return string(p.text)
}

type formPrinter struct {
	*machine
	form  *form
	text  []byte
	open  []openNode
	names []spelling      // by level
	taken map[string]bool // the constants, and the names in scope

	// subscripts holds the highest in scope for each stem.
	subscripts core.Subscripts
}

// An openNode is a node that has children yet to end.
type openNode struct {
	children        int32
	lambda, bracket bool
}

// A spelling is the name of a variable in scope.
type spelling struct {
	text, stem string
	previous   int // the stem's subscript outside this scope
}

// spellingSize is about what a spelling and its entry in taken cost.
const spellingSize = 160

func (p *formPrinter) write(s string) {
	grow(&p.memory, &p.text, len(s))
	p.text = append(p.text, s...)
}

func (p *formPrinter) node(n formNode, isBody bool) {
	isArgument := len(p.open) > 0 && !isBody
	bracket := isArgument && n.arguments != 0
	switch {
	case bracket:
		p.write(" (")
	case isBody && !n.isLambda():
		p.write(". ")
	case len(p.open) > 0:
		p.write(" ")
	}
	switch {
	case n.isLambda():
		if !isBody {
			p.write("λ")
		}
		p.write(p.declare(p.form.binder(n)))
		extend(&p.memory, &p.open, openNode{1, true, bracket})
		return
	case n.isVariable():
		p.write(p.names[number(n.head)].text)
	default:
		p.write(p.form.constant(n).Text)
	}
	if n.arguments > 0 {
		extend(&p.memory, &p.open, openNode{n.arguments, false, bracket})
	} else {
		p.close()
	}
}

// close ends the nodes whose last child has just been printed.
func (p *formPrinter) close() {
	for ; len(p.open) > 0; p.open = p.open[:len(p.open)-1] {
		top := &p.open[len(p.open)-1]
		if top.children--; top.children > 0 {
			return
		}
		if top.lambda {
			p.undeclare()
		}
		if top.bracket {
			p.write(")")
		}
	}
}

// cut puts … for node i and all that follow it.
func (p *formPrinter) cut(i int) {
	if p.form.nodes[i-1].isLambda() {
		p.write(".")
	}
	p.write(" …")
	for j, n := range slices.Backward(p.open) {
		if n.children > 1 && j < len(p.open)-1 {
			p.write(" …")
		}
		if n.bracket {
			p.write(")")
		}
	}
}

// declare names the next level, differently from all that are in scope.
func (p *formPrinter) declare(text string) string {
	p.memory.charge(spellingSize)
	stem := notation.Stem(text)
	s := spelling{text, stem, p.subscripts[stem]}
	if text != "_" && p.taken[text] {
		s.text = p.subscripts.Next(text, func(t string) bool { return p.taken[t] })
	}
	p.names, p.taken[s.text] = append(p.names, s), true
	return s.text
}

func (p *formPrinter) undeclare() {
	s := p.names[len(p.names)-1]
	p.names, p.subscripts[s.stem] = p.names[:len(p.names)-1], s.previous
	delete(p.taken, s.text)
	p.memory.charge(-spellingSize)
}
