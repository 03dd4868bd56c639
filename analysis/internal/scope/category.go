package scope

import (
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A place is the set of categories that may stand somewhere.
type place struct {
	name   string
	admits func(core.Level) bool
}

var (
	aTerm      = place{"a term (t)", core.Level.IsTerm}
	aContext   = place{"an evaluation context (e)", core.Level.IsContext}
	aCatchable = place{"a catchable context (E)", isCatchable}
	aForcing   = place{"a forcing context (F)", func(l core.Level) bool { return l == core.LevelForcing }}
	aCommand   = place{"a command (c)", func(l core.Level) bool { return l == core.LevelCommand }}
	aClosure   = place{"a closure (l)", isClosure}
	aStored    = place{"a term (t) or a catchable context (E)", func(l core.Level) bool { return l.IsTerm() || isCatchable(l) }}
	aTyped     = place{"a term (t) or a context (e), which have types", func(l core.Level) bool { return !isClosure(l) }}
	aProgram   = place{"a term (t) or a closure (l)", func(l core.Level) bool { return !l.IsContext() }}
)

func isCatchable(l core.Level) bool { return l == core.LevelForcing || l == core.LevelCatchable }
func isClosure(l core.Level) bool   { return l >= core.LevelCommand }

// expect resolves e, which stands in the place want.
func (r *resolver) expect(e syntax.Expr, want place) {
	errors := len(r.Errors)
	r.expr(e)
	// An annotation or an instantiation around a misplaced phrase has reported it.
	if len(r.Errors) == errors || Erase(e) == e || !r.Errors[len(r.Errors)-1].Span.Covers(Erase(e).Span()) {
		r.require(e, want)
	}
}

func (r *resolver) require(e syntax.Expr, want place) {
	level, known := r.Level(e)
	if !known && isHole(e) { // it is a term or a context, as needed
		known = !want.admits(core.LevelForcing)
	}
	if known && !want.admits(level) {
		r.errorf(e, source.Category, "expected %s, found %s%s", want.name, r.describe(e), advice(level, want))
		if want.name == aTerm.name {
			r.offerFunction(e)
		}
	}
}

func advice(found core.Level, want place) string {
	switch {
	case found == core.LevelContext && want.admits(core.LevelForcing):
		return "\n`μ̃x. c` is an evaluation context but not a catchable one: it stands only directly in a command, as in `⟨t ‖ μ̃x. c⟩`."
	case found == core.LevelCommand && want.admits(core.LevelTerm):
		return "\nA term is made from a command by `μα. c`."
	case found == core.LevelClosure:
		return "\nA store follows only the command of a directive or of `μ̃[x]`."
	case found.IsTerm() && want.admits(core.LevelCommand):
		return "\nA command is a cut `⟨t ‖ e⟩` of a term and a context."
	default:
		return ""
	}
}

// requireName reports e unless it is a name of one of those kinds.
func (r *resolver) requireName(e syntax.Expr, want string, kinds ...Kind) {
	if _, known := r.Level(e); !known && !isHole(e) {
		return
	}
	if n := len(r.Errors); n > 0 && r.Errors[n-1].Span == e.Span() {
		return
	}
	if name, ok := Erase(e).(*syntax.Name); !ok || !slices.Contains(kinds, r.Of(name).Kind) {
		r.errorf(e, source.Category, "%s, found %s", want, r.describe(e))
	}
}

// describe names e and its category, as in "the co-variable `α`, a catchable
// context (E)".
func (r *resolver) describe(e syntax.Expr) string {
	if isHole(e) {
		return "the hole " + r.quote(e)
	}
	level, _ := r.Level(e)
	what, article := r.quote(e), "a"
	if name, ok := Erase(e).(*syntax.Name); ok {
		what = fmt.Sprintf("the %v %s", r.Of(name).Kind, what)
	}
	if level == core.LevelContext {
		article = "an"
	}
	if level < core.LevelTerm {
		return fmt.Sprintf("%s, a term that is a %v (%s)", what, level, level.Letter())
	}
	return fmt.Sprintf("%s, %s %v (%s)", what, article, level, level.Letter())
}

func (r *resolver) quote(n syntax.Node) string { return Quote(n.Span().In(r.text)) }
