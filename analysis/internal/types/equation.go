package types

// The limits of a computation with equations.
const (
	MaxNumber  = 1_000_000_000
	MaxSteps   = 30_000_000 // for one declaration
	MaxPending = 2_000_000  // the calls that wait for an argument

	// What else counts as steps, so that memory and recursion are bounded too.
	RememberedCallSteps = 300
	UnfoldingSteps      = 40 // of a defined type
)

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

// Instance returns the two sides of an equation of s, with a new symbol for
// each variable. It is for printing.
func (s *Symbol) Instance(e Equation) (left, right *Type) {
	args, variables := make([]*Type, len(e.Patterns)), make([]*Type, len(e.Patterns))
	for i, p := range e.Patterns {
		if variables[i] = Number(0); !p.Exact {
			variables[i] = NewSymbol(p.Name, s.Params[i]).Value()
		}
		args[i] = Successors(p.Succs, variables[i])
	}
	if e.Body != nil {
		right = Substitute(e.Body, variables...)
	}
	return Apply(s, args...), right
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

// branches reports whether some equation uses s twice, so that calls may repeat.
func (s *Symbol) branches() bool {
	var uses func(t *Type) int
	uses = func(t *Type) (n int) {
		if t.Head == s {
			n++
		}
		for _, a := range t.Args {
			n += uses(a)
		}
		return n
	}
	for _, e := range s.Equations {
		if uses(e.Body) > 1 {
			return true
		}
	}
	return false
}

// computes reports whether t mentions a symbol that is defined by equations.
func computes(t *Type) bool {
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
