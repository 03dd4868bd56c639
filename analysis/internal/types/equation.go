package types

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The limits of a computation with equations.
const (
	MaxNumber  = 1_000_000_000
	MaxSteps   = 30_000_000 // for one declaration
	MaxPending = 2_000_000  // the calls that wait for an argument

	// What else counts as steps, so that memory and recursion are bounded too.
	RememberedCallSteps = 300
	UnfoldingSteps      = 16 // of a defined type
)

// LongRecursion is the number from which a primitive recursion is run as a loop.
const LongRecursion = 1000

// An Equation is f(Patterns…) = Body. Body stands under one binder for each
// pattern, whether or not it has a variable.
type Equation struct {
	Patterns []Pattern
	Body     *Type
}

// A Pattern is a numeral, or a variable under some successors.
type Pattern struct {
	Succs int
	Exact bool   // it is the numeral Succs
	Name  string // otherwise, the user's spelling of the variable
}

// NewDefined declares a function symbol or a type, to be given Equations.
func NewDefined(name string, individual bool, params []Sort) *Symbol {
	return &Symbol{Name: name, Role: Defined, Individual: individual, Params: params}
}

// Equations prints the equations of s, as its declaration has them.
func (p *Printer) Equations(s *Symbol) string {
	var equations []string
	for _, e := range s.Equations {
		w := writer{Printer: p}
		w.pattern(s, e.Patterns, e.Body)
		w.WriteString(" = ")
		w.formula(e.Body, loosest, true, printedDepth(e.Body))
		equations = append(equations, w.String())
	}
	return strings.Join(equations, ", ")
}

// Case prints s applied to patterns, as the left side of an equation.
func (p *Printer) Case(s *Symbol, patterns []Pattern) string {
	w := writer{Printer: p}
	w.pattern(s, patterns, Number(0))
	return w.String()
}

// pattern writes the left side of an equation, and goes under its binders.
func (w *writer) pattern(s *Symbol, patterns []Pattern, body *Type) {
	const mostNested = 20
	args, unnamed := make([]string, len(patterns)), map[Sort]int{}
	for i, p := range patterns {
		name := p.Name
		if p.Exact {
			w.bound, args[i] = append(w.bound, ""), strconv.Itoa(p.Succs)
			continue
		}
		isFree := func(t *Type, _ int) bool { return t.Kind == KindFree && w.Name(t.Head) == name }
		for name == "" || name != "_" && slices.Contains(w.bound, name) || some(body, printedDepth(body), 0, isFree) {
			name = FreshName(s.Params[i], unnamed[s.Params[i]])
			unnamed[s.Params[i]]++
		}
		w.bound = append(w.bound, name)
		if args[i] = fmt.Sprint(p.Succs, " + ", name); p.Succs <= mostNested {
			args[i] = strings.Repeat("s(", p.Succs) + name + strings.Repeat(")", p.Succs)
		}
	}
	if w.WriteString(w.Name(s)); len(args) > 0 {
		w.WriteString("(" + strings.Join(args, ", ") + ")")
	}
}

func (t *Type) isDefinedType() bool { return t.Is(Defined) && !t.Head.Individual }

// inspects reports whether the equations of s look into its i-th argument.
func (s *Symbol) inspects(i int) bool {
	for _, e := range s.Equations {
		if p := e.Patterns[i]; p.Exact || p.Succs > 0 {
			return true
		}
	}
	return i == 0 && (s == Plus || s == Times)
}

// A recursion says how the equations of a symbol use that symbol.
type recursion struct {
	branches bool // one uses it twice, so that calls may repeat
	// If one is f(x, s(n)) = … f(x, n) …, it is the step of a loop over n.
	step    *Equation
	counter int
}

func recursionOf(s *Symbol) *recursion {
	r := new(recursion)
	for _, e := range s.Equations {
		variables := make([]*Type, len(e.Patterns))
		var inspected []int
		for i, p := range e.Patterns {
			if variables[i] = Bound(len(variables) - 1 - i); p.Exact || p.Succs > 0 {
				inspected = append(inspected, i)
			}
		}
		uses, others, below := 0, 0, Apply(s, variables...)
		some(e.Body, MaxSize, 0, func(t *Type, _ int) bool {
			if t.Head == s {
				if uses++; !Identical(t, below) {
					others++
				}
			}
			return false
		})
		if r.branches = r.branches || uses > 1; uses > 0 && others == 0 && len(inspected) == 1 {
			r.step, r.counter = &e, inspected[0]
		}
	}
	return r
}

func (r *recursion) isLong(args []value) bool {
	return r.step != nil && args[r.counter].succs >= max(LongRecursion, r.step.Patterns[r.counter].Succs)
}

// Computes reports whether t mentions a symbol that is defined by equations.
func Computes(t *Type) bool {
	seen := map[*Type]bool{}
	var search func(t *Type) bool
	search = func(t *Type) bool {
		if t = Resolve(t); t.holds&holdsDefined != 0 || t.IsFrozen() || seen[t] {
			return t.holds&holdsDefined != 0
		}
		seen[t] = true
		for _, a := range t.Args {
			if search(a) {
				return true
			}
		}
		return false
	}
	return search(t)
}
