package types

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/notation"
)

type precedence uint8

const (
	loosest precedence = iota
	equivalence
	implication
	disjunction
	conjunction
	negation
	equality
	sum
	product
	atomic
)

// An operator has a precedence, and asks one of each operand.
type operator struct{ own, left, right precedence }

var (
	arrow     = operator{implication, disjunction, implication}
	operators = map[*Symbol]operator{
		Iff:      {equivalence, implication, equivalence},
		Or:       {disjunction, conjunction, disjunction},
		And:      {conjunction, negation, conjunction},
		Not:      {own: negation, right: negation},
		Equal:    {equality, sum, sum},
		NotEqual: {equality, sum, sum},
		Plus:     {sum, sum, product},
		Times:    {product, product, atomic},
	}
)

var binderSigns = map[Kind]string{KindForall: "∀", KindExists: "∃", KindLambda: "λ"}

// A writer lays out one formula.
type writer struct {
	*Printer
	strings.Builder
	bound    []string // the names of the enclosing binders, innermost last
	unfolded int      // how many hidden abbreviations were unfolded
}

// formula writes t down to depth. Last says that nothing follows, so that a
// quantifier needs no parentheses.
func (w *writer) formula(t *Type, at precedence, last bool, depth int) {
	if depth == 0 {
		w.WriteString(Ellipsis)
		return
	}
	t = w.readable(t)
	op, isOperator := operators[t.Head]
	sign := "→"
	if isOperator {
		sign = t.Head.Name
	} else if t.Kind == KindArrow {
		op, isOperator = arrow, true
	}
	if isOperator && op.own < at || t.binds() && !last {
		w.WriteByte('(')
		defer w.WriteByte(')')
		last = true
	}
	switch {
	case t.binds():
		w.binders(t, depth)
	case !isOperator:
		w.application(t, depth)
	case len(t.Args) == 1:
		w.WriteString(sign)
		w.formula(t.Args[0], op.right, last, depth-1)
	default:
		w.formula(t.Args[0], op.left, false, depth-1)
		w.WriteString(" " + sign + " ")
		w.formula(t.Args[1], op.right, last, depth-1)
	}
}

// boundOf returns the D(x) of a quantifier that can be written with x : D. A
// substitution may have put a formula there that is not a name applied to x,
// or D may be hidden.
func (w *writer) boundOf(t *Type) *Type {
	if t.Guard() == nil {
		return nil
	}
	d := Resolve(t.Guard())
	if d.Kind != KindFree && d.Kind != KindBound || len(d.Args) != 1 || d.Head == Not || d.Is(Abbreviation) && w.hides(d.Head) {
		return nil
	}
	if x := d.Args[0]; x.Kind != KindBound || x.Index != 0 {
		return nil
	}
	return d
}

func (w *writer) application(t *Type, depth int) {
	if n, ok := t.Numeral(); ok {
		w.WriteString(strconv.Itoa(n))
		return
	}
	w.WriteString(w.head(t, 0))
	if len(t.Args) == 0 {
		return
	}
	w.WriteByte('(')
	for i, a := range t.Args {
		if i > 0 {
			w.WriteString(", ")
		}
		if depth == 1 {
			w.WriteString(Ellipsis)
			break
		}
		w.formula(a, loosest, true, depth-1)
	}
	w.WriteByte(')')
}

// head names the head of t, which stands under that many binders not yet written.
func (w *writer) head(t *Type, binders int) string {
	switch i := len(w.bound) - 1 - (int(t.Index) - binders); {
	case t.Kind == KindFree:
		return w.Name(t.Head)
	case t.Kind == KindBound && 0 <= i && i < len(w.bound):
		return w.bound[i]
	}
	return "?" // invalid, or bound outside what is printed
}

// binders writes a run of binders of one kind, and their body.
func (w *writer) binders(t *Type, depth int) {
	if head, arity := etaReduce(t); head != nil {
		w.WriteString(w.head(head, arity))
		return
	}
	outer, kind, domain := len(w.bound), t.Kind, w.domain(t)
	w.WriteString(binderSigns[kind])
	for ; t.Kind == kind && depth > 0 && w.domain(t) == domain; depth-- {
		if len(w.bound) > outer {
			w.WriteByte(' ')
		}
		name := t.Name
		for n := 1; w.captures(name, t, depth-1); n++ {
			name = notation.Subscript(t.Name, n)
		}
		w.bound = append(w.bound, name)
		w.WriteString(name)
		if t = t.Body(); kind == KindForall && domain != "" {
			t, depth = t.Args[1], max(depth-1, 1)
		}
		t = w.readable(t)
	}
	if domain != "" {
		w.WriteString(" : " + domain)
	}
	w.WriteString(". ")
	w.formula(t, loosest, true, depth)
	w.bound = w.bound[:outer]
}

// domain returns the D of a quantifier to be written with x : D, or "".
func (w *writer) domain(t *Type) string {
	if d := w.boundOf(t); d != nil {
		return w.head(d, 1)
	}
	return ""
}

// captures reports whether what stands under the binder uses name for
// something bound further out.
func (w *writer) captures(name string, binder *Type, depth int) bool {
	return slices.ContainsFunc(binder.Args, func(body *Type) bool {
		return some(body, depth, 1, func(t *Type, binders int) bool {
			if t.Is(Abbreviation) && w.hides(t.Head) { // it is written unfolded
				return mentions(t.Head, name, maxUnfolded)
			}
			return (t.Kind == KindFree || t.Kind == KindBound && int(t.Index) >= binders) && w.head(t, binders) == name
		})
	})
}

// etaReduce returns P(x, y) and 2 for λx y. P(x, y), and otherwise nil.
func etaReduce(t *Type) (body *Type, arity int) {
	for ; t.Kind == KindLambda; t = Resolve(t.Body()) {
		arity++
	}
	if arity == 0 || len(t.Args) != arity || t.Kind != KindFree && t.Kind != KindBound {
		return nil, 0
	}
	if _, isOperator := operators[t.Head]; isOperator {
		return nil, 0
	}
	for i, a := range t.Args {
		if a.Kind != KindBound || int(a.Index) != arity-1-i {
			return nil, 0
		}
	}
	return t, arity
}
