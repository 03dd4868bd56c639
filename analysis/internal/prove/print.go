package prove

import (
	"strconv"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A family is the letters that name one kind of variable.
type family string

const (
	values       family = "xyzwuv"
	functions    family = "fgh"
	negations    family = "nm"
	conjunctions family = "pq"
	disjunctions family = "de"
	consumers    family = "k"
	lefts        family = "l"
	rights       family = "r"
	covariables  family = "αβγδ"

	asciiCovariables family = "abc"
)

func familyOf(x *variable) family {
	switch f := x.formula; {
	case x.family != "":
		return x.family
	case f.op == and:
		return conjunctions
	case f.op == or:
		return disjunctions
	case f.op != implies:
		return values
	case f.right.op == falsum:
		return negations
	default:
		return functions
	}
}

// A printer writes a term as source. No binder hides another name.
type printer struct {
	strings.Builder
	taken   map[string]bool // the names of the problem
	next    map[family]int  // the first name that no enclosing binder has
	ascii   bool
	control bool

	sugar    bool                // write tuples and patterns, and no annotation
	patterns map[*variable]match // the binders that are written as patterns

	// The annotations that a term could have are numbered as they are met.
	annotations int
	annotated   func(n int) bool
	formulas    types.Printer
}

// annotation returns the next annotation, for a, or "" if it is not wanted or
// has no spelling.
func (p *printer) annotation(a *types.Type) string {
	p.annotations++
	if !p.annotated(p.annotations - 1) {
		return ""
	}
	if text := p.formulas.Print(a); !strings.ContainsAny(text, "?"+types.Ellipsis) {
		return text
	}
	return ""
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.WriteString(text)
	}
}

// bind writes the binder x, and returns the function that ends its scope.
func (p *printer) bind(x *variable) (unbind func()) {
	if x.uses == 0 {
		p.write("_")
		return func() {}
	}
	family := familyOf(x)
	first := p.next[family]
	for i := first; i == first || p.taken[x.name]; i++ {
		x.name, p.next[family] = p.name(family, i), i+1
	}
	p.write(x.name)
	return func() { p.next[family] = first }
}

// name returns the i-th name of a family: x, y, …, x₁, y₁, ….
func (p *printer) name(f family, i int) string {
	if p.ascii && f == covariables {
		f = asciiCovariables
	}
	letters := []rune(f)
	letter, round := string(letters[i%len(letters)]), i/len(letters)
	if p.ascii && round > 0 {
		return letter + strconv.Itoa(round)
	}
	return notation.Subscript(letter, round)
}

func (p *printer) term(t *term) {
	if items := p.asTuple(t); items != nil {
		p.tuple(items)
		return
	}
	if m, ok := p.asMatch(t); ok {
		p.match(m)
		return
	}
	switch t.form {
	case abstraction:
		p.abstraction(t)
	case definition:
		p.write("let ")
		defer p.bind(t.x)()
		if a := p.annotation(t.x.formula.source); a != "" {
			p.write(" : ", a)
		}
		p.write(" = ")
		p.term(t.args[0])
		p.write(" in ")
		p.term(t.body)
	case catch:
		p.control = true
		p.write("catch ")
		defer p.bind(t.x)()
		p.write(". ")
		p.term(t.body)
	case throw:
		p.control = true
		p.write("throw ", t.x.name)
		p.argument(" ", t.body, "")
	case application, instance:
		p.write(t.x.name)
		for _, arg := range t.args {
			p.argument(" ", arg, "")
		}
	}
}

// abstraction writes a run of λs as one.
func (p *printer) abstraction(t *term) {
	var binders []*variable
	open := map[*variable]bool{}
	for t.form == abstraction && p.asTuple(t) == nil {
		binders, open[t.x] = append(binders, t.x), true
		t = p.absorb(open, t.body)
	}
	separator := "λ"
	for _, x := range binders {
		if x.symbol == nil {
			p.write(separator)
			defer p.pattern(x)()
			separator = " "
		} else if p.annotation(x.symbol.Value()) != "" {
			p.write(separator, "@", p.formulas.Name(x.symbol))
			separator = " "
		}
	}
	if separator != "λ" {
		p.write(". ")
	}
	p.term(t)
}

// argument writes t between before and after, unless it is an annotation that
// is left out.
func (p *printer) argument(before string, t *term, after string) {
	switch {
	case t.form == instance:
		if a := p.annotation(t.x.formula.source); strings.ContainsAny(a, " (¬") {
			p.write(before, "@(", a, ")", after)
		} else if a != "" {
			p.write(before, "@", a, after)
		}
	case p.asTuple(t) != nil:
		p.write(before)
		p.term(t)
		p.write(after)
	case t.isBare():
		p.write(before, t.x.name, after)
	case t.form == application && len(t.args) == 1 && t.args[0].form == instance && !p.annotated(p.annotations):
		p.annotations++
		p.write(before, t.x.name, after)
	default:
		p.write(before, "(")
		p.term(t)
		p.write(")", after)
	}
}

// context writes μ̃x. ⟨t ‖ target⟩, as a stack if t only applies x.
func (p *printer) context(x *variable, t *term, target string) {
	if t.form == application && t.x == x && x.uses == 1 {
		for _, arg := range t.args {
			p.argument("", arg, " · ")
		}
		p.write(target)
		return
	}
	p.write("μ̃")
	defer p.bind(x)()
	p.write(". ⟨")
	p.term(t)
	p.write(" ‖ ", target, "⟩")
}
