package check

import (
	"fmt"
	"sync/atomic"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Options adjust Decl.
type Options struct {
	Untyped bool // give types to signatures only, and none to terms
	Record  bool // fill Result.Typings
	// Globals, if set, gives the names by which messages print types.
	Globals func() types.Scope
}

// A Result is what Decl learns.
type Result struct {
	// Type is that of a definition or of a directive's term, or the formula of a
	// #realize. It is nil for a closure.
	Type    *types.Type
	Numeric bool // the term of a #normalize has the numerals' type
	// Derivation derives Phrase. Both are nil unless the kernel accepted them.
	Phrase     core.Phrase
	Derivation *kernel.Derivation
	Expected   core.Phrase // the term after the ⇒ of a #normalize, if the kernel accepted it
	// Generalised holds the variables that a term without a signature got for its unknowns.
	Generalised []*types.Symbol
	Errors      []Error
	Advice      map[source.Span]Advice // on unbound names

	Locals   map[*scope.Entity]*types.Type // of variables and co-variables, and of tp
	Typings  map[syntax.Node]Typing
	Openings []Opening // kept with Typings

	derivations map[syntax.Node]**kernel.Derivation
	bound       map[*scope.Entity]*variable
	index       atomic.Pointer[localIndex]
}

// An Error is a diagnostic, and the global whose type led to it, if any.
type Error struct {
	source.Diagnostic
	Cause *scope.Entity
}

// A Typing is what is known of a phrase. A λ's binder stands for the λ from
// there on, and a command has its cut formula.
type Typing struct {
	Type      *types.Type
	Expected  *types.Type // what its place asks for, if that is not Type itself
	IsContext bool
}

// Sort returns the sort of a name bound in a formula.
func (r *Result) Sort(e *scope.Entity) types.Sort {
	if v := r.bound[e]; v != nil {
		return v.sort
	}
	return sortBySpelling(e.Text)
}

// A declaration may make the solver visit this many nodes, and more for each
// byte of its text and each unit of its numerals.
const (
	baseBudget = 300_000
	unitBudget = 100
)

type checker struct {
	*Result
	*types.Solver
	agenda
	expansions
	decl    *syntax.Decl
	info    *scope.Info
	globals func() types.Scope
	reading reading

	preference preference
	trials     int      // how many calls of try are under way
	trail      []func() // what they may have to undo
	failures   int      // the errors found, with those not worth a message

	depth              int                         // how many (∀r) rules are around
	binders            int                         // how many binders of a formula are around
	wants              map[*scope.Entity]want      // what each μ's co-variable stands for
	numerals           map[source.Span]want        // what is asked of each numeral
	calls              map[*types.Type]source.Span // where equations use the name that they define
	reported           map[source.Span]bool
	guessed            map[*types.Symbol]bool           // the predicates that were taken from a goal
	misfits            map[*types.Symbol]bool           // those of them that an argument has failed to fit
	underMu            map[*types.Symbol]want           // the eigenvariables that a λ opened for a μ around it
	nonValues          []want                           // of the terms that were asked for a ∀, and that (∀r) does not apply to
	unfoldings         map[*types.Symbol]*syntax.Binder // by the predicate that each has opened
	undeterminedByHole bool                             // a hole leaves the type of the definition undetermined
	partial            bool                             // an error here or in a name that it uses leaves gaps
}

// Decl checks d, and gives the globals that it declares their types.
func Decl(d *syntax.Decl, info *scope.Info, o Options) *Result {
	c := run(d, info, o, reading{})
	switch {
	case o.Untyped || len(d.Errors)+len(info.Errors) > 0:
	case len(c.Errors)+len(info.Unbound) > 0:
		c.diagnose()
	case c.isProvisional():
		c.readProvisionally()
	}
	return c.Result
}

func run(d *syntax.Decl, info *scope.Info, o Options, r reading) (c *checker) {
	result := &Result{Locals: map[*scope.Entity]*types.Type{}}
	if o.Record {
		result.Typings = map[syntax.Node]Typing{}
	}
	c = &checker{
		Result: result, Solver: types.NewSolver(baseBudget + unitBudget*len(d.Text)), decl: d, info: info, globals: o.Globals, reading: r,
		partial: len(d.Errors)+len(info.Errors)+len(info.Unbound) > 0 || r.let != nil || r.individuals != nil || r.generalised != nil,
	}
	form, _ := scope.Inner(d.Form())
	defer c.finish(form)
	switch f := form.(type) {
	case *syntax.Atoms:
		c.atoms(f)
	case *syntax.Symbols:
		c.symbols(f)
	case *syntax.Constants:
		c.constants(f)
	case *syntax.Abbreviation:
		c.abbreviation(f)
	case *syntax.Assume:
		c.assumptions(f)
	case *syntax.Equations:
		c.equations(f)
	case *syntax.Lone:
		c.Type = c.formula(f.Formula)
	case nil, *syntax.Import, *syntax.Untyped, *syntax.Fail:
	case *syntax.Def:
		if !o.Untyped {
			c.def(f)
		}
	case *syntax.Directive:
		if f.Verb == syntax.Realize {
			c.Type = c.formula(f.Type)
		} else if !o.Untyped {
			c.directive(f)
		} else if f.Verb == syntax.Eval {
			c.refuseUntypedEval(f)
		}
	}
	return c
}

// finish turns a panic into an error, so that it costs one declaration, and
// leaves no declared name without a type.
func (c *checker) finish(form syntax.Form) {
	if p := recover(); p != nil {
		c.Errors, c.reported, c.Typings = nil, nil, nil
		clear(c.Locals)
		if _, ok := p.(types.TooLarge); ok && c.ComputedTooMuch() {
			c.computedTooMuch(form.Span())
		} else if ok && c.OutOfMemory {
			c.errorf(form.Span(), source.Limit, "%s", source.OutOfMemory(form.Span(), "this declaration").Message)
		} else if ok {
			c.errorf(form.Span(), source.Limit, "the types of this declaration are too large\n"+
				"The limits are %d distinct nodes in a type, and %d steps of inference with %d more for each byte of text.",
				types.MaxSize, baseBudget, unitBudget)
		} else {
			c.internal(form.Span(), fmt.Errorf("the checker failed: %v", p))
		}
	}
	for _, d := range c.info.Declared {
		if d.Entity.Key().Space == scope.Phrases && d.Entity.Type == nil {
			d.Entity.Type = types.Invalid
		}
	}
}

// typeOf returns the type of a variable, a constant, or their duals.
func (c *checker) typeOf(n *syntax.Name) *types.Type {
	e := c.info.Of(n)
	t := types.Invalid
	switch {
	case e == nil || e.Kind == scope.Unsorted:
	case e == scope.Top:
		t = c.top()
	case e.IsLocal():
		t = c.Locals[e]
	default:
		t = c.globalType(e)
	}
	c.partial = c.partial || t.HasInvalid()
	return t
}

// top returns the type of tp. It is in S, so it mentions no eigenvariable.
func (c *checker) top() *types.Type {
	if c.Locals[scope.Top] == nil {
		c.Locals[scope.Top] = types.Apply(c.NewUnknown("", types.Proposition, 0))
	}
	return c.Locals[scope.Top]
}

func (c *checker) assume(b *syntax.Binder, t *types.Type) { c.Locals[c.info.Of(b.Name)] = t }

func (c *checker) unknown() *types.Type {
	return types.Apply(c.NewUnknown("", types.Proposition, c.depth))
}

func (c *checker) record(n syntax.Node, t Typing) {
	if c.Typings != nil {
		c.Typings[n] = t
	}
}

func put[K comparable, V any](m *map[K]V, k K, v V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[k] = v
}
