package syntax

import (
	"strconv"

	"github.com/dustin/go-humanize"
	"golang.org/x/text/unicode/norm"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// A leaf can stand in an expression or in a formula.
type leaf interface {
	Expr
	Formula
}

// leaf takes the next node if it is a name, a numeral or missing.
func (b *builder) leaf() leaf {
	switch n := b.peek(); {
	case n.missing:
		b.skip()
		return &Bad{n.extent()}
	case n.rule() == "name":
		return b.name()
	case n.rule() == "numeral":
		b.skip()
		value, err := strconv.Atoi(b.text(n))
		if err != nil || value > source.MaxNumeral {
			b.report(source.Limit, n, "this numeral is over the limit of "+humanize.Comma(source.MaxNumeral)+
				"\nBuild a larger number by arithmetic, as in `mul 1000 1000`.")
			return &Bad{n.extent()}
		}
		return &Numeral{n.extent(), value}
	}
	return nil
}

func (b *builder) expr() Expr {
	if l := b.leaf(); l != nil {
		return l
	}
	n := b.enter()
	at := n.extent()
	switch n.rule() {
	case "hole":
		return &Hole{at, norm.NFC.String(b.text(n)[1:])}
	case "application":
		a := &Apply{Extent: at, Head: b.expr(), Args: make([]Expr, b.childrenLeft(n))}
		for i := range a.Args {
			a.Args[i] = b.expr()
		}
		return a
	case "stack":
		return &Stack{at, b.expr(), b.exprAfterToken()}
	case "closure":
		return b.closure(n)
	}
	b.skip() // the rest start with a keyword, a symbol or a bracket
	switch n.rule() {
	case "parenthesized":
		p := &Paren{at, b.expr(), b.annotation(n)}
		b.skip()
		return p
	case "command":
		c := &Command{at, b.expr(), b.exprAfterToken()}
		b.skip()
		return c
	case "instance":
		return &Instance{at, b.formula()}
	case "lambda":
		return &Lambda{at, b.binders(n), b.expr()}
	case "mu":
		return &Mu{at, b.binder(n), b.exprAfterToken()}
	case "mu_tilde":
		return &MuTilde{at, b.binder(n), b.exprAfterToken()}
	case "update":
		return &Update{at, b.binder(n), b.exprAfterToken()}
	case "let":
		return &Let{at, b.binder(n), b.exprAfterToken(), b.exprAfterToken()}
	case "catch":
		return &Catch{at, b.binder(n), b.exprAfterToken()}
	case "throw":
		return &Throw{at, b.expr(), b.expr()}
	}
	panic("syntax: no expression for rule " + n.rule())
}

func (b *builder) exprAfterToken() Expr {
	b.skip()
	return b.expr()
}

func (b *builder) childrenLeft(parent *node) int {
	count := 0
	for i := b.at; i < int(parent.next); i = int(b.nodes[i].next) {
		count++
	}
	return count
}

func (b *builder) closure(n *node) *Closure {
	c := &Closure{Extent: n.extent(), Command: b.expr().(*Command)}
	for b.within(n) {
		binding := b.enter()
		b.skip()
		c.Store = append(c.Store, &Binding{binding.extent(), b.binder(binding), b.exprAfterToken()})
		b.skip()
	}
	return c
}

// binder takes x or x : A, and the brackets around it if it has any.
func (b *builder) binder(parent *node) *Binder {
	bracketed := b.accept(parent, "(") || b.accept(parent, "[")
	name := b.name()
	binder := &Binder{Extent: name.Extent, Name: name, Type: b.annotation(parent)}
	if bracketed {
		b.skip()
	}
	return binder
}

// binders takes the binders of a λ, and their dot. An annotation belongs to all
// the bare names just before it.
func (b *builder) binders(parent *node) []*Binder {
	binders := make([]*Binder, 0, b.childrenLeft(parent)-2)
	bare := 0 // where those names start
	for !b.accept(parent, ".") {
		switch n := b.peek(); n.rule() {
		case "name":
			binders = append(binders, &Binder{Extent: n.extent(), Name: b.name()})
			continue
		case "quantified_binder":
			b.enter()
			b.skip()
			binders = append(binders, &Binder{Extent: n.extent(), Name: b.name(), Quantified: true})
		case ":":
			annotation := b.annotation(parent)
			for _, binder := range binders[bare:] {
				binder.Type = annotation
			}
		default: // into typed_binders, or past one of its parentheses
			b.enter()
		}
		bare = len(binders)
	}
	return binders
}

// annotation takes `: A` if it comes next in parent.
func (b *builder) annotation(parent *node) Formula {
	if b.accept(parent, ":") {
		return b.formula()
	}
	return nil
}

var connectives = map[string]Connective{"∧": And, "∨": Or, "→": Implies, "↔": Iff}

func (b *builder) formula() Formula {
	if l := b.leaf(); l != nil {
		return l
	}
	n := b.enter()
	at := n.extent()
	switch n.rule() {
	case "binary":
		return &Binary{Extent: at, Left: b.formula(), Op: connectives[b.enter().rule()], Right: b.formula()}
	case "call":
		c := &Call{Extent: at, Head: b.name()}
		for b.enter().rule() != ")" {
			c.Args = append(c.Args, b.formula())
		}
		return c
	}
	switch opener := b.enter().rule(); opener {
	case "⊥":
		return &Bottom{at}
	case "¬":
		return &Not{at, b.formula()}
	case "(":
		g := &Group{at, b.formula()}
		b.skip()
		return g
	case "λ":
		return &Predicate{at, b.nameList(n, "."), b.formula()}
	default:
		return &Quantifier{at, opener == "∃", b.nameList(n, "."), b.formula()}
	}
}
