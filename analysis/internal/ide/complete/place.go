package complete

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Place is the set of things that a name may be where it stands. It is empty
// for a binder, and where a command is due.
type Place uint16

// The members of a Place.
const (
	Variable Place = 1 << iota
	Constant
	CoVariable
	CoConstant
	Predicate // of any arity
	Individual
	Argument     // a term would start a stack
	OperandFirst // an individual would start an equation
	Unary        // only a predicate of one argument will do
	Datum        // it is in the data that an #eval expects

	Term    = Variable | Constant
	Context = CoVariable | CoConstant
	Formula = Predicate | Individual
)

// PlaceOf returns the place of the Probe that path leads to.
func PlaceOf(path []syntax.Node, info *scope.Info) Place {
	i := slices.IndexFunc(info.Unbound, func(u scope.Unbound) bool { return u.Key.Text == Probe })
	switch {
	case i < 0: // it is a binder
		return 0
	case info.Unbound[i].Key.Space == scope.Phrases:
		return PhrasePlace(path)
	}
	switch sort, known := SortOf(path, info); {
	case !known:
		return Formula
	case sort == types.Individual:
		return Individual
	case sort == 1:
		return Predicate | Unary
	case sort > types.Proposition:
		return Predicate
	default:
		return Predicate | OperandFirst
	}
}

// PhrasePlace returns the place of the name or the hole that path leads to,
// outside any formula.
func PhrasePlace(path []syntax.Node) Place {
	n, outer := path[len(path)-1], path[:len(path)-1]
	switch parent := outer[len(outer)-1].(type) {
	case *syntax.Paren:
		return PhrasePlace(outer)
	case *syntax.Tuple, *syntax.List, *syntax.Apply:
		if slices.ContainsFunc(outer, func(d syntax.Node) bool { return isExpected(n, d) }) {
			return Constant | Datum
		}
	case *syntax.Mu, *syntax.MuTilde, *syntax.Update:
		return 0
	case *syntax.Binding:
		return Term | Context
	case *syntax.Throw:
		if n == parent.Target {
			return Context
		}
	case *syntax.Stack:
		if n == parent.Rest {
			return Context | Argument
		}
	case *syntax.Command:
		switch answer := isAnswer(parent, outer[len(outer)-2]); {
		case answer && n == parent.Context:
			return CoConstant
		case answer:
			return Constant
		case n == parent.Context:
			return Context | Argument
		}
	case *syntax.Directive:
		if isExpected(n, parent) {
			return Constant | Datum
		} else if isAnswer(n, parent) {
			return Constant
		}
	}
	return Term
}

// isExpected reports whether n is a part of the data that an #eval expects.
func isExpected(n, form syntax.Node) bool {
	d, ok := form.(*syntax.Directive)
	return ok && d.Verb == syntax.Eval && d.Expected != nil && d.Expected.Span().Covers(n.Span())
}

// isAnswer reports whether n is what follows the ⇒ of a #run or an #eval.
func isAnswer(n, parent syntax.Node) bool {
	d, ok := parent.(*syntax.Directive)
	return ok && (d.Verb == syntax.Run || d.Verb == syntax.Eval) && d.Expected == n
}

// SortOf returns the sort of what the name that path leads to makes in a
// formula, with its arguments if it has any. After @, any sort may do.
func SortOf(path []syntax.Node, info *scope.Info) (sort types.Sort, known bool) {
	n, outer := path[len(path)-1], path[:len(path)-1]
	switch parent := outer[len(outer)-1].(type) {
	case *syntax.Group:
		return SortOf(outer, info)
	case *syntax.Instance:
		return types.Proposition, false
	case *syntax.Binary:
		if parent.Op.JoinsIndividuals() {
			return types.Individual, true
		}
	case *syntax.Quantifier:
		if parent.Domain == n {
			return 1, true
		}
	case *syntax.Clause:
		if !outer[len(outer)-2].(*syntax.Equations).IsType {
			return types.Individual, true
		}
	case *syntax.Call:
		i := slices.IndexFunc(parent.Args, func(arg syntax.Formula) bool { return arg == n })
		switch head := info.Of(parent.Head); {
		case i < 0:
			return SortOf(outer, info)
		case head == nil || head.Kind != scope.Abbreviation:
			return types.Individual, true
		case head.Symbol == nil || i >= len(head.Symbol.Params):
			return types.Proposition, false
		default:
			return head.Symbol.Params[i], true
		}
	}
	return types.Proposition, true
}

// Admits reports whether a name of that kind may stand at p. A bound name may be
// of either sort.
func (p Place) Admits(kind scope.Kind) bool {
	return p&[...]Place{
		scope.Unsorted: Term | Context, scope.Variable: Variable, scope.CoVariable: CoVariable,
		scope.Constant: Constant, scope.CoConstant: CoConstant,
		scope.Atom: Predicate, scope.Abbreviation: Predicate, scope.Function: Individual, scope.Quantified: Formula,
	}[kind] != 0
}
