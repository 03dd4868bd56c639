package types

import (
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
	atomic
)

var infix = map[*Symbol]precedence{Iff: equivalence, Or: disjunction, And: conjunction}

var binderSigns = map[Kind]string{KindForall: "∀", KindExists: "∃", KindLambda: "λ"}

// A writer lays out one formula.
type writer struct {
	*Printer
	strings.Builder
	bound []string // the names of the enclosing binders, innermost last
}

// formula writes t down to depth. Last says that nothing follows, so that a
// quantifier needs no parentheses.
func (w *writer) formula(t *Type, at precedence, last bool, depth int) {
	t = Resolve(t)
	own, sign := atomic, "→"
	switch {
	case depth == 0:
		w.WriteString(Ellipsis)
		return
	case t.Kind == KindArrow:
		own = implication
	case infix[t.Head] != loosest:
		own, sign = infix[t.Head], t.Head.Name
	case t.Head == Not:
		own = negation
	}
	if own < at || t.binds() && !last {
		w.WriteByte('(')
		defer w.WriteByte(')')
		last = true
	}
	switch {
	case t.binds():
		w.binders(t, depth)
	case own == negation:
		w.WriteString("¬")
		w.formula(t.Args[0], negation, last, depth-1)
	case own < negation:
		w.formula(t.Args[0], own+1, false, depth-1)
		w.WriteString(" " + sign + " ")
		w.formula(t.Args[1], own, last, depth-1)
	default:
		w.application(t, depth)
	}
}

func (w *writer) application(t *Type, depth int) {
	if n, ok := number(t); ok {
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
	default:
		return "?"
	}
}

// binders writes a run of binders of one kind, and their body.
func (w *writer) binders(t *Type, depth int) {
	if head, arity := etaReduce(t); head != nil {
		w.WriteString(w.head(head, arity))
		return
	}
	outer, kind := len(w.bound), t.Kind
	w.WriteString(binderSigns[kind])
	for ; t.Kind == kind && depth > 0; t, depth = Resolve(t.Body()), depth-1 {
		if len(w.bound) > outer {
			w.WriteByte(' ')
		}
		name := t.Name
		for n := 1; w.captures(name, t.Body(), depth-1); n++ {
			name = notation.Subscript(t.Name, n)
		}
		w.bound = append(w.bound, name)
		w.WriteString(name)
	}
	w.WriteString(". ")
	w.formula(t, loosest, true, depth)
	w.bound = w.bound[:outer]
}

// captures reports whether body uses name for something bound further out.
func (w *writer) captures(name string, body *Type, depth int) bool {
	return some(body, depth, 1, func(t *Type, binders int) bool {
		return (t.Kind == KindFree || t.Kind == KindBound && int(t.Index) >= binders) && w.head(t, binders) == name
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
	for i, a := range t.Args {
		if a.Kind != KindBound || int(a.Index) != arity-1-i {
			return nil, 0
		}
	}
	return t, arity
}
