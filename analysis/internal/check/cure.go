package check

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Three habits from other languages give errors far from their cause: passing an
// implicit individual, using an unsigned let at two types, and proving a ∀ by a
// term that is no value. A declaration that is refused is read once more as its
// author may have meant it. If that removes its errors, one that names the cure
// replaces them. The verdict stands.

// A reading says how to take a declaration. The zero reading takes it as written.
type reading struct {
	individuals []syntax.Expr // arguments to leave out
	let         *syntax.Let   // to generalise
	generalised *want         // whose outer term to take for a strong value
	provisional bool          // names have their provisional types
}

// maxReadings bounds the readings that are tried for a declaration.
const maxReadings = 6

// diagnose improves the errors of c, if some reading has none.
func (c *checker) diagnose() {
	for _, r := range c.readings() {
		var meant *checker
		c.keepingTypes(func() { meant = run(c.decl, c.info, Options{Globals: c.globals}, r) })
		if len(meant.Errors) == 0 {
			c.nameCure(meant)
			return
		}
	}
}

func (c *checker) readings() (all []reading) {
	var individuals []syntax.Expr
	syntax.Inspect(c.decl.Form(), func(n syntax.Node) bool {
		switch e := n.(type) {
		case *syntax.Let:
			_, isLambda := unparen(e.Bound).(*syntax.Lambda)
			if isLambda && e.Binder.Type == nil && e.Binder.Pattern == nil && len(c.Errors) > 0 && c.hasErrorIn(e.Body.Span()) {
				all = append(all, reading{let: e})
			}
		case *syntax.Apply:
			if !c.hasErrorIn(e.Span()) {
				return false
			}
			// They would come first, where their ∀s are.
			// The longest reading is first, since an unbound name gives no error in a shorter one.
			first, n := len(all), 0
			for left := c.implicitIndividuals(e.Head); left > 0 && n < len(e.Args) && c.readsAsIndividual(e.Args[n]); left-- {
				if n++; n < len(e.Args) && isCall(e.Args[n-1], e.Args[n]) && c.isFunctionSymbol(e.Args[n-1]) {
					n++
				}
				all = slices.Insert(all, first, reading{individuals: e.Args[:n]})
			}
			individuals = append(individuals, e.Args[:n]...)
		}
		return true
	})
	all = all[:min(len(all), maxReadings-1)]
	if len(individuals) > 1 {
		all = append(all, reading{individuals: individuals})
	}
	if i := slices.IndexFunc(c.nonValues, c.isBlamedWithin); i >= 0 {
		all = append(all, reading{generalised: &c.nonValues[i]})
	}
	return all
}

// isBlamedWithin reports whether w.outer holds every error, and is not yet said to be no value.
func (c *checker) isBlamedWithin(w want) bool {
	return len(c.Errors) > 0 && !slices.ContainsFunc(c.Errors, func(e Error) bool {
		return !w.outer.Span().Covers(e.Span) || e.Code == source.ValueRestriction && e.Span.Covers(unparen(w.outer).Span())
	})
}

func (c *checker) hasErrorIn(at source.Span) bool {
	return slices.ContainsFunc(c.Errors, func(e Error) bool { return at.Covers(e.Span) }) ||
		slices.ContainsFunc(c.info.Unbound, func(u scope.Unbound) bool { return at.Covers(u.Span) })
}

// implicitIndividuals counts the leading unbounded ∀x in the type of a name.
func (c *checker) implicitIndividuals(e syntax.Expr) (n int) {
	name, ok := e.(*syntax.Name)
	if !ok || c.info.Of(name) == nil {
		return 0
	}
	t := c.info.Of(name).Type
	if local := c.Locals[c.info.Of(name)]; local != nil {
		t = local
	}
	for ; t != nil && types.Resolve(t).Kind == types.KindForall; t = types.Resolve(t).Body() {
		if q := types.Resolve(t); q.Sort == types.Individual && q.Guard() == nil {
			n++
		}
	}
	return n
}

