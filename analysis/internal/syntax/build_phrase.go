package syntax

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"golang.org/x/text/unicode/norm"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// A leaf can stand in an expression or in a formula.
type leaf interface {
	Expr
	Formula
}

// leaf takes the next node if it is a name, a numeral up to limit, or missing.
func (b *builder) leaf(limit int) leaf {
	switch n := b.peek(); {
	case n.missing:
		b.skip()
		return &Bad{n.extent()}
	case n.rule() == "name":
		return b.name()
	case n.rule() == "numeral":
		b.skip()
		digits := cmp.Or(strings.TrimLeft(b.text(n), "0"), "0")
		value, err := strconv.Atoi(digits)
		switch {
		case err == nil && value <= limit:
			return &Numeral{n.extent(), value, digits}
		case b.unlimited:
			return &Numeral{n.extent(), limit + 1, digits}
		}
		message := "this numeral is over the limit of " + humanize.Comma(int64(limit))
		if limit == source.MaxNumeral {
			message += "\nBuild a larger number by arithmetic, as in `mul 1000 1000`."
		}
		b.report(source.Limit, n, message)
		return &Bad{n.extent()}
	}
	return nil
}

func (b *builder) expr() Expr {
	if l := b.leaf(source.MaxNumeral); l != nil {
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
	case "tuple":
		return NewTuple(at, b.items(n))
	case "list":
		return NewList(at, b.items(n))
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

// items takes expressions with their commas, and the closing bracket.
func (b *builder) items(parent *node) (items []Expr) {
	for !b.accept(parent, ")") && !b.accept(parent, "]") {
		items = append(items, b.expr())
		b.accept(parent, ",")
	}
	return items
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
	binder := b.parameter()
	binder.Type = b.annotation(parent)
	if bracketed {
		b.skip()
	}
	return binder
}

// parameter takes x, @X or a pattern.
func (b *builder) parameter() *Binder {
	n := b.peek()
	binder := &Binder{Extent: n.extent()}
	switch n.rule() {
	case "quantified_binder":
		b.enter()
		b.skip()
		binder.Name, binder.Quantified = b.name(), true
	case "pattern":
		binder.Name, binder.Pattern = b.blank(b.enter()), &Pattern{Extent: n.extent()}
		for b.enter().rule() != ")" {
			binder.Pattern.Binders = append(binder.Pattern.Binders, b.parameter())
		}
	default:
		binder.Name = b.name()
	}
	return binder
}

// binders takes the binders of a λ, and their dot. An annotation belongs to all
// the bare names just before it.
func (b *builder) binders(parent *node) []*Binder {
	binders := make([]*Binder, 0, b.childrenLeft(parent)-2)
	bare := 0 // where those names start
	for !b.accept(parent, ".") {
		switch b.peek().rule() {
		case "name", "pattern":
			binders = append(binders, b.parameter())
			continue
		case "quantified_binder":
			binders = append(binders, b.parameter())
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

var connectives = map[string]Connective{
	"∧": And, "∨": Or, "→": Implies, "↔": Iff, "≡": Equal, "≢": Unequal, "+": Plus, "×": Times,
}

func (b *builder) formula() Formula {
	if l := b.leaf(source.MaxIndividual); l != nil {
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
	case "∀", "∃":
		q := &Quantifier{Extent: at, Exists: opener == "∃"}
		for b.peek().rule() == "name" {
			q.Names = append(q.Names, b.name())
		}
		q.Domain = b.annotation(n)
		b.skip()
		q.Body = b.formula()
		return q
	}
	panic("syntax: no formula for rule " + n.rule())
}
