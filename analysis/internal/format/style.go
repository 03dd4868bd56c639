package format

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// The files style*.go are the style: where each construct may break, and how it indents.

// commaList prints nodes with their commas, as many to a line as fit.
func commaList[N syntax.Node](p *printer, nodes []N, indent uint8) {
	for i, n := range nodes {
		if i > 0 {
			p.token()
			p.mayBreak(fill, indent)
		}
		p.node(n)
	}
}

// annotation prints `: A`, if there is one. It is indented more than a body.
func (p *printer) annotation(f syntax.Formula) {
	if f != nil {
		p.token()
		p.mayBreak(fill, 2*indentation)
		p.node(f)
	}
}

// body prints the right side of an `=`. If it is too long for a line of its
// own, its leading binders stay on this one.
func (p *printer) body(n syntax.Node) {
	if prefixBody(n) == nil {
		p.mayBreak(fill, indentation)
		p.node(n)
		return
	}
	p.mayBreak(hang, indentation)
	p.prefixed(openHanging, n)
}

// node prints any tokens before n, such as a `·` that starts its line, and n.
func (p *printer) node(n syntax.Node) {
	p.upTo(n.Span().Start)
	switch n.(type) {
	case *syntax.Name, *syntax.Numeral, *syntax.Hole, *syntax.Bottom:
		p.token()
		return
	}
	if prefixBody(n) != nil {
		p.prefixed(open, n)
		return
	}
	p.group(open, func() {
		p.parts(n)
		p.upTo(n.Span().End)
	})
}

func (p *printer) parts(n syntax.Node) {
	switch n := n.(type) {
	case *syntax.Paren:
		p.node(n.Inner)
		if n.Type != nil {
			p.mayBreak(fill, 1)
			p.node(n.Type)
		}
	case *syntax.Tuple:
		commaList(p, n.Items, 1)
	case *syntax.List:
		commaList(p, n.Items, 1)
	case *syntax.Pattern:
		commaList(p, n.Binders, 1)
	case *syntax.Binder:
		if n.Pattern != nil {
			p.parts(n.Pattern)
		}
	case *syntax.Apply:
		p.node(n.Head)
		for _, arg := range n.Args {
			p.mayBreak(fill, indentation)
			p.node(arg)
		}
	case *syntax.Instance:
		p.node(n.Formula)
	case *syntax.Stack:
		var rest syntax.Expr = n
		for s, ok := n, true; ok; s, ok = rest.(*syntax.Stack) {
			p.node(s.Arg)
			p.mayBreak(fill, 0)
			rest = s.Rest
		}
		p.node(rest)
	case *syntax.Let:
		p.lets(n)
	case *syntax.Command:
		p.token()
		p.mayBreak(pad, indentation)
		p.node(n.Term)
		p.mayBreak(line, 0)
		p.node(n.Context)
	case *syntax.Closure:
		p.node(n.Command)
		for _, b := range n.Store {
			p.mayBreak(fill, 0)
			p.tight = true
			p.node(b)
		}
	case *syntax.Binding:
		p.binding(n.Binder, n.Value)

	case *syntax.Head:
		call(p, n.Params)
	case *syntax.Call:
		call(p, n.Args)
	case *syntax.Not:
		p.node(n.Operand)
	case *syntax.Group:
		p.node(n.Inner)
	case *syntax.Binary:
		for i, operand := range operands(n) {
			if i > 0 {
				p.token()
				p.mayBreak(fill, 0)
			}
			p.node(operand)
		}
	}
}

// operands lists the formulas that a run of n's connective joins.
func operands(n *syntax.Binary) (all []syntax.Formula) {
	var rest syntax.Formula = n
	for b, ok := n, true; ok && b.Op == n.Op; b, ok = rest.(*syntax.Binary) {
		if n.Op.JoinsIndividuals() {
			all, rest = append(all, b.Right), b.Left
		} else {
			all, rest = append(all, b.Left), b.Right
		}
	}
	if all = append(all, rest); n.Op.JoinsIndividuals() {
		slices.Reverse(all)
	}
	return all
}

func call[N syntax.Node](p *printer, args []N) {
	p.token()
	p.tight = len(args) > 0
	commaList(p, args, indentation)
}

// lets prints a chain of lets on one line, or each on its own.
func (p *printer) lets(first *syntax.Let) {
	var rest syntax.Expr = first
	for let, ok := first, true; ok; let, ok = rest.(*syntax.Let) {
		p.group(open, func() {
			p.binding(let.Binder, let.Bound)
			p.token()
		})
		p.mayBreak(line, 0)
		rest = let.Body
	}
	p.node(rest)
}

// binding prints `let x : A = t` or `[x : A := t`.
func (p *printer) binding(binder *syntax.Binder, value syntax.Expr) {
	p.node(binder)
	p.annotation(binder.Type)
	p.token()
	p.body(value)
}