// readsAsIndividual reports whether e is a numeral, a name that no term has, or a
// variable of some type D(i), or applies a function symbol.
func (c *checker) readsAsIndividual(e syntax.Expr) bool {
	if apply, ok := unparen(e).(*syntax.Apply); ok {
		return c.isFunctionSymbol(apply.Head)
	}
	name, ok := e.(*syntax.Name)
	if !ok {
		_, isNumeral := e.(*syntax.Numeral)
		return isNumeral
	}
	if e := c.info.Of(name); e != nil {
		return individualOf(c.Locals[e]) != nil
	}
	key := scope.Key{Space: scope.Formulas, Text: name.Text}
	return slices.ContainsFunc(c.info.Visible(name.Span()), func(e *scope.Entity) bool { return e.Key() == key }) ||
		c.globals != nil && c.globals().Meaning(name.Text) != nil && c.globals().Meaning(name.Text).Individual
}

// isFunctionSymbol reports whether e is no term's name, but that of a symbol with arguments.
func (c *checker) isFunctionSymbol(e syntax.Expr) bool {
	name, ok := e.(*syntax.Name)
	if !ok || c.info.Of(name) != nil || c.globals == nil {
		return false
	}
	s := c.globals().Meaning(name.Text)
	return s != nil && s.Individual && len(s.Params) > 0
}

// isCall reports whether two arguments are written as the f(x) of a formula.
func isCall(head, args syntax.Expr) bool { return head.Span().End == args.Span().Start }

// written returns the arguments that the reading keeps.
func (r reading) written(args []syntax.Expr) []syntax.Expr {
	if r.individuals == nil {
		return args
	}
	return slices.DeleteFunc(slices.Clone(args), func(e syntax.Expr) bool { return slices.Contains(r.individuals, e) })
}

// generalisedLet checks a let as ML would.
func (c *checker) generalisedLet(e *syntax.Let, w want) *kernel.Derivation {
	var t *types.Type
	shallower := c.deeper()
	c.solveApart(func() { t, _ = c.infer(e.Bound) })
	var eigens []*types.Symbol
	name := c.freshNames()
	for _, u := range types.Unknowns(t) {
		x := types.NewEigen(name(u.Sort()), u.Sort(), c.depth)
		if c.Unify(u.Value(), x.Value()) == nil { // which fails for an unknown of Γ
			eigens = append(eigens, x)
		}
	}
	shallower()
	c.assume(e.Binder, c.Generalize(t, eigens...))
	return c.term(e.Body, w)
}

// nameCure reports the mistakes that meant has overlooked.
func (c *checker) nameCure(meant *checker) {
	replaced := c.Errors
	c.Errors, c.reported = nil, nil
	if w := meant.reading.generalised; w != nil {
		c.notGeneralised(*w, nil)
		return
	}
	if e := meant.reading.let; e != nil {
		name, t := e.Binder.Span(), meant.Locals[c.info.Of(e.Binder.Name)]
		p := meant.printer(name)
		signed := name.In(c.decl.Text) + " : " + p.Print(t)
		err := c.errorf(name, replaced[0].Code, "the uses of %s need a ∀ type, and a `let` is polymorphic only with a signature\n"+
			"Write `let %s = …`.", c.quote(name), signed)
		if meant.isWritable(t, p) && c.decl.Text[name.Start-1] != '(' {
			err.Fix = &source.Fix{Title: "Write `" + signed + "`", Span: name, Text: signed}
		}
		return
	}
	var runs []source.Span // of neighbouring arguments
	for _, arg := range meant.reading.individuals {
		at := arg.Span()
		c.answerUnbound(at)
		if n := len(runs) - 1; n >= 0 && runs[n].End == c.spaceBefore(at) {
			runs[n].End = at.End
		} else {
			runs = append(runs, at)
		}
	}
	for _, at := range runs {
		err := c.errorf(at, source.Mismatch, "%s is not an argument here: the individual of an unbounded ∀ is implicit\n"+
			"Drop it, or give it with `@`, as in `@%s`, after the instances of any earlier ∀s.", c.quote(at), instanceFor(at.In(c.decl.Text)))
		err.Fix = &source.Fix{Title: "Drop " + c.quote(at), Span: source.Span{Start: c.spaceBefore(at), End: at.End}}
	}
}

// instanceFor returns what follows the @ for the first of some arguments.
func instanceFor(arguments string) string {
	if first := strings.Fields(arguments)[0]; !strings.Contains(first, "(") {
		return first
	}
	return "(f(x))"
}

// spaceBefore returns where the blanks in front of at begin.
func (c *checker) spaceBefore(at source.Span) int {
	return len(strings.TrimRight(c.decl.Text[:at.Start], " \t"))
}
